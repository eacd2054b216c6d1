import Papa from 'papaparse';
import { decodeText } from '../../document/decode.ts';
import { NomographError } from '../../errors.ts';
import { limits, refuseAbove } from '../../limits.ts';
import { type Sheet, topOf } from './sheet.ts';

/** The pieces of a file, from its start each time that it is called. */
export type Pieces<Piece> = () => Iterable<Piece>;

const PIECE = 2 ** 16;

export function* inPieces<Whole extends string | Uint8Array>(whole: Whole): Iterable<Whole> {
  for (let at = 0; at < whole.length; at += PIECE) yield whole.slice(at, at + PIECE) as Whole;
}

export function joined(pieces: Iterable<Uint8Array>): Uint8Array {
  const kept: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    refuseAbove(
      (size += piece.length),
      limits.fileBytes,
      'the bytes of a workbook, a pipe, or a text that is not UTF-8',
    );
    kept.push(piece);
  }
  const bytes = new Uint8Array(size);
  kept.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

function* asUtf8(bytes: Pieces<Uint8Array>): Iterable<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for (const piece of bytes()) yield decoder.decode(piece, { stream: true });
  yield decoder.decode();
}

function isUtf8(bytes: Pieces<Uint8Array>): boolean {
  try {
    // UTF-16 without a mark passes for UTF-8, but for its zeros.
    for (const text of asUtf8(bytes)) if (text.includes('\0')) return false;
    return true;
  } catch (error) {
    if (error instanceof NomographError) throw error;
    return false;
  }
}

/** UTF-8 is read a piece at a time, whatever its size. Any other encoding can be told only from the whole file. */
export function decoded(bytes: Pieces<Uint8Array>): Pieces<string> {
  if (isUtf8(bytes)) return () => asUtf8(bytes);
  const text = decodeText(joined(bytes()));
  if (text.includes('\0')) throw new NomographError('bad-file', 'this is neither a text file nor an XLSX workbook');
  return () => inPieces(text);
}

function* rowsIn(pieces: Iterable<string>, delimiter: string, lenient: boolean): Iterable<string[]> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  // A space between the separator and a quote would make the quote part of the text.
  const padded = new RegExp(`(^|[${delimiter}]) +(?="[^"\\n]*" *(?:[${delimiter}]|$))`, 'gmu');
  let [rest, count] = ['', 0];
  function parse(more: string, last: boolean): string[][] {
    // A carriage return at the end of a piece may be half of a line end.
    const held = !last && more.endsWith('\r') ? '\r' : '';
    let text = (rest + more.slice(0, more.length - held.length)).replace(/\r+\n?/gu, '\n');
    if (text.includes(' "')) text = text.replace(padded, '$1');
    // DOS programs end a file with Ctrl-Z.
    if (last) text = `${text.replace('\u001A', '')}\n`;
    const { data, errors, meta } = parser.parse(text, 0, !last) as Papa.ParseResult<string[]>;
    rest = text.slice(meta.cursor) + held;
    const broken = errors.find(({ row = 0 }) => last || row < data.length);
    if (!lenient && (broken || (!last && rest.length > limits.rowLength))) {
      const row = count + (broken?.row ?? data.length) + 1;
      const reason = broken
        ? `a quotation mark in row ${row} opens a cell, and none closes it`
        : `row ${row} is longer than the limit of ${limits.rowLength} characters. Is a quotation mark left open?`;
      throw new NomographError(broken ? 'bad-file' : 'limit', reason, { line: row });
    }
    count += data.length;
    return data;
  }
  let read = 0;
  for (const piece of pieces) {
    yield* parse(piece, false);
    if (lenient && (read += piece.length) > limits.rowLength) break;
  }
  yield* parse('', true);
}

/** The readings of a text, one for each separator. The comma is last, since it also stands in numbers and before units. */
export function delimitedSheets(text: Pieces<string>): Sheet[] {
  return ['\t', ';', '|', ','].map((separator) => ({
    separator,
    rows: () => rowsIn(text(), separator, false),
    top: () => topOf(rowsIn(text(), separator, true)),
  }));
}
