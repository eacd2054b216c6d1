import type { Span } from '../../errors.ts';
import type { Raw } from '../../values/type.ts';
import { described, expectBase, type Phrase, refuse, type Source } from '../agreement.ts';
import type { Operation, Term } from '../term.ts';

export interface Call extends Source {
  readonly name: string;
  readonly args: readonly Term[];
  readonly span: Span;
}

/** A function that formulas can call. The reference in the docs is generated from these. */
export interface FormulaFunction {
  /** How it is called; the name is the part before the bracket. */
  readonly usage: string;
  readonly summary: string;
  readonly arity: readonly [least: number, most: number];
  /** Checks the arguments' types and gives the call as a term. */
  check(call: Call): Term;
}

/** The words for two arguments that do not agree. */
export const together =
  (call: Call): Phrase =>
  (a, b) =>
    `${call.name} is given ${a} and ${b}`;

/** The arguments, which must be numbers. */
export function numbers(call: Call): readonly Term[] {
  for (const arg of call.args) expectBase(call, arg, 'number', call.name);
  return call.args;
}

export function expectRank(call: Call, term: Term, rank: number): Term {
  if (term.type.rank === rank) return term;
  return refuse(
    'type-mismatch',
    `${call.name} needs ${['a single value', 'a list', 'a matrix'][rank]} here, not ${described(call, term)}`,
    term.span,
  );
}

/** The arguments, which must be numbers of these ranks. */
export const ranked = (call: Call, ...ranks: number[]): Term[] =>
  numbers(call).map((arg, k) => expectRank(call, arg, ranks[k]));

/** An operation that takes lists whole. */
export const whole = (name: string, run: Operation['run'], why?: Operation['why']): Operation => ({
  name,
  run,
  why,
  whole: true,
});

export const unequalLengths = (a: readonly Raw[], b: readonly Raw[]): string =>
  `is given lists of ${a.length} and ${b.length} items`;
