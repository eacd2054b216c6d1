// What every figure is drawn with. The SVG keeps to plain attributes, without CSS, patterns or ids, so that it
// looks the same in a browser, in Word and in LibreOffice, and so that several can share a page.
import type { Language } from '../../engine/document/fields.ts';
import { type Attributes, element, escaped } from '../markup.ts';
import { numberText } from '../notation.ts';

export interface Theme {
  readonly paper: string;
  readonly ink: string;
  readonly faint: string;
  readonly grid: string;
  readonly shade: string;
  readonly limit: string;
  readonly series: readonly string[];
}

/** The series follow Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const themes: Readonly<Record<'light' | 'dark', Theme>> = {
  light: {
    paper: '#ffffff',
    ink: '#1b1f24',
    faint: '#59626d',
    grid: '#e1e5ea',
    shade: '#eef0f3',
    limit: '#b3261e',
    series: ['#0072b2', '#d98200', '#009e73', '#cc79a7', '#8c510a', '#56b4e9', '#6b4c9a', '#7f7f7f'],
  },
  dark: {
    paper: '#1b1f24',
    ink: '#e6e9ee',
    faint: '#a3acb8',
    grid: '#363d47',
    shade: '#2a3038',
    limit: '#ff8a80',
    series: ['#56b4e9', '#ff9248', '#2fd0a2', '#e79bc6', '#f0e442', '#8fa8ff', '#b79ce8', '#b0b0b0'],
  },
};

export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly language: Language;
  readonly theme: Theme;
  readonly interactive: boolean;
}

/** The elements of a figure, and the height that they came to. */
export interface Drawing {
  readonly parts: readonly string[];
  readonly height: number;
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export type Point = readonly [x: number, y: number];

export const FONT_SIZE = 12;
export const LEADING = 16;

/** About how wide a text is in Arial, erring on the wide side. */
export function measure(text: string): number {
  const ems = [...text].map((sign) =>
    /[ .,:;()fijlrt]/u.test(sign) ? 0.3 : /[\p{Lu}mwжмшщыю%]/u.test(sign) ? 0.78 : 0.57,
  );
  return FONT_SIZE * ems.reduce((sum, em) => sum + em, 0);
}

export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    if (lines.length > 0 && measure(`${lines.at(-1)} ${word}`) <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Text whose middle height is at the point, turned about it by an angle in degrees. */
export function label(
  text: string,
  [x, y]: Point,
  fill: string,
  anchor: 'start' | 'middle' | 'end' = 'middle',
  angle = 0,
): string {
  const transform = angle === 0 ? undefined : `rotate(${angle.toFixed(1)} ${x.toFixed(1)} ${y.toFixed(1)})`;
  return element('text', { x, y: y + 0.35 * FONT_SIZE, fill, 'text-anchor': anchor, transform }, escaped(text));
}

export function pathOf(points: readonly Point[], closed = false): string {
  const steps = points.map(([x, y], k) => `${k === 0 ? 'M' : 'L'}${Number(x.toFixed(2))} ${Number(y.toFixed(2))}`);
  return steps.join('') + (closed ? 'Z' : '');
}

export function stroke(points: readonly Point[], colour: string, more: Attributes = {}): string {
  return element('path', { d: pathOf(points), fill: 'none', stroke: colour, ...more });
}

export function rectangle({ left, right, top, bottom }: Box, more: Attributes, content?: string): string {
  const size = { width: Math.abs(right - left), height: Math.abs(bottom - top) };
  return element('rect', { x: Math.min(left, right), y: Math.min(top, bottom), ...size, ...more }, content);
}

export const seriesColour = (k: number, { theme }: Canvas): string => theme.series[k % theme.series.length];

/** What a browser shows of a point while the pointer is on it. */
export function tooltip(values: readonly number[], language: Language): string {
  return element('title', {}, escaped(values.map((value) => numberText(value, language)).join('; ')));
}

/** The least and the greatest, of lists too long to spread into Math.min. */
export function extent(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  return [least, greatest];
}
