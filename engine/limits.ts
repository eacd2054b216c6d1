import { NomographError } from './errors.ts';

/** Bounds far above real use, so that a damaged or hostile file ends in a refusal and not in a hang or a crash. */
export const limits = {
  fileBytes: 64 * 2 ** 20,
  /** Numbers, texts, lists and objects in one JSON file. */
  fileValues: 4_000_000,
  nodes: 250_000,
  /** Nodes, and the names, numbers and operations in their formulas, after every subgraph and body has been expanded. */
  expandedNodes: 250_000,
  expandedTerms: 2_000_000,
  graphDepth: 32,
  formulaLength: 100_000,
  /** Brackets, calls and conditions inside one another. */
  formulaNesting: 100,
  /** Operations applied one after another, as in a long sum. */
  formulaDepth: 1_200,
  formulaTerms: 100_000,
  typedLength: 1_000,
  listLength: 1_000_000,
  /** Items in all the lists of one calculation. */
  listItems: 20_000_000,
  iterations: 1_000_000,
  /** Variables, parameters or states of one solver, whose matrices are dense. */
  unknowns: 100,
  /** Steps, and items of lists, that one procedure with all that nests in it may evaluate. */
  work: 1e9,
  /** Rows of one sweep or batch, or of one shard of it, and samples of one Monte Carlo run. */
  rows: 1e9,
  /** Characters in one row of a table of variants. */
  rowLength: 1_000_000,
  /** A workbook is unpacked whole: the size and number of its parts, and the rows times the columns of its sheet. */
  workbookBytes: 64 * 2 ** 20,
  workbookParts: 1_000,
  workbookCells: 10_000_000,
} as const;

export const TOO_LONG = `would make a list of more than the limit of ${limits.listLength} items`;

export function refuseAbove(count: number, limit: number, what: string): void {
  if (count > limit) {
    throw new NomographError('limit', `${what}: ${count} is above the limit of ${limit}`);
  }
}
