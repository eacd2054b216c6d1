import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { BOOLEAN, INTEGER, type Raw, withRank } from '../engine/values/type.ts';
import { reportRows } from './parts/reported.ts';
import { directions, endPassed, memberFor } from './parts/series.ts';
import { queryFields, TableQuery } from './parts/table-query.ts';

const itemAt = (column: readonly Raw[], row: number): Raw => column[row - 1];

const ROW_WORDS = {
  up: { en: 'the least {by} at or above {at=}', ru: 'наименьшее {by} не ниже {at=}' },
  down: { en: 'the greatest {by} at or below {at=}', ru: 'наибольшее {by} не выше {at=}' },
  nearest: { en: 'the {by} nearest to {at=}', ru: '{by}, ближайшее к {at=}' },
};

export const lookup = defineNode({
  kind: 'lookup',
  title: 'Table row',
  summary:
    'Takes one row of a table: by exact values, by the interval that a value falls in, or the nearest. Of several such rows it takes the first.',
  fields: {
    ...queryFields,
    by: field.optional(field.name('The column that `at` is compared with.')),
    at: field.optional(field.formula('The value to place in that column.')),
    direction: field.optional(
      field.choice(
        directions,
        'The row at or above the value (the column holds upper limits), at or below it, or nearest to it.',
      ),
    ),
    beyond: field.optional(
      field.choice(
        ['error', 'hold'],
        'Past an end of the table: an error (the default), or the end row with a warning.',
      ),
    ),
  },
  ports: {
    'each column': 'Its value in the row.',
    row: 'The number of the row, from 1.',
    held: 'Whether the end row was taken for a value beyond it.',
  },
  example: { table: 'table', by: 'd', at: '15 mm', direction: 'up' },
  plan(node, context) {
    const { by, at, direction, beyond } = node;
    const stated = [by, at, direction].filter((each) => each !== undefined).length;
    if (stated === 0 ? Object.keys(node.match ?? {}).length === 0 : stated < 3) {
      throw new NomographError('bad-value', 'a look-up needs "match", or "by", "at" and "direction" together, or both');
    }
    const query = new TableQuery(context, node, by === undefined ? [] : [[by, ['at']]]);
    function find(...args: unknown[]): number[] {
      const tree = query.matching(args);
      if (!direction) return [tree.rows[0] + 1, 0];
      const x = args[query.matches.length] as number;
      const passed = Math.abs(endPassed(tree.values, x, direction));
      if (passed && beyond !== 'hold') throw new NomographError('out-of-range', query.beyond(args, 0, tree.values));
      return [tree.branches[memberFor(tree.values, x, direction)].rows[0] + 1, passed];
    }
    const [row, held] = context.call(find, query.args, [INTEGER, BOOLEAN]);
    const ports = new Map(
      [...query.columns].map(([id, column]) => [
        id,
        context.call(itemAt, [column, row], [withRank(column.type, column.type.rank - 1)])[0],
      ]),
    );
    if (!ports.has('row')) ports.set('row', row);
    if (beyond === 'hold') {
      if (!ports.has('held')) ports.set('held', held);
      context.notice({
        code: 'fallback',
        flag: held,
        summary: 'the end row was taken for a value beyond the table',
        detail(read) {
          const args = query.args.map(read);
          return `${query.beyond(args, 0, query.matching(args).values)}; that row is taken`;
        },
      });
    }
    return { ports, about: (read) => ({ rows: read(row) === undefined ? [] : [read(row) as number] }) };
  },
  report(node, step) {
    const { table, by, at = '', direction } = node;
    const placed = direction ? [[ROW_WORDS[direction], { by: `${table}.${by}`, at }] as const] : [];
    reportRows(node, step, { en: 'The row of table {@table} with', ru: 'Строка таблицы {@table}, в которой' }, placed);
  },
});
