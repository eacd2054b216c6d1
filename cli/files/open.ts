import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Calculation } from '../../engine/calculation/calculation.ts';
import { readJson } from '../../engine/document/json.ts';
import { isPath } from '../../engine/document/references.ts';
import { validateImmutable } from '../../engine/document/validate.ts';
import { located, NomographError } from '../../engine/errors.ts';
import { needText } from '../../engine/usage.ts';
import { didYouMean, quoted } from '../../engine/wording.ts';
import type { CompileOptions } from '../../index.ts';
import { kindsWith } from '../../nodes/kinds.ts';
import { builtInGraphs } from './library.ts';
import { resolveFile } from './resolve.ts';
import { onFile, readText } from './text.ts';

/** The file that a user means by a path or an id. A file of that very name comes before a built-in graph. */
export function graphFileOf(pathOrId: string): string {
  needText(pathOrId, 'the path or id of a graph');
  const found = onFile(pathOrId, 'read', () => statSync(pathOrId, { throwIfNoEntry: false }));
  if (/[\\/]/u.test(pathOrId) || isPath(pathOrId) || (found && !found.isDirectory())) return resolve(pathOrId);
  const graphs = builtInGraphs();
  const entry = graphs.find(({ id }) => id === pathOrId);
  if (entry) return entry.file;
  const hint =
    didYouMean(
      pathOrId,
      graphs.map(({ id }) => id),
    ) || ' "nomograph list" shows the built-in ones.';
  throw new NomographError('bad-file', `there is no file or built-in graph ${quoted(pathOrId)}.${hint}`);
}

export function openGraph(pathOrId: string, options: CompileOptions = {}): Calculation {
  const location = graphFileOf(pathOrId);
  const kinds = kindsWith(options.kinds);
  const graph = located({ file: location }, () =>
    readJson(readText(location), (json) => validateImmutable(json, kinds)),
  );
  return new Calculation(graph, kinds, { resolve: resolveFile, ...options, location });
}
