import { symbol, symbolCircle, symbolDiamond, symbolSquare, symbolTriangle } from 'd3-shape';
import { element } from '../markup.ts';
import { type Canvas, label, LEADING, measure, type Point, wrapped } from './canvas.ts';

export interface LegendEntry {
  readonly text: string;
  /** Draws its sample around a point. */
  sample(at: Point): string;
}

/** Half the width of a sample. */
export const SAMPLE = 11;

const SHAPES = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond];

/** The marker of the k-th curve or point. Shapes keep them apart on a page printed in black. */
export function marker(k: number, [x, y]: Point, fill: string, edge: string, area = 36): string {
  const d = symbol(SHAPES[k % SHAPES.length], area).digits(2)()!;
  return element('path', { d, transform: `translate(${x.toFixed(2)} ${y.toFixed(2)})`, fill, stroke: edge });
}

/** Sets entries in centred rows, to stand under the plot where they can hide nothing. */
export function legendOf(
  entries: readonly LegendEntry[],
  { width, theme }: Canvas,
): { height: number; draw(top: number): string[] } {
  const [lead, gap, room] = [2 * SAMPLE + 6, 18, width - 16];
  const rows: { entry: LegendEntry; lines: string[]; width: number }[][] = [];
  const widthOf = (row: (typeof rows)[number]): number => row.reduce((sum, item) => sum + item.width + gap, -gap);
  for (const entry of entries.filter(({ text }) => text !== '')) {
    const lines = wrapped(entry.text, room - lead);
    const item = { entry, lines, width: lead + Math.max(0, ...lines.map(measure)) };
    if (rows.length > 0 && widthOf([...rows.at(-1)!, item]) <= room) rows.at(-1)!.push(item);
    else rows.push([item]);
  }
  const heights = rows.map((row) => 2 + LEADING * Math.max(...row.map(({ lines }) => lines.length)));
  function draw(top: number): string[] {
    const parts: string[] = [];
    let y = top + 4 + LEADING / 2;
    for (const [k, row] of rows.entries()) {
      let x = (width - widthOf(row)) / 2;
      for (const item of row) {
        parts.push(item.entry.sample([x + SAMPLE, y]));
        parts.push(...item.lines.map((line, j) => label(line, [x + lead, y + j * LEADING], theme.ink, 'start')));
        x += item.width + gap;
      }
      y += heights[k];
    }
    return parts;
  }
  return { height: heights.reduce((sum, each) => sum + each, rows.length > 0 ? 6 : 0), draw };
}
