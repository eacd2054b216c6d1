import type { Span } from '../errors.ts';
import type { Source } from './agreement.ts';
import type { Term } from './term.ts';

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
