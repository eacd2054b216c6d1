import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { checksField } from './parts/body.ts';

export const subgraph = defineNode({
  kind: 'subgraph',
  title: 'Subgraph',
  summary: 'Calls another graph.',
  fields: {
    graph: field.graph('The graph: inline, a relative path that ends in .json, or the id of a built-in one.'),
    inputs: field.optional(
      field.record(field.formula('Its value.'), "The values of that graph's inputs. The others keep their own."),
    ),
    checks: checksField,
  },
  ports: { 'each node of the graph': 'Its value.' },
  example: {
    graph: {
      nodes: [
        { id: 'x', kind: 'input', value: 1 },
        { id: 'y', kind: 'formula', expr: '2*x' },
      ],
    },
  },
  plan: ({ checks }, context) => ({ inside: context.instance(), checks }),
  // Its steps say it all.
  report() {},
});
