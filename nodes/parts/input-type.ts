import { NomographError } from '../../engine/errors.ts';
import { TEMPERATURE } from '../../engine/units/dimension.ts';
import { readQuantity } from '../../engine/units/read-quantity.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { NO_UNIT, type Unit } from '../../engine/units/unit.ts';
import { isWrapped, splitList, type Typed } from '../../engine/values/read.ts';
import {
  BOOLEAN,
  describeType,
  quantityType,
  TEXT,
  typeWith,
  type ValueType,
  withRank,
} from '../../engine/values/type.ts';

export const typeNames = ['quantity', 'integer', 'boolean', 'text'] as const;

/** What a file says of a value's type. All that it leaves out is taken from the value. */
export interface Declaration {
  readonly type?: (typeof typeNames)[number];
  readonly list?: boolean;
  readonly unit?: string;
  readonly difference?: boolean;
}

/** The single values in a typed one, the unit that it states for all of them, and its rank. */
function takeApart(typed: Typed | undefined, list: boolean): { items: Typed[]; unit?: string; rank: number } {
  if (isWrapped(typed))
    return { ...takeApart(typed.value, list), ...(typeof typed.unit === 'string' && { unit: typed.unit }) };
  if (typeof typed === 'string' && (list || typed.trim().startsWith('['))) return { ...splitList(typed), rank: 1 };
  if (Array.isArray(typed)) return { items: typed.flat(), rank: Array.isArray(typed[0]) ? 2 : 1 };
  return { items: typed === undefined || typed === null ? [] : [typed], rank: Number(list) };
}

function unitAmong(items: readonly Typed[]): Unit {
  for (const item of items) {
    const unit =
      typeof item === 'string'
        ? readQuantity(item).unit
        : isWrapped(item) && typeof item.unit === 'string'
          ? readUnit(item.unit)
          : undefined;
    if (unit) return unit;
  }
  return NO_UNIT;
}

export function declaredType(declared: Declaration, value: Typed | undefined): ValueType {
  const { items, unit = declared.unit, rank } = takeApart(value, declared.list ?? false);
  const name = declared.type ?? (typeof items[0] === 'boolean' ? 'boolean' : 'quantity');
  const written = declared.unit ?? unit;
  const numeric = name === 'quantity' || name === 'integer';
  const type = numeric
    ? quantityType(written === undefined ? unitAmong(items) : readUnit(written), declared.difference)
    : name === 'text'
      ? TEXT
      : BOOLEAN;
  if (declared.difference && type.dimension !== TEMPERATURE) {
    throw new NomographError(
      'dimension-mismatch',
      `"difference" is for temperatures, but this is ${describeType(type)}`,
    );
  }
  if (name !== 'quantity' && (declared.unit || type.unit?.text)) {
    throw new NomographError('bad-value', `a value of the type ${name} has no unit`);
  }
  return withRank(name === 'integer' ? typeWith(type, { integer: true }) : type, rank);
}
