import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { isWhole } from '../engine/numerics/round-off.ts';
import { PURE } from '../engine/units/dimension.ts';
import { describeType, typeWith } from '../engine/values/type.ts';
import { shownFields } from './parts/shown.ts';

function wholeNumber(value: number): number {
  if (!isWhole(value)) throw new NomographError('bad-value', `must be a whole number, but comes to ${value}`);
  return Math.round(value);
}

export const formula = defineNode({
  kind: 'formula',
  title: 'Formula',
  summary: 'Computes a value from others. Each name in the formula is an input port, wired to the node of that id.',
  fields: {
    expr: field.formula('The formula.'),
    empirical: field.optional(
      field.byName(
        field.unit('Its unit.'),
        'For a handbook formula: the unit in which each argument enters as a pure number. The result is read in `unit`.',
      ),
    ),
    ...shownFields,
    integer: field.optional(field.flag('The value, computed or pinned, must be a whole number.')),
  },
  example: { expr: '1 + 1' },
  plan({ empirical, unit, difference, integer }, context) {
    const value = context.formula('expr', { empirical, unit, difference });
    if (!integer) return { value };
    const { type } = value;
    if (type.base !== 'number' || type.rank > 0 || type.dimension !== PURE) {
      throw new NomographError('type-mismatch', `is marked "integer", but is ${describeType(type)}`);
    }
    return { value: context.call(wholeNumber, [value], [typeWith(type, { integer })])[0] };
  },
  report: ({ id, expr, empirical }, step) => step.equation(id, expr, empirical),
});
