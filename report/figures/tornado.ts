import type { Figure } from '../../engine/define-node.ts';
import { inLanguage, type Text } from '../../engine/document/fields.ts';
import type { PlotAxis } from '../../nodes/plot.ts';
import { across, fitAxis, footRoom, horizontalAxis } from './axis.ts';
import {
  type Canvas,
  type Drawing,
  label,
  LEADING,
  measure,
  type Point,
  rectangle,
  seriesColour,
  stroke,
  wrapped,
} from './canvas.ts';
import { swatch } from './curves.ts';
import { legendOf } from './legend.ts';

/** Horizontal bars from a common base, one row for each thing compared, in the order given. */
export interface TornadoFigure extends Figure {
  readonly type: 'tornado';
  readonly title?: Text;
  readonly axis: Partial<Omit<PlotAxis, 'scale'>>;
  /** Where the bars start; zero unless given. */
  readonly base?: number;
  /** Each row has a bar to each of its values, such as the result with an input lowered and with it raised. */
  readonly bars: readonly { readonly label: Text; readonly values: readonly number[] }[];
  /** What the first value of each row means, the second, and so on. */
  readonly legend?: readonly Text[];
}

/** Its height follows from the number of rows. */
export function drawTornado(figure: TornadoFigure, canvas: Canvas): Drawing {
  const { width, theme, language, interactive } = canvas;
  const { base = 0, bars } = figure;
  const names = bars.map((bar) => wrapped(inLanguage(bar.label, language)!, width * 0.38));
  const pitch = Math.max(1, ...names.map((lines) => lines.length)) * LEADING + 6;
  const left = Math.max(10, ...names.flat().map(measure)) + 14;
  const box = { left, right: width - 22, top: 8, bottom: 8 + pitch * Math.max(1, bars.length) };
  const count = Math.max(3, Math.round((box.right - left) / 80));
  const axis = fitAxis(figure.axis, [base, ...bars.flatMap(({ values }) => values)], language, { count });
  const legend = legendOf(
    (figure.legend ?? []).map((text, k) => ({
      text: inLanguage(text, language)!,
      sample: (at: Point) => swatch(at, { fill: seriesColour(k, canvas) }),
    })),
    canvas,
  );
  const start = across(axis, box, base);
  const rows = bars.flatMap(({ values }, row) => {
    const middle = box.top + (row + 0.5) * pitch;
    // The longer bar goes behind, so that both show where they point the same way.
    const ends = [...values.entries()]
      .filter(([, value]) => axis.holds(value))
      .toSorted(([, a], [, b]) => Math.abs(b - base) - Math.abs(a - base));
    return [
      ...names[row].map((line, k) =>
        label(line, [left - 7, middle + (k - (names[row].length - 1) / 2) * LEADING], theme.ink, 'end'),
      ),
      ...ends.map(([k, value]) =>
        rectangle(
          { left: start, right: across(axis, box, value), top: middle - 7, bottom: middle + 7 },
          { fill: seriesColour(k, canvas), ...(interactive && { 'data-series': k, 'data-point': row }) },
        ),
      ),
    ];
  });
  const foot = box.bottom + footRoom(axis, box.right - left);
  const baseline = stroke(
    [
      [start, box.top],
      [start, box.bottom],
    ],
    theme.ink,
  );
  return {
    height: foot + legend.height,
    parts: [
      ...horizontalAxis(axis, box, canvas),
      rectangle(box, { fill: 'none', stroke: theme.faint }),
      ...rows,
      baseline,
      ...legend.draw(foot),
    ],
  };
}
