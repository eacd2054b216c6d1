import type { Setting } from '../define-node.ts';
import { NomographError } from '../errors.ts';
import type { Cell } from '../formula/term.ts';
import type { Fused } from '../run/fused.ts';
import { ABSENT } from '../run/memory.ts';
import { fromSI } from '../units/unit.ts';
import { checkedSI, type Typed } from '../values/read.ts';
import { toValue, type Value } from '../values/show.ts';
import { isDifference, type Raw, unitOfType } from '../values/type.ts';

/** A value that can be changed from outside: an input, or a pinned value. */
export interface Settable extends Setting {
  readonly name: string;
  readonly isPin: boolean;
  readonly accept?: (value: Raw) => void;
}

/** Reads what is given for a settable value. A plain number takes a short way, since studies give millions of them. */
export function rawReader({ name, cell: { type }, read, accept }: Settable): (typed: Typed) => Raw | null {
  const unit = unitOfType(type);
  const numeric = type.base === 'number' && type.rank === 0;
  return (typed) => {
    try {
      if (!numeric || typeof typed !== 'number') return read(typed).raw;
      const si = checkedSI(typed, unit, type);
      accept?.(si);
      return si;
    } catch (error) {
      throw error instanceof NomographError ? error.at({ node: name }) : error;
    }
  };
}

export type GraphFunction = (args: readonly Typed[]) => Value[];

/** Wraps fused code so that it takes and gives values in their nodes' units. */
export function graphFunction(
  { machine, run }: Fused,
  variables: readonly Settable[],
  results: readonly Cell[],
): GraphFunction {
  const { memory } = machine;
  const { numbers } = memory;
  const readers = variables.map(rawReader);
  const slots = variables.map(({ cell }) => cell.slot);
  const writers = results.map((cell) => {
    const { slot, type } = cell;
    const [unit, difference] = [unitOfType(type), isDifference(type)];
    const numeric = type.base === 'number' && type.rank === 0;
    return (): Value => {
      const number = numbers[slot];
      if (number - number === 0)
        return numeric ? fromSI(number, unit, difference) : toValue(memory.read(cell)!, type, unit);
      if (number === ABSENT) return null;
      throw machine.diagnosis().of(slot);
    };
  });
  return (args) => {
    if (args?.length !== slots.length) {
      throw new NomographError(
        'usage',
        `this function takes one list with a value for each of: ${variables.map(({ name }) => name).join(', ')}`,
      );
    }
    for (let k = 0; k < slots.length; k++) memory.write(slots[k], readers[k](args[k]) ?? ABSENT);
    run();
    return writers.map((write) => write());
  };
}
