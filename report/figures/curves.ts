// The series and marks of a plot, wherever its axes put them.
import { line } from 'd3-shape';
import { inLanguage } from '../../engine/document/fields.ts';
import type { PlotFigure } from '../../nodes/plot.ts';
import { type Attributes, element } from '../markup.ts';
import { phrases } from '../phrases.ts';
import { type Canvas, extent, type Point, rectangle, seriesColour, stroke, tooltip } from './canvas.ts';
import { type LegendEntry, marker, SAMPLE } from './legend.ts';

export type Series = PlotFigure['series'][number];
export type Mark = PlotFigure['marks'][number];

const LIMIT_DASHES = ['12 3 2 3', '2 3', '18 4', '9 3 2 3 2 3'];

function penOf({ style }: Series): Attributes {
  return {
    'stroke-width': 1.8,
    'stroke-linejoin': 'round',
    'stroke-dasharray': style === 'dashed' ? '7 4' : undefined,
  };
}

/** A curve has markers if another one has the same kind of line, or if it is no more than a few points joined up. */
function needsMarkers({ series }: PlotFigure, k: number): boolean {
  const { style, x } = series[k];
  return (x.length > 2 && x.length <= 6) || series.filter((other) => other.style === style).length > 1;
}

/** The narrowest gap between bars sets their width. */
export function barPitch(places: readonly number[]): number {
  const sorted = [...new Set(places)].toSorted((a, b) => a - b);
  return extent(sorted.slice(1).map((place, k) => place - sorted[k]))[0];
}

function bars(figure: PlotFigure, k: number, points: readonly Point[], base: number, fill: string): string[] {
  const all = figure.series.filter(({ style }) => style === 'bars');
  const pitch = Math.min(barPitch(points.map(([x]) => x)), 70) * (points.length > 12 ? 0.92 : 0.75);
  const width = pitch / all.length;
  const shift = all.indexOf(figure.series[k]) * width - pitch / 2;
  return points.map(([x, y]) =>
    rectangle({ left: x + shift, right: x + shift + width, top: y, bottom: base }, { fill }),
  );
}

/** Draws the k-th series. A point that is missing breaks the line; bars rise from `base`. */
export function drawSeries(
  figure: PlotFigure,
  k: number,
  places: readonly (Point | undefined)[],
  base: number,
  canvas: Canvas,
): string[] {
  const series = figure.series[k];
  const colour = seriesColour(k, canvas);
  const points = places.filter((point) => point !== undefined);
  if (series.style === 'bars') return bars(figure, k, points, base, colour);
  if (series.style === 'points') return points.map((point) => marker(k, point, colour, colour, 22));
  const d = line<Point | undefined>(
    (point) => point![0],
    (point) => point![1],
  )
    .defined((point) => point !== undefined)
    .digits(1)(places);
  const every = Math.ceil(points.length / 6);
  const marked = needsMarkers(figure, k) ? points.filter((_, j) => (j + k + (every >> 1)) % every === 0) : [];
  const lone = places.filter((point, j): point is Point => Boolean(point) && !places[j - 1] && !places[j + 1]);
  return [
    element('path', { d: d ?? '', fill: 'none', stroke: colour, ...penOf(series) }),
    ...[...marked, ...lone].map((point) => marker(k, point, canvas.theme.paper, colour, 24)),
  ];
}

/** Unseen discs that tell a point's values, and let an editor find the point that was clicked. */
export function targetsOf(series: Series, k: number, places: readonly (Point | undefined)[], canvas: Canvas): string[] {
  if (!canvas.interactive) return [];
  return places.flatMap((place, j) => {
    if (!place) return [];
    const disc = { cx: place[0], cy: place[1], r: 6, fill: 'transparent', 'data-series': k, 'data-point': j };
    return [element('circle', disc, tooltip([series.x[j], series.y[j]], canvas.language))];
  });
}

const isPoint = ({ x, y }: Mark): boolean => x !== undefined && y !== undefined;

/** Draws a mark: a point at the one place, or a limit line through them all. */
export function drawMark(figure: PlotFigure, mark: Mark, places: readonly Point[], { theme }: Canvas): string {
  const k = figure.marks.filter((other) => isPoint(other) === isPoint(mark)).indexOf(mark);
  if (isPoint(mark)) return marker(k, places[0], k % 8 < 4 ? theme.ink : theme.limit, theme.paper, 80);
  const colour = k % 2 === 0 ? theme.limit : theme.faint;
  return stroke(places, colour, { 'stroke-width': 1.3, 'stroke-dasharray': LIMIT_DASHES[k % LIMIT_DASHES.length] });
}

const sampleLine = ([x, y]: Point): Point[] => [
  [x - SAMPLE, y],
  [x + SAMPLE, y],
];

export function swatch([x, y]: Point, paint: Attributes): string {
  return rectangle({ left: x - 8, right: x + 8, top: y - 5, bottom: y + 5 }, paint);
}

export function curveEntries(figure: PlotFigure, canvas: Canvas): LegendEntry[] {
  const { language, theme } = canvas;
  const onRight = phrases[language].rightAxis;
  const named = ({ label, axis }: Series | Mark): string =>
    label === undefined ? '' : inLanguage(label, language) + (axis === 'y2' ? onRight : '');
  const curves = figure.series.map((series, k) => ({
    // A lone curve needs no entry that only repeats its axis.
    text:
      figure.series.length === 1 && named(series) === inLanguage(figure.axes.y?.label, language) ? '' : named(series),
    sample(at: Point): string {
      const colour = seriesColour(k, canvas);
      if (series.style === 'bars') return swatch(at, { fill: colour });
      if (series.style === 'points') return marker(k, at, colour, colour, 22);
      const mark = needsMarkers(figure, k) ? marker(k, at, theme.paper, colour, 24) : '';
      return stroke(sampleLine(at), colour, penOf(series)) + mark;
    },
  }));
  const marks = figure.marks.map((mark) => ({
    text: named(mark),
    sample: (at: Point) => drawMark(figure, mark, isPoint(mark) ? [at] : sampleLine(at), canvas),
  }));
  return [...curves, ...marks];
}
