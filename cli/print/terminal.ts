import { isTerminal, send } from './output.ts';

const styles = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

// Styles are marked by private characters and become escape codes only on the way out, after a file's own have been removed.
const OPEN = '\uE000';
const CLOSE = '\uE001';
const MARKS = /\uE000(\d+);|\uE001/gu;
// oxlint-disable-next-line no-control-regex -- \p{Cc}, which is slow to compile
const CONTROLS = /[\0-\u001F\u007F-\u009F]/gu;

export function styled(style: keyof typeof styles, text: string): string {
  return text === '' ? text : `${OPEN}${styles[style]};${text}${CLOSE}`;
}

export function widthOf(text: string): number {
  if (/^[ -~]*$/u.test(text)) return text.length;
  return [...text.replace(MARKS, '').normalize()].length;
}

function write(to: 'stdout' | 'stderr', lines: readonly string[]): void {
  if (lines.length === 0) return;
  const coloured = isTerminal(to) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const known: readonly number[] = Object.values(styles);
  const escape = (_: string, code: string | undefined): string =>
    coloured ? `\u001B[${known.includes(Number(code)) ? code : 0}m` : '';
  send(to, `${lines.map((line) => line.replace(CONTROLS, ' ').replace(MARKS, escape).trimEnd()).join('\n')}\n`);
}

/** Results go to standard output. */
export const print = (lines: readonly string[]): void => write('stdout', lines);

/** Messages and progress go to standard error. */
export const tell = (lines: readonly string[]): void => write('stderr', lines);

export function printJson(value: unknown): void {
  send('stdout', `${JSON.stringify(value, undefined, isTerminal('stdout') ? 2 : undefined)}\n`);
}
