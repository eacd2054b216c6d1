import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { readJson } from '../../engine/document/json.ts';
import { isPath } from '../../engine/document/references.ts';
import { isRecord } from '../../engine/document/shape.ts';
import { formatGraph, parseGraph } from '../../index.ts';
import { onFile, readText, writeAtomically } from '../files/text.ts';
import { Refusal } from './refusal.ts';

/** The version of a file that does not exist. */
const NO_FILE = 'none';
const LISTED_DEPTH = 2;
const MOST_LOOKED_AT = 500;
const LARGEST_LISTED = 2 ** 22;

const versionOf = (text: string): string => createHash('sha256').update(text).digest('hex');
const holds = (json: unknown, field: string): boolean => isRecord(json) && 'format' in json && field in json;

/** A damaged graph, such as one with a merge marker, is still a graph, and its user may choose to replace it. */
function looksLikeGraph(text: string): boolean {
  try {
    return holds(JSON.parse(text), 'nodes');
  } catch {
    return text.trim() === '' || (/"format"\s*:/u.test(text) && /"nodes"\s*:/u.test(text));
  }
}

/** The graph and table files under one folder. No other file is given out or replaced. */
export class Folder {
  readonly #root: string;

  constructor(root: string) {
    this.#root = realpathSync(root);
  }

  /** The paths of the graphs near the top of the folder. */
  list(): string[] {
    const found: string[] = [];
    let looked = 0;
    for (const waiting: string[][] = [[]]; waiting.length > 0 && looked < MOST_LOOKED_AT;) {
      const steps = waiting.shift()!;
      try {
        for (const entry of readdirSync(join(this.#root, ...steps), { withFileTypes: true })) {
          const path = [...steps, entry.name];
          if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
          if (entry.isDirectory() && path.length < LISTED_DEPTH) waiting.push(path);
          if (entry.isFile() && isPath(entry.name) && looked++ < MOST_LOOKED_AT && this.#isGraph(path))
            found.push(path.join('/'));
        }
      } catch {
        // A folder that cannot be read holds nothing to offer.
      }
    }
    return found;
  }

  read(path: string): { text?: string; version: string } {
    const file = this.#fileAt(path);
    if (!existsSync(file)) return { version: NO_FILE };
    const text = readText(file);
    if (!readJson(text, (json) => holds(json, 'nodes') || holds(json, 'columns')))
      throw new Refusal(403, `${path} is not a graph or a table`);
    return { text, version: versionOf(text) };
  }

  /** Writes a graph, unless the file is no longer of the version that the writer knows. Gives the new version. */
  write(path: string, text: string, known: string): string {
    const file = this.#fileAt(path);
    const canonical = formatGraph(parseGraph(text));
    const old = existsSync(file) ? readText(file) : undefined;
    if (old !== undefined && !looksLikeGraph(old))
      throw new Refusal(403, `${path} is not a graph, and is left as it is. Choose another name.`);
    if (old !== undefined && versionOf(old) !== known)
      throw new Refusal(409, `${path} is not as it was when it was opened`, versionOf(old));
    writeAtomically(file, canonical);
    return versionOf(canonical);
  }

  #isGraph(path: readonly string[]): boolean {
    const file = join(this.#root, ...path);
    try {
      return statSync(file).size < LARGEST_LISTED && looksLikeGraph(readText(file));
    } catch {
      return false;
    }
  }

  /** Links are followed before the place is judged, so that none leads out of the folder. */
  #fileAt(path: string): string {
    if (!isPath(path) || /[\\:\0]/u.test(path))
      throw new Refusal(403, 'the name of a graph or table file ends in .json, and has no \\ or : in it');
    const within = (file: string): string => {
      if (file.startsWith(this.#root.endsWith(sep) ? this.#root : this.#root + sep)) return file;
      throw new Refusal(403, `${path} is outside the folder that the editor was given`);
    };
    const named = within(join(this.#root, path));
    const found = onFile(path, 'open', () => lstatSync(named, { throwIfNoEntry: false }));
    const file = within(
      onFile(path, 'open', () => (found ? realpathSync(named) : join(realpathSync(dirname(named)), basename(named)))),
    );
    if (found && !statSync(file).isFile()) throw new Refusal(403, `${path} is not a plain file`);
    return file;
  }
}
