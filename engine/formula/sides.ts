import { marginOf } from './margin.ts';
import { comparisons } from './operators.ts';
import type { Term } from './term.ts';

/**
 * One demand of a condition. A comparison is turned so that its lesser side is on the left. Anything else is a `margin`:
 * on the left is its margin as a check would give it, on the right whether it holds.
 */
export interface Sides<Side> {
  readonly relation: '<=' | '<' | '==' | 'margin';
  readonly left: Side;
  readonly right: Side;
  /** Whether the sides are written the other way round. */
  readonly turned?: boolean;
}

const relations = new Map([
  [comparisons['<='], ['<=', 0] as const],
  [comparisons['<'], ['<', 0] as const],
  [comparisons['>='], ['<=', 1] as const],
  [comparisons['>'], ['<', 1] as const],
  [comparisons['=='], ['==', 0] as const],
]);

/** Takes a condition apart, at each `and` and each link of a chain, for a solver that must know how far it is from holding. */
export function sidesOf(term: Term): Sides<Term>[] {
  if (term.form === 'choose' && term.logic === 'and') return [...sidesOf(term.args[0]), ...sidesOf(term.args[1])];
  const known = term.form === 'apply' && term.args[0]?.type.base === 'number' && relations.get(term.operation);
  if (!known) return [{ relation: 'margin', left: marginOf(term), right: term }];
  const [relation, lesser] = known;
  return [{ relation, left: term.args[lesser], right: term.args[1 - lesser], turned: lesser === 1 }];
}
