import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { NomographError } from '../../errors.ts';
import { limits, refuseAbove } from '../../limits.ts';
import { type Sheet, type SheetCell, sheetOf } from './sheet.ts';

const CELL = /<((?:\w+:)?)c\s([^<>]*[^<>/])>((?:[^<]|<(?!\/?(?:\w+:)?c[\s>]))*)<\/\1c>/gu;
/** Marks the text that stands for a percentage on its way through the reader. */
const PER_CENT = '\uE000%';

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`(?:^|\\s)${name}=(["'])(.*?)\\1`, 'u').exec(tag)?.[2];

/** The numbers of the cell styles that show 0.05 as 5 %. */
function percentStyles(styles: string): Set<string> {
  const formats = new Set<string | undefined>(['9', '10']);
  for (const [tag] of styles.matchAll(/<(?:\w+:)?numFmt\s[^<>]*>/gu)) {
    const code = attribute(tag, 'formatCode')?.replace(/&quot;.*?&quot;|".*?"|[\\_*]./gu, '');
    if (code?.includes('%')) formats.add(attribute(tag, 'numFmtId'));
  }
  const [, listed = ''] = styles.split(/<\/?(?:\w+:)?cellXfs/u);
  const tags = listed.match(/<(?:\w+:)?xf[\s/>][^<>]*/gu) ?? [];
  return new Set(tags.flatMap((tag, k) => (formats.has(attribute(tag, 'numFmtId') ?? '') ? [String(k)] : [])));
}

/**
 * The reader gives an empty cell for an error and for a formula without a result, and 0.05 for 5 %. Each would be a wrong
 * number in silence, so they are made text first. It also fills the whole rectangle of cells, whose size is checked here.
 */
function spelledOut(sheet: string, percent: ReadonlySet<string>): string {
  let [rows, columns] = [0, 0];
  for (const [, number] of sheet.matchAll(/<(?:\w+:)?row\s(?:[^<>]*\s)?r=["'](\d+)/gu))
    rows = Math.max(rows, Number(number));
  refuseAbove(rows, 2 ** 20, 'the number of a row');
  rows = 0;
  const spelled = sheet.replace(CELL, (cell, prefix: string, tag: string, content: string) => {
    const [, place = '', letters = '', row = 0] = /(?:^|\s)r=["'](([A-Z]+)(\d+))/u.exec(tag) ?? [];
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
    const type = /(?:^|\s)t=["'](\w+)/u.exec(tag)?.[1] ?? 'n';
    const value = /<(?:\w+:)?v>([^<]+)/u.exec(content)?.[1];
    const asText = (text: string): string =>
      `<${prefix}c r="${place}" t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
    if (type === 'e') return asText(value ?? '#N/A');
    if (type !== 'n') return cell;
    if (value === undefined) return /<(?:\w+:)?f[\s/>]/u.test(content) ? asText('#formula never computed') : cell;
    return percent.has(/(?:^|\s)s=["'](\d+)/u.exec(tag)?.[1] ?? '0') ? asText(PER_CENT + value) : cell;
  });
  refuseAbove(rows * columns, limits.workbookCells, `the cells of a sheet, up to row ${rows} and column ${columns}`);
  return spelled;
}

function cellOf(cell: unknown): SheetCell {
  if (cell instanceof Date) return cell.toJSON()?.replace(/T00:00:00\.000Z$|\.000Z$|Z$/u, '') ?? '#date';
  if (typeof cell !== 'string' || !cell.startsWith(PER_CENT)) return cell as SheetCell;
  return { value: Number((100 * Number(cell.slice(PER_CENT.length))).toPrecision(15)), unit: '%' };
}

function prepared(bytes: Uint8Array): Uint8Array {
  let size = 0;
  // No part unpacks to more than the size that it declares, so the sum is known before anything is unpacked.
  const isNeeded = ({ name }: { name: string }): boolean => /\.(?:xml|rels)$/iu.test(name);
  unzipSync(bytes, { filter: (part) => ((size += isNeeded(part) ? part.originalSize : 0), false) });
  refuseAbove(size, limits.workbookBytes, 'the unpacked size of a workbook, in bytes (CSV has no such limit)');
  const parts = unzipSync(bytes, { filter: isNeeded });
  if (!parts['xl/workbook.xml'])
    throw new NomographError('bad-file', 'this is an archive, but no XLSX workbook. Save the table as XLSX or CSV.');
  const percent = percentStyles(strFromU8(parts['xl/styles.xml'] ?? new Uint8Array()));
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (/<(?:\w+:)?sheetData/u.test(xml)) parts[name] = strToU8(spelledOut(xml, percent));
  }
  return zipSync(parts, { level: 0 });
}

export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(prepared(bytes).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) =>
      sheetOf(
        data.map((row) => row.map(cellOf)),
        sheet,
      ),
    );
  } catch (error) {
    if (error instanceof NomographError) throw error;
    throw new NomographError('bad-file', `the workbook is damaged or cut off: ${(error as Error).message}`);
  }
}
