import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { ownPorts } from './parts/reported.ts';
import { columnsField, readColumns, readTableFile, rowsField } from './parts/table-data.ts';

export const table = defineNode({
  kind: 'table',
  title: 'Table',
  summary:
    'Data in columns, each with its own unit: written in the node, or in a table file that several graphs share.',
  fields: {
    file: field.optional(
      field.table('A table file: a relative path that ends in .json, or the id of a built-in table.'),
    ),
    columns: field.optional(columnsField),
    rows: field.optional(rowsField),
  },
  ports: { 'each column': 'Its values, as a list.' },
  example: {
    columns: [
      { id: 'd', unit: 'mm' },
      { id: 'F', unit: 'kN' },
    ],
    rows: [
      [10, 4],
      [20, 15],
    ],
  },
  plan({ file, columns, rows }, context) {
    if (file === undefined ? !columns?.length || !rows : columns || rows) {
      throw new NomographError('bad-value', 'a table has either "file", or "columns" and "rows"');
    }
    const loaded = file === undefined ? undefined : context.load(file, readTableFile);
    const data = loaded?.columns ?? readColumns(columns!, rows!);
    return {
      ports: new Map(data.map(({ id, type, values }) => [id, context.constant(type, values)])),
      about: () => ({
        origin: loaded?.file.origin,
        recalled: loaded?.file.recalled,
        labels: Object.fromEntries((loaded?.file.columns ?? columns!).map(({ id, label }) => [id, label])),
      }),
    };
  },
  report({ id, file }, step) {
    // Of a shared table, a report shows only the rows that are read.
    if (file === undefined) step.table(ownPorts(id, step));
  },
});
