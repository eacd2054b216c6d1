import { type Cell, cellsNeededBy } from '../formula/term.ts';
import { type CallStep, isBody, type PlannedBody, type TermStep } from '../plan/steps.ts';

/** Knows which optional slots cannot be absent where the code being written reads them. Not testing those saves a search a quarter of its time. */
export class Presence {
  readonly #present = new Set<number>();

  mayBeAbsent({ slot, optional }: Cell): boolean {
    return optional && !this.#present.has(slot);
  }

  /** A body's variables always have values while it runs. */
  enter({ variables }: PlannedBody): void {
    for (const { slot } of variables) this.#present.add(slot);
  }

  /** Called after the step's code is written, so that what is present in its body is known. */
  note(step: TermStep | CallStep): void {
    if (step.form === 'term' && !step.cells[0].optional) return;
    const runs = !step.guard || (step.guard.demands && !this.mayBeAbsent(step.guard));
    if (step.form === 'term') {
      if (runs && !cellsNeededBy(step.term).some((cell) => this.mayBeAbsent(cell))) this.#present.add(step.writes[0]);
      return;
    }
    const needed = step.args.flatMap((arg) => (isBody(arg) ? arg.results : [arg]));
    const present = runs && !needed.some((cell) => this.mayBeAbsent(cell));
    // What held inside a body holds after it only if the procedure has run, and has left the body at its result.
    if (!present || !step.body?.settles) for (const slot of step.writes) this.#present.delete(slot);
    if (present) for (const { slot } of step.cells) this.#present.add(slot);
  }
}
