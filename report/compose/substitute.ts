// The stages between a formula and its result: the branches taken, the values put in, and the values that get compared or rounded.
import { childrenOf, partsOf, type Syntax, type SyntaxOf, ungrouped } from '../../engine/formula/syntax.ts';
import { formatNumber, GIVEN_FIGURES, RESULT_FIGURES } from '../../engine/units/format-number.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import type { Unit } from '../../engine/units/unit.ts';
import type { Value } from '../../engine/values/show.ts';
import { MOST_ITEMS } from '../math/quantity.ts';
import { converted, evaluate, mapNumbers, type Operand, type Operands } from './evaluate.ts';

/** A formula, and what its names stand for. */
export interface Stage {
  readonly syntax: Syntax;
  readonly operands: Operands;
}

const MOST_FIGURES = 12;

const isCall = (part: Syntax, name: string): part is SyntaxOf<'call'> => part.form === 'call' && part.name === name;

function withChildren(syntax: Syntax, change: (child: Syntax) => Syntax): Syntax {
  const children = new Set<unknown>(childrenOf(syntax));
  const changed = (field: unknown): unknown =>
    Array.isArray(field) ? field.map(changed) : children.has(field) ? change(field as Syntax) : field;
  if (children.size === 0) return syntax;
  return Object.fromEntries(Object.entries(syntax).map(([key, field]) => [key, changed(field)])) as unknown as Syntax;
}

/** The formula with each condition replaced by the branch that it took, and the tests that decided. */
export function branchesTaken({ syntax, operands }: Stage): Stage & { readonly tests: readonly Syntax[] } {
  const tests: Syntax[] = [];
  if (!partsOf(syntax).some((part) => part.form === 'condition' || isCall(part, 'default')))
    return { syntax, operands, tests };
  function take(part: Syntax): Syntax {
    const isDefault = isCall(part, 'default');
    const [test, ifTrue, ifFalse]: readonly Syntax[] = isDefault
      ? [{ ...part, name: 'given', args: part.args.slice(0, 1) }, ...part.args]
      : childrenOf(part);
    const holds = isDefault || part.form === 'condition' ? evaluate(test, operands)?.value : undefined;
    if (typeof holds !== 'boolean') return withChildren(part, take);
    tests.push(test);
    return take(holds ? ifTrue : ifFalse);
  }
  return { syntax: take(syntax), operands, tests };
}

function isQuestion(part: Syntax): boolean {
  if (part.form !== 'unary' || part.operator !== 'not') return isCall(part, 'given');
  const operand = ungrouped(part.operand);
  return operand.form === 'name' || isQuestion(operand);
}

/** Whether a value is given, or a plain flag is not set, has no form with numbers in it but its answer. */
export function withAnswers({ syntax, operands }: Stage): Stage {
  function answer(part: Syntax): Syntax {
    const holds = isQuestion(part) ? evaluate(part, operands)?.value : undefined;
    if (typeof holds !== 'boolean') return withChildren(part, answer);
    return { form: 'constant', name: String(holds), start: part.start, end: part.end };
  }
  return { syntax: partsOf(syntax).some(isQuestion) ? answer(syntax) : syntax, operands };
}

const DECIDING = new Set(['round', 'floor', 'ceil', 'min', 'max', 'clamp']);
const decides = (part: Syntax): boolean =>
  part.form === 'comparison' || (part.form === 'call' && DECIDING.has(part.name));

function isPlain(part: Syntax): boolean {
  const inner = ungrouped(part);
  return inner.form === 'unary' ? ungrouped(inner.operand).form === 'number' : childrenOf(inner).length === 0;
}

/**
 * The formula with whatever it compares, rounds or takes the least of worked out, each set of rivals in one unit.
 * Nothing if that shows no more than the formula does.
 */
export function decisive({ syntax, operands }: Stage, resultUnit?: Unit): Stage | undefined {
  if (!partsOf(syntax).some(decides)) return undefined;
  const worked = new Map(operands);
  function visit(part: Syntax): Syntax {
    if (!decides(part)) return withChildren(part, visit);
    const rivals = new Map(childrenOf(part).map((child) => [child, evaluate(child, operands)]));
    const stated = [...rivals].findLast(([child, value]) => isPlain(child) && value?.unit.text)?.[1]?.unit;
    const common = stated ?? [...rivals.values()].at(-1)?.unit;
    const unit = !stated && resultUnit?.dimension === common?.dimension ? resultUnit : common;
    return withChildren(part, (child) => {
      const value = rivals.get(child);
      if (part.form !== 'comparison' && partsOf(child).some(decides)) return visit(child);
      if (value?.base !== 'number' || value.rank > 0) return child;
      const shown = converted(value, unit);
      if (isPlain(child) && (shown === value || ungrouped(child).form === 'constant')) return child;
      const name = `#${worked.size}`;
      worked.set(name, shown);
      return { form: 'name', name, start: child.start, end: child.end };
    });
  }
  const reduced = visit(syntax);
  return worked.size > operands.size ? { syntax: reduced, operands: worked } : undefined;
}

/** Degrees Celsius mislead where a temperature is multiplied, or is a difference: there it is shown in kelvins. */
export function withKelvins({ syntax, operands }: Stage): Stage {
  if (![...operands.values()].some(({ unit }) => unit.offset !== 0)) return { syntax, operands };
  const scaled = partsOf(syntax)
    .filter((part) => part.form === 'binary' && '*/^'.includes(part.operator))
    .flatMap((part) => childrenOf(part).map(ungrouped))
    .flatMap((part) => (part.form === 'name' ? [part.name] : []));
  const absolute = (name: string, operand: Operand): Operand =>
    operand.unit.offset !== 0 && (operand.difference || scaled.includes(name))
      ? converted(operand, readUnit(operand.unit.factor === 1 ? 'K' : 'degR'))
      : operand;
  return { syntax, operands: new Map([...operands].map(([name, operand]) => [name, absolute(name, operand)])) };
}

/** Whether a value is short enough to be put into a formula. */
export const isShort = (value: Value): boolean =>
  !Array.isArray(value) || (value.length <= MOST_ITEMS && value.flat().length <= 2 * MOST_ITEMS);

export const figuresOf = ({ given }: Operand, figures: number): number =>
  given ? Math.max(figures, GIVEN_FIGURES) : figures;

const roundedTo = (value: number, figures: number): number => Number(formatNumber(value, figures));

/** Whether a value is within one unit of the last figure that a result is shown to. */
function agrees(value: Value | undefined, result: Value): boolean {
  if (Array.isArray(result))
    return Array.isArray(value) && value.length === result.length && result.every((each, k) => agrees(value[k], each));
  if (typeof result !== 'number' || typeof value !== 'number') return value === result;
  const lastPlace = 10 ** (Math.floor(Math.log10(Math.abs(result))) - RESULT_FIGURES + 1);
  return Math.abs(value - roundedTo(result, RESULT_FIGURES)) <= lastPlace;
}

/**
 * The fewest figures with which the values put into a formula still give its result, so that a checker with a
 * calculator gets what is printed. A small difference of large values takes more. Nothing if no number of figures
 * will do, as for a result that is mere round-off.
 */
export function figuresNeeded({ syntax, operands }: Stage, result: Operand): number | undefined {
  for (let figures = RESULT_FIGURES; figures <= MOST_FIGURES; figures++) {
    const rounded = [...operands].map(([name, operand]) => {
      if (!isShort(operand.value)) return [name, operand] as const;
      const value = mapNumbers(operand.value, (x) => roundedTo(x, figuresOf(operand, figures)));
      return [name, { ...operand, value }] as const;
    });
    const again = evaluate(syntax, new Map(rounded));
    // What cannot be worked out here at all, such as an integral, gets one figure to spare.
    if (!again && !evaluate(syntax, operands)) return RESULT_FIGURES + 1;
    if (again && agrees(converted({ ...again, difference: result.difference }, result.unit).value, result.value))
      return figures;
  }
  return undefined;
}
