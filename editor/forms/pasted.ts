import Papa from 'papaparse';
import { readQuantity } from '../../engine/units/read-quantity.ts';
import { NomographError, type Text, type Typed } from '../../index.ts';
import { say } from '../text/say.ts';
import { typedOf } from './typed-text.ts';

export interface GridColumn {
  readonly id: string;
  readonly label?: Text;
  readonly unit?: string;
  readonly type?: string;
}

export type Rows = readonly (readonly Typed[])[];

/** The cells that a spreadsheet puts on the clipboard, without its empty rows. */
export function pastedCells(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text, { delimiter: '\t', skipEmptyLines: 'greedy' });
  return data.map((row) => row.map((cell) => cell.trim()));
}

export const cellValue = (text: string, column: GridColumn | undefined): Typed =>
  column?.type === 'text' ? text : typedOf(text);

/** The column that a heading names, and the unit that it gives: `d [mm]`, `d (mm)` or `d, mm`. */
function headed(cell: string, columns: readonly GridColumn[]): { index: number; unit?: string } | undefined {
  const indexOf = (name: string): number =>
    columns.findIndex(({ id, label = [] }) => {
      const labels = typeof label === 'string' ? [label] : Object.values(label);
      return id === name || labels.some((each) => each.toLowerCase() === name.toLowerCase());
    });
  if (indexOf(cell) >= 0) return { index: indexOf(cell) };
  const [, name = '', ...units] = /^(.+?)\s*(?:\[(.+)\]|\((.+)\)|,\s*(.+))$/u.exec(cell) ?? [];
  return indexOf(name) < 0 ? undefined : { index: indexOf(name), unit: units.find(Boolean) };
}

/**
 * A table with cells pasted into it from a row and a column on; it grows downwards to take them. Cells under a row of
 * headings go to the columns that those name, in their units, and are the whole table if they name every column.
 */
export function withPasted(
  rows: Rows,
  columns: readonly GridColumn[],
  cells: string[][],
  [top, left]: [number, number],
): Rows {
  const headings = cells[0].map((cell) => headed(cell, columns));
  const hasHeadings = headings.every((heading) => heading !== undefined);
  const targets = hasHeadings ? headings : cells[0].map((_, k) => ({ index: left + k, unit: undefined }));
  const body = cells.slice(Number(hasHeadings));
  if (targets.some(({ index }) => index >= columns.length) || body.some((row) => row.length !== targets.length))
    throw new NomographError(
      'bad-value',
      say('The pasted cells do not fit the {0} columns of this table.', columns.length),
    );
  const isWhole = hasHeadings && new Set(targets.map(({ index }) => index)).size === columns.length;
  const result = isWhole ? [] : rows.map((row) => [...row]);
  body.forEach((row, k) => {
    const filled = (result[(hasHeadings ? 0 : top) + k] ??= columns.map(() => ''));
    targets.forEach(({ index, unit }, j) => {
      const needsUnit = unit !== undefined && unit !== columns[index].unit && !readQuantity(row[j]).unit;
      filled[index] = cellValue(needsUnit ? `${row[j]} ${unit}` : row[j], columns[index]);
    });
  });
  return result;
}
