import { kindsOf } from '../../engine/define-node.ts';
import { shapeOf, type Site, sitesOf } from '../../engine/document/shape.ts';
import { didYouMean, quoted } from '../../engine/wording.ts';
import {
  type Calculation,
  compile,
  type CompileOptions,
  type GraphDocument,
  type GraphNode,
  NomographError,
  type Resolver,
} from '../../index.ts';
import { builtInKinds } from '../../nodes/kinds.ts';

export const kinds = kindsOf(builtInKinds);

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
export const isPath = (reference: string): boolean => /\.json$/iu.test(reference);

/** The location that a reference means in the document at `from`. */
export function locate(reference: string, from: string, { builtIn }: Files): string {
  const refuse = (reason: string): never => {
    throw new NomographError('bad-file', reason);
  };
  const path = reference.replaceAll('\\', '/');
  if (/^(?:\/|[a-z]+:)/iu.test(path))
    refuse(`${quoted(reference)} must be a relative path, so that the files can be moved together`);
  if (!isPath(path)) {
    if (Object.hasOwn(builtIn, path)) return builtIn[path];
    const hint = didYouMean(path, Object.keys(builtIn)) || ' The path of a file ends in .json.';
    refuse(`there is no built-in graph or table ${quoted(reference)}.${hint}`);
  }
  const steps = from.split('/').slice(0, -1);
  // A browser is told the names of the files that it is given, and not their folders.
  if (isIn('opened', from)) return [...steps, nameOf(path)].join('/');
  for (const step of path.split('/')) {
    if (step === '..' && steps.length === 1)
      refuse(`${quoted(reference)} is outside the editor's folder. Give "nomograph edit" a folder that holds both.`);
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

/** The same, or nothing for a bad reference: its node says what is wrong with it. */
export function tryLocate(reference: string, from: string, files: Files): string | undefined {
  try {
    return locate(reference, from, files);
  } catch {
    return undefined;
  }
}

/** The fields of a node that hold a graph or name a table. */
export function fileSites(node: GraphNode): Site[] {
  const sites = sitesOf(node, shapeOf(kinds.get(node.kind)!.schema));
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
