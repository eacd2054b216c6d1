import { NomographError } from '../errors.ts';
import type { CallStep, Step } from '../plan/steps.ts';
import { interpret } from './interpret.ts';
import type { Failure, Memory } from './memory.ts';

/** By slot, the step that writes it; for a slot inside a body, the innermost such step. */
export type Writers = readonly (Step | undefined)[];

export function writersOf(steps: readonly Step[], writers: (Step | undefined)[] = []): Writers {
  for (const step of steps) {
    for (const slot of step.writes) writers[slot] = step;
    if (step.form === 'call' && step.body) writersOf(step.body.steps, writers);
  }
  return writers;
}

/** Follows failed values back to the node at fault. It remembers the way, so that a long chain is walked once. */
export class Diagnosis {
  readonly #memory: Memory;
  readonly #writers: Writers;
  readonly #known = new Map<number, Failure>();

  constructor(memory: Memory, writers: Writers) {
    this.#memory = memory;
    this.#writers = writers;
  }

  /** The fault behind a failed slot. */
  of(slot: number): NomographError {
    return this.within(slot, undefined) as NomographError;
  }

  /** The same while a procedure is running: the search ends where it leaves that procedure's body. */
  within(start: number, procedure: CallStep | undefined): Failure {
    const trail: number[] = [];
    let failure: Failure = { blockedBy: start };
    while ('blockedBy' in failure) {
      const slot: number = failure.blockedBy;
      const next: Failure | undefined = this.#known.get(slot) ?? this.#cause(slot, procedure);
      if (!next) break;
      trail.push(slot);
      failure = next;
    }
    for (const slot of trail) this.#known.set(slot, failure);
    return failure;
  }

  #cause(slot: number, procedure: CallStep | undefined): Failure | undefined {
    let culprit = this.#writers[slot];
    if (!culprit) return new NomographError('node-failed', 'this value is not computed');
    if (culprit === procedure)
      return new NomographError('no-solution', 'ran away to a value that is not finite', culprit.place);
    // A procedure that failed has wiped its body's values, and answers for them.
    let { owner } = culprit;
    for (; owner && owner !== procedure; owner = owner.owner)
      if (Number.isNaN(this.#memory.numbers[owner.writes[0]])) culprit = owner;
    if (owner !== procedure) return undefined;
    // A formula leaves a record only for a list that it could not keep, and to walk that again would take long.
    const isGuarded = culprit.guard !== undefined && this.#memory.numbers[culprit.guard.slot] !== 1;
    const recorded = this.#memory.failures.get(culprit.writes[0]);
    const isWalked = culprit.cells[0]?.type.rank === 0 || isGuarded || !recorded;
    const failure = culprit.form === 'term' && isWalked ? interpret(culprit, this.#memory).failure : recorded;
    return failure ?? new NomographError('not-finite', 'has no finite value', culprit.place);
  }
}
