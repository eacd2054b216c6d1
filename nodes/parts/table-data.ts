import { conforming } from '../../engine/document/conformance.ts';
import { field, type FieldValues, groupOf } from '../../engine/document/fields.ts';
import { formatField } from '../../engine/document/schema.ts';
import { refuseBadId, refuseDeepValue, refuseNewerFormat } from '../../engine/document/validate.ts';
import { located, NomographError } from '../../engine/errors.ts';
import { limits, refuseAbove } from '../../engine/limits.ts';
import { readValue, type Typed } from '../../engine/values/read.ts';
import { textOf } from '../../engine/values/text.ts';
import { typeWith, type ValueType, withRank } from '../../engine/values/type.ts';
import { declaredType, typeNames } from './input-type.ts';

const { optional } = field;

export const columnsField = field.list(
  field.group(
    {
      id: field.name('Its name, which is also its port.'),
      label: optional(field.text('What it holds, in words.')),
      type: optional(field.choice(typeNames, 'Its type; a quantity unless stated.')),
      unit: optional(field.unit('The unit of its numbers.')),
      difference: optional(field.flag('Its temperatures are differences.')),
    },
    'A column.',
  ),
  'The columns.',
);
export const rowsField = field.list(
  field.value('A row.'),
  'The rows: each a list with a value for every column. With one column, the values alone will do.',
);

const fileFields = {
  $schema: optional(field.string('Where a text editor finds the JSON Schema of this format.')),
  format: formatField,
  id: field.string('The name of the table.'),
  title: optional(field.text('Its title.')),
  origin: field.text('Where its figures come from, and how far they are confirmed.'),
  recalled: optional(
    field.flag('Some of its figures are from memory, and were not compared with a copy of their source.'),
  ),
  columns: columnsField,
  rows: rowsField,
};

export const tableFileSchema = groupOf(fileFields);
export type TableFile = FieldValues<typeof fileFields>;

export interface Column {
  readonly id: string;
  /** The type of the whole column, a list. */
  readonly type: ValueType;
  readonly values: readonly number[];
}

export function readColumns(columns: TableFile['columns'], rows: TableFile['rows']): Column[] {
  refuseAbove(rows.length, limits.listLength, 'the number of rows');
  const cells = rows.map((row, k): readonly Typed[] => {
    const items: readonly Typed[] = Array.isArray(row) ? row : [row];
    if (items.length === columns.length) return items;
    throw new NomographError(
      'bad-value',
      `row ${k + 1} has ${items.length} values, but there are ${columns.length} columns`,
      { path: ['rows', k] },
    );
  });
  return columns.map((column, j) => {
    const { id } = column;
    if (columns.findIndex((other) => other.id === id) !== j)
      throw new NomographError('duplicate-id', `two columns are called ${id}`, { path: ['columns', j] });
    let k = 0;
    try {
      refuseBadId(id);
      const type = declaredType(column, cells[0]?.[j]);
      if (type.rank > 0) throw new NomographError('bad-value', 'a cell holds one value, not a list');
      const values: number[] = [];
      for (; k < cells.length; k++) values.push(readValue(cells[k][j], type).raw as number);
      return {
        id,
        values,
        type: withRank(type.base === 'text' ? typeWith(type, { choices: [...new Set(values)].map(textOf) }) : type, 1),
      };
    } catch (error) {
      if (!(error instanceof NomographError)) throw error;
      const hint =
        column.type === undefined && /does not start with a number/u.test(error.reason)
          ? '. A column of words needs "type": "text".'
          : '';
      throw new NomographError(error.code, `column ${id}, row ${k + 1}: ${error.reason}${hint}`, { path: ['rows', k] });
    }
  });
}

/** Makes sense of a table file's JSON. */
export function readTableFile(json: unknown): { readonly file: TableFile; readonly columns: readonly Column[] } {
  refuseNewerFormat(json);
  const file = conforming(tableFileSchema, json, 'a table');
  located({ path: ['rows'] }, () => refuseDeepValue(file.rows));
  if (file.columns.length === 0)
    throw new NomographError('bad-document', 'a table needs a column', { path: ['columns'] });
  return { file, columns: readColumns(file.columns, file.rows) };
}
