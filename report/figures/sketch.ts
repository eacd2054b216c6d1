import { clamp } from '../../engine/numerics/vectors.ts';
import type { Outline, SketchFigure } from '../../nodes/sketch.ts';
import { element } from '../markup.ts';
import { unitText } from '../notation.ts';
import { phrases } from '../phrases.ts';
import { type Annotation, dimensionLine, leader, type Placing } from './annotations.ts';
import { type Box, type Canvas, type Drawing, extent, label, LEADING, pathOf, type Point } from './canvas.ts';

const PENS = {
  outline: { 'stroke-width': 1.4 },
  thin: { 'stroke-width': 0.7 },
  centre: { 'stroke-width': 0.6, 'stroke-dasharray': '14 3 2 3' },
  hidden: { 'stroke-width': 0.8, 'stroke-dasharray': '5 3' },
};
const HATCH_PITCH = 8;
const MARGIN = 6;

/** A circle becomes 120 chords, which stray from it by a tenth of a pixel at the most. */
function pointsOf(outline: Outline): Point[] {
  if ('closed' in outline) return outline.x.map((x, k) => [x, outline.y[k]]);
  const { x, y, radius, from = 0, to = 360 } = outline;
  const sweep = clamp(to - from, -360, 360);
  const chords = Math.max(1, Math.ceil(Math.abs(sweep) / 3));
  return Array.from({ length: chords + 1 }, (_, k) => {
    const angle = ((from + (sweep * k) / chords) * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

function boxOf(points: readonly Point[]): Box {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  return { left, right, top, bottom };
}

/** The lines x + slant*y = constant, cut to a polygon. All shapes share them, so that the pieces of one part line up. */
function hatching(points: readonly Point[], slant: 1 | -1): string {
  const levelOf = ([x, y]: Point): number => x + slant * y;
  const [low, high] = extent(points.map(levelOf));
  let path = '';
  for (let level = Math.ceil(low / HATCH_PITCH) * HATCH_PITCH; level < high; level += HATCH_PITCH) {
    const crossings = points.flatMap((a, k): Point[] => {
      const b = points[(k + 1) % points.length];
      if (levelOf(a) <= level === levelOf(b) <= level) return [];
      const share = (level - levelOf(a)) / (levelOf(b) - levelOf(a));
      return [[a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]];
    });
    crossings.sort((a, b) => a[0] - b[0]);
    for (let k = 0; k + 1 < crossings.length; k += 2) path += pathOf(crossings.slice(k, k + 2));
  }
  return path;
}

function drawShape(shape: SketchFigure['shapes'][number], points: readonly Point[], { theme }: Canvas): string[] {
  const { style = 'outline', fill } = shape;
  const d = pathOf(points, 'closed' in shape ? shape.closed : shape.from === undefined || fill !== undefined);
  const paint = fill === undefined ? 'none' : fill === 'shade' ? theme.shade : theme.paper;
  const outline = element('path', { d, fill: paint, stroke: theme.ink, 'stroke-linejoin': 'round', ...PENS[style] });
  if (fill !== 'hatch' && fill !== 'backhatch') return [outline];
  const lines = hatching(points, fill === 'hatch' ? 1 : -1);
  return [outline, element('path', { d: lines, fill: 'none', stroke: theme.ink, 'stroke-width': 0.5 })];
}

/** Both axes have one scale: the largest at which the shapes fit with their dimensions and labels. */
export function drawSketch(figure: SketchFigure, canvas: Canvas): Drawing {
  const outlines = figure.shapes.map(pointsOf);
  const all = outlines.flat();
  const bounds = boxOf(all.length > 0 ? all : [[0, 0]]);
  const [wide, high] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  const room = { width: canvas.width - 2 * MARGIN, height: canvas.height - 2 * MARGIN - LEADING };

  function layOut(scale: number, [left, top]: Point): { place: Placing; notes: Annotation[]; whole: Box } {
    const place: Placing = (x, y) => [left + scale * (x - bounds.left), top + scale * (bounds.bottom - y)];
    const corners = [place(bounds.left, bounds.top), place(bounds.right, bounds.bottom)];
    const notes = [
      ...figure.dimensions.map((dimension) => dimensionLine(dimension, place, boxOf(corners), canvas)),
      ...figure.labels.map((each) => leader(each, place, canvas)),
    ];
    return { place, notes, whole: boxOf([...corners, ...notes.flatMap(({ reach }) => reach)]) };
  }

  // Words keep their size while the shapes shrink, so the scale is found by trial.
  let scale = wide + high > 0 ? Math.min(room.width / wide, room.height / high) : 1;
  let { whole } = layOut(scale, [0, 0]);
  for (let trial = 0; trial < 40; trial++) {
    const share = Math.min(room.width / (whole.right - whole.left), room.height / (whole.bottom - whole.top));
    if (share >= 1) break;
    scale *= Math.min(share, 0.99);
    ({ whole } = layOut(scale, [0, 0]));
  }
  const { place, notes } = layOut(scale, [(canvas.width - whole.left - whole.right) / 2, MARGIN - whole.top]);
  const height = whole.bottom - whole.top + 2 * MARGIN;
  const units = phrases[canvas.language].dimensionsIn(unitText(figure.unit, canvas.language));
  const placed = outlines.map((points) => points.map(([x, y]) => place(x, y)));
  return {
    height: height + LEADING,
    parts: [
      ...figure.shapes.flatMap((shape, k) => drawShape(shape, placed[k], canvas)),
      ...notes.flatMap(({ lines }) => lines),
      ...notes.flatMap(({ words }) => words),
      ...(figure.dimensions.length > 0
        ? [label(units, [canvas.width / 2, height + LEADING / 2], canvas.theme.faint)]
        : []),
    ],
  };
}
