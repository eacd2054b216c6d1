import { isPath, refuseUnknownBuiltIn, relativeReference } from '../../engine/document/references.ts';
import { type Site, sitesOf } from '../../engine/document/shape.ts';
import { unlessRefused } from '../../engine/errors.ts';
import { quoted } from '../../engine/wording.ts';
import {
  type Calculation,
  compile,
  type CompileOptions,
  type GraphDocument,
  type GraphNode,
  NomographError,
  type Resolver,
} from '../../index.ts';
import { kindsWith } from '../../nodes/kinds.ts';

export const kinds = kindsWith();

/**
 * The graphs and tables that have been read, by location. A location is a path that starts with where the file is:
 * `library/` for the built-in ones, `folder/` for the folder of `nomograph edit`, and `opened/KEY/` for the browser.
 */
export interface Files {
  readonly texts: Readonly<Record<string, string>>;
  /** Why a file could not be read. */
  readonly refusals: Readonly<Record<string, string>>;
  /** The location of each built-in graph and table, by id. */
  readonly builtIn: Readonly<Record<string, string>>;
}

/** All that is needed to compute a document. */
export interface Source {
  readonly document: GraphDocument;
  readonly location: string;
  readonly files: Files;
}

export const isIn = (store: 'library' | 'folder' | 'opened', location: string): boolean =>
  location.startsWith(`${store}/`);
export const nameOf = (location: string): string => location.slice(location.lastIndexOf('/') + 1);
export const stemOf = (name: string): string => name.replace(/\.json$/iu, '');

/** The location that a reference means in the document at `from`. */
function locate(reference: string, from: string, { builtIn }: Files): string {
  const path = relativeReference(reference);
  if (!isPath(path))
    return Object.hasOwn(builtIn, path) ? builtIn[path] : refuseUnknownBuiltIn(reference, Object.keys(builtIn));
  const steps = from.split('/').slice(0, -1);
  // A browser is told the names of the files that it is given, and not their folders.
  if (isIn('opened', from)) return [...steps, nameOf(path)].join('/');
  for (const step of path.split('/')) {
    if (step === '..' && steps.length === 1)
      throw new NomographError(
        'bad-file',
        `${quoted(reference)} is outside the editor's folder. Give "nomograph edit" a folder that holds both.`,
      );
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

/** The same, or nothing for a bad reference: its node says what is wrong with it. */
export function tryLocate(reference: string, from: string, files: Files): string | undefined {
  return unlessRefused(() => locate(reference, from, files));
}

/** The fields of a node that hold a graph or name a table. */
export function fileSites(node: GraphNode): Site[] {
  const sites = sitesOf(node, kinds.get(node.kind)!.schema);
  return sites.filter(({ shape }) => shape.role === 'graph' || shape.role === 'table');
}

export function resolverOf(files: Files): Resolver {
  return (reference, from = '') => {
    const location = locate(reference, from, files);
    if (Object.hasOwn(files.texts, location)) return { location, content: files.texts[location] };
    const cause = files.refusals[location] ?? 'it has not been read yet';
    throw new NomographError('bad-file', `cannot read ${quoted(reference)}: ${cause}`);
  };
}

export function compileSource({ document, location, files }: Source, options: CompileOptions = {}): Calculation {
  return compile(document, { ...options, location, resolve: resolverOf(files) });
}
