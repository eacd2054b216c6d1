import { statSync } from 'node:fs';
import type { Wanted } from '../../engine/study/model.ts';
import { quoted } from '../../engine/wording.ts';
import { type FlagValues, usageError } from '../command.ts';
import { onFile } from '../files/text.ts';
import { pairsOf } from '../settings.ts';

export const resultFlags = {
  get: {
    value: 'ID',
    repeats: true,
    summary: "A result to give, or several with commas; by default the graph's outputs",
  },
  unit: { value: 'ID=UNIT', repeats: true, summary: 'Give a result in another unit' },
} as const;

export const threadsFlag = {
  threads: { value: 'N', summary: 'Compute on so many threads; by default on as many as pay' },
} as const;

export const plotFlag = {
  plot: { value: 'FILE', summary: 'Draw the plot of the first result into an SVG file' },
} as const;

/** The ids in a flag that may be repeated, and may hold several with commas between. */
export const idsOf = (words: readonly string[]): string[] =>
  words.flatMap((word) => word.split(/[\s,]+/u)).filter(Boolean);

export function wantedOf({ get, unit }: FlagValues<typeof resultFlags>): Wanted {
  return { get: get.length > 0 ? idsOf(get) : undefined, units: pairsOf('--unit', unit, 'd=in') };
}

/** Flags of the form ID=TEXT, of which no two may name the same id. */
export function distinctPairs(flag: string, words: readonly string[], example: string): Record<string, string> {
  const ids = words.map((word) => Object.keys(pairsOf(flag, [word], example))[0]);
  const twice = ids.find((id, k) => ids.indexOf(id) !== k);
  if (twice !== undefined) usageError(`${flag} names ${twice} twice`);
  return pairsOf(flag, words, example);
}

/** A whole number, which may be written 1e6 or 1_000_000. */
export function countOf(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const count = /^(?:\d+|\d{1,3}(?:[_ ,]\d{3})+|\d+(?:\.\d+)?e\+?\d+)$/iu.test(text.trim())
    ? Number(text.replace(/[_ ,]/gu, ''))
    : NaN;
  return Number.isInteger(count) ? count : usageError(`${flag} needs a whole number, not ${quoted(text)}`);
}

/** Refuses to write over a file that the command reads. */
export function refuseOverwrite(output: string, read: Iterable<string | undefined>): void {
  const identity = (file: string): string | undefined => {
    const found = onFile(file, 'write', () => statSync(file, { throwIfNoEntry: false, bigint: true }));
    return found?.isFile() ? `${found.dev}:${found.ino}` : undefined;
  };
  const target = identity(output);
  if (target !== undefined && [...read].some((file) => file !== undefined && identity(file) === target))
    usageError(`${output} is a file that this command reads. Write the results to another one.`);
}
