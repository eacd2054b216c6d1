import type { PlanContext } from '../../engine/define-node.ts';
import { field } from '../../engine/document/fields.ts';
import { NomographError } from '../../engine/errors.ts';
import { describeOwnUnit, doubtScale } from '../../engine/formula/conform.ts';
import type { Dimension } from '../../engine/units/dimension.ts';
import { angleBetween, describeDimension } from '../../engine/units/dimension-names.ts';
import { numberType, quantityType, typeWith, type ValueType } from '../../engine/values/type.ts';

/** The fields that say how a computed value is shown. */
export const shownFields = {
  unit: field.optional(field.unit('The unit that the value must fit, and is shown in. Empty for a pure number.')),
  difference: field.optional(
    field.flag('Whether a temperature is a difference or a reading, where the formula leaves that open.'),
  ),
};

/** The type of a result that a routine gives, in the node's `unit` if it has one. `what` names the result. */
export function typeInUnit(
  node: { readonly unit?: string; readonly difference?: boolean },
  context: PlanContext,
  dimension: Dimension,
  what: string,
): ValueType {
  if (node.unit === undefined) {
    const type = numberType(dimension);
    return type.thermal && node.difference !== undefined ? typeWith(type, { thermal: Number(!node.difference) }) : type;
  }
  const unit = context.unit('unit');
  if (unit.dimension === dimension) {
    if (node.difference === undefined)
      doubtScale((summary) => context.notice({ code: 'doubtful-formula', summary }), unit);
    return quantityType(unit, node.difference);
  }
  const hint = angleBetween(dimension, unit.dimension) ? ' They differ by an angle: divide or multiply by rad.' : '';
  throw new NomographError(
    'dimension-mismatch',
    `${what} is ${describeDimension(dimension)}, but ${describeOwnUnit(unit)}.${hint}`,
    {
      field: 'unit',
    },
  );
}
