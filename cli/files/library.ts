import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { packageRoot } from './package.ts';

/** A built-in graph or table: `graphs/<subject>/<id>.json`, or `graphs/<subject>/tables/<id>.json`. */
export interface LibraryEntry {
  readonly id: string;
  readonly subject: string;
  readonly file: string;
}

export const libraryRoot = join(packageRoot, 'graphs');

export const casesFileOf = (graphFile: string): string => graphFile.replace(/(?:\.json)?$/iu, '.cases.json');

const subjects = (): string[] =>
  readdirSync(libraryRoot, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));

const isEntry = (name: string): boolean => name.endsWith('.json') && !name.endsWith('.cases.json');

function entriesIn(inner: string): LibraryEntry[] {
  return subjects().flatMap((subject) => {
    const folder = join(libraryRoot, subject, inner);
    return (existsSync(folder) ? readdirSync(folder) : [])
      .filter(isEntry)
      .map((name) => ({ id: name.slice(0, -'.json'.length), subject, file: folder + sep + name }));
  });
}

let graphs: readonly LibraryEntry[] | undefined;
let tables: readonly LibraryEntry[] | undefined;

export const builtInGraphs = (): readonly LibraryEntry[] => (graphs ??= entriesIn(''));
export const builtInTables = (): readonly LibraryEntry[] => (tables ??= entriesIn('tables'));
