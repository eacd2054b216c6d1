import { applyEdits } from '../../engine/document/edits.ts';
import { FORMAT } from '../../engine/document/schema.ts';
import { isInputNode } from '../../engine/document/validate.ts';
import { type Edit, type GraphDocument, type GraphNode, NomographError } from '../../index.ts';
import { graphAt } from '../files/gather.ts';
import { type Files, kinds, type Source, tryLocate } from '../files/source.ts';
import { say } from '../text/say.ts';
import { nodesById } from './lineage.ts';

/** The document's own graph, or one that is called from it. */
export interface Level {
  readonly graph: GraphDocument;
  /** The ids of the nodes that it is inside. */
  readonly path: readonly string[];
  /** The file that it is written in. */
  readonly location: string;
  /** Whether that is the open document. */
  readonly editable: boolean;
  readonly files: Files;
}

export const isInput = (node: GraphNode): boolean => isInputNode(node, kinds);

/** The graph that a node calls, if it calls one that can be read. */
export function levelInside(level: Level, id: string): Level | undefined {
  const called = nodesById(level.graph).get(id)?.graph as GraphDocument | string | undefined;
  const path = [...level.path, id];
  if (typeof called !== 'string') return called && { ...level, graph: called, path };
  const location = tryLocate(called, level.location, level.files);
  const graph = location === undefined ? undefined : graphAt(location, level.files);
  return graph && { ...level, graph, path, location: location!, editable: false };
}

/** The levels from the document down a path, as far as it leads. */
export function levelsTo({ document, location, files }: Source, path: readonly string[]): Level[] {
  const levels: Level[] = [{ graph: document, path: [], location, editable: true, files }];
  for (const id of path) {
    const inside = levelInside(levels.at(-1)!, id);
    if (!inside) break;
    levels.push(inside);
  }
  return levels;
}

export const levelAt = (source: Source, path: readonly string[]): Level => levelsTo(source, path).at(-1)!;

export interface Found {
  readonly level: Level;
  readonly node: GraphNode;
  /** What is left of the name: a port of the node, or nothing. */
  readonly port: string;
}

/** The innermost node that a dotted name leads to. */
export function findNode(level: Level, name: string): Found | undefined {
  const [id, ...rest] = name.split('.');
  const node = nodesById(level.graph).get(id);
  const inside = node && rest.length > 0 && levelInside(level, id);
  return (inside && findNode(inside, rest.join('.'))) || (node && { level, node, port: rest.join('.') });
}

/** Applies edits to a graph that may be inline, and so lack the fields that only a file needs. */
export function edited(graph: GraphDocument, edits: readonly Edit[]): GraphDocument {
  const lent = Object.entries({ format: FORMAT, id: 'inline' }).filter(([key]) => !(key in graph));
  const { document } = applyEdits({ ...Object.fromEntries(lent), ...graph }, edits, kinds);
  const own = Object.entries(document).filter(([key, value]) => !lent.some(([k, v]) => k === key && v === value));
  return Object.fromEntries(own) as GraphDocument;
}

/** Edits to the graph at a path, as edits to the document. */
export function lifted(source: Source, path: readonly string[], edits: readonly Edit[]): readonly Edit[] {
  if (path.length === 0 || edits.length === 0) return edits;
  const { graph, editable } = levelAt(source, path);
  if (!editable) throw new NomographError('usage', say('This graph is in another file. Edit a copy of it instead.'));
  const change: Edit = { type: 'change', id: path.at(-1)!, fields: { graph: edited(graph, edits) } };
  return lifted(source, path.slice(0, -1), [change]);
}
