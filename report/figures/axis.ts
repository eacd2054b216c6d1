import { scaleLinear, scaleLog } from 'd3-scale';
import { inLanguage, type Language } from '../../engine/document/fields.ts';
import type { PlotAxis } from '../../nodes/plot.ts';
import { numberText, unitText } from '../notation.ts';
import { type Box, type Canvas, extent, label, LEADING, measure, stroke, wrapped } from './canvas.ts';

/** An axis fitted to its values, before it has a place. */
export interface Axis {
  /** Its label with its unit. */
  readonly title: string;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  readonly domain: readonly [number, number];
  /** How far along it a value lies, from 0 to 1. */
  share(value: number): number;
  /** False for a gap in the data, and on a logarithmic axis for zero and below. */
  holds(value: number | null | undefined): value is number;
}

function axisTitle(axis: Partial<PlotAxis> | undefined, language: Language): string {
  return [inLanguage(axis?.label, language), unitText(axis?.unit ?? '', language)].filter(Boolean).join(', ');
}

/** A range that is one value, or differs by round-off alone, is opened up around it. */
function opened([low, high]: readonly [number, number], log: boolean): [number, number] {
  if (low > high) return log ? [1, 10] : [0, 1];
  // Round-off just past zero must not cost a whole step of the axis.
  const snapped = (end: number): number => (!log && Math.abs(end) < 1e-6 * (high - low) ? 0 : end);
  if (high - low > 1e-9 * Math.abs(high)) return [snapped(low), snapped(high)];
  const half = Math.abs(high) / 10 || 1;
  return [low - half, high + half];
}

/** Each end goes to the next round number, unless that would leave most of a step empty. */
function ends([low, high]: readonly [number, number], round: readonly number[], clear = false): number[] {
  const [margin, step] = [high / 40 - low / 40, round[1] - round[0]];
  const end = (data: number, next: number, outward: number): number => {
    const slack = outward * (next - data);
    if (data === 0 || (next === 0 && slack >= 0 && slack < step)) return 0;
    return slack <= 0.6 * step && slack >= (clear ? margin / 2 : 0) ? next : data + outward * margin;
  };
  return [end(low, round[0], -1), end(high, round.at(-1)!, 1)];
}

export interface Fit {
  /** About how many ticks. */
  readonly count: number;
  /** Ends at the data, and not at the next round number. */
  readonly tight?: boolean;
  /** Keeps the data off its ends, where a level line would hide in the frame. */
  readonly clear?: boolean;
}

export function fitAxis(
  axis: Partial<PlotAxis> | undefined,
  values: readonly (number | null | undefined)[],
  language: Language,
  { count, tight, clear }: Fit,
): Axis {
  const log = axis?.scale === 'log';
  const holds = (value: number | null | undefined): value is number => Number.isFinite(value) && (!log || value! > 0);
  const [low, high] = opened(extent(values.filter(holds)), log);
  const decades = log ? Math.log10(high / low) : 0;
  const scale = (log ? scaleLog() : scaleLinear()).domain([low, high]);
  // Within one decade, the round numbers of a linear scale serve a logarithmic one better than its own.
  const even = scaleLinear().domain([low, high]).nice(count).ticks(count);
  const degrees =
    axis?.unit === 'deg' && !log
      ? [30, 45, 90].find((step) => high - low >= 3 * step && high - low <= step * (count + 1))
      : undefined;
  const first = degrees && Math.floor(low / degrees);
  const round = degrees
    ? Array.from({ length: Math.ceil(high / degrees) - first! + 1 }, (_, k) => (first! + k) * degrees)
    : even;
  if (!tight && !log) scale.domain(ends([low, high], round, clear));
  else if (!tight)
    scale.domain(decades > 2 ? scale.nice().domain() : [low / (high / low) ** 0.04, high * (high / low) ** 0.04]);
  const [from, to] = scale.domain();
  const marks =
    decades > 0.9
      ? scale.ticks(Math.max(count, Math.min(decades + 2, 9)))
      : round.filter((value) => value >= from && value <= to);
  const named = (value: number): boolean =>
    decades <= 0.9 || (decades > 3 ? /^1e/u : /^[125]e/u).test(Number(value.toPrecision(6)).toExponential());
  const text = (value: number): string => numberText(value, language, 10).replace(/^1·/u, '');
  return {
    title: axisTitle(axis, language),
    ticks: marks.map((value) => ({ value, text: named(value) ? text(value) : '' })),
    domain: scale.domain() as [number, number],
    share: (value) => scale(value),
    holds,
  };
}

export const across = (axis: Axis, { left, right }: Box, value: number): number =>
  left + axis.share(value) * (right - left);
export const upward = (axis: Axis, { top, bottom }: Box, value: number): number =>
  bottom - axis.share(value) * (bottom - top);

const tickWidth = ({ ticks }: Axis): number => Math.max(0, ...ticks.map(({ text }) => measure(text)));

/** The room that a vertical axis of that length takes beside the plot. */
export const sideRoom = (axis: Axis, length: number): number =>
  12 + tickWidth(axis) + LEADING * wrapped(axis.title, length).length + 4;

export const footRoom = (axis: Axis, length: number): number => 24 + LEADING * wrapped(axis.title, length).length;

export function horizontalAxis(axis: Axis, box: Box, { theme }: Canvas, grid = true): string[] {
  let free = -Infinity;
  const ticks = axis.ticks.flatMap(({ value, text }) => {
    const x = across(axis, box, value);
    const line = stroke(
      [
        [x, grid ? box.top : box.bottom],
        [x, box.bottom + (text ? 4 : 0)],
      ],
      grid ? theme.grid : theme.faint,
    );
    if (!text || x - measure(text) / 2 < free) return [line];
    free = x + measure(text) / 2 + 6;
    return [line, label(text, [x, box.bottom + 13], theme.faint)];
  });
  const title = wrapped(axis.title, box.right - box.left).map((line, k) =>
    label(line, [(box.left + box.right) / 2, box.bottom + 31 + k * LEADING], theme.ink),
  );
  return [...ticks, ...title];
}

export function verticalAxis(axis: Axis, box: Box, { theme }: Canvas, side: 'left' | 'right', grid: boolean): string[] {
  const outward = side === 'left' ? -1 : 1;
  const ticks = axis.ticks.flatMap(({ value, text }) => {
    const y = upward(axis, box, value);
    const line = stroke(
      [
        [grid ? box.right : box[side], y],
        [box[side] + outward * (text ? 4 : 0), y],
      ],
      grid && value !== 0 ? theme.grid : theme.faint,
    );
    return text
      ? [line, label(text, [box[side] + outward * 7, y], theme.faint, outward < 0 ? 'end' : 'start')]
      : [line];
  });
  const lines = wrapped(axis.title, box.bottom - box.top);
  const middle = box[side] + outward * (12 + tickWidth(axis) + (LEADING * lines.length) / 2);
  const title = lines.map((line, k) =>
    label(
      line,
      [middle + (k - (lines.length - 1) / 2) * LEADING, (box.top + box.bottom) / 2],
      theme.ink,
      'middle',
      -90,
    ),
  );
  return [...ticks, ...title];
}
