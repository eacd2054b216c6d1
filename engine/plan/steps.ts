import type { Place } from '../errors.ts';
import type { Cell, Term } from '../formula/term.ts';
import type { Raw } from '../values/type.ts';

interface StepBase {
  /** The node that it belongs to and, for a formula, the field and its text. */
  readonly place: Place;
  /** Its results. */
  readonly cells: readonly Cell[];
  /** The slots that it reads from outside itself, and those that it or its body writes. */
  readonly reads: readonly number[];
  readonly writes: readonly number[];
  /** A condition; unless it is true, the step's results are absent. */
  readonly guard?: Cell;
  /** The procedure that runs this step as part of its body. */
  owner?: CallStep;
}

/** A value that is given and not computed: an input, a pin, a column of a table. `null` is absent. */
export interface SourceStep extends StepBase {
  readonly form: 'source';
  readonly value: Raw | null;
}

export interface TermStep extends StepBase {
  readonly form: 'term';
  readonly term: Term;
}

/** A routine of a node kind. It takes each argument's value, a function for a body, and returns its one result or an array of several. */
export interface Routine {
  (...args: never[]): unknown;
  /** For a slow one with no body: about how many steps take as long as a call. A search paces itself by it. */
  readonly work?: number;
}

export interface CallStep extends StepBase {
  readonly form: 'call';
  readonly run: Routine;
  readonly args: readonly (Cell | Body)[];
  readonly body?: PlannedBody;
}

/** Part of a graph as a function: it takes the variables' values, and returns its one result or an array of several. */
export interface Body {
  readonly variables: readonly Cell[];
  readonly results: readonly Cell[];
  /**
   * Where it fails, its results are NaN; otherwise the whole procedure fails with it.
   * A call with `true` after the variables' values is not tolerant, and so reports the cause.
   */
  readonly tolerant?: boolean;
  /**
   * The routine's last call is at its answer, and the rest of the body is then computed there too,
   * so that the body's nodes can be read as ports.
   */
  readonly settles?: boolean;
}

export interface PlannedBody extends Body {
  /** Only the steps between the variables and the results. */
  readonly steps: readonly Step[];
  /** Flags inside the body, each with a cell that remembers whether it was ever raised. */
  readonly watches: readonly { readonly flag: Cell; readonly raised: Cell }[];
}

/** The unit of evaluation. A node is planned into one step or several; subgraphs are expanded into theirs. */
export type Step = SourceStep | TermStep | CallStep;

export const isBody = (arg: Cell | Body): arg is Body => 'variables' in arg;

/** Gives a cell's present value; nothing if it is absent or failed. */
export type Reader = (cell: Cell) => Raw | undefined;

/** Something that the user should be told although all computes. */
export interface Notice {
  readonly node: string;
  readonly code: 'advised-range' | 'fallback' | 'doubtful-formula';
  /** Told only while this is true. Inside a loop, it is told if that was so in any round. */
  readonly flag?: Cell;
  readonly summary: string;
  /** The message with its numbers; nothing if there is nothing to tell. */
  readonly detail?: (read: Reader) => string | undefined;
}

/** The steps that the wanted slots depend on, in their order. */
export function upstreamOf(steps: readonly Step[], wanted: Iterable<number>): Step[] {
  const needed = new Set(wanted);
  const found = steps.toReversed().filter((step) => {
    if (!step.writes.some((slot) => needed.has(slot))) return false;
    for (const slot of step.reads) needed.add(slot);
    return true;
  });
  return found.toReversed();
}

/** The steps that depend on the changing slots, in their order. */
export function downstreamOf(steps: readonly Step[], changing: Iterable<number>): Step[] {
  const affected = new Set(changing);
  return steps.filter((step) => {
    if (!step.reads.some((slot) => affected.has(slot))) return false;
    for (const slot of step.writes) affected.add(slot);
    return true;
  });
}
