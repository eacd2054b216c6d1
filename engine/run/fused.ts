import type { Cell } from '../formula/term.ts';
import { downstreamOf, type Step, upstreamOf } from '../plan/steps.ts';
import { Generator } from './generate.ts';
import { Machine } from './machine.ts';

/** Code for the steps between some cells and others, on a memory of its own. */
export interface Fused {
  readonly machine: Machine;
  /** Computes the results from what has been written to the variables' slots. */
  readonly run: () => void;
}

/** The fused path: no flags, and only the steps between the variables and the results. All else keeps the value that it has now. */
export function fuse(
  steps: readonly Step[],
  variables: readonly Cell[],
  results: readonly Cell[],
  from: Machine,
): Fused {
  const between = upstreamOf(
    downstreamOf(
      steps,
      variables.map((cell) => cell.slot),
    ),
    results.map((cell) => cell.slot),
  );
  const machine = new Machine(from.memory.copy(), from.writers, from.options);
  const changing = new Set([...variables.map(({ slot }) => slot), ...between.flatMap(({ writes }) => writes)]);
  const generator = new Generator(Boolean(from.options.onEvaluate), (slot) =>
    changing.has(slot) ? undefined : machine.memory.numbers[slot],
  );
  return { machine, run: machine.link(generator.finish(generator.sequence(between))) };
}
