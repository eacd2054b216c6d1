import type { Cell } from '../formula/term.ts';
import type { CallStep, Step } from '../plan/steps.ts';
import { toValue, type Value } from '../values/show.ts';
import { unitOfType } from '../values/type.ts';
import { Generator } from './generate.ts';
import { type Branch, interpret } from './interpret.ts';
import { Machine } from './machine.ts';

const MOST_ROUNDS = 1000;

/** The rounds of a procedure: a column for each variable, then one for each result of its body. */
export interface Iterations {
  readonly columns: readonly { readonly name: string; readonly unit: string; readonly variable: boolean }[];
  /** The first rounds and the last one. A value is `null` where its round failed. */
  readonly rows: readonly (readonly Value[])[];
  readonly count: number;
}

/** How a node came by its value. */
export interface Trace {
  readonly branches: readonly (Branch & { readonly field: string })[];
  readonly iterations?: Iterations;
}

function iterationsOf(step: CallStep, from: Machine): Iterations {
  const { variables, results } = step.body!;
  const cells = [...variables, ...results];
  const machine = new Machine(from.memory.copy(), from.writers, { budget: from.options.budget });
  machine.memory.numbers.fill(0, 0, 2);
  const rows: Value[][] = [];
  let count = 0;
  const valueOf = (cell: Cell): Value => {
    const raw = machine.memory.read(cell);
    return raw === undefined ? null : toValue(raw, cell.type);
  };
  machine.onRound = (procedure) => {
    if (procedure === step) rows[Math.min(count++, MOST_ROUNDS - 1)] = cells.map(valueOf);
  };
  const generator = new Generator(true);
  machine.link(generator.finish([generator.step(step)]))();
  return {
    columns: cells.map((cell, k) => ({
      name: cell.name,
      unit: unitOfType(cell.type).text,
      variable: k < variables.length,
    })),
    rows,
    count,
  };
}

/** Runs a node's steps again, watching. Nothing is recorded in ordinary runs, so a trace costs only whoever asks for it. */
export function traceOf(steps: readonly Step[], machine: Machine): Trace {
  const branches = steps.flatMap((step) => {
    const { field } = step.place;
    return step.form === 'term' && field
      ? interpret(step, machine.memory).branches.map((branch) => ({ ...branch, field }))
      : [];
  });
  const procedure = steps.find((step): step is CallStep => step.form === 'call' && step.body !== undefined);
  return procedure ? { branches, iterations: iterationsOf(procedure, machine) } : { branches };
}
