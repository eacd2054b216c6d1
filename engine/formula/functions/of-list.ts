import type { Vector } from '../../numerics/vectors.ts';
import { TEMPERATURE } from '../../units/dimension.ts';
import { type Raw, typeWith, type ValueType } from '../../values/type.ts';
import { expectBase } from '../agreement.ts';
import { apply, type Term } from '../term.ts';
import { type Call, expectRank, type FormulaFunction, whole } from './call.ts';

const empty = (items: Vector): string | undefined => (items.length === 0 ? 'is given an empty list' : undefined);

/** The type of one item of a list. */
export const itemType = ({ type }: Term): ValueType => typeWith(type, { rank: 0, integer: undefined });

/** A function of one list, whose items must be of that base if one is named. Its result is of their type unless `typeOf` says otherwise. */
export function ofList(
  name: string,
  summary: string,
  base: ValueType['base'] | undefined,
  run: (items: Vector) => Raw,
  typeOf = (item: ValueType): ValueType => item,
): FormulaFunction {
  const operation = whole(`${name}Of`, run, empty);
  function check(call: Call): Term {
    const [items] = call.args;
    if (base) expectBase(call, items, base, name);
    return apply(operation, [expectRank(call, items, 1)], typeOf(itemType(items)), call.span);
  }
  return { usage: `${name}(list)`, summary, arity: [1, 1], check };
}

/** A sum of readings is no reading: 2 stands for "several". */
export const summed = (item: ValueType): ValueType =>
  item.dimension === TEMPERATURE && item.thermal === 1 ? typeWith(item, { thermal: 2 }) : item;
