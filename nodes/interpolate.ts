import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { alike } from '../engine/numerics/round-off.ts';
import { BOOLEAN, listOf, NUMBER, typeWith } from '../engine/values/type.ts';
import { equalities, ownPorts, reportRows } from './parts/reported.ts';
import { endPassed, firstAtLeast } from './parts/series.ts';
import { queryFields, type RowTree, TableQuery } from './parts/table-query.ts';

/** `blend` holds each row that counts, followed by its weight. */
function blended(column: readonly number[], blend: readonly number[]): number {
  const base = column[blend[0]];
  let rise = 0;
  // Summing differences keeps a constant column exact.
  for (let k = 2; k < blend.length; k += 2) rise += (column[blend[k]] - base) * blend[k + 1];
  return base + rise;
}

const turning = new WeakMap<RowTree, boolean>();

/** Whether a column both rises and falls down the table. */
function turns(tree: RowTree): boolean {
  if (!turning.has(tree)) {
    const { branches } = tree;
    const steps = branches.slice(1).map(({ rows }, k) => Math.sign(rows[0] - branches[k].rows[0]));
    turning.set(
      tree,
      steps.some((step) => step !== steps[0]),
    );
  }
  return turning.get(tree)!;
}

export const interpolate = defineNode({
  kind: 'interpolate',
  title: 'Interpolation',
  summary:
    'Reads between the rows of a table, linearly along one column or several. For two dimensions the table has a row for each point of the grid.',
  fields: {
    ...queryFields,
    at: field.record(
      field.formula('The value.'),
      'The point to read at: a value for each column that is interpolated along.',
    ),
    beyond: field.optional(
      field.choice(
        ['error', 'hold', 'extend'],
        'Past an end of the table: an error (the default); or, with a warning, the end value or the end segment continued.',
      ),
    ),
  },
  ports: {
    'each other column of numbers': 'Its value at the point.',
    outside: 'Whether the point is beyond the table.',
  },
  example: { table: 'table', at: { d: '15 mm' } },
  plan(node, context) {
    const { beyond = 'error' } = node;
    const along = Object.keys(node.at);
    if (along.length === 0)
      throw new NomographError('bad-value', '"at" needs a column to interpolate along', { field: 'at' });
    const query = new TableQuery(
      context,
      node,
      along.map((id) => [id, ['at', id]]),
    );

    /** Adds the rows around the point to the blend, and says how the point lies beyond the table if it does. */
    function gather(
      args: readonly unknown[],
      tree: RowTree,
      axis: number,
      weight: number,
      blend: number[],
    ): (() => string) | undefined {
      if (axis === along.length) {
        if (tree.rows.length > 1)
          throw new NomographError(
            'bad-value',
            `rows ${tree.rows[0] + 1} and ${tree.rows[1] + 1} of ${node.table} are at the same point. Tell them apart with "match".`,
          );
        return void blend.push(tree.rows[0], weight);
      }
      const { values, branches } = tree;
      const x = args[query.matches.length + axis] as number;
      const passed = endPassed(values, x, 'nearest');
      const outside = passed === 0 ? undefined : () => query.beyond(args, axis, values);
      if (outside && (beyond === 'error' || (beyond === 'extend' && values.length < 2)))
        throw new NomographError('out-of-range', outside());
      const above = Math.min(firstAtLeast(values, x), values.length - 1);
      if (outside ? beyond === 'hold' : alike(values[above], x))
        return gather(args, branches[above], axis + 1, weight, blend) ?? outside;
      const high = Math.max(above, 1);
      const share = (x - values[high - 1]) / (values[high] - values[high - 1]);
      const lower = gather(args, branches[high - 1], axis + 1, weight * (1 - share), blend);
      return gather(args, branches[high], axis + 1, weight * share, blend) ?? lower ?? outside;
    }

    function locate(...args: unknown[]): unknown[] {
      const blend: number[] = [];
      const tree = query.matching(args);
      return [blend, gather(args, tree, 0, 1, blend) !== undefined, along.length === 1 && turns(tree)];
    }

    const [blend, outside, unordered] = context.call(locate, query.args, [listOf(NUMBER), BOOLEAN, BOOLEAN]);
    const keys = [...query.matches, ...query.axes].map(({ id }) => id);
    const read = [...query.columns].filter(
      ([id, { type }]) => type.base === 'number' && type.rank === 1 && !keys.includes(id),
    );
    const ports = new Map(
      read.map(([id, column]) => [
        id,
        context.call(blended, [column, blend], [typeWith(column.type, { rank: 0, integer: false })])[0],
      ]),
    );
    if (beyond !== 'error') {
      const done = beyond === 'hold' ? 'the end value is taken' : 'the end segment is continued';
      if (!ports.has('outside')) ports.set('outside', outside);
      context.notice({
        code: 'fallback',
        flag: outside,
        summary: `${done} for a point beyond the table`,
        detail(value) {
          const args = query.args.map(value);
          return `${gather(args, query.matching(args), 0, 1, [])!()}; ${done}`;
        },
      });
    }
    if (along.length === 1) {
      const summary = `${along[0]} both rises and falls down ${node.table}`;
      context.notice({
        code: 'doubtful-formula',
        flag: unordered,
        summary,
        detail: () =>
          `${summary}, whose rows are taken in the order of its values. If that is a curve with a peak, this mixes its two sides: keep the rows of one.`,
      });
    }
    const rowsOf = (weighted: readonly number[] = []): number[] =>
      weighted.filter((_, k) => k % 2 === 0).map((row) => row + 1);
    return { ports, about: (value) => ({ rows: rowsOf(value(blend) as number[] | undefined) }) };
  },
  report(node, step) {
    const opening = {
      en: 'Linear interpolation in table {@table} at',
      ru: 'Линейная интерполяция по таблице {@table} при',
    };
    reportRows(node, step, opening, equalities(node.table, node.at, 'at'));
    step.results(ownPorts(node.id, step, ['outside']));
  },
});
