import { rawReader, type Settable } from '../calculation/as-function.ts';
import type { InputOffer } from '../define-node.ts';
import { NomographError } from '../errors.ts';
import { ABSENT, type Memory } from '../run/memory.ts';
import type { DecimalMark } from '../units/read-number.ts';
import { fromSI, toSI, type Unit } from '../units/unit.ts';
import type { Typed } from '../values/read.ts';
import { formatValue } from '../values/show.ts';
import { describeType, isDifference, unitOfType, type ValueType } from '../values/type.ts';

/** A value that a study changes. Its numbers are in its node's unit, so that `set` reproduces any design to the bit. */
export class Variable {
  readonly id: string;
  readonly type: ValueType;
  readonly unit: Unit;
  readonly slot: number;
  /** Its hard limits, whether or not they are allowed themselves; infinite where it has none. */
  readonly low: number;
  readonly high: number;
  /** All the numbers that it may have, if the input lists them. */
  readonly choices: readonly number[] | undefined;
  readonly optional: boolean;
  readonly #settable: Settable;
  readonly #memory: Memory;
  readonly #difference: boolean;
  readonly #read: ReturnType<typeof rawReader>;
  /** An SI value strictly between these needs no further test. */
  readonly #safeLow: number;
  readonly #safeHigh: number;

  constructor(settable: Settable, offer: InputOffer | undefined, memory: Memory) {
    const { type, slot } = settable.cell;
    this.id = settable.name;
    this.type = type;
    this.unit = unitOfType(type);
    this.slot = slot;
    this.optional = offer?.optional ?? false;
    this.#settable = settable;
    this.#memory = memory;
    this.#difference = isDifference(type);
    this.#read = rawReader(settable);
    const coldest = type.thermal !== undefined && !this.#difference ? 0 : -Infinity;
    const low = Math.max(coldest, offer?.min ?? -Infinity, offer?.above ?? -Infinity);
    const high = Math.min(offer?.max ?? Infinity, offer?.below ?? Infinity);
    [this.low, this.high] = [low, high].map((limit) => this.fromSI(limit));
    this.choices = this.isNumber ? offer?.choices?.map((choice) => this.fromSI(choice as number)) : undefined;
    const inside = (limit: number, sign: number): number => limit * (1 + sign * Math.sign(limit) * 1e-8);
    const plain = this.isContinuous && (offer || !settable.accept);
    [this.#safeLow, this.#safeHigh] = plain ? [inside(low, 1), inside(high, -1)] : [NaN, NaN];
  }

  get isNumber(): boolean {
    return this.type.base === 'number' && this.type.rank === 0;
  }

  get isContinuous(): boolean {
    return this.isNumber && !this.type.integer && !this.choices;
  }

  /** The number that it holds now; not finite if it is absent. */
  get present(): number {
    return this.fromSI(this.#memory.numbers[this.slot]);
  }

  fromSI(si: number): number {
    return Number.isFinite(si) ? fromSI(si, this.unit, this.#difference) : si;
  }

  toSI(value: number): number {
    return toSI(value, this.unit, this.#difference);
  }

  /** One of its numbers in another unit, without the round-off of the way there. */
  shownIn(unit: Unit, value: number): number {
    if (unit.text === this.unit.text) return value;
    return Number(fromSI(this.toSI(value), unit, this.#difference).toPrecision(14));
  }

  /** `P = 7.5 kW`, for a message. */
  show(value: number, figures = 6): string {
    return `${this.id} = ${formatValue(value, this.unit.text, figures)}`;
  }

  /** Throws unless it is one number. */
  needNumber(purpose: string): void {
    if (!this.isNumber) {
      throw new NomographError('type-mismatch', `is ${describeType(this.type)}; only a number can be ${purpose}`, {
        node: this.id,
      });
    }
  }

  /** Gives it a value for the next run. Returns the refusal if it cannot have that value. */
  write(typed: Typed, mark?: DecimalMark): NomographError | undefined {
    if (typeof typed === 'number') {
      const si = toSI(typed, this.unit, this.#difference);
      if (si > this.#safeLow && si < this.#safeHigh) {
        this.#memory.numbers[this.slot] = si + 0;
        return undefined;
      }
    }
    return this.#writeWithCare(typed, mark);
  }

  #writeWithCare(typed: Typed, mark: DecimalMark | undefined): NomographError | undefined {
    try {
      const raw = mark ? this.#settable.read(typed, mark).raw : this.#read(typed);
      this.#memory.write(this.slot, raw ?? ABSENT);
      return undefined;
    } catch (error) {
      if (error instanceof NomographError) return error.node === undefined ? error.at({ node: this.id }) : error;
      throw error;
    }
  }
}
