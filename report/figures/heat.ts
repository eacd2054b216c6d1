import { scaleLinear } from 'd3-scale';
import { clamp } from '../../engine/numerics/vectors.ts';
import type { PlotFigure } from '../../nodes/plot.ts';
import { element } from '../markup.ts';
import { across, type Axis, upward, verticalAxis } from './axis.ts';
import { type Box, type Canvas, rectangle, tooltip } from './canvas.ts';

/** Five stops of the viridis scale, whose lightness rises evenly and so survives printing in grey. */
const colourAt = scaleLinear<string>([0, 0.25, 0.5, 0.75, 1], ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725']);
const LEVELS = 48;
const colourOf = (level: number): string => colourAt((level + 0.5) / LEVELS);

export const BAR_ROOM = 26;

/** The edges of the cell around each place: halfway to its neighbours, and at the ends the frame. */
function cellsAround(places: readonly number[], from: number, to: number): (readonly [number, number])[] {
  const sorted = [...new Set(places.filter(Number.isFinite))].toSorted((a, b) => a - b);
  const cells = new Map(
    sorted.map((place, k) => {
      const [before, after] = [sorted[k - 1] ?? place, sorted[k + 1] ?? place];
      return [place, sorted.length === 1 ? [from, to] : [(before + place) / 2, (place + after) / 2]] as const;
    }),
  );
  return places.map((place) => (cells.get(place) ?? [NaN, NaN]) as [number, number]);
}

/** Cells of one colour share a path, which keeps a fine grid small. A cell without a value stays blank. */
export function heatCells(
  heat: NonNullable<PlotFigure['heat']>,
  axes: { readonly x: Axis; readonly y: Axis; readonly z: Axis },
  box: Box,
  { interactive, language }: Canvas,
): string[] {
  const columns = cellsAround(
    heat.x.map((x) => across(axes.x, box, x)),
    box.left,
    box.right,
  );
  const rows = cellsAround(
    heat.y.map((y) => upward(axes.y, box, y)),
    box.top,
    box.bottom,
  );
  const paths = Array.from({ length: LEVELS }, () => '');
  const targets: string[] = [];
  for (const [i, [left, right]] of columns.entries()) {
    for (const [j, [top, bottom]] of rows.entries()) {
      const z = heat.z[i][j];
      if (!axes.z.holds(z) || Number.isNaN(left + top)) continue;
      const [l, r, t, b] = [left, right, top, bottom].map((edge) => edge.toFixed(1));
      paths[clamp(Math.floor(axes.z.share(z) * LEVELS), 0, LEVELS - 1)] += `M${l} ${t}H${r}V${b}H${l}Z`;
      if (!interactive) continue;
      const target = { fill: 'transparent', 'data-x': i, 'data-y': j };
      targets.push(rectangle({ left, right, top, bottom }, target, tooltip([heat.x[i], heat.y[j], z], language)));
    }
  }
  // The stroke closes the hairlines that smoothing would leave between cells.
  const cells = paths.flatMap((d, level) =>
    d ? [element('path', { d, fill: colourOf(level), stroke: colourOf(level), 'stroke-width': 0.7 })] : [],
  );
  return [...cells, ...targets];
}

export function colourBar(axis: Axis, { top, bottom }: Box, left: number, canvas: Canvas): string[] {
  const bar = { left: left + 12, right: left + BAR_ROOM, top, bottom };
  const step = (bottom - top) / LEVELS;
  const bands = Array.from({ length: LEVELS }, (_, level) =>
    rectangle({ ...bar, top, bottom: bottom - level * step }, { fill: colourOf(level) }),
  );
  return [...bands, ...verticalAxis(axis, bar, canvas, 'right', false)];
}
