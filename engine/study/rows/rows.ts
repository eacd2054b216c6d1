import { NomographError } from '../../errors.ts';
import { limits, refuseAbove } from '../../limits.ts';
import { quoted } from '../../wording.ts';
import type { Part } from '../job.ts';
import type { Model } from '../model.ts';
import type { Column, Row } from './row.ts';

/** Computes the rows of a sweep or a batch, on whichever thread it was made. */
export interface RowMaker<Some extends Part = Part> {
  readonly model: Model;
  readonly columns: readonly Column[];
  /** The row at that place within the part. */
  row(part: Some, index: number): Row;
}

export interface RowSource<Some extends Part = Part> {
  readonly maker: RowMaker<Some>;
  /** The study's name in recipes.ts, and what its maker was made from. */
  readonly study: string;
  readonly terms: unknown;
  /** The rows of this shard among those of the whole study. */
  readonly share: Part;
  /** By column, the length of the longest text that it is known to hold. */
  readonly widths?: readonly number[];
  /** Starts at the first row of the share, and gives a function that takes the next so many. */
  open(): (count: number) => Some;
}

/** The rows that `K/N` stands for: the Kth of N runs of consecutive rows, as near equal as can be. */
export function shareOf(total: number, shard = '1/1'): Part {
  const [k, n] = (/^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/u.exec(shard) ?? []).slice(1).map(Number);
  if (!(k >= 1 && k <= n))
    throw new NomographError('usage', `a shard is K/N with K from 1 to N, as in 2/8, not ${quoted(String(shard))}`);
  refuseAbove(Math.ceil(total / n), limits.rows, 'the number of rows');
  refuseAbove(total, Number.MAX_SAFE_INTEGER, 'the number of rows in all shards');
  const start = (index: number): number => Number((BigInt(total) * BigInt(index)) / BigInt(n));
  return { from: start(k - 1), count: start(k) - start(k - 1) };
}

/** Gives consecutive parts, from that row on. */
export function partsFrom(first: number): (count: number) => Part {
  let next = first;
  return (count) => ({ from: (next += count) - count, count });
}

const ROWS_AT_ONCE = 256;

/** The rows of a sweep or a batch. Each is computed when it is read and none is kept, so reading again computes again. */
export class Rows implements Iterable<Row> {
  readonly columns: readonly Column[];
  readonly count: number;
  /** What the user should know of the table as a whole: how a file was read, and what is pinned. */
  readonly warnings: readonly string[];
  readonly #source: RowSource;

  constructor(source: RowSource, warnings: readonly string[] = []) {
    this.columns = source.maker.columns;
    this.count = source.share.count;
    this.warnings = warnings;
    this.#source = source;
  }

  static sourceOf(rows: Rows): RowSource {
    return rows.#source;
  }

  [Symbol.iterator](): Iterator<Row> {
    const { maker } = this.#source;
    const take = this.#source.open();
    let [left, index] = [this.count, 0];
    let part: Part = { from: 0, count: 0 };
    // Written out because V8 inlines this into the reader's loop, which it does not do for a generator.
    return {
      next() {
        if (left === 0) return { done: true, value: undefined };
        if (index === part.count) [part, index] = [take(Math.min(left, ROWS_AT_ONCE)), 0];
        left--;
        return { done: false, value: maker.row(part, index++) };
      },
    };
  }
}
