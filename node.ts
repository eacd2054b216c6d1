// The package as Node.js sees it: everything in index.ts, and graphs from files.
import { openGraph } from './cli/files/open.ts';
import type { Calculation, CompileOptions } from './index.ts';

export * from './index.ts';
export { resolveFile } from './cli/files/resolve.ts';
export { montecarlo } from './cli/study/montecarlo.ts';
export { type WriteOptions, writeRows } from './cli/study/write-rows.ts';

/** Opens a graph file, or the built-in graph of that id. The graphs and tables that it names are read as they are needed. */
export async function open(pathOrId: string, options: CompileOptions = {}): Promise<Calculation> {
  return openGraph(pathOrId, options);
}
