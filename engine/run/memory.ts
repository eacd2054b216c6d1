import { NomographError } from '../errors.ts';
import type { Cell } from '../formula/term.ts';
import { limits } from '../limits.ts';
import { itemCount, sameList } from '../values/lists.ts';
import type { Raw } from '../values/type.ts';

/** What a slot holds in place of a value. Both poison any arithmetic, so generated code needs no other state. */
export const ABSENT = Infinity;
export const FAILED = NaN;

/** Why a value is missing: a fault of its own node, or a slot that it read. */
export type Failure = NomographError | { readonly blockedBy: number };

/** The values of one calculation. */
export class Memory {
  /** By slot: a finite number, ABSENT or FAILED. For a list the number is a version, which changes when the list does. */
  readonly numbers: Float64Array;
  readonly lists: Raw[];
  /** Why a routine failed, under the first slot that it writes. Formulas are asked again instead, and only on demand. */
  readonly failures: Map<number, Failure>;
  #version = 0;
  #items = 0;

  constructor(capacity: number, from?: Memory) {
    this.numbers = new Float64Array(capacity).fill(FAILED);
    this.lists = from ? [...from.lists] : [];
    this.failures = new Map(from?.failures);
    if (from) {
      this.numbers.set(from.numbers);
      this.#version = from.#version;
      this.#items = from.#items;
    }
  }

  copy(): Memory {
    return new Memory(this.numbers.length, this);
  }

  /** Lets go of the list that a slot held for an earlier plan. */
  release(slot: number): void {
    this.#items -= itemCount(this.lists[slot] ?? 0);
    this.lists[slot] = 0;
  }

  /** A cell's value; nothing if it is absent or failed. */
  read({ slot, type }: Cell): Raw | undefined {
    if (!Number.isFinite(this.numbers[slot])) return undefined;
    return type.rank === 0 ? this.numbers[slot] : this.lists[slot];
  }

  /** Stores a list, a number or a state. Negative zero is stored as zero, since a change between them would go unseen. */
  write(slot: number, value: Raw): void {
    if (typeof value === 'number') {
      this.numbers[slot] = value + 0;
    } else if (!Number.isFinite(this.numbers[slot]) || !sameList(this.lists[slot], value)) {
      const items = this.#items + itemCount(value) - itemCount(this.lists[slot] ?? 0);
      if (items > limits.listItems)
        throw new NomographError(
          'limit',
          `all lists together would hold more than the limit of ${limits.listItems} items`,
        );
      this.#items = items;
      this.lists[slot] = value;
      this.numbers[slot] = ++this.#version;
    }
  }
}
