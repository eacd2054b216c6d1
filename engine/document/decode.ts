import { NomographError } from '../errors.ts';

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (!bytes.subarray(0, 400).includes(0)) return 'utf-8';
  // UTF-16 without a mark shows in the zero half of every Latin letter, digit and space.
  const zeros = [0, 1].map((half) => bytes.subarray(0, 400).filter((byte, k) => byte === 0 && k % 2 === half).length);
  if (Math.max(...zeros) > Math.min(bytes.length, 400) / 16) return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

/**
 * A file that is not Unicode is in a Windows code page, Cyrillic or Western. Russian words are runs of high bytes,
 * while a Western letter such as ü stands among Latin ones. The signs that matter in units (° µ ·) are the same in both.
 */
function codePageOf(bytes: Uint8Array): string {
  const isLatin = (byte: number | undefined): boolean => byte !== undefined && (byte | 32) >= 97 && (byte | 32) <= 122;
  let cyrillic = 0;
  bytes.forEach((byte, k) => {
    if (byte >= 0xc0) cyrillic += isLatin(bytes[k - 1]) || isLatin(bytes[k + 1]) ? -1 : 1;
  });
  return cyrillic > 0 ? 'windows-1251' : 'windows-1252';
}

/** The text of a file in UTF-8, UTF-16 or a Windows code page, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const marked = encoding !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb);
    const lenient = new TextDecoder(encoding).decode(bytes);
    const damaged = lenient.match(/\uFFFD/gu)!.length;
    // Mostly sound UTF-8 is a damaged or cut file, and reading it as a code page would garble all the rest.
    if (marked || (lenient.match(/[^\0-\x7F\uFFFD]/gu)?.length ?? 0) > damaged) {
      const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length;
      throw new NomographError(
        'bad-file',
        `the file is ${encoding.toUpperCase()}, but a character is damaged or cut off`,
        { line },
      );
    }
    return new TextDecoder(codePageOf(bytes)).decode(bytes);
  }
}
