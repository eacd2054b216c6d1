import { once } from 'node:events';
import type { Calculation } from '../../engine/calculation/calculation.ts';
import { Rows } from '../../engine/study/rows/rows.ts';
import { type RowCounts, streamRows } from '../../engine/study/rows/written.ts';
import { type FlagValues, type Status, usageError } from '../command.ts';
import { errorLines, shortPath } from '../print/errors.ts';
import { isTerminal, streamOf } from '../print/output.ts';
import { styled, tell } from '../print/terminal.ts';
import { settingFlags } from '../settings.ts';
import { countOf, refuseOverwrite, resultFlags, threadsFlag } from './flags.ts';
import { crewFor } from './threads.ts';
import { watched } from './watch.ts';
import { formatOf, RowFile } from './write-rows.ts';

/** The flags of the commands that give a table of designs. */
export const tableFlags = {
  ...resultFlags,
  ...settingFlags,
  output: { value: 'FILE', short: 'o', summary: 'Write the rows to a .csv, .xlsx or .json file, at full precision' },
  format: {
    value: 'table|csv|json|xlsx',
    choices: ['table', 'csv', 'json', 'xlsx'],
    summary: 'The format, where no extension tells it',
  },
  json: { summary: 'The same as --format json' },
  shard: { value: 'K/N', summary: 'Compute only the Kth of N runs of consecutive rows' },
  ...threadsFlag,
} as const;

function summaryLines({ rows, failed, warnings, errors, firstError }: RowCounts, file: string | undefined): string[] {
  const parts = [
    `${rows} ${rows === 1 ? 'row' : 'rows'}${file === undefined ? '' : ` written to ${file}`}`,
    failed > 0 && `${failed} with a failed check`,
    warnings > 0 && `${warnings} with a warning`,
    errors > 0 && styled('red', `${errors} in error`),
  ].filter(Boolean);
  const first = firstError
    ? errorLines({ ...firstError, message: `row ${firstError.row}: ${firstError.message}` }, true)
    : [];
  return parts.length === 1 && file === undefined ? [] : [...first, `${parts.join(', ')}.`];
}

/** Writes the rows where the flags say, and gives the worst status of any row. `source` is a further file that the command reads. */
export async function deliver(
  rows: Rows,
  calculation: Calculation,
  flags: FlagValues<typeof tableFlags>,
  source?: string,
): Promise<Status> {
  const file = flags.output === '-' ? undefined : flags.output;
  const stated = [
    flags.format,
    flags.json ? 'json' : undefined,
    file === undefined ? undefined : formatOf(file),
  ] as const;
  const [format, other] = new Set(stated.filter((each) => each !== undefined));
  if (other) usageError(`the options ask for both ${format} and ${other}. Give one format.`);
  if (format === 'xlsx' && file === undefined && isTerminal('stdout'))
    usageError('a workbook needs a file: -o results.xlsx');
  const threads = countOf('--threads', flags.threads);
  tell(rows.warnings.map((warning) => `${styled('yellow', 'warning')}: ${warning}`));

  let counts: RowCounts;
  if (file === undefined) {
    const stdout = streamOf('stdout');
    const crew = crewFor(Rows.sourceOf(rows).maker.model.parcel.kinds, threads);
    const outlet = {
      write: (content: string | Uint8Array) => void stdout.write(content),
      drained: () => (stdout.writableNeedDrain ? once(stdout, 'drain').then(() => {}) : undefined),
    };
    counts = await watched({ noun: 'rows', drawn: !stdout.isTTY }, (options) =>
      streamRows(rows, format ?? (flags.output === '-' ? 'csv' : 'table'), outlet, options, crew),
    );
  } else {
    refuseOverwrite(file, [calculation.location, ...calculation.files.keys(), flags.inputs, source]);
    const target = new RowFile(file);
    const left = `They are in ${shortPath(target.draft)}${target.draft === file ? '' : `, and ${file} is as it was`}.`;
    counts = await watched({ noun: 'rows', drawn: true, left }, (options) =>
      target.write(rows, { ...options, format, threads }),
    );
  }
  tell(summaryLines(counts, file));
  return counts.errors > 0 ? 2 : counts.failed > 0 ? 1 : 0;
}
