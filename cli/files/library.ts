import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './package.ts';

/** A built-in graph or table: `graphs/<subject>/<id>.json`, or `graphs/<subject>/tables/<id>.json`. */
export interface LibraryEntry {
  readonly id: string;
  readonly subject: string;
  readonly file: string;
}

export const libraryRoot = join(packageRoot, 'graphs');

export const casesFileOf = (graphFile: string): string => graphFile.replace(/(?:\.json)?$/iu, '.cases.json');

function entriesIn(...folders: string[]): LibraryEntry[] {
  const subjects = readdirSync(libraryRoot, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return subjects.flatMap(({ name: subject }) => {
    if (folders.length > 0 && !readdirSync(join(libraryRoot, subject)).includes(folders[0])) return [];
    const folder = join(libraryRoot, subject, ...folders);
    return readdirSync(folder)
      .filter((name) => name.endsWith('.json') && !name.endsWith('.cases.json'))
      .map((name) => ({ id: name.slice(0, -'.json'.length), subject, file: join(folder, name) }));
  });
}

export const builtInGraphs = (): LibraryEntry[] => entriesIn();
export const builtInTables = (): LibraryEntry[] => entriesIn('tables');
