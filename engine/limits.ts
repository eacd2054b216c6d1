import { NomographError } from './errors.ts';

/** Bounds far above real use, so that a damaged or hostile file ends in a refusal and not in a hang or a crash. */
export const limits = {
  fileBytes: 64 * 2 ** 20,
  nodes: 250_000,
  /** Steps after every subgraph and body has been expanded. */
  steps: 500_000,
  graphDepth: 32,
  formulaLength: 100_000,
  /** Brackets, calls and conditions inside one another. */
  formulaNesting: 100,
  /** Operations applied one after another, as in a long sum. */
  formulaDepth: 1_200,
  formulaTerms: 100_000,
  typedLength: 1_000,
  listLength: 1_000_000,
  iterations: 1_000_000,
  /** Steps that one procedure, with all that nests in it, may evaluate. */
  work: 1e9,
  /** Rows of one sweep or batch, or of one shard of it, and samples of one Monte Carlo run. */
  rows: 1e9,
  /** Characters in one row of a table of variants. */
  rowLength: 1_000_000,
  /** A workbook is read whole: the size of its unpacked parts, and the rows times the columns of its sheet. */
  workbookBytes: 64 * 2 ** 20,
  workbookCells: 10_000_000,
} as const;

export function refuseAbove(count: number, limit: number, what: string): void {
  if (count > limit) {
    throw new NomographError('limit', `${what}: ${count} is above the limit of ${limit}`);
  }
}
