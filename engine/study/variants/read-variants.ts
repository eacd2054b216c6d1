import type { Calculation } from '../../calculation/calculation.ts';
import { NomographError } from '../../errors.ts';
import { didYouMean, listed, quoted } from '../../wording.ts';
import { refuseMisuse } from '../options.ts';
import { remarksOn } from '../remarks.ts';
import { Rows, shareOf } from '../rows/rows.ts';
import { batchMaker, type Designs } from './batch-maker.ts';
import type { BatchOptions, Variants } from './batch.ts';
import { decoded, delimitedSheets, joined, type Pieces, inPieces } from './delimited.ts';
import { findHeader } from './header.ts';
import { Headings } from './headings.ts';
import { designsIn, survey } from './layout.ts';
import { dateText, type Sheet, type SheetCell, sheetOf } from './sheet.ts';

/** A cell of a script's array. Readers of spreadsheets give dates as objects. */
function givenCell(cell: unknown): SheetCell {
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell !== 'object' || cell === null) return (cell ?? null) as SheetCell;
  const { value, unit } = cell as Record<string, unknown>;
  if (typeof value === 'number' && typeof unit === 'string') return { value, unit };
  throw new NomographError('usage', 'a cell is text, a number, true, false or null');
}

async function sheetsIn(variants: Variants | Pieces<Uint8Array>): Promise<Sheet[]> {
  if (typeof variants === 'string') return delimitedSheets(() => inPieces(variants));
  if (Array.isArray(variants) && variants.every(Array.isArray))
    return [sheetOf(variants.map((row) => row.map(givenCell)))];
  if (typeof variants !== 'function' && !(variants instanceof Uint8Array))
    throw new NomographError(
      'usage',
      'batch takes the text of a CSV file, the bytes of a CSV or XLSX file, or an array of rows',
    );
  const bytes = typeof variants === 'function' ? variants : () => inPieces(variants);
  const [start = []] = bytes();
  const startsWith = (...signs: number[]): boolean => signs.every((sign, k) => start[k] === sign);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new NomographError(
      'bad-file',
      'this is an old .xls workbook, or one with a password. Save it as XLSX or CSV.',
    );
  if (!startsWith(0x50, 0x4b, 3, 4)) return delimitedSheets(decoded(bytes));
  return (await import('./workbook.ts')).workbookSheets(joined(bytes()));
}

function named(sheets: readonly Sheet[], name: string): Sheet {
  const found = sheets.find((sheet) => sheet.name === name);
  if (found) return found;
  const names = sheets.flatMap((sheet) => sheet.name ?? []);
  const hint =
    didYouMean(name, names) ||
    (names.length > 0 ? ` It has ${listed(names.map(quoted), 'and')}.` : ' Only a workbook has sheets.');
  throw new NomographError('bad-file', `the file has no sheet ${quoted(name)}.${hint}`);
}

/** A batch from a file of any size, which may be given as a function that reads it a piece at a time. */
export async function readVariants(
  calculation: Calculation,
  variants: Variants | Pieces<Uint8Array>,
  options: BatchOptions,
): Promise<Rows> {
  refuseMisuse('batch', calculation, options, ['get', 'units', 'shard', 'sheet', 'decimalMark', 'columns']);
  const { get, units, shard, sheet, decimalMark, columns = {} } = options;
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const sheets = await sheetsIn(variants);
  if (sheets.length === 0) throw new NomographError('bad-file', 'the workbook has no sheet');
  const headings = new Headings(calculation);
  const header = findHeader(sheet === undefined ? sheets : [named(sheets, sheet)], headings, columns, warn);
  const { layout, count, widths } = survey(header, headings, decimalMark, warn);
  if (count === 0) throw new NomographError('bad-file', 'the table has a header, and no row below it');
  const terms = structuredClone({ layout, get, units });
  const share = shareOf(count, shard);

  function open(): (count: number) => Designs {
    const designs = designsIn(header, headings);
    let from = 0;
    function next(): readonly SheetCell[] {
      const { done, value } = designs.next();
      if (done) throw new NomographError('bad-file', 'the table of variants was changed while it was being read');
      from++;
      return value;
    }
    for (let passed = 0; passed < share.from; passed++) next();
    return (wanted) => ({ from, count: wanted, rows: Array.from({ length: wanted }, next) });
  }
  const maker = batchMaker(calculation, terms);
  warnings.push(...remarksOn(maker.model, false));
  return new Rows({ maker, study: 'batch', terms, share, widths, open }, warnings);
}
