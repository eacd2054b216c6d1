import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isPath, refuseUnknownBuiltIn, relativeReference } from '../../engine/document/references.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Resolved } from '../../engine/plan/loader.ts';
import { quoted } from '../../engine/wording.ts';
import { builtInGraphs, builtInTables } from './library.ts';
import { onFile, readText } from './text.ts';

function builtIn(id: string): string {
  const entry = builtInGraphs().find((each) => each.id === id) ?? builtInTables().find((each) => each.id === id);
  return (
    entry?.file ??
    refuseUnknownBuiltIn(
      id,
      [...builtInGraphs(), ...builtInTables()].map((each) => each.id),
    )
  );
}

/** What a graph names: a .json file by its path relative to that graph, or a built-in graph or table by its id. */
export function resolveFile(reference: string, from: string | undefined): Resolved {
  const path = relativeReference(reference);
  const location = isPath(path) ? resolve(from === undefined ? '' : dirname(from), path) : builtIn(reference);
  try {
    // A graph from a stranger must not be able to name a pipe or a device, and have it read without end.
    if (!onFile(location, 'read', () => statSync(location).isFile()))
      throw new NomographError('bad-file', `${quoted(reference)} is not a plain file`);
  } catch (error) {
    // The fault lies in the graph that names the file, so that is the place to report.
    throw error instanceof NomographError
      ? new NomographError(error.code, error.reason.replace(location, quoted(reference)))
      : error;
  }
  return { location, content: readText(location) };
}
