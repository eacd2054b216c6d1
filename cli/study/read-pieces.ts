import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { inPieces, joined, type Pieces } from '../../engine/study/variants/delimited.ts';
import { onFile } from '../files/text.ts';

/** Small, so that the rows of a piece are done with before the garbage collector takes them for long-lived. */
const PIECE = 2 ** 13;

function* piecesAt(handle: number, name: string): Iterable<Uint8Array> {
  for (;;) {
    const piece = new Uint8Array(PIECE);
    const size = onFile(name, 'read', () => readSync(handle, piece));
    if (size === 0) return;
    yield size === PIECE ? piece : piece.slice(0, size);
  }
}

/** A file's bytes, to be read more than once. A pipe, or standard input for `-`, can be read only once and so is kept. */
export function readPieces(file: string): Pieces<Uint8Array> {
  function* read(): Iterable<Uint8Array> {
    const handle = file === '-' ? 0 : onFile(file, 'read', () => openSync(file, 'r'));
    try {
      yield* piecesAt(handle, file);
    } finally {
      if (file !== '-') closeSync(handle);
    }
  }
  if (file !== '-' && onFile(file, 'read', () => statSync(file).isFile())) return read;
  const bytes = joined(read());
  return () => inPieces(bytes);
}
