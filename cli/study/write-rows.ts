import {
  closeSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { extname } from 'node:path';
import { NomographError } from '../../engine/errors.ts';
import type { JobOptions } from '../../engine/study/job.ts';
import { type FormatName, formats } from '../../engine/study/rows/formats.ts';
import { Rows } from '../../engine/study/rows/rows.ts';
import { refuseUnfit, type RowCounts, streamRows } from '../../engine/study/rows/written.ts';
import { quoted } from '../../engine/wording.ts';
import { onFile } from '../files/text.ts';
import { crewFor, type ThreadOptions } from './threads.ts';

export interface WriteOptions extends JobOptions, ThreadOptions {
  /** By default, that of the file's extension. */
  readonly format?: FormatName;
}

export function formatOf(file: string): FormatName | undefined {
  const extension = extname(file).slice(1).toLowerCase();
  return extension !== 'table' && Object.hasOwn(formats, extension) ? (extension as FormatName) : undefined;
}

/** A file that rows are written to as they come. An existing one is not touched until every row is there. */
export class RowFile {
  /** Where the rows are while they are written: the file itself if it is new, and otherwise `name.partial.csv` beside it. */
  readonly draft: string;
  readonly #file: string;
  readonly #replaces: string | undefined;
  readonly #isPlain: boolean;

  constructor(file: string) {
    this.#file = file;
    const old = onFile(file, 'write', () => statSync(file, { throwIfNoEntry: false }));
    this.#isPlain = !old || old.isFile();
    this.#replaces = old?.isFile() ? realpathSync(file) : undefined;
    this.draft = file;
    if (this.#replaces === undefined) return;
    const extension = extname(this.#replaces);
    const stem = this.#replaces.slice(0, this.#replaces.length - extension.length);
    this.draft = `${stem}.partial${extension}`;
    for (let n = 2; lstatSync(this.draft, { throwIfNoEntry: false }); n++)
      this.draft = `${stem}.partial-${n}${extension}`;
  }

  /** When the signal stops it, the draft stays, with whole rows. After any other failure nothing does. */
  async write(rows: Rows, options: WriteOptions): Promise<RowCounts> {
    const file = this.#file;
    const { format = formatOf(file), threads, signal } = options;
    if (format === undefined || !Object.hasOwn(formats, format))
      throw new NomographError(
        'usage',
        `cannot tell the format of ${quoted(file)}. End its name in .csv, .xlsx or .json.`,
      );
    refuseUnfit(rows, format);
    const crew = crewFor(Rows.sourceOf(rows).maker.model.parcel.kinds, threads);
    const handle = onFile(file, 'write', () => {
      // Opening it to append changes nothing, and shows at once if it is locked or read-only.
      if (this.#replaces !== undefined) closeSync(openSync(file, 'a'));
      return openSync(this.draft, 'w', this.#replaces === undefined ? undefined : statSync(file).mode);
    });
    const write = (content: string | Uint8Array): void => onFile(file, 'write', () => writeFileSync(handle, content));
    let counts: RowCounts;
    try {
      counts = await streamRows(rows, format, { write }, options, crew);
      if (this.#replaces !== undefined) onFile(file, 'write', () => fsyncSync(handle));
    } catch (error) {
      closeSync(handle);
      if (this.#isPlain && !(signal?.aborted && error === signal.reason)) rmSync(this.draft, { force: true });
      throw error;
    }
    closeSync(handle);
    if (this.#replaces !== undefined) onFile(file, 'write', () => renameSync(this.draft, this.#replaces!));
    return counts;
  }
}

/** Computes the rows of a sweep or a batch into a CSV, XLSX or JSON file, on as many threads as pay. */
export async function writeRows(rows: Rows, file: string, options: WriteOptions = {}): Promise<RowCounts> {
  if (!(rows instanceof Rows))
    throw new NomographError('usage', 'writeRows takes what sweep gives, or batch once it is awaited');
  return new RowFile(file).write(rows, options);
}
