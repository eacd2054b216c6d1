import { cellsOf, constant, type Term } from '../formula/term.ts';
import type { TermStep } from '../plan/steps.ts';

/** What a slot will hold whenever some code runs: a number, an absence or a failure. Nothing for a slot that can change. */
export type Fixed = (slot: number) => number | undefined;

function folded(term: Term, fixed: Fixed): Term {
  const known = (value: unknown): Term | undefined =>
    term.type.rank === 0 && Number.isFinite(value) ? constant(value as number, term.type, term.span) : undefined;
  if (term.form === 'constant') return term;
  if (term.form === 'read') return known(fixed(term.cell.slot)) ?? term;
  if (term.form === 'given') {
    const value = fixed(term.cell.slot);
    return value === undefined || Number.isNaN(value) ? term : known(Number(value !== Infinity))!;
  }
  const args = term.args.map((arg) => folded(arg, fixed));
  const [test, ifTrue, ifFalse] = args;
  if (term.form === 'choose' && test.form === 'constant') {
    const taken = test.value === 1 ? ifTrue : ifFalse;
    if (taken.type.rank === term.type.rank) return taken;
  }
  const values = args.flatMap((arg) => (arg.form === 'constant' ? [arg.value + 0] : []));
  const isKnown = term.form === 'apply' && !term.operation.whole && values.length === args.length;
  return (isKnown && known(term.operation.run(...(values as never[])))) || { ...term, args };
}

/** A step with all that is fixed worked out: a choice that the arguments do not bear on leaves only its branch. What would fail is left to fail. */
export function specialised(step: TermStep, fixed: Fixed): TermStep {
  const term = folded(step.term, fixed);
  const guard = step.guard && fixed(step.guard.slot) === 1 ? undefined : step.guard;
  return { ...step, term, guard, reads: [...new Set(cellsOf(term).map(({ slot }) => slot))] };
}
