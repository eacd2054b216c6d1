import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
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
    const data = file === undefined ? readColumns(columns!, rows!) : context.load(file, readTableFile).columns;
    return { ports: new Map(data.map(({ id, type, values }) => [id, context.constant(type, values)])) };
  },
});
