import { isPath } from '../../engine/document/references.ts';
import type { GraphDocument, GraphNode } from '../../index.ts';
import { withValueAt } from '../model/data.ts';
import { graphAt } from './gather.ts';
import { type Files, fileSites, isIn, tryLocate } from './source.ts';

function relativePath(from: string, target: string): string {
  const [folders, steps] = [from.split('/').slice(0, -1), target.split('/')];
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  return [...folders.slice(shared).map(() => '..'), ...steps.slice(shared)].join('/');
}

/**
 * A graph that means the same at `to` as it did at `from`. What is built in is named by its id, a file of the folder by its
 * new path, and a graph that cannot be reached from there is written inline. It is the same object if nothing needs changing.
 */
export function relocated(
  graph: GraphDocument,
  from: string,
  to: string,
  files: Files,
  callers: readonly string[] = [],
): GraphDocument {
  function reference(value: unknown): unknown {
    if (typeof value !== 'string') return relocated(value as GraphDocument, from, to, files, callers);
    const target = isPath(value) ? tryLocate(value, from, files) : undefined;
    if (target === undefined || target === tryLocate(value, to, files)) return value;
    if (isIn('folder', target) && isIn('folder', to)) return relativePath(to, target);
    const id = Object.keys(files.builtIn).find((each) => files.builtIn[each] === target);
    const called = id === undefined && !callers.includes(target) && graphAt(target, files);
    return called ? relocated(called, target, to, files, [...callers, target]) : (id ?? value);
  }
  const nodes = graph.nodes.map((node) =>
    fileSites(node).reduce<GraphNode>((changed, { path, value }) => {
      const moved = reference(value);
      return moved === value ? changed : withValueAt(changed, path, moved);
    }, node),
  );
  return nodes.every((node, k) => node === graph.nodes[k]) ? graph : { ...graph, nodes };
}
