import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '../../engine/document/decode.ts';
import { located, NomographError } from '../../engine/errors.ts';
import { limits, refuseAbove } from '../../engine/limits.ts';

const causes: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
};

/** Turns a failure of the file system into an error that names the file. */
export function onFile<Result>(file: string, verb: string, work: () => Result): Result {
  try {
    return located({ file }, work);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof NomographError || code === undefined) throw error;
    throw new NomographError('bad-file', `cannot ${verb} ${file}: ${causes[code] ?? message}`, { file });
  }
}

/** Reads a text file in any encoding that people's programs save. */
export function readText(file: string): string {
  return onFile(file, 'read', () => {
    refuseAbove(statSync(file).size, limits.fileBytes, 'the size of a file, in bytes');
    return decodeText(readFileSync(file));
  });
}

/** Writes beside the file and renames, so that a failure leaves the old content whole. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  onFile(file, 'write', () => {
    const old = statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFileSync(file, content);
    const target = old ? realpathSync(file) : file;
    const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    try {
      const handle = openSync(temporary, 'wx', old?.mode);
      try {
        // A new file's mode is cut down by the umask, which would take a shared file from its group.
        if (old) fchmodSync(handle, old.mode);
        writeFileSync(handle, content);
        fsyncSync(handle);
      } finally {
        closeSync(handle);
      }
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
