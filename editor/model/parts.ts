import { bySection } from '../../engine/calculation/outline.ts';
import type { GraphDocument, GraphNode, Text } from '../../index.ts';
import { memoised } from './memoised.ts';

/** A graph of no more nodes than this is shown whole, whatever its sections. */
const MOST_SHOWN_WHOLE = 16;
/** A longer section is shown in several parts, so that no canvas is too full to draw. */
const MOST_IN_PART = 120;

/** The nodes that share a canvas: a section, as a rule. */
export interface Part {
  readonly key: string;
  /** Empty for the nodes that are in no section. */
  readonly section: string;
  readonly title?: Text;
  readonly note?: Text;
  /** Which part of a long section it is, from 1. */
  readonly page?: number;
  readonly nodes: readonly GraphNode[];
}

/** Nothing for a graph that is shown whole. A section that is declared but empty has a part, so that it can be filled. */
export const partsOf = memoised((graph: GraphDocument): readonly Part[] => {
  const filled = bySection(
    graph,
    graph.nodes.map((node) => ({ node })),
  );
  const empty = (graph.sections ?? []).filter(({ id }) => !filled.some((section) => section.id === id));
  const parts = [...filled, ...empty.map((section) => ({ ...section, items: [] }))].flatMap(
    ({ id, title, note, items }) => {
      const pages = Math.max(1, Math.ceil(items.length / MOST_IN_PART));
      return Array.from({ length: pages }, (_, k) => ({
        // No id has this sign, so a part's card is never taken for a node's.
        key: `§${k}${id}`,
        section: id,
        title,
        note,
        page: pages > 1 ? k + 1 : undefined,
        nodes: items.slice(k * MOST_IN_PART, (k + 1) * MOST_IN_PART).map(({ node }) => node),
      }));
    },
  );
  return parts.length > 1 && graph.nodes.length > MOST_SHOWN_WHOLE ? parts : [];
});

export const partKeysOf = memoised(
  (graph: GraphDocument): ReadonlyMap<string, string> =>
    new Map(partsOf(graph).flatMap(({ key, nodes }) => nodes.map(({ id }) => [id, key] as const))),
);
