import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { BOOLEAN } from '../engine/values/type.ts';

export const check = defineNode({
  kind: 'check',
  title: 'Check',
  summary:
    'A condition that the design must meet. It is true or false, and has a margin: the distance to the limit over the size of the limit.',
  fields: {
    expr: field.formula('The condition, with the limit on the right of each comparison.'),
    warning: field.optional(field.flag('It is shown when it fails, but does not fail the design.')),
  },
  example: { expr: '1 <= 2' },
  plan: ({ warning = false }, context) => ({
    value: context.formula('expr', { type: BOOLEAN, margin: true }),
    check: { warning },
  }),
  report: ({ expr }, step) => step.condition(expr),
});
