// The dimension lines and labels of a sketch, in pixels.
import { inLanguage } from '../../engine/document/fields.ts';
import { formatValue } from '../../engine/values/show.ts';
import type { SketchFigure } from '../../nodes/sketch.ts';
import { element } from '../markup.ts';
import { numberText, quantityText } from '../notation.ts';
import { type Box, type Canvas, label, LEADING, measure, pathOf, type Point, stroke } from './canvas.ts';

/** Lines, the words that go over all lines, and the points that bound them both. */
export interface Annotation {
  readonly lines: readonly string[];
  readonly words: readonly string[];
  readonly reach: readonly Point[];
}

export type Placing = (x: number, y: number) => Point;

const DIMENSION_FIGURES = 5;
const TIER = 20;
const ARROW = 8;
const THIN = { 'stroke-width': 0.7 };

const moved = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x + dx * by, y + dy * by];

function direction([x1, y1]: Point, [x2, y2]: Point, otherwise: Point): Point {
  const length = Math.hypot(x2 - x1, y2 - y1);
  return length < 1e-6 ? otherwise : [(x2 - x1) / length, (y2 - y1) / length];
}

function arrow(tip: Point, back: Point, fill: string): string {
  const base = moved(tip, back, ARROW);
  const across: Point = [-back[1], back[0]];
  return element('path', { d: pathOf([tip, moved(base, across, 1.8), moved(base, across, -1.8)], true), fill });
}

/** Words on a patch of paper, so that hatching does not run through them. */
function patched(text: string, middle: Point, along: Point, { theme }: Canvas): Omit<Annotation, 'lines'> {
  const across: Point = [-along[1], along[0]];
  const corner = (a: number, b: number): Point => moved(moved(middle, along, (a * measure(text)) / 2), across, 6 * b);
  const reach = [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
  const angle = (Math.atan2(along[1], along[0]) * 180) / Math.PI;
  const patch = element('path', { d: pathOf(reach, true), fill: theme.paper });
  return { words: [patch, label(text, middle, theme.ink, 'middle', angle)], reach };
}

/** `shapes` bounds what is drawn. The number is measured between the points, so it cannot disagree with the drawing. */
export function dimensionLine(
  { x1, y1, x2, y2, side, at, tier, prefix = '' }: SketchFigure['dimensions'][number],
  place: Placing,
  shapes: Box,
  canvas: Canvas,
): Annotation {
  const { ink } = canvas.theme;
  const points = [place(x1, y1), place(x2, y2)];
  const isLevel = side === 'above' || side === 'below';
  const rows = TIER * (tier ?? (at === undefined && side !== 'along' ? 1 : 0));
  function endOf([x, y]: Point): Point {
    if (side === 'along') {
      const [dx, dy] = direction(points[0], points[1], [1, 0]);
      return moved([x, y], [dy, -dx], rows);
    }
    const edge = { above: shapes.top, below: shapes.bottom, left: shapes.left, right: shapes.right }[side];
    const line =
      (at === undefined ? edge : place(at, at)[Number(isLevel)]) + (side === 'above' || side === 'left' ? -rows : rows);
    return isLevel ? [x, line] : [line, y];
  }
  const ends = points.map(endOf);
  // Figures read from the bottom or from the right.
  const [start, end] = ends.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]);
  const along = direction(start, end, isLevel ? [1, 0] : [0, -1]);
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const size = side === 'along' ? Math.hypot(x2 - x1, y2 - y1) : Math.abs(isLevel ? x2 - x1 : y2 - y1);
  const text = prefix + numberText(size, canvas.language, DIMENSION_FIGURES);
  const width = measure(text);
  const cramped = length < 2.5 * ARROW;
  const beyond = length < width + 4;
  const middle = moved(start, along, beyond ? length + ARROW + 4 + width / 2 : length / 2);
  const { words, reach } = patched(text, moved(middle, [along[1], -along[0]], 7.5), along, canvas);
  const tail = cramped ? ARROW + 4 : 0;
  const line = [moved(start, along, -tail), moved(end, along, beyond ? ARROW + 4 + width : tail)];
  const extensions = points.map((point, k) => [point, moved(ends[k], direction(point, ends[k], [0, 0]), 4)]);
  const backward: Point = [-along[0], -along[1]];
  return {
    lines: [
      ...[...extensions, line].map((each) => stroke(each, ink, THIN)),
      arrow(start, cramped ? backward : along, ink),
      arrow(end, cramped ? along : backward, ink),
    ],
    words,
    reach: [...reach, ...line, ...extensions.flat()],
  };
}

/** Words at a point, or on a shelf at the end of a leader from it. */
export function leader(
  { x, y, text, values, right = 0, up = 0 }: SketchFigure['labels'][number],
  place: Placing,
  canvas: Canvas,
): Annotation {
  const { language, theme } = canvas;
  const filled = inLanguage(text, language)!.replace(/\{(\d+)\}/gu, (whole, k: string) => {
    const { value, unit } = values[Number(k) - 1] ?? { value: whole };
    return typeof value === 'number'
      ? quantityText(value, unit, language, DIMENSION_FIGURES)
      : formatValue(value, unit);
  });
  const rows = filled.split('\n');
  const point = place(x, y);
  const knee: Point = [point[0] + right, point[1] - up];
  const hasLeader = right !== 0 || up !== 0;
  const shelf = moved(knee, [right < 0 ? -1 : 1, 0], hasLeader ? Math.max(...rows.map(measure)) + 4 : 0);
  const set = rows.map((row, k) =>
    patched(row, [(knee[0] + shelf[0]) / 2, knee[1] + k * LEADING - (hasLeader ? 7.5 : 0)], [1, 0], canvas),
  );
  const dot = element('circle', { cx: point[0], cy: point[1], r: 1.8, fill: theme.ink });
  return {
    lines: hasLeader ? [stroke([point, knee, shelf], theme.ink, THIN), dot] : [],
    words: set.flatMap(({ words }) => words),
    reach: [point, shelf, ...set.flatMap(({ reach }) => reach)],
  };
}
