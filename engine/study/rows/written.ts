import type { Calculation } from '../../calculation/calculation.ts';
import { type ErrorRecord, NomographError } from '../../errors.ts';
import type { Value } from '../../values/show.ts';
import { type Crew, type JobOptions, type Part, runJob } from '../job.ts';
import { type FormatName, formats, type Shape } from './formats.ts';
import type { Column, Row } from './row.ts';
import { type RowMaker, Rows } from './rows.ts';

/** How many rows were written, and how many of them have a failed check, a warning or an error. */
export interface RowCounts {
  rows: number;
  failed: number;
  warnings: number;
  errors: number;
  /** The first error, and its row, counted from 1. */
  firstError?: ErrorRecord & { readonly row: number };
}

interface Written {
  readonly text: string;
  readonly counts: RowCounts;
}

interface WrittenTerms<Terms> {
  readonly terms: Terms;
  readonly format: FormatName;
  readonly shape: Shape;
  /** The study's row that is the file's first. */
  readonly first: number;
}

const SHEET_ROWS = 1_048_575;

export const headingOf = ({ id, unit }: Pick<Column, 'id' | 'unit'>): string => (unit ? `${id} [${unit}]` : id);

/** The columns after the values. One that no row of this graph can fill is left out. */
function verdictsOf({ model: { checks, cautions } }: RowMaker): ('failed' | 'warnings' | 'error')[] {
  return [
    ...(checks.some(({ warning }) => !warning) ? (['failed'] as const) : []),
    ...(cautions.length > 0 || checks.some(({ warning }) => warning) ? (['warnings'] as const) : []),
    'error',
  ];
}

function shapeOf(maker: RowMaker, known: readonly number[] = []): Shape {
  const verdicts = verdictsOf(maker);
  const taken = new Set<string>(verdicts);
  const headings: string[] = [];
  // A result keeps its name, and a carried column of the same name gives way.
  for (const [k, column] of [...maker.columns.entries()].toSorted(
    ([, a], [, b]) => Number(a.role === 'carried') - Number(b.role === 'carried'),
  )) {
    headings[k] = headingOf(column);
    if (taken.has(headings[k])) headings[k] += ' (given)';
    for (let n = 2; taken.has(headings[k]); n++) headings[k] = `${headingOf(column)} (${n})`;
    taken.add(headings[k]);
  }
  const widths = maker.columns.map(({ unit }, k) => (unit === undefined ? (known[k] ?? 12) : undefined));
  const failing = maker.model.checks.map(({ id }) => id).join(' ').length;
  return { headings: [...headings, ...verdicts], widths: [...widths, ...verdicts.map(() => Math.min(failing, 20))] };
}

function textWork<Some extends Part>(
  maker: RowMaker<Some>,
  { format, shape, first }: WrittenTerms<unknown>,
): (part: Some) => Written {
  const { row: textOf } = formats[format](shape);
  const verdicts = verdictsOf(maker);
  const [hasFailed, hasWarnings] = [verdicts.includes('failed'), verdicts.includes('warnings')];
  function cellsOf({ values, failed, warnings, error }: Row): Value[] {
    const cells = values as Value[];
    if (hasFailed) cells.push(failed.length > 0 ? failed.join(' ') : null);
    if (hasWarnings) cells.push(warnings.length > 0 ? warnings.join(' ') : null);
    cells.push(error?.message ?? null);
    return cells;
  }
  return (part) => {
    const counts: RowCounts = { rows: part.count, failed: 0, warnings: 0, errors: 0 };
    let text = '';
    for (let k = 0; k < part.count; k++) {
      const row = maker.row(part, k);
      const index = part.from - first + k;
      if (row.failed.length > 0) counts.failed++;
      if (row.warnings.length > 0) counts.warnings++;
      if (row.error && counts.errors++ === 0) counts.firstError = { ...row.error, row: index + 1 };
      text += textOf(cellsOf(row), index);
    }
    return { text, counts };
  };
}

/** The recipe by which another thread computes and writes parts of a table. */
export function writtenWork<Terms, Some extends Part>(
  makerFor: (calculation: Calculation, terms: Terms) => RowMaker<Some>,
): (calculation: Calculation, written: WrittenTerms<Terms>) => (part: Some) => Written {
  return (calculation, written) => textWork(makerFor(calculation, written.terms), written);
}

export interface Outlet {
  /** Takes whole rows, or a piece of a workbook. */
  write(content: string | Uint8Array): void;
  /** Resolves when there is room for more. */
  drained?(): Promise<void> | undefined;
}

/** Throws for a table that the format cannot hold, before anything is written. */
export function refuseUnfit({ count }: Rows, format: FormatName): void {
  if (format !== 'xlsx' || count <= SHEET_ROWS) return;
  throw new NomographError('limit', `a sheet holds ${SHEET_ROWS} rows below its header, not ${count}. Write CSV.`);
}

/** Computes the rows and writes them as they come. If it is stopped, what it has written is a whole file of whole rows. */
export async function streamRows(
  rows: Rows,
  format: FormatName,
  outlet: Outlet,
  options: JobOptions,
  crew?: Crew,
): Promise<RowCounts> {
  refuseUnfit(rows, format);
  const { maker, study, terms, share, widths, open } = Rows.sourceOf(rows);
  const written = { terms, format, shape: shapeOf(maker, widths), first: share.from };
  const { head, tail } = formats[format](written.shape);
  const put =
    format === 'xlsx'
      ? (await import('./pack-workbook.ts')).packWorkbook((bytes) => outlet.write(bytes))
      : (text: string): void => outlet.write(text);
  const job = {
    count: share.count,
    // A longer text would outlive the young heap, and pile up in the old one between collections.
    largestPart: 512,
    parcel: maker.model.parcel,
    recipe: { study, terms: written },
    take: open(),
    work: textWork(maker, written),
  };
  const total: RowCounts = { rows: 0, failed: 0, warnings: 0, errors: 0 };
  function accept({ text, counts }: Written): Promise<void> | undefined {
    put(text, false);
    for (const key of ['rows', 'failed', 'warnings', 'errors'] as const) total[key] += counts[key];
    if (counts.firstError) total.firstError ??= counts.firstError;
    return outlet.drained?.();
  }
  put(head, false);
  try {
    await runJob(job, accept, options, crew);
  } finally {
    put(tail, true);
  }
  return total;
}
