import { type GraphDocument, parseGraph } from '../../index.ts';
import { memoised } from '../model/memoised.ts';
import type { Host } from './host.ts';
import { type Files, fileSites, isIn, tryLocate } from './source.ts';

const parsed = new Map<string, readonly [text: string, graph: GraphDocument | undefined]>();

/** The graph in a file that has been read. Nothing for a table or a damaged file. */
export function graphAt(location: string, { texts }: Files): GraphDocument | undefined {
  const text = texts[location];
  if (text === undefined) return undefined;
  if (parsed.get(location)?.[0] !== text) {
    try {
      // The built-in graphs are known to be well formed, and the flagship opens sooner without checking dozens of them.
      const graph = isIn('library', location) ? (JSON.parse(text) as GraphDocument) : parseGraph(text);
      parsed.set(location, [text, graph.nodes && graph]);
    } catch {
      parsed.set(location, [text, undefined]);
    }
  }
  return parsed.get(location)![1];
}

const sitesAt = memoised(fileSites);
const sitesIn = memoised(({ nodes }: GraphDocument) => nodes.flatMap(sitesAt));

/** Every file that a graph names, itself or through the files that have been read. */
export function filesNamed(graph: GraphDocument, from: string, files: Files, found = new Set<string>()): Set<string> {
  for (const { value, shape } of sitesIn(graph)) {
    if (typeof value !== 'string') {
      filesNamed(value as GraphDocument, from, files, found);
      continue;
    }
    const location = tryLocate(value, from, files);
    if (location === undefined || found.has(location)) continue;
    found.add(location);
    const called = shape.role === 'graph' && graphAt(location, files);
    if (called) filesNamed(called, location, files, found);
  }
  return found;
}

export function filesMissing(graph: GraphDocument, from: string, files: Files): string[] {
  return [...filesNamed(graph, from, files)].filter((each) => !(each in files.texts || each in files.refusals));
}

/** The files, with these read afresh. They are the same object if nothing has changed. */
export async function withFilesRead(files: Files, locations: readonly string[], host: Host): Promise<Files> {
  const [texts, refusals] = [{ ...files.texts }, { ...files.refusals }];
  async function read(location: string): Promise<void> {
    delete texts[location];
    delete refusals[location];
    try {
      if (isIn('opened', location)) throw new Error('it was not opened with this graph. Drop it on the editor.');
      const { text } = await host.read(location);
      if (text === undefined) throw new Error('there is no such file');
      texts[location] = text;
    } catch (error) {
      refusals[location] = (error as Error).message;
    }
  }
  await Promise.all(locations.map(read));
  const same = locations.every((each) => texts[each] === files.texts[each] && refusals[each] === files.refusals[each]);
  return same ? files : { ...files, texts, refusals };
}

/** Reads all that a graph names, ahead of computing it: the engine cannot wait for a file. */
export async function gather(graph: GraphDocument, from: string, files: Files, host: Host): Promise<Files> {
  const missing = filesMissing(graph, from, files);
  return missing.length === 0 ? files : gather(graph, from, await withFilesRead(files, missing, host), host);
}
