import { NomographError } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { quoted } from '../wording.ts';
import { ANGLE, type Dimension, dimensionOf, PURE, ROTATIONAL_SPEED, TEMPERATURE } from './dimension.ts';
import { angleBetween, describeDimension, lacksGravity } from './dimension-names.ts';
import { type DecimalMark, leadingNumber } from './read-number.ts';
import { readUnit } from './read-unit.ts';
import type { Unit } from './unit.ts';
import { plainSigns } from './unit-syntax.ts';

/** A number and, unless it was bare, the unit typed with it. */
export interface Quantity {
  readonly value: number;
  readonly unit?: Unit;
}

const LENGTH = dimensionOf({ length: 1 });
const FREQUENCY = dimensionOf({ time: -1 });

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(`^(\\d+) ?[°º˚] ?(?:${PART} ?['′’](?!['′’]))? ?(?:${PART} ?(?:["″”]|['′’]{2}))?$`, 'u');
const FEET_AND_INCHES = /^(\d+) ?(?:['′’]|ft)[ -]?(\d.*?) ?(?:["″”]|in)$/u;

/** Signs that mean a unit only where the dimension is known: 40 C is no charge at a temperature. */
function shorthand(written: string, expected: Dimension | undefined): string {
  if (expected === TEMPERATURE && /^[CСF]$/iu.test(written)) return /f/iu.test(written) ? 'degF' : 'degC';
  if (/^(?:["″”]|'')$/u.test(written))
    return expected === ANGLE ? 'arcsec' : expected === LENGTH || written === '"' ? 'in' : written;
  if (/^['′’]$/u.test(written)) return expected === ANGLE ? 'arcmin' : expected === LENGTH ? 'ft' : written;
  return written;
}

/** The unit that a value of the expected dimension was given in. Any other dimension is refused, with the likely slip named. */
export function fittingUnit(written: string, expected: Dimension | undefined, typed: string = written): Unit {
  const unit = readUnit(shorthand(written.trim(), expected), expected);
  if (!expected || unit.dimension === expected) return unit;
  const refuse = (reason: string): never => {
    throw new NomographError('dimension-mismatch', reason);
  };
  if (expected === ROTATIONAL_SPEED && unit.dimension === FREQUENCY) {
    if (unit.text === '1/min') return readUnit('rpm');
    refuse(
      `${quoted(typed)} has two readings at a rotational speed, rev/s and rad/s, which differ by 2π. Write rpm, rev/s or rad/s.`,
    );
  }
  const hint = lacksGravity(unit.dimension, expected)
    ? ' For the weight of a mass, write kgf, tf or lbf.'
    : angleBetween(unit.dimension, expected) && expected !== PURE
      ? ' They differ by an angle: say whether it counts rad or rev.'
      : '';
  return refuse(
    `${quoted(typed)} is ${describeDimension(unit.dimension)}, but ${describeDimension(expected)} is needed.${hint}`,
  );
}

/** Reads a value as people type it: "2,5 мм", "2.1·10^5 MPa", "1 1/2 in", "10°8'30"". */
export function readQuantity(typed: string, expected?: Dimension, mark?: DecimalMark): Quantity {
  refuseAbove(typed.length, limits.typedLength, 'the length of a value');
  const [, sign, text] = /^([-+]?) ?(.*)$/u.exec(plainSigns(typed))!;
  if (text === '') throw new NomographError('bad-value', 'the value is empty');
  const [size, written] = compound(text, typed) ?? leadingNumber(text, typed, mark);
  if (!Number.isFinite(size)) throw new NomographError('bad-value', `${quoted(typed)} is not a finite number`);
  const value = sign === '-' ? 0 - size : size;
  const unitText = written.trim().replace(/^\[(.*)\]$/u, '$1');
  if (unitText === '') return { value };
  if (/^(?!1 ?\/)[\d.,^+*-]/u.test(unitText))
    throw new NomographError('bad-value', `cannot read the number in ${quoted(typed)}`);
  return { value, unit: fittingUnit(unitText, expected, typed) };
}

/** Degrees with minutes and seconds, or feet with inches. */
function compound(text: string, typed: string): [value: number, unit: string] | undefined {
  const angle = SEXAGESIMAL.exec(text);
  if (angle) {
    const [degrees, minutes, seconds] = angle.slice(1).map((part) => Number(part?.replace(',', '.') ?? 0));
    if (minutes >= 60 || seconds >= 60)
      throw new NomographError('bad-value', `minutes and seconds must be below 60 in ${quoted(typed)}`);
    return [degrees + minutes / 60 + seconds / 3600, 'deg'];
  }
  const length = FEET_AND_INCHES.exec(text);
  if (!length) return undefined;
  const [inches, rest] = leadingNumber(length[2], typed);
  return rest === '' ? [12 * Number(length[1]) + inches, 'in'] : undefined;
}
