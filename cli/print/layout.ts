import { isTerminal } from './output.ts';
import { styled, widthOf } from './terminal.ts';

const lineWidth = (): number => Math.max(60, Math.min((isTerminal('stdout') && process.stdout.columns) || 110, 130));

/** Breaks text at spaces to fit the terminal. Every line starts with `indent`; the first starts with `first` if that is given. */
export function wrapped(text: string, indent = '', first = indent): string[] {
  const width = lineWidth();
  const words = text.split(/\s+/u);
  const whole = first + words.join(' ');
  if (whole.length <= width) return [whole];
  const lines: string[] = [];
  let line = first;
  let empty = true;
  for (const word of words) {
    if (!empty && widthOf(line) + 1 + widthOf(word) > width) {
      lines.push(line);
      [line, empty] = [indent, true];
    }
    line += (empty ? '' : ' ') + word;
    empty = false;
  }
  return [...lines, line];
}

/** A cell wider than this pushes its own row out, and not its whole column. */
const WIDEST = 32;

/** Rows in aligned, indented columns; the last column wraps. A row that is one string is a heading between them. */
export function columns(rows: readonly (string | readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    if (typeof row !== 'string')
      row.forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, widthOf(cell) > WIDEST ? 0 : widthOf(cell))));
  }
  return rows.flatMap((row) => {
    if (typeof row === 'string') return [row];
    const lead = `  ${row
      .slice(0, -1)
      .map((cell, k) => cell + ' '.repeat(Math.max(0, widths[k] - widthOf(cell)) + (widths[k] > 0 || cell ? 2 : 0)))
      .join('')}`;
    return wrapped(row.at(-1)!, ' '.repeat(Math.min(widthOf(lead), 60)), lead);
  });
}

/** A heading with a blank line before it, and its rows; nothing if there are none. */
export function headed<Row>(heading: string, rows: readonly Row[]): (Row | string)[] {
  return rows.length === 0 ? [] : ['', styled('bold', heading), ...rows];
}
