import { NomographError } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { isWhole } from '../numerics/round-off.ts';
import { TEMPERATURE } from '../units/dimension.ts';
import type { DecimalMark } from '../units/read-number.ts';
import { fittingUnit, type Quantity, readQuantity } from '../units/read-quantity.ts';
import { fromSI, toSI, type Unit } from '../units/unit.ts';
import { describeJson, didYouMean, listed, quoted } from '../wording.ts';
import { showRaw } from './show.ts';
import { textCode } from './text.ts';
import { describeType, isDifference, type Raw, typeWith, unitOfType, type ValueType } from './type.ts';

/** A value as a person, a file or a script gives it. */
export type Typed =
  | number
  | boolean
  | string
  | null
  | readonly Typed[]
  | { readonly value: Typed; readonly unit?: string };

export interface ReadValue {
  readonly raw: Raw;
  /** The plain spelling that a file keeps, which reads back to the same bits. */
  readonly stored: Typed;
  /** The unit that it was given in. */
  readonly unit?: Unit;
}

const YES = ['true', 'yes', 'on', '1', 'да', 'истина'];
const NO = ['false', 'no', 'off', '0', 'нет', 'ложь'];

function refuse(typed: unknown, wanted: string): never {
  throw new NomographError('bad-value', `needs ${wanted}, not ${describeJson(typed)}`);
}

export function isWrapped(typed: unknown): typed is { readonly value: Typed; readonly unit?: string } {
  return typeof typed === 'object' && typed !== null && 'value' in typed;
}

function readChoice(typed: Typed, choices: readonly string[] | undefined): string {
  if (typeof typed !== 'string' && typeof typed !== 'number') return refuse(typed, 'text');
  const text = String(typed);
  if (!choices || choices.includes(text)) return text;
  const matching = choices.filter((choice) => choice.toLowerCase() === text.trim().toLowerCase());
  if (matching.length === 1) return matching[0];
  throw new NomographError(
    'bad-value',
    `${quoted(text)} is not one of ${listed(choices, 'or')}.${didYouMean(text, choices)}`,
  );
}

/** The SI value of a number given in a unit, refused if no value of that type can be so. */
export function checkedSI(value: number, unit: Unit, type: ValueType): number {
  const si = toSI(value, unit, isDifference(type)) + 0;
  if (!Number.isFinite(si)) refuse(value, 'a finite number');
  if (
    type.dimension === TEMPERATURE &&
    si < 0 &&
    !isDifference(type) &&
    (type.thermal !== 'open' || unit.offset !== 0)
  ) {
    throw new NomographError('bad-value', `${value} ${unit.text} is below absolute zero`);
  }
  if (!type.integer) return si;
  if (!isWhole(si)) throw new NomographError('bad-value', `needs a whole number, not ${showRaw(si, type, 12)}`);
  return Math.round(si) + 0;
}

function quantityOf(typed: Typed, type: ValueType, mark: DecimalMark | undefined): Quantity {
  if (typeof typed === 'number') return { value: typed };
  return typeof typed === 'string'
    ? readQuantity(typed, type.dimension, mark)
    : refuse(typed, describeType(typeWith(type, { rank: 0 })));
}

function readSingle(typed: Typed, type: ValueType, bareUnit: Unit, mark: DecimalMark | undefined): ReadValue {
  if (type.base === 'text') {
    const text = readChoice(typed, type.choices);
    return { raw: textCode(text), stored: text };
  }
  if (type.base === 'boolean') {
    const text = typeof typed === 'object' ? '' : String(typed).trim().toLowerCase();
    const flag = YES.includes(text) || (!NO.includes(text) && refuse(typed, 'true or false'));
    return { raw: Number(flag), stored: flag };
  }
  const { value, unit = bareUnit } = quantityOf(typed, type, mark);
  const bare = unit.text === '' && unitOfType(type).text === '';
  const stored = bare ? value : unit.text === '' ? { value, unit: '' } : `${value} ${unit.text}`;
  return { raw: checkedSI(value, unit, type), stored, unit };
}

/**
 * The items of a list typed as text, and the unit after its closing bracket. Semicolons, tabs and line ends part the items
 * if there are any; otherwise commas do, where they cannot be decimal marks.
 */
export function splitList(typed: string): { items: string[]; unit?: string } {
  const bracketed = /^\s*\[([^[\]]*)\]([^[\]]*)$/u.exec(typed);
  const text = (bracketed?.[1] ?? typed).trim();
  const unit = bracketed?.[2].trim() || undefined;
  if (text === '') return bracketed ? { items: [], unit } : refuse(typed, 'a list');
  if (/[;\t\n]/u.test(text)) return { items: text.replace(/;$/u, '').split(/\r?\n|[;\t]/u), unit };
  if (/,\s/u.test(text)) return { items: text.split(/,\s/u), unit };
  if (!bracketed && /^[^,.]*\d,\d[^,.]*$/u.test(text)) {
    throw new NomographError(
      'bad-value',
      `${quoted(typed)} has two readings, one number or a list of two. Part the items with semicolons, or write a decimal point.`,
    );
  }
  return { items: text.split(','), unit };
}

/** "100 200 300" may be three items, or one whose digits are grouped. */
export function refuseSpacedItems(items: readonly Typed[]): void {
  const [only] = items;
  if (items.length === 1 && typeof only === 'string' && /^\s*[-+]?[\d.]+ +[-+]?[\d.]+(?![\d./⁄])/u.test(only))
    throw new NomographError(
      'bad-value',
      `${quoted(only)} may be one number or a list. Part the items with commas or semicolons, or write the one number without spaces.`,
    );
}

function readList(typed: Typed, type: ValueType, outerUnit: Unit, mark: DecimalMark | undefined): ReadValue {
  let items: readonly Typed[] = Array.isArray(typed) ? typed : [typed];
  let bareUnit = outerUnit;
  if (typeof typed === 'string' && type.rank === 1) {
    const split = splitList(typed);
    items = split.items;
    if (split.unit !== undefined) bareUnit = fittingUnit(split.unit, type.dimension);
    else if (type.base === 'number') {
      // In "10, 20, 30 mm" the one unit at the end is meant for all.
      const units = items.map((item) => quantityOf(item, type, mark).unit);
      if (units.slice(0, -1).every((unit) => !unit)) bareUnit = units.at(-1) ?? bareUnit;
    }
  } else if (!Array.isArray(typed) && (type.rank > 1 || typeof typed === 'object')) {
    refuse(typed, describeType(type));
  }
  if (type.base === 'number') refuseSpacedItems(items);
  refuseAbove(items.length, limits.listLength, 'the length of a list');
  const itemType = typeWith(type, { rank: type.rank - 1 });
  const read = Array.from(items, (item, k) => {
    try {
      return readWith(item, itemType, bareUnit, mark);
    } catch (error) {
      throw error instanceof NomographError ? new NomographError(error.code, `item ${k + 1}: ${error.reason}`) : error;
    }
  });
  const raw = read.map((item) => item.raw);
  if (type.rank > 1 && new Set(raw.map((row) => (row as readonly Raw[]).length)).size > 1) {
    throw new NomographError('bad-value', 'the rows of a matrix must be of one length');
  }
  const unit = read[0]?.unit ?? bareUnit;
  const numbers = (value: Raw): Typed =>
    typeof value === 'number' ? fromSI(value, unit, isDifference(type)) : value.map(numbers);
  const exact = (value: Raw): boolean =>
    typeof value === 'number' ? toSI(numbers(value) as number, unit, isDifference(type)) === value : value.every(exact);
  const compact = type.base === 'number' && unit.text !== '' && exact(raw);
  return { raw, unit, stored: compact ? { value: numbers(raw), unit: unit.text } : read.map((item) => item.stored) };
}

function readWith(typed: Typed, type: ValueType, bareUnit: Unit, mark: DecimalMark | undefined): ReadValue {
  if (isWrapped(typed)) {
    const stray = Object.keys(typed).find((key) => !['value', 'unit', 'pinned', 'computed'].includes(key));
    if (stray !== undefined)
      throw new NomographError('bad-value', `a value has no field ${quoted(stray)}.${didYouMean(stray, ['unit'])}`);
    if (typed.unit !== undefined && typeof typed.unit !== 'string') refuse(typed.unit, 'text for its unit');
    if (isWrapped(typed.value)) refuse(typed.value, describeType(type));
    const unit = typed.unit === undefined ? bareUnit : fittingUnit(typed.unit, type.dimension);
    return readWith(typed.value, type, unit, mark);
  }
  return type.rank === 0 ? readSingle(typed, type, bareUnit, mark) : readList(typed, type, bareUnit, mark);
}

/** Reads a value of that type, the same from a file, a flag, a script or a cell. A bare number is in the type's own unit. */
export function readValue(typed: Typed, type: ValueType, mark?: DecimalMark): ReadValue {
  return readWith(typed, type, unitOfType(type), mark);
}

/** Whether a value says "absent", also in the `{value, unit}` form that results have. */
export function isAbsent(typed: Typed | undefined): boolean {
  return typed === null || (isWrapped(typed) && typed.value === null);
}
