import { field } from '../../engine/document/fields.ts';

/** The fields that say how a computed value is shown. */
export const shownFields = {
  unit: field.optional(field.unit('The unit that the value must fit, and is shown in. Empty for a pure number.')),
  difference: field.optional(
    field.flag('Whether a temperature is a difference or a reading, where the formula leaves that open.'),
  ),
};
