import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { NomographError, type Place } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { quoted } from '../wording.ts';

function placeAt(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/u);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

const causes: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  PropertyNameExpected: 'a field name in double quotes should stand here',
  ValueExpected: 'a value should stand here',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'there is text after the closing bracket',
  InvalidCommentToken: 'JSON has no comments; put the remark in a "note" field',
  UnexpectedEndOfString: 'this text has no closing quotation mark',
  InvalidEscapeCharacter: 'a backslash in text must be doubled, as in "\\\\sigma"',
  InvalidUnicode: 'a backslash in text must be doubled, as in "\\\\upsilon"',
  InvalidCharacter: 'this text holds a raw tab or another control character',
};

function syntaxFault(text: string, code: string, offset: number, length: number): NomographError {
  const fault = (reason: string, at = offset): NomographError =>
    new NomographError('syntax', reason, placeAt(text, at));
  const marker = /^(?:<{7}|={7}|>{7})/mu.exec(text);
  if (marker)
    return fault('this is the marker of an unfinished merge. Keep one side, and remove the markers.', marker.index);
  if (text.trim() === '') return fault('the file is empty');
  const before = text.slice(0, offset).trimEnd();
  if (before.endsWith(',') && /[\]}]/u.test(text[offset] ?? ''))
    return fault('this trailing comma must go: JSON allows none before a closing bracket', before.length - 1);
  if (
    offset + length >= text.trimEnd().length &&
    code !== 'EndOfFileExpected' &&
    !/[\]}]/u.test(text[offset] ?? '') &&
    /^\s*[[{]/u.test(text)
  ) {
    return fault('the file ends too soon; it may have been cut off');
  }
  return fault(
    causes[code] ?? `${quoted(text.slice(offset, offset + length))} is not JSON; text needs straight double quotes`,
  );
}

const MAX_NESTING = 4 * limits.graphDepth + 16;

/** Finds the first fault of syntax, or a key given twice, which JSON.parse would settle in silence. */
function refuseFaults(text: string): void {
  const open: Set<string>[] = [];
  const enter = (): void => refuseAbove(open.push(new Set()), MAX_NESTING, 'the nesting of a file');
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, offset) {
        if (open.at(-1)!.has(key))
          throw new NomographError('syntax', `the key ${quoted(key)} is given twice`, placeAt(text, offset));
        open.at(-1)!.add(key);
      },
      onError(code, offset, length) {
        throw syntaxFault(text, printParseErrorCode(code), offset, length);
      },
    },
    { disallowComments: true },
  );
}

/** Counted before parsing, since a parsed file can take twenty times the memory of its text. */
function mostValuesIn(text: string): number {
  let count = 0;
  for (const sign of ',[{') for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) count++;
  return count;
}

/** Parses a JSON file's text, and gives what `read` makes of it. Any fault, also one that `read` finds at a path, gets its line. */
export function readJson<Result>(written: string, read: (value: unknown) => Result): Result {
  const text = written.replace(/^\uFEFF/u, '');
  refuseAbove(text.length, limits.fileBytes, 'the size of a file');
  if (text.length > limits.fileValues)
    refuseAbove(mostValuesIn(text), limits.fileValues, 'the number of values in a file');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    refuseFaults(text);
    throw new NomographError('syntax', `this is not JSON: ${(error as Error).message}`);
  }
  if (!isPlain(text, value)) refuseFaults(text);
  try {
    return read(value);
  } catch (error) {
    throw error instanceof NomographError && error.place.path ? error.at(placeOfPath(text, error.place.path)) : error;
  }
}

/** A quick test that spares most files the slow scan: shallow, and as many keys in the value as in the text. */
function isPlain(text: string, value: unknown): boolean {
  let keys = 0;
  const count = (item: unknown, depth: number): boolean => {
    if (typeof item !== 'object' || item === null) return true;
    const items = Array.isArray(item) ? item : Object.values(item);
    if (items !== item) keys += items.length;
    if (depth >= MAX_NESTING) return false;
    for (let k = 0; k < items.length; k++)
      if (typeof items[k] === 'object' && !count(items[k], depth + 1)) return false;
    return true;
  };
  // Every key ends in a quotation mark and a colon. Text that holds the same only sends the file the slow way.
  return count(value, 0) && keys === (text.match(/"\s*:/gu)?.length ?? 0);
}

/** The line and column of a part of a JSON text, or of the nearest part around it that exists. */
export function placeOfPath(text: string, path: readonly (string | number)[]): Place {
  const tree = parseTree(text);
  if (!tree) return {};
  for (let length = path.length; length >= 0; length--) {
    const node = findNodeAtLocation(tree, path.slice(0, length));
    if (node) return placeAt(text, node.parent?.type === 'property' ? node.parent.offset : node.offset);
  }
  return {};
}
