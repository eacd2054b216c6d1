import { FORMAT } from '../../engine/document/schema.ts';
import { type Edit, formatGraph, type GraphDocument } from '../../index.ts';
import type { Point } from '../scene/geometry.ts';
import { edited, type Level } from './level.ts';
import { nodesById } from './lineage.ts';
import { freshName, namesInUse } from './naming.ts';

/** Copied nodes are a graph file. Its id is the location that they come from, which their references are relative to. */
export function clipboardText(level: Level, ids: readonly string[], positions: ReadonlyMap<string, Point>): string {
  return formatGraph({
    format: FORMAT,
    id: level.location,
    nodes: level.graph.nodes.filter(({ id }) => ids.includes(id)),
    layout: Object.fromEntries([...positions].filter(([id]) => ids.includes(id)).map(([id, [x, y]]) => [id, [x, y]])),
  });
}

/**
 * Adds the nodes of another graph, with their corner at a point. One whose id is taken gets a new one, and the wires
 * among them follow. Their other names are wired to whatever has those ids here.
 */
export function pasteEdits(
  graph: GraphDocument,
  copied: GraphDocument,
  section: string | undefined,
  [x, y]: Point,
): { ids: string[]; edits: Edit[] } {
  const taken = new Set([...namesInUse(graph), ...namesInUse(copied)]);
  const renames = copied.nodes
    .filter(({ id }) => nodesById(graph).has(id))
    .map(({ id }): Edit => {
      const to = freshName(id, (name) => taken.has(name));
      taken.add(to);
      return { type: 'rename', id, to };
    });
  const { nodes, layout = {} } = edited(copied, renames);
  const placed = nodes.filter(({ id }) => Object.hasOwn(layout, id)).map(({ id }) => [id, layout[id]] as const);
  const [left, top] = [0, 1].map((axis) => Math.min(...placed.map(([, point]) => point[axis])));
  return {
    ids: nodes.map(({ id }) => id),
    edits: [
      ...nodes.map(({ section: _old, ...node }): Edit => ({
        type: 'add',
        node: section ? { ...node, section } : node,
      })),
      ...placed.map(([id, point]): Edit => ({ type: 'move', id, to: [x + point[0] - left, y + point[1] - top] })),
    ],
  };
}
