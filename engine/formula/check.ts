import { located, type Span } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { readUnit } from '../units/read-unit.ts';
import { toSI, type Unit } from '../units/unit.ts';
import { textCode } from '../values/text.ts';
import { BOOLEAN, NUMBER, quantityType, TEXT, typeWith, withRank } from '../values/type.ts';
import { didYouMean, listed, numbered, quoted } from '../wording.ts';
import { commonType, described, expectBase, mappedRank, refuse, type Source, textAt } from './agreement.ts';
import { exponentiation, negative, product, quotient, sum } from './arithmetic.ts';
import { empiricalArgument, refuseDegreesAsRadians } from './empirical.ts';
import { functions } from './functions.ts';
import { indexed } from './functions/lists.ts';
import { comparisons, not } from './operators.ts';
import { bracketed } from './rewrite.ts';
import type { Comparison, Syntax, SyntaxOf } from './syntax.ts';
import { apply, type Cell, choose, constant, list, read, recast, type Term } from './term.ts';
import { refuseUnknownFunction } from './unknown-function.ts';

/** What a formula's names mean. */
export interface Environment extends Source {
  /** The cell that a name reads; throws if there is none. */
  lookUp(name: string, span: Span): Cell;
  has(id: string): boolean;
  /** For a handbook formula: the unit in which each argument enters as a pure number. */
  readonly empirical?: ReadonlyMap<string, Unit>;
}

const ZERO = typeWith(NUMBER, { zero: true });

function literal(environment: Environment, syntax: SyntaxOf<'number'>): Term {
  const { value, unit, written } = syntax;
  if (!unit) return constant(value, value === 0 ? ZERO : NUMBER, syntax);
  const clash = written!.words.find((word) => environment.has(word));
  if (clash !== undefined) {
    const number = environment.formula.slice(syntax.start, written!.start).trim();
    const [first] = written!.words;
    const asNode =
      clash === first
        ? `${number}*${written!.text}`
        : `${number} ${written!.text.replace(new RegExp(`([*/])(?=${clash}(?!\\p{L}))`, 'u'), ' $1 ')}`;
    const asUnit = `${number} ${bracketed(written!.text)}`;
    const mends = [asNode, asUnit].map((text) => ({ start: syntax.start, end: syntax.end, text }));
    refuse(
      'syntax',
      `${clash} is both a unit and a node. Write ${asNode} for the node, or ${asUnit} for the unit.`,
      syntax,
      mends,
    );
  }
  const type = quantityType(unit);
  const si = toSI(value, unit);
  if (!Number.isFinite(si)) refuse('bad-value', 'this quantity is too large', syntax);
  if (unit.offset !== 0 && si < 0) refuse('bad-value', `${textAt(environment, syntax)} is below absolute zero`, syntax);
  return constant(si, type.thermal && unit.offset === 0 ? typeWith(type, { thermal: 'open' }) : type, syntax);
}

function named({ name, start, end }: SyntaxOf<'constant'>): Term {
  if (name === 'true' || name === 'false') return constant(Number(name === 'true'), BOOLEAN, { start, end });
  if (name === 'pi') return constant(Math.PI, NUMBER, { start, end });
  const unit = readUnit(name);
  return constant(unit.factor, quantityType(unit), { start, end });
}

function logical(source: Source, logic: 'and' | 'or', left: Term, right: Term, span: Span): Term {
  for (const term of [left, right]) expectBase(source, term, 'boolean', logic);
  const type = withRank(BOOLEAN, mappedRank(source, [left, right]));
  // A single test would choose whole branches, so the list has to be the test.
  const [test, rest] = left.type.rank < right.type.rank ? [right, left] : [left, right];
  const settled = constant(Number(logic === 'or'), BOOLEAN, span);
  return choose(logic === 'and' ? [test, rest, settled] : [test, settled, rest], type, span, logic);
}

function compared(source: Source, operator: Comparison, left: Term, right: Term): Term {
  const span = { start: left.span.start, end: right.span.end };
  const { base, rank } = commonType(source, [left, right], (a, b) => `compares ${a} with ${b}`);
  if (base !== 'number' && operator !== '==' && operator !== '!=') {
    refuse('type-mismatch', `${operator} needs numbers, not ${described(source, left)}`, span);
  }
  for (const [text, other] of [
    [left, right],
    [right, left],
  ]) {
    const [choice] = text.type.choices ?? [];
    const { choices } = other.type;
    if (text.form === 'constant' && other.form !== 'constant' && choices && !choices.includes(choice)) {
      refuse(
        'bad-value',
        `${textAt(source, other.span)} is never ${quoted(choice)}; it is ${listed(choices, 'or')}.${didYouMean(choice, choices)}`,
        text.span,
      );
    }
  }
  return apply(comparisons[operator], [left, right], withRank(BOOLEAN, rank), span);
}

function call(
  environment: Environment,
  { name, args, start, end }: Pick<SyntaxOf<'call'>, 'name' | 'args' | 'start' | 'end'>,
): Term {
  const definition = functions.get(name) ?? refuseUnknownFunction(name, start, environment.has(name) || name === 'pi');
  const span = { start, end };
  if (args.length < definition.arity[0] || args.length > definition.arity[1]) {
    refuse(
      'syntax',
      `${name} is given ${numbered(args.length, 'argument')}; it is called as ${definition.usage}`,
      span,
    );
  }
  if (environment.empirical) refuseDegreesAsRadians(environment.empirical, name, args);
  const { formula, warn } = environment;
  return definition.check({ formula, warn, name, span, args: args.map((arg) => checkFormula(arg, environment)) });
}

function binary(environment: Environment, syntax: SyntaxOf<'binary'>): Term {
  const { operator, start, end } = syntax;
  if (operator === 'mod') return call(environment, { name: 'mod', args: [syntax.left, syntax.right], start, end });
  const left = checkFormula(syntax.left, environment);
  const right = checkFormula(syntax.right, environment);
  if (operator === '+' || operator === '-') return sum(environment, left, right, operator === '+' ? 1 : -1, syntax);
  if (operator === '*') return product(environment, left, right, syntax);
  if (operator === '/') return quotient(environment, left, right, syntax);
  if (operator === '^') return exponentiation(environment, left, right, syntax);
  if (operator !== 'xor') return logical(environment, operator, left, right, syntax);
  expectBase(environment, left, 'boolean', 'xor');
  return compared(environment, '!=', left, right);
}

function condition(environment: Environment, syntax: SyntaxOf<'condition'>): Term {
  const args = [syntax.test, syntax.ifTrue, syntax.ifFalse].map((part) => checkFormula(part, environment));
  const [test, ifTrue, ifFalse] = args;
  expectBase(environment, test, 'boolean', 'a condition');
  const phrase = (a: string, b: string): string => `one branch is ${a} and the other ${b}`;
  if (test.type.rank === 0 && ifTrue.type.rank !== ifFalse.type.rank) {
    refuse('type-mismatch', phrase(described(environment, ifTrue), described(environment, ifFalse)), syntax);
  }
  return choose(
    args,
    withRank(commonType(environment, [ifTrue, ifFalse], phrase), mappedRank(environment, args)),
    syntax,
  );
}

function listOf(environment: Environment, syntax: SyntaxOf<'list'>): Term {
  const items = syntax.items.map((item) => checkFormula(item, environment));
  if (items.length === 0) return list([], withRank(ZERO, 1), syntax);
  const type = commonType(environment, items, (a, b) => `a list holds ${a} and ${b}`);
  const odd = items.find((item) => item.type.rank !== items[0].type.rank || item.type.rank > 1);
  if (odd)
    refuse(
      'type-mismatch',
      'a list holds single values, and a matrix holds lists. To join lists, use concat.',
      odd.span,
    );
  return list(items, withRank(type, type.rank + 1), syntax);
}

function termOf(syntax: Syntax, environment: Environment): Term {
  switch (syntax.form) {
    case 'number':
      return literal(environment, syntax);
    case 'text':
      return constant(textCode(syntax.value), typeWith(TEXT, { choices: [syntax.value] }), syntax);
    case 'constant':
      return named(syntax);
    case 'name': {
      const term = read(environment.lookUp(syntax.name, syntax), syntax);
      return environment.empirical
        ? empiricalArgument(environment, term, syntax.name, environment.empirical.get(syntax.name))
        : term;
    }
    case 'group': {
      const inner = checkFormula(syntax.inner, environment);
      return recast(inner, inner.type, syntax);
    }
    case 'unary': {
      const operand = checkFormula(syntax.operand, environment);
      if (syntax.operator === '-') return negative(environment, operand, syntax);
      expectBase(
        environment,
        operand,
        syntax.operator === 'not' ? 'boolean' : 'number',
        syntax.operator === 'not' ? 'not, which binds tighter than a comparison,' : 'a plus sign',
      );
      return syntax.operator === 'not' ? apply(not, [operand], operand.type, syntax) : operand;
    }
    case 'binary':
      return binary(environment, syntax);
    case 'comparison': {
      refuseAbove(syntax.operators.length, limits.formulaNesting, 'the length of a chain of comparisons');
      const operands = syntax.operands.map((operand) => checkFormula(operand, environment));
      const pairs = syntax.operators.map((operator, k) =>
        compared(environment, operator, operands[k], operands[k + 1]),
      );
      return pairs.reduce((left, right) => logical(environment, 'and', left, right, syntax));
    }
    case 'condition':
      return condition(environment, syntax);
    case 'call':
      return call(environment, syntax);
    case 'list':
      return listOf(environment, syntax);
    case 'index': {
      if (syntax.indices.length === 0) refuse('syntax', 'the brackets hold no index', syntax);
      const context = {
        formula: environment.formula,
        warn: environment.warn,
        name: 'an index',
        args: [],
        span: syntax,
      };
      return syntax.indices.reduce(
        (from, index) => indexed(context, from, checkFormula(index, environment)),
        checkFormula(syntax.list, environment),
      );
    }
  }
}

/** Gives every part of a formula its type and dimension, or says which part has none. */
export function checkFormula(syntax: Syntax, environment: Environment): Term {
  const term = termOf(syntax, environment);
  if (term.size > limits.formulaTerms)
    located({ span: { start: syntax.start, end: syntax.end } }, () =>
      refuseAbove(term.size, limits.formulaTerms, 'the size of a formula'),
    );
  return term;
}
