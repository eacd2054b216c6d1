import { strFromU8, unzipSync } from 'fflate';
import { NomographError } from '../../errors.ts';
import { limits, refuseAbove } from '../../limits.ts';
import { type Style, stylesIn } from './cell-styles.ts';
import { type Sheet, type SheetCell, topOf } from './sheet.ts';
import { attribute, type Tag, tagsIn } from './xml.ts';

/*
 * The libraries that read workbooks hold every cell at once, and give an error or a formula never computed as an empty cell
 * and 5 % as 0.05. Each would be a wrong number in silence, so the sheet's XML is read here, a row at a time.
 */

const [placeOf, typeOf, styleOf] = ['r', 't', 's'].map(attribute);
const [nameOf, relationOf, from1904] = ['name', 'id', 'date1904'].map(attribute);
const [idOf, roleOf, targetOf] = ['Id', 'Type', 'Target'].map(attribute);

const [SHEET_ROWS, SHEET_COLUMNS] = [2 ** 20, 2 ** 14];
const NO_CELLS: readonly SheetCell[] = [];

function damaged(reason: string): NomographError {
  return new NomographError('bad-file', `the workbook is damaged or cut off: ${reason}`);
}

interface Content {
  /** The text of its runs, without their phonetic guides. */
  text: string;
  value?: string;
  hasFormula: boolean;
}

/** Reads on to the end of a cell or of a shared text, which the tag opens. */
function contentOf(opening: Tag, tags: Iterator<Tag>): Content {
  const content: Content = { text: '', value: undefined, hasFormula: false };
  if (opening.isEmpty) return content;
  const closing = `/${opening.name}`;
  for (let isGuide = false; ;) {
    const { done, value: tag } = tags.next();
    if (done) throw damaged('a cell has no end');
    if (tag.name === closing) break;
    if (tag.name === 'v') content.value = tag.text;
    else if (tag.name === 'f') content.hasFormula = true;
    else if (tag.name === 't' && !isGuide) content.text += tag.text;
    else if (tag.name.endsWith('rPh')) isGuide = tag.name === 'rPh' && !tag.isEmpty;
  }
  return content;
}

/** A workbook writes a control character as _x000D_. */
const spelledOut = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-f]{4})_/giu, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    : text;

function sharedTexts(xml: string): string[] {
  const texts: string[] = [];
  const tags = tagsIn(xml);
  for (const tag of tags) if (tag.name === 'si') texts.push(spelledOut(contentOf(tag, tags).text));
  return texts;
}

interface Shared {
  readonly texts: readonly string[];
  readonly styles: readonly (Style | undefined)[];
}

function cellOf(tag: Tag, { text, value, hasFormula }: Content, { texts, styles }: Shared): SheetCell {
  const type = typeOf(tag) ?? 'n';
  if (type === 'inlineStr') return spelledOut(text);
  if (type === 'e') return value || '#N/A';
  if (type === 'str' && value !== undefined) return spelledOut(value);
  if (!value?.trim()) return hasFormula ? '#formula never computed' : null;
  if (type === 'b') return /^(?:1|true)$/iu.test(value.trim());
  if (type === 's') {
    const shared: string | undefined = texts[Number(value)];
    if (shared === undefined) throw damaged(`the text of cell ${placeOf(tag) ?? ''} is missing`);
    return shared;
  }
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return value;
  return styles[Number(styleOf(tag) ?? 0)]?.(number) ?? number;
}

function columnOf(place: string): number {
  let column = 0;
  for (let k = 0; place[k] >= 'A'; k++) column = 26 * column + (place.charCodeAt(k) & 31);
  return column;
}

function* rowsIn(xml: string, shared: Shared): Generator<readonly SheetCell[]> {
  const tags = tagsIn(xml);
  let [count, widest, column] = [0, 0, 0];
  let row: SheetCell[] = [];
  for (const tag of tags) {
    if (tag.name === 'row') {
      const number = Number(placeOf(tag) ?? count + 1);
      refuseAbove(number, SHEET_ROWS, 'the number of a row');
      if (!(number > count)) throw damaged(`its rows are out of order after row ${count}`);
      while (++count < number) yield NO_CELLS;
      [row, column] = [[], 0];
    } else if (tag.name === 'c') {
      column = columnOf(placeOf(tag) ?? '') || column + 1;
      const cell = cellOf(tag, contentOf(tag, tags), shared);
      if (cell === null) continue;
      refuseAbove(column, SHEET_COLUMNS, 'the number of a column');
      widest = Math.max(widest, column);
      if (count * widest > limits.workbookCells)
        refuseAbove(
          count * widest,
          limits.workbookCells,
          `the cells of a sheet, up to row ${count} and column ${widest}`,
        );
      while (row.length < column) row.push(null);
      row[column - 1] = cell;
    }
    if (tag.name === '/row' || (tag.name === 'row' && tag.isEmpty)) yield row;
    if (tag.name === '/sheetData' || (tag.name === 'sheetData' && tag.isEmpty)) return;
  }
  throw damaged('a sheet has no end');
}

function unpacked(bytes: Uint8Array): Map<string, Uint8Array | string> {
  const isNeeded = ({ name }: { name: string }): boolean => /\.(?:xml|rels)$/iu.test(name);
  try {
    let size = 0;
    // No part unpacks to more than the size that it declares, so the sum is known before anything is unpacked.
    unzipSync(bytes, { filter: (part) => ((size += isNeeded(part) ? part.originalSize : 0), false) });
    refuseAbove(size, limits.workbookBytes, 'the unpacked size of a workbook, in bytes (CSV has no such limit)');
    const parts = Object.entries(unzipSync(bytes, { filter: isNeeded }));
    return new Map(parts.map(([name, part]) => [name.replaceAll('\\', '/').toLowerCase(), part]));
  } catch (error) {
    throw error instanceof NomographError ? error : damaged((error as Error).message);
  }
}

export function workbookSheets(bytes: Uint8Array): Sheet[] {
  const parts = unpacked(bytes);
  if (!parts.has('xl/workbook.xml'))
    throw new NomographError('bad-file', 'this is an archive, but no XLSX workbook. Save the table as XLSX or CSV.');
  function textOf(target = ''): string {
    const name = (target.startsWith('/') ? target.slice(1) : `xl/${target}`).toLowerCase();
    const part = parts.get(name) ?? '';
    if (typeof part === 'string') return part;
    // A sheet is read several times, so its text takes the place of its bytes.
    const text = strFromU8(part);
    parts.set(name, text);
    return text;
  }
  const tagsNamed = (target: string, name: string): Tag[] => {
    const found: Tag[] = [];
    for (const tag of tagsIn(textOf(target)))
      if (tag.name === name) refuseAbove(found.push(tag), limits.workbookParts, 'the parts of a workbook');
    return found;
  };
  const relations = tagsNamed('_rels/workbook.xml.rels', 'Relationship');
  const inRole = (role: string): Tag[] => relations.filter((tag) => roleOf(tag)?.endsWith(`/${role}`));
  const partFor = (role: string): string => textOf(inRole(role).map(targetOf)[0] ?? `${role}.xml`);
  const countsFrom1904 = tagsNamed('workbook.xml', 'workbookPr').some((tag) =>
    /^(?:1|true)$/u.test(from1904(tag) ?? ''),
  );
  const shared = { texts: sharedTexts(partFor('sharedStrings')), styles: stylesIn(partFor('styles'), countsFrom1904) };
  const targets = new Map(inRole('worksheet').map((tag) => [idOf(tag), targetOf(tag)]));
  return tagsNamed('workbook.xml', 'sheet').flatMap((tag) => {
    const target = targets.get(relationOf(tag));
    const rows = (): Iterable<readonly SheetCell[]> => rowsIn(textOf(target), shared);
    return target === undefined ? [] : [{ name: nameOf(tag) ?? '', rows, top: () => topOf(rows()) }];
  });
}
