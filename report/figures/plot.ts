import { inLanguage } from '../../engine/document/fields.ts';
import { clamp } from '../../engine/numerics/vectors.ts';
import type { PlotFigure } from '../../nodes/plot.ts';
import type { Attributes } from '../markup.ts';
import { phrases } from '../phrases.ts';
import { across, type Axis, fitAxis, footRoom, horizontalAxis, sideRoom, upward, verticalAxis } from './axis.ts';
import { type Box, type Canvas, type Drawing, type Point, rectangle } from './canvas.ts';
import { barPitch, curveEntries, drawMark, drawSeries, type Mark, swatch, targetsOf } from './curves.ts';
import { BAR_ROOM, colourBar, heatCells } from './heat.ts';
import { type LegendEntry, legendOf } from './legend.ts';

const TOP = 10;

function fitAxes(figure: PlotFigure, { width, height, language }: Canvas): { x: Axis; y: Axis; y2?: Axis; z?: Axis } {
  const { axes, series, marks, zones, heat } = figure;
  const bars = series.filter(({ style }) => style === 'bars');
  const barEdges = bars.flatMap(({ x }) => {
    const half = x.length > 1 ? barPitch(x) / 2 : 0;
    return x.flatMap((middle) => [middle - half, middle + half]);
  });
  const xs = [
    ...series.flatMap(({ x }) => x),
    ...marks.map(({ x }) => x),
    ...barEdges,
    ...(heat?.x ?? []),
    // A zone is cut to the data, so that one that runs on for ever does not squeeze the curves.
    ...(series.length === 0 && !heat ? zones.flatMap(({ from, to }) => [from, to]) : []),
  ];
  const vertical = { count: Math.max(3, Math.round(height / 60)), tight: Boolean(heat), clear: true };
  const on = (name: 'y' | 'y2'): (number | undefined)[] => [
    ...[...series, ...marks].filter(({ axis }) => axis === name).flatMap(({ y }) => y),
    ...(bars.some(({ axis }) => axis === name) ? [0] : []),
  ];
  return {
    x: fitAxis(axes.x, xs, language, { count: Math.max(3, Math.round(width / 85)), tight: Boolean(heat) }),
    y: fitAxis(axes.y, [...on('y'), ...(heat?.y ?? [])], language, vertical),
    y2: on('y2').length > 0 ? fitAxis(axes.y2, on('y2'), language, vertical) : undefined,
    z: heat && fitAxis(axes.z, heat.z.flat(), language, vertical),
  };
}

function zonePaint(k: number, { theme }: Canvas): Attributes {
  return { fill: [theme.faint, theme.series[4], theme.series[2], theme.series[5]][k % 4], 'fill-opacity': 0.14 };
}

/** Says how many points a logarithmic axis cannot show, so that none goes missing in silence. */
function omissions(count: number, { language }: Canvas): LegendEntry[] {
  return count > 0 ? [{ text: phrases[language].offScale(count), sample: () => '' }] : [];
}

/** A plot on rectangular axes. */
export function drawPlot(figure: PlotFigure, canvas: Canvas): Drawing {
  const { width, theme, language } = canvas;
  const { x, y, y2, z } = fitAxes(figure, canvas);
  const sideOf = ({ axis }: { readonly axis: string }): Axis => (axis === 'y2' ? y2! : y);
  const offScale = figure.series.flatMap((series) =>
    series.x.filter((each, j) => {
      const isGiven = Number.isFinite(each) && Number.isFinite(series.y[j]);
      return isGiven && !(x.holds(each) && sideOf(series).holds(series.y[j]));
    }),
  );
  const zoneEntries = figure.zones.map((zone, k) => ({
    text: inLanguage(zone.label, language) ?? '',
    sample: (at: Point) => swatch(at, zonePaint(k, canvas)),
  }));
  const legend = legendOf(
    [...curveEntries(figure, canvas), ...zoneEntries, ...omissions(offScale.length, canvas)],
    canvas,
  );

  const foot = footRoom(x, width * 0.7);
  const length = Math.max(canvas.height * 0.55, canvas.height - TOP - foot - legend.height);
  const secondRoom = y2 ? sideRoom(y2, length) : 0;
  const box: Box = {
    left: Math.max(20, sideRoom(y, length)),
    right: width - Math.max(22, secondRoom + (z ? BAR_ROOM + sideRoom(z, length) : 0)),
    top: TOP,
    bottom: TOP + length,
  };

  const within = (value: number): number => across(x, box, clamp(value, ...x.domain));
  const zones = figure.zones.map(({ from, to }, k) =>
    rectangle({ ...box, left: within(from), right: within(to) }, zonePaint(k, canvas)),
  );
  const places = figure.series.map((series) =>
    series.x.map((each, j): Point | undefined =>
      x.holds(each) && sideOf(series).holds(series.y[j])
        ? [across(x, box, each), upward(sideOf(series), box, series.y[j])]
        : undefined,
    ),
  );
  const curves = figure.series.flatMap((series, k) => {
    const base = sideOf(series).holds(0) ? upward(sideOf(series), box, 0) : box.bottom;
    return drawSeries(figure, k, places[k], base, canvas);
  });
  function markAt(mark: Mark): string[] {
    const side = sideOf(mark);
    if ((mark.x !== undefined && !x.holds(mark.x)) || (mark.y !== undefined && !side.holds(mark.y))) return [];
    const xs = mark.x === undefined ? [box.left, box.right] : [across(x, box, mark.x)];
    const ys = mark.y === undefined ? [box.top, box.bottom] : [upward(side, box, mark.y)];
    const ends = xs.flatMap((left) => ys.map((top): Point => [left, top]));
    return ends.length > 2 ? [] : [drawMark(figure, mark, ends, canvas)];
  }

  return {
    height: box.bottom + foot + legend.height,
    parts: [
      ...(z ? heatCells(figure.heat!, { x, y, z }, box, canvas) : []),
      ...(z ? colourBar(z, box, box.right + secondRoom, canvas) : []),
      ...zones,
      ...horizontalAxis(x, box, canvas, !z),
      ...verticalAxis(y, box, canvas, 'left', !z),
      ...(y2 ? verticalAxis(y2, box, canvas, 'right', false) : []),
      rectangle(box, { fill: 'none', stroke: theme.faint }),
      ...curves,
      ...figure.marks.flatMap(markAt),
      ...figure.series.flatMap((series, k) => targetsOf(series, k, places[k], canvas)),
      ...legend.draw(box.bottom + foot),
    ],
  };
}
