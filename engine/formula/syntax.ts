import type { Span } from '../errors.ts';
import type { Unit } from '../units/unit.ts';
import type { WrittenUnit } from './tokens.ts';

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
export type Operator = '+' | '-' | '*' | '/' | '^' | 'mod' | 'and' | 'or' | 'xor';

/** A formula as written: each part knows its place in the text. */
export type Syntax = Span &
  (
    | { readonly form: 'number'; readonly value: number; readonly unit?: Unit; readonly written?: WrittenUnit }
    | { readonly form: 'text'; readonly value: string }
    | { readonly form: 'constant'; readonly name: string }
    | { readonly form: 'name'; readonly name: string }
    | { readonly form: 'group'; readonly inner: Syntax }
    | { readonly form: 'unary'; readonly operator: '-' | '+' | 'not'; readonly operand: Syntax }
    | { readonly form: 'binary'; readonly operator: Operator; readonly left: Syntax; readonly right: Syntax }
    | { readonly form: 'comparison'; readonly operators: readonly Comparison[]; readonly operands: readonly Syntax[] }
    | { readonly form: 'condition'; readonly test: Syntax; readonly ifTrue: Syntax; readonly ifFalse: Syntax }
    | { readonly form: 'call'; readonly name: string; readonly args: readonly Syntax[] }
    | { readonly form: 'list'; readonly items: readonly Syntax[] }
    | { readonly form: 'index'; readonly list: Syntax; readonly indices: readonly Syntax[] }
  );

export type SyntaxOf<Form extends Syntax['form']> = Extract<Syntax, { form: Form }>;

export function childrenOf(syntax: Syntax): readonly Syntax[] {
  switch (syntax.form) {
    case 'group':
      return [syntax.inner];
    case 'unary':
      return [syntax.operand];
    case 'binary':
      return [syntax.left, syntax.right];
    case 'comparison':
      return syntax.operands;
    case 'condition':
      return [syntax.test, syntax.ifTrue, syntax.ifFalse];
    case 'call':
      return syntax.args;
    case 'list':
      return syntax.items;
    case 'index':
      return [syntax.list, ...syntax.indices];
    default:
      return [];
  }
}

/** Every part of a formula, the whole first. */
export function partsOf(syntax: Syntax): Syntax[] {
  const parts = [syntax];
  for (const part of parts) for (const child of childrenOf(part)) parts.push(child);
  return parts;
}

/** The names that a formula reads, as often as it reads them. */
export function namesIn(syntax: Syntax): string[] {
  return partsOf(syntax).flatMap((part) => (part.form === 'name' ? [part.name] : []));
}

export function ungrouped(syntax: Syntax): Syntax {
  return syntax.form === 'group' ? ungrouped(syntax.inner) : syntax;
}
