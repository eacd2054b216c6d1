import { NomographError } from '../errors.ts';
import { limits } from '../limits.ts';
import { type CallStep, isBody, type Step } from '../plan/steps.ts';
import { isSound, itemCount, mapItems } from '../values/lists.ts';
import { showRaw } from '../values/show.ts';
import type { Raw } from '../values/type.ts';
import { listed } from '../wording.ts';
import type { Code } from './code.ts';
import { Diagnosis, type Writers } from './diagnose.ts';
import { ABSENT, FAILED, type Failure, type Memory } from './memory.ts';

export interface RunOptions {
  /** How many steps one procedure, with all that nests in it, may evaluate before it ends in a `limit` error. */
  readonly budget?: number;
  /** Called now and then during a long procedure. Throwing from it cancels the computation, which can be taken up again. */
  readonly onProgress?: (progress: { readonly node: string; readonly work: number }) => void;
  /** Called for every step that is evaluated. It slows the code down, and is meant for tests and profiling. */
  readonly onEvaluate?: (node: string) => void;
}

const WORK_BETWEEN_TICKS = 50_000;

/** Thrown from a body whose result is missing, through the routine that called it. It is no Error: a stack trace costs time. */
class Stop {
  readonly slot: number;

  constructor(slot: number) {
    this.slot = slot;
  }
}

function whole(run: ((...args: Raw[]) => unknown) | null, args: Raw[]): Raw {
  for (const arg of args) if (typeof arg === 'number' && !Number.isFinite(arg)) return FAILED;
  const result = run ? run(...args) : args;
  return isSound(result) ? result : FAILED;
}

/** A routine may return true for 1, and typed arrays for lists. The copy also keeps it from changing a stored list later. */
function plain(value: unknown, rank: number): unknown {
  if (rank === 0) return typeof value === 'boolean' ? Number(value) : typeof value === 'number' ? value : undefined;
  if (typeof value !== 'object' || value === null || !('length' in value)) return undefined;
  const items = value as ArrayLike<unknown>;
  // A plain loop: Array.from is several times slower, and this runs in every round of a search.
  const copy: unknown[] = [];
  for (let k = 0; k < items.length; k++) copy.push(plain(items[k], rank - 1));
  return copy;
}

/** Runs generated code on one memory, and gives it the services that it calls. */
export class Machine {
  readonly memory: Memory;
  writers: Writers;
  /** Called after each round of a body, in code that is generated to be observed. */
  onRound: ((step: CallStep) => void) | undefined;
  readonly options: RunOptions;
  /** A tighter budget, for a caller that has no use for a result that takes longer. */
  allowance = Infinity;
  #cancellation: { readonly reason: unknown } | undefined;

  constructor(memory: Memory, writers: Writers, options: RunOptions) {
    this.memory = memory;
    this.writers = writers;
    this.options = options;
  }

  /** `extras` are further names for the code: the scheduler's flags. */
  link({ source, constants }: Code, extras: object = {}): () => void {
    const { memory } = this;
    const runtime = {
      v: memory.numbers,
      o: memory.lists,
      put: (slot: number, value: Raw) => this.#put(slot, value),
      each: (item: (...items: number[]) => number, operands: Raw[], ranks: number[]) =>
        this.#counted(operands, mapItems(item, operands, ranks)),
      whole: (run: ((...args: Raw[]) => unknown) | null, args: Raw[]) => this.#counted(args, whole(run, args)),
      store: (step: CallStep, result: unknown) => this.#store(step, result),
      fail: (step: CallStep, error: unknown) => this.#fail(step, error),
      skip: (step: CallStep) => this.#skip(step),
      stop: (slot: number) => {
        throw new Stop(slot);
      },
      tick: (step: CallStep) => this.#tick(step),
      round: (step: CallStep) => this.onRound?.(step),
      observe: (step: Step) => this.options.onEvaluate?.(step.place.node!),
      ...extras,
    };
    // oxlint-disable-next-line no-new-func -- the one place where generated code is compiled
    return new Function('runtime', 'constants', source)(runtime, constants);
  }

  diagnosis(): Diagnosis {
    return new Diagnosis(this.memory, this.writers);
  }

  /** The work of procedures, lists and slow routines since this was last asked; NaN the first time. */
  takeWork(): number {
    const { numbers } = this.memory;
    const work = numbers[0] + numbers[2];
    numbers[0] = numbers[2] = 0;
    return work;
  }

  /** Work on lists counts by their items, or a loop over long ones would not meet its budget for days. */
  #counted(operands: readonly Raw[], result: Raw): Raw {
    let items = itemCount(result);
    for (const operand of operands) if (typeof operand !== 'number') items += operand.length;
    this.memory.numbers[0] += items;
    return result;
  }

  #put(slot: number, value: Raw): void {
    if (typeof value === 'number') this.memory.failures.delete(slot);
    try {
      this.memory.write(slot, value);
    } catch (error) {
      this.memory.numbers[slot] = FAILED;
      this.memory.failures.set(slot, (error as NomographError).at(this.writers[slot]?.place ?? {}));
    }
  }

  #store({ cells }: CallStep, result: unknown): void {
    for (let k = 0; k < cells.length; k++) {
      const value = plain(cells.length === 1 ? result : (result as unknown[])[k], cells[k].type.rank);
      if (!isSound(value)) throw new NomographError('not-finite', 'gives no finite result');
      this.memory.write(cells[k].slot, value);
    }
  }

  #wipe(step: CallStep, failure: Failure | undefined): void {
    for (const slot of step.writes) this.memory.numbers[slot] = failure ? FAILED : ABSENT;
    if (failure) this.memory.failures.set(step.writes[0], failure);
  }

  /** The routine is not run, because its guard does not hold or an argument is missing. */
  #skip(step: CallStep): void {
    const { numbers } = this.memory;
    // The usual case, a `when` that is false, needs no search for a cause.
    if (step.guard && numbers[step.guard.slot] === 0) return this.#wipe(step, undefined);
    const guarded = step.guard && numbers[step.guard.slot] !== 1;
    const slots = guarded ? [step.guard!.slot] : step.args.flatMap((arg) => (isBody(arg) ? [] : [arg.slot]));
    const failed = slots.find((slot) => Number.isNaN(numbers[slot]));
    this.#wipe(
      step,
      failed === undefined || slots.some((slot) => numbers[slot] === ABSENT) ? undefined : { blockedBy: failed },
    );
  }

  #fail(step: CallStep, error: unknown): void {
    if (this.#cancellation && this.#cancellation.reason === error) {
      this.#wipe(step, new NomographError('limit', 'was cancelled', step.place));
      throw error;
    }
    if (error instanceof Stop) return this.#wipe(step, this.#bodyFailure(step, error.slot));
    const fault =
      error instanceof NomographError
        ? error
        : new NomographError('node-failed', `its routine failed: ${String(error)}`);
    this.#wipe(step, fault.at(step.place));
  }

  /** Explains a body's failure now, while its values are still those of the round that failed. */
  #bodyFailure(step: CallStep, slot: number): Failure | undefined {
    if (this.memory.numbers[slot] === ABSENT) return undefined;
    const failure = this.diagnosis().within(slot, step);
    if ('blockedBy' in failure) return failure;
    const values = step.body!.variables.flatMap((cell) => {
      const raw = this.memory.read(cell);
      return raw === undefined ? [] : [`${cell.name} = ${showRaw(raw, cell.type)}`];
    });
    const round = values.length > 0 ? ` (while ${step.place.node} tried ${listed(values, 'and')})` : '';
    return new NomographError(failure.code, failure.reason + round, failure.place);
  }

  #tick(step: CallStep): void {
    const { numbers } = this.memory;
    const { onProgress } = this.options;
    const budget = Math.min(this.allowance, this.options.budget ?? limits.work);
    let outermost = step;
    while (outermost.owner) outermost = outermost.owner;
    if (numbers[0] > budget) {
      throw new NomographError(
        'limit',
        `has evaluated ${budget} steps without finishing, which is its budget. Narrow the search, or nest fewer procedures.`,
        outermost.place,
      );
    }
    const first = numbers[1] === 0;
    numbers[1] = Math.min(budget, numbers[0] + WORK_BETWEEN_TICKS);
    try {
      if (!first) onProgress?.({ node: outermost.place.node!, work: numbers[0] });
    } catch (reason) {
      this.#cancellation = { reason };
      throw reason;
    }
  }
}
