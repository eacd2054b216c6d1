/** A number as a workbook shows it: in per cent, or with the text that its format puts after it. */
export interface Formatted {
  readonly value: number;
  readonly unit: string;
  /** The number in the cell, which counts if that text is no unit. */
  readonly stored?: number;
}

export type SheetCell = string | number | boolean | null | Formatted;

/** A table as it was saved, before anything is known of what its rows mean. */
export interface Sheet {
  /** In a workbook, its name. */
  readonly name?: string;
  /** In a text file, what parts its cells. */
  readonly separator?: string;
  /** Every row from the top, the empty ones too. It can be read more than once. */
  rows(): Iterable<readonly SheetCell[]>;
  /** The first rows, among which the header is looked for. Damage further down does not show here. */
  top(): readonly (readonly SheetCell[])[];
}

const TOP_ROWS = 100;

export function topOf<Row>(rows: Iterable<Row>): Row[] {
  const top: Row[] = [];
  for (const row of rows) if (top.push(row) === TOP_ROWS) break;
  return top;
}

export function sheetOf(rows: readonly (readonly SheetCell[])[]): Sheet {
  return { rows: () => rows, top: () => topOf(rows) };
}

/** A cell as text, without the spaces and invisible marks that pasting leaves around it. */
export function textIn(cell: SheetCell | undefined): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'object') return `${cell.value} ${cell.unit}`;
  const text = String(cell);
  return (/[^ -~]/u.test(text) ? text.replace(/\p{Cf}/gu, '').normalize() : text).trim();
}

export const dateText = (date: Date): string => date.toJSON()?.replace(/T00:00:00\.000Z$|\.000Z$|Z$/u, '') ?? '#date';

export const isBlank = (row: readonly SheetCell[]): boolean => row.every((cell) => textIn(cell) === '');
