import { type Dimension, PURE, TEMPERATURE } from '../units/dimension.ts';
import { coherentUnit, describeDimension } from '../units/dimension-names.ts';
import { NO_UNIT, type Unit } from '../units/unit.ts';

/**
 * A value as the engine holds it: a number in SI units, 1 or 0 for true or false, the code of a text,
 * or a list (a matrix is a list of rows) of those.
 */
export type Raw = number | readonly Raw[];

/**
 * What a temperature is. A number counts the readings in it: 1 for a reading, 0 for a difference, 2 for a sum of two.
 * `scaled` is a reading times a variable. `open` is a literal in K or a product of other dimensions:
 * a difference beside a reading, and a reading otherwise.
 */
export type Thermal = number | 'scaled' | 'open';

export interface ValueType {
  readonly base: 'number' | 'boolean' | 'text';
  /** 0 for a single value, 1 for a list, 2 for a matrix. */
  readonly rank: number;
  readonly dimension: Dimension;
  /** The unit to show it in, where one is stated or inherited. */
  readonly unit?: Unit;
  readonly thermal?: Thermal;
  readonly integer?: boolean;
  /** All that a text can be, where that is known. */
  readonly choices?: readonly string[];
  /** A literal zero, which fits any dimension. */
  readonly zero?: boolean;
}

/**
 * A type with some of its traits changed. All such have their fields in one order, which a spread would not give them:
 * V8 reads objects of many layouts slowly, and checking formulas is mostly reading types.
 */
export function typeWith(type: ValueType, changes?: Partial<ValueType>): ValueType {
  const { base, rank, dimension, unit, thermal, integer, choices, zero } = type;
  return Object.assign({ base, rank, dimension, unit, thermal, integer, choices, zero }, changes);
}

export const NUMBER: ValueType = typeWith({ base: 'number', rank: 0, dimension: PURE });
export const INTEGER: ValueType = typeWith(NUMBER, { integer: true });
export const BOOLEAN: ValueType = typeWith(NUMBER, { base: 'boolean' });
export const TEXT: ValueType = typeWith(NUMBER, { base: 'text' });

const singleTypes = new Map([[PURE, NUMBER]]);

/** The type of a computed number of that dimension. */
export function numberType(dimension: Dimension, rank = 0): ValueType {
  let type = singleTypes.get(dimension);
  if (!type) {
    type = typeWith(NUMBER, { dimension, thermal: dimension === TEMPERATURE ? 'open' : undefined });
    singleTypes.set(dimension, type);
  }
  return withRank(type, rank);
}

/** The type of a number given in that unit. A temperature is a reading unless it is said to be a difference. */
export function quantityType(unit: Unit, difference = false): ValueType {
  const thermal = unit.dimension === TEMPERATURE ? Number(!difference) : undefined;
  return typeWith(NUMBER, { dimension: unit.dimension, unit, thermal });
}

export function withRank(type: ValueType, rank: number): ValueType {
  return type.rank === rank ? type : typeWith(type, { rank });
}

export const listOf = (type: ValueType): ValueType => withRank(type, 1);

/** The type of a difference of two such values. Only a temperature's is another. */
export function differenced(type: ValueType): ValueType {
  return type.dimension === TEMPERATURE ? typeWith(type, { thermal: 0, unit: undefined }) : type;
}

export function unitOfType(type: ValueType): Unit {
  return type.unit ?? (type.base === 'number' ? coherentUnit(type.dimension) : NO_UNIT);
}

export function isDifference(type: ValueType): boolean {
  return type.thermal === 0;
}

export function sameType(a: ValueType, b: ValueType): boolean {
  if (a === b) return true;
  const fields = ['base', 'rank', 'dimension', 'thermal', 'integer', 'zero'] as const;
  return (
    fields.every((field) => a[field] === b[field]) &&
    a.unit?.text === b.unit?.text &&
    JSON.stringify(a.choices) === JSON.stringify(b.choices)
  );
}

/** A type in words: "a force", "a list (each a length)", "true or false". */
export function describeType(type: ValueType): string {
  const single =
    type.base === 'number'
      ? isDifference(type)
        ? 'a temperature difference'
        : describeDimension(type.dimension)
      : type.base === 'text'
        ? 'text'
        : 'true or false';
  return type.rank === 0 ? single : `${type.rank === 1 ? 'a list' : 'a matrix'} (each ${single})`;
}
