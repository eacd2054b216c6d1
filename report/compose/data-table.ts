import type { Language } from '../../engine/document/fields.ts';
import type { Value } from '../../engine/values/show.ts';
import type { Line, Table } from '../blocks.ts';
import { truthText } from '../math/quantity.ts';
import { isWordy } from '../math/symbol.ts';
import { numberText, unitText } from '../notation.ts';
import { phrases } from '../phrases.ts';

export interface Column {
  readonly symbol: string;
  readonly label?: string;
  readonly unit: string;
  readonly values: readonly Value[];
}

const MOST_ROWS = 25;
const MOST_COLUMNS = 7;

export function cellText(value: Value | undefined, language: Language, figures?: number): string {
  if (value === null || value === undefined) return '—';
  if (typeof value === 'number') return numberText(value, language, figures);
  if (typeof value === 'boolean') return truthText(value, language);
  return typeof value === 'string' ? value : `[${phrases[language].items(value.length)}]`;
}

/** Evenly spaced rows with the last one. Their numbers show that others are left out. */
function someRows(length: number): number[] {
  const stride =
    length <= MOST_ROWS ? 1 : ([2, 5, 10].find((each) => length / each <= 20) ?? Math.ceil(length / 100) * 10);
  return [...new Set([...Array.from({ length: Math.ceil(length / stride) }, (_, k) => k * stride + 1), length])];
}

/** Lists side by side, as several tables if one would be too wide. Rows that are picked are quoted, and so not rounded to four figures. */
export function dataTables(
  columns: readonly Column[],
  picked: readonly number[] | undefined,
  language: Language,
): Table[] {
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const rows = picked ?? someRows(length);
  if (length === 0 || rows.length === 0) return [];
  const heading = ({ symbol, label, unit }: Column): Line => [
    ...(label ? [label] : []),
    ...(label && isWordy(symbol) && label.toLowerCase().includes(symbol.slice(6, -1))
      ? []
      : [label ? ' ' : '', { tex: symbol }]),
    ...(unit ? [`, ${unitText(unit, language)}`] : []),
  ];
  const each = Math.ceil(columns.length / Math.ceil(columns.length / MOST_COLUMNS));
  return Array.from({ length: Math.ceil(columns.length / each) }, (_, k) => {
    const some = columns.slice(k * each, (k + 1) * each);
    return {
      type: 'table',
      head: [[phrases[language].row], ...some.map(heading)],
      rows: rows.map((row) => [
        [String(row)],
        ...some.map(({ values }) => [cellText(values[row - 1], language, picked && 6)]),
      ]),
    };
  });
}
