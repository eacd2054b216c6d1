import { portsRead } from '../../engine/document/wires.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import type { GraphDocument, GraphNode } from '../../index.ts';
import { kinds } from '../files/source.ts';
import { memoised } from './memoised.ts';

export const namesRead = memoised((node: GraphNode): readonly string[] => portsRead(node, kinds));

export const nodesById = memoised(
  (graph: GraphDocument): ReadonlyMap<string, GraphNode> => new Map(graph.nodes.map((node) => [node.id, node])),
);

type Links = ReadonlyMap<string, readonly string[]>;

/** By id: the nodes that each node reads, and those that it feeds. */
export const linksOf = memoised((graph: GraphDocument): { reads: Links; feeds: Links } => {
  const feeds = new Map(graph.nodes.map(({ id }) => [id, [] as string[]]));
  const reads = new Map(
    graph.nodes.map((node) => [node.id, [...new Set(namesRead(node).map(headOf))].filter((id) => feeds.has(id))]),
  );
  for (const [id, sources] of reads) for (const source of sources) feeds.get(source)!.push(id);
  return { reads, feeds };
});

/** All that links lead to from some starts. A start is among them only if the links lead to it. */
export function reachedFrom(starts: readonly string[], links: Links): Set<string> {
  const reached = new Set(starts.flatMap((id) => links.get(id) ?? []));
  for (const id of reached) for (const next of links.get(id) ?? []) reached.add(next);
  return reached;
}

export interface Lineage {
  readonly upstream: ReadonlySet<string>;
  readonly downstream: ReadonlySet<string>;
}

export function lineageOf(ids: readonly string[], { reads, feeds }: { reads: Links; feeds: Links }): Lineage {
  return { upstream: reachedFrom(ids, reads), downstream: reachedFrom(ids, feeds) };
}
