import { formatValue, type Value } from '../../values/show.ts';

/** What a format knows of a table before its first row. */
export interface Shape {
  readonly headings: readonly string[];
  /** By column, the longest text that it is known to hold; nothing for a column of numbers. */
  readonly widths: readonly (number | undefined)[];
}

/** A table as text. The rows can be written apart, by any thread, and joined. */
export interface Format {
  readonly head: string;
  /** `index` counts the rows of the file from 0. */
  row(cells: readonly Value[], index: number): string;
  readonly tail: string;
}

/** The same digits as String gives. But V8 caches each of those in its old heap, where they would pile up row after row. */
const digitsOf = (value: number): string => JSON.stringify(value);

/** A list in one cell, at full precision, as it can be typed again. */
const textOf = (value: Value): string =>
  Array.isArray(value) ? JSON.stringify(value).replaceAll(',', ', ') : String(value);

/** What a spreadsheet would take for a formula when it opens a CSV file. A signed number is no formula. */
const FORMULA = /^(?![-+][\d.,]*(?:e[-+]?\d+)?$)[\s\p{Cf}]*[-=+@＝＋－＠]|^[\t\r]/iu;

function csvCell(value: Value): string {
  if (typeof value === 'number') return digitsOf(value);
  if (value === null) return '';
  const text = textOf(value);
  const inert = FORMULA.test(text) ? `'${text}` : text;
  // Semicolons and tabs are quoted too, for the spreadsheets that take those for separators.
  return /[",;\t\r\n]/u.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function csvRow(cells: readonly Value[]): string {
  let line = csvCell(cells[0]);
  for (let k = 1; k < cells.length; k++) line += `,${csvCell(cells[k])}`;
  return `${line}\n`;
}

function json({ headings }: Shape): Format {
  const keys = headings.map((heading, k) => `${k === 0 ? '{' : ','}${JSON.stringify(heading)}:`);
  return {
    head: '[',
    row(cells, index) {
      let line = index === 0 ? '\n' : ',\n';
      for (let k = 0; k < cells.length; k++) line += keys[k] + JSON.stringify(cells[k]);
      return `${line}}`;
    },
    tail: '\n]\n',
  };
}

const NUMBER_WIDTH = 9;
const WIDEST_TEXT = 28;

/** Aligned columns for reading. The widths are settled before the first row, so that rows can stream. */
function table({ headings, widths }: Shape): Format {
  const sizes = headings.map((heading, k) =>
    Math.max(heading.length, Math.min(widths[k] ?? NUMBER_WIDTH, WIDEST_TEXT)),
  );
  function row(cells: readonly Value[]): string {
    const texts = cells.map((cell, k) => {
      const text = cell === null ? '' : formatValue(cell, '', 6).replace(/\p{Cc}/gu, ' ');
      return widths[k] === undefined ? text.padStart(sizes[k]) : text.padEnd(sizes[k]);
    });
    return `${texts.join('  ').trimEnd()}\n`;
  }
  return { head: row(headings), row, tail: '' };
}

const letters = (column: number): string =>
  (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCodePoint(65 + (column % 26));

/** XML has no control characters, and a workbook writes them, and whatever looks like that, as _x0007_. */
const xmlText = (text: string): string =>
  text
    .replace(
      /_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/giu,
      (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>]/gu, (sign) => `&#${sign.charCodeAt(0)};`);

/** The sheet inside a workbook. Text is written as inline strings, which are never formulas. */
function xlsx({ headings, widths }: Shape): Format {
  const names = headings.map((_, k) => letters(k));
  function row(cells: readonly Value[], number: string, style = ''): string {
    let line = `<row r="${number}">`;
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k];
      if (cell === null) continue;
      const content =
        typeof cell === 'number'
          ? `><v>${digitsOf(cell)}</v>`
          : typeof cell === 'boolean'
            ? ` t="b"><v>${Number(cell)}</v>`
            : ` t="inlineStr"><is><t xml:space="preserve">${xmlText(textOf(cell))}</t></is>`;
      line += `<c r="${names[k]}${number}"${style}${content}</c>`;
    }
    return `${line}</row>`;
  }
  const sizes = headings.map((heading, k) => {
    const width = Math.min(60, Math.max(heading.length, widths[k] ?? 0, 10) + 3);
    return `<col min="${k + 1}" max="${k + 1}" width="${width}" customWidth="1"/>`;
  });
  return {
    head:
      '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">' +
      '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
      `<cols>${sizes.join('')}</cols><sheetData>${row(headings, '1', ' s="1"')}`,
    row: (cells, index) => row(cells, digitsOf(index + 2)),
    tail: '</sheetData></worksheet>',
  };
}

const csv = ({ headings }: Shape): Format => ({ head: csvRow(headings), row: csvRow, tail: '' });

export const formats: Readonly<Record<'table' | 'csv' | 'json' | 'xlsx', (shape: Shape) => Format>> = {
  table,
  csv,
  json,
  xlsx,
};

export type FormatName = keyof typeof formats;
