import { messageOf } from '../../engine/errors.ts';
import { streamRows } from '../../engine/study/rows/written.ts';
import {
  batch,
  type Calculation,
  montecarlo,
  NomographError,
  optimise,
  type Rows,
  sensitivity,
  solve,
  sweep,
} from '../../index.ts';
import { compileSource } from '../files/source.ts';
import type { Answer, Entry, Form, Outcomes, Request, StudyName, Table } from './protocol.ts';

type Progress = (progress: { readonly done: number; readonly total: number }) => void;

/** A page keeps every row, unlike the command. */
const MOST_ROWS = 100_000;
const PROGRESS_MS = 100;

const ids = (entries: readonly Entry[]): string[] => entries.map(({ id }) => id);
const texts = (entries: readonly Entry[]): Record<string, string> =>
  Object.fromEntries(entries.map(({ id, text }) => [id, text]));

function wholeNumber(what: string, text: string): number {
  const number = text.trim() === '' ? NaN : Number(text.replace(/[\s_]/gu, ''));
  if (Number.isInteger(number)) return number;
  throw new NomographError('usage', `${what} must be a whole number, not "${text}"`);
}

const tables: Readonly<Record<string, (calculation: Calculation, form: Form) => Rows | Promise<Rows>>> = {
  sweep: (calculation, { vary, get }) => sweep(calculation, { vary: texts(vary), get: ids(get) }),
  batch: (calculation, { file, get, decimalMark }) => batch(calculation, file!.bytes, { get: ids(get), decimalMark }),
};

function tableOf(rows: Rows, onProgress: Progress): Table {
  const { columns, count, warnings } = rows;
  if (count > MOST_ROWS)
    throw new NomographError(
      'limit',
      `${count} rows are more than the ${MOST_ROWS} that a page can show. The command writes any number to a file.`,
    );
  return { columns, warnings, rows: Array.from(rows, (row, done) => (onProgress({ done, total: count }), row)) };
}

const studies: {
  [Name in StudyName]: (
    calculation: Calculation,
    form: Form,
    onProgress: Progress,
  ) => Outcomes[Name] | Promise<Outcomes[Name]>;
} = {
  sweep: async (calculation, form, onProgress) => tableOf(await tables.sweep(calculation, form), onProgress),
  batch: async (calculation, form, onProgress) => tableOf(await tables.batch(calculation, form), onProgress),
  montecarlo: (calculation, { vary, get, samples, seed }, onProgress) =>
    montecarlo(calculation, {
      vary: texts(vary),
      get: ids(get),
      samples: wholeNumber('the number of samples', samples),
      seed: wholeNumber('the seed', seed),
      onProgress,
    }),
  sensitivity: (calculation, { get }) => sensitivity(calculation, { get: ids(get) }),
  solve(calculation, { vary, get }) {
    const isCheck = ({ id }: Entry): boolean => calculation.inspect(id).type?.base === 'boolean';
    return solve(calculation, {
      for: ids(vary),
      within: texts(vary.filter(({ text }) => text.trim() !== '')),
      target: texts(get.filter((goal) => !isCheck(goal))),
      until: ids(get.filter(isCheck)),
    });
  },
  optimise: (calculation, { vary, get, maximise }) =>
    optimise(calculation, { vary: texts(vary), [maximise ? 'maximise' : 'minimise']: get[0]?.id }),
};

/** Runs a study, and tells how far it is and how it ended. */
export async function answer({ study, source, form, format }: Request, tell: (answer: Answer) => void): Promise<void> {
  let next = Date.now() + PROGRESS_MS;
  const onProgress: Progress = ({ done, total }) => {
    if (Date.now() < next) return;
    next = Date.now() + PROGRESS_MS;
    tell({ type: 'progress', share: done / total });
  };
  try {
    const calculation = compileSource(source);
    if (!format) return tell({ type: 'done', outcome: await studies[study](calculation, form, onProgress) });
    const pieces: (string | Uint8Array)[] = [];
    await streamRows(
      await tables[study](calculation, form),
      format,
      { write: (piece) => void pieces.push(piece) },
      { onProgress },
    );
    tell({ type: 'done', outcome: pieces });
  } catch (error) {
    tell({ type: 'failed', message: messageOf(error) });
  }
}
