import { inLanguage } from '../../engine/document/fields.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import type { PlotFigure } from '../../nodes/plot.ts';
import { element } from '../markup.ts';
import { phrases } from '../phrases.ts';
import { fitAxis } from './axis.ts';
import { type Canvas, type Drawing, label, LEADING, pathOf, type Point, stroke, wrapped } from './canvas.ts';
import { curveEntries, drawMark, drawSeries, type Mark, swatch, targetsOf } from './curves.ts';
import { legendOf } from './legend.ts';

const TURN = 2 * Math.PI;

/** A plot of radius against angle. The angle runs anticlockwise from the right; a pure number is taken as radians. */
export function drawPolar(figure: PlotFigure, canvas: Canvas): Drawing {
  const { width, theme, language } = canvas;
  const { axes, series, marks } = figure;
  const radial = fitAxis(axes.y, [0, ...[...series, ...marks].flatMap(({ y }) => y)], language, { count: 4 });
  const radians = readUnit(axes.x?.unit ?? '').factor;
  const shade = { fill: theme.faint, 'fill-opacity': 0.14 };
  const zoneEntries = figure.zones.map((zone) => ({
    text: inLanguage(zone.label, language) ?? '',
    sample: (at: Point) => swatch(at, shade),
  }));
  const legend = legendOf([...curveEntries(figure, canvas), ...zoneEntries], canvas);
  const { radius: radiusWord, angle: angleWord } = phrases[language];
  const angleTitle = inLanguage(axes.x?.label, language);
  const titles = [
    radial.title && `${radiusWord}: ${radial.title}`,
    angleTitle && `${angleWord}: ${angleTitle}`,
  ].flatMap((title) => wrapped(title ?? '', width - 16));
  const below = titles.length * LEADING + legend.height;
  const radius = Math.min(width / 2 - 40, Math.max(canvas.height * 0.38, (canvas.height - below) / 2 - 24));
  const [cx, cy] = [width / 2, radius + 24];
  const at = (angle: number, share: number): Point => [
    cx + radius * share * Math.cos(angle),
    cy - radius * share * Math.sin(angle),
  ];
  const arc = (from: number, to: number, share: number): Point[] =>
    Array.from({ length: 91 }, (_, k) => at(from + ((to - from) * k) / 90, share));

  const rings = radial.ticks.flatMap(({ value, text }) => [
    element('circle', { cx, cy, r: radius * radial.share(value), fill: 'none', stroke: theme.grid }),
    label(text, at(TURN * 0.21, radial.share(value)), theme.faint, 'start'),
  ]);
  const spokes = Array.from({ length: 12 }, (_, k) => [
    stroke([at(0, 0), at((TURN * k) / 12, 1)], theme.grid),
    label(`${30 * k}°`, at((TURN * k) / 12, 1 + 16 / radius), theme.faint),
  ]);
  const zones = figure.zones.map(({ from, to }) =>
    element('path', { d: pathOf([at(0, 0), ...arc(from * radians, to * radians, 1)], true), ...shade }),
  );
  const curves = series.flatMap((each, k) => {
    const places = each.x.map((angle, j) =>
      Number.isFinite(angle) && radial.holds(each.y[j]) ? at(angle * radians, radial.share(each.y[j])) : undefined,
    );
    const drawn = {
      ...figure,
      series: series.map((one) => (one.style === 'bars' ? { ...one, style: 'points' as const } : one)),
    };
    return [...drawSeries(drawn, k, places, cy, canvas), ...targetsOf(each, k, places, canvas)];
  });
  function placesOf({ x, y }: Mark): Point[] {
    if (y === undefined) return x === undefined ? [] : [at(0, 0), at(x * radians, 1)];
    if (!radial.holds(y)) return [];
    return x === undefined ? arc(0, TURN, radial.share(y)) : [at(x * radians, radial.share(y))];
  }

  const foot = cy + radius + 26;
  return {
    height: foot + below,
    parts: [
      ...zones,
      ...spokes.flat(),
      ...rings,
      element('circle', { cx, cy, r: radius, fill: 'none', stroke: theme.faint }),
      ...curves,
      ...marks.flatMap((mark) => (placesOf(mark).length > 0 ? [drawMark(figure, mark, placesOf(mark), canvas)] : [])),
      ...titles.map((title, k) => label(title, [cx, foot + (k + 0.5) * LEADING], theme.ink)),
      ...legend.draw(foot + titles.length * LEADING),
    ],
  };
}
