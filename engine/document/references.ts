// How a graph names another graph or a table. The command and the editor each find the file in their own way.
import { NomographError } from '../errors.ts';
import { didYouMean, quoted } from '../wording.ts';

/** Any other reference is the id of something built in. */
export const isPath = (reference: string): boolean => reference.toLowerCase().endsWith('.json');

/** A reference with forward slashes. One that starts at a root, a drive or a host is refused. */
export function relativeReference(reference: string): string {
  const path = reference.replaceAll('\\', '/');
  if (!/^(?:\/|[A-Za-z]+:)/u.test(path)) return path;
  throw new NomographError(
    'bad-file',
    `${quoted(reference)} must be a relative path, so that the files can be moved together`,
  );
}

export function refuseUnknownBuiltIn(id: string, known: readonly string[]): never {
  const hint = didYouMean(id, known) || ' The path of a file ends in .json.';
  throw new NomographError('bad-file', `there is no built-in graph or table ${quoted(id)}.${hint}`);
}
