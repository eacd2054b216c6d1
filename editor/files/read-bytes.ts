import { limits, refuseAbove } from '../../engine/limits.ts';

/** The content of a file that the user has given to the browser. */
export async function readBytes(file: File): Promise<Uint8Array> {
  refuseAbove(file.size, limits.fileBytes, 'the size of a file, in bytes');
  return new Uint8Array(await file.arrayBuffer());
}
