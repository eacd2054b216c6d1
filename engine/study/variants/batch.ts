import type { Calculation } from '../../calculation/calculation.ts';
import type { Wanted } from '../model.ts';
import type { Rows } from '../rows/rows.ts';

/** The text of a CSV file, the bytes of a CSV or XLSX file, or rows of cells with the header among them. */
export type Variants = string | Uint8Array | readonly (readonly (string | number | boolean | null)[])[];

export interface BatchOptions extends Wanted {
  /** `K/N`: only the Kth of N runs of consecutive rows. */
  readonly shard?: string;
  /** The sheet of a workbook. By default, the one whose header names the most inputs. */
  readonly sheet?: string;
  /** Settles `1,500` and `1.500` where the file does not. */
  readonly decimalMark?: '.' | ',';
  /** By heading, the id that a column sets. That of a computed node pins it, and an empty one carries the column through. */
  readonly columns?: Readonly<Record<string, string>>;
}

/** Computes one design for each row of a table. The calculation itself is not changed. */
export async function batch(calculation: Calculation, variants: Variants, options: BatchOptions = {}): Promise<Rows> {
  // Loaded on demand, so that only those who read tables pay for the parsers.
  const { readVariants } = await import('./read-variants.ts');
  return readVariants(calculation, variants, options);
}
