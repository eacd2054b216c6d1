import { NomographError } from '../errors.ts';
import { TEMPERATURE } from '../units/dimension.ts';
import { angleBetween, describeDimension } from '../units/dimension-names.ts';
import { formatNumber, RESULT_FIGURES } from '../units/format-number.ts';
import { readUnit } from '../units/read-unit.ts';
import { fromSI, type Unit } from '../units/unit.ts';
import { textOf } from './text.ts';
import { describeType, isDifference, type Raw, unitOfType, type ValueType } from './type.ts';

/** A value as scripts see it: numbers are in a stated unit, and `null` is absent. */
export type Value = number | boolean | string | null | readonly Value[];

export function toValue(raw: Raw, type: ValueType, unit: Unit = unitOfType(type)): Value {
  if (typeof raw !== 'number') return raw.map((item) => toValue(item, type, unit));
  if (type.base === 'number') return fromSI(raw, unit, isDifference(type));
  return type.base === 'text' ? textOf(raw) : raw === 1;
}

export function formatValue(value: Value, unit = '', figures = RESULT_FIGURES, most = 8): string {
  if (value === null) return 'absent';
  const text = (item: Value): string => {
    if (!Array.isArray(item)) return typeof item === 'number' ? formatNumber(item, figures) : String(item);
    const items: readonly Value[] = item;
    if (items.length <= most) return `[${items.map(text).join(', ')}]`;
    return `[${items
      .slice(0, most - 2)
      .map(text)
      .join(', ')}, … ${text(items.at(-1)!)}; ${items.length} values]`;
  };
  return `${text(value)} ${unit}`.trimEnd();
}

/** A value with its unit, for a message. */
export function showRaw(raw: Raw, type: ValueType, figures = 6): string {
  return formatValue(toValue(raw, type), unitOfType(type).text, figures);
}

/** Refuses degC and degF for a temperature that is neither a reading nor a difference. */
export function refuseFalseScale({ thermal, dimension }: ValueType, unit: Unit): void {
  if (dimension === TEMPERATURE && unit.offset !== 0 && typeof thermal === 'number' && thermal !== 0 && thermal !== 1) {
    throw new NomographError(
      'dimension-mismatch',
      `a sum or multiple of temperature readings has no value in ${unit.text}. Write a difference in K or mark its input "difference": true; or show the result in K; or say what it is with "difference" on this node.`,
    );
  }
}

/** The unit that a caller asked to see a value in. */
export function requestedUnit(written: string, type: ValueType): Unit {
  const unit = readUnit(written, type.dimension);
  if (unit.dimension !== type.dimension || (type.base !== 'number' && written !== '')) {
    const hint = angleBetween(type.dimension, unit.dimension)
      ? ' They differ by an angle: use a unit that names it (rad, rev), or divide by one in a formula.'
      : '';
    const asked = unit.text === '' ? 'as a pure number' : `in ${unit.text}, ${describeDimension(unit.dimension)}`;
    throw new NomographError('dimension-mismatch', `is ${describeType(type)}, and cannot be shown ${asked}.${hint}`);
  }
  refuseFalseScale(type, unit);
  return unit;
}
