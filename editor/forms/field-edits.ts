import type { Path } from '../../engine/document/schema.ts';
import type { Edit, GraphNode } from '../../index.ts';
import type { Source } from '../files/source.ts';
import { withValueAt } from '../model/data.ts';
import { type Level, levelAt, lifted } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';

/** What a form edits: a node, or else the graph of the level. */
export interface Edited {
  readonly level: Level;
  readonly node?: GraphNode;
}

/** The edits that put a value at a path in the subject's fields. */
export function fieldEdits(source: Source, { level, node }: Edited, path: Path, value: unknown): readonly Edit[] {
  const { graph } = levelAt(source, level.path);
  const owner: Readonly<Record<string, unknown>> = node ? nodesById(graph).get(node.id)! : graph;
  const fields = { [path[0]]: withValueAt(owner, path, value)[path[0]] };
  if (node) return lifted(source, level.path, [{ type: 'change', id: node.id, fields }]);
  // The nodes of a section name it by its id, and follow when that changes.
  const renamed = path[0] === 'sections' && path[2] === 'id' ? graph.sections![Number(path[1])].id : undefined;
  const members = graph.nodes.filter(({ section }) => section !== undefined && section === renamed);
  const follow = members.map(({ id }): Edit => ({ type: 'change', id, fields: { section: value } }));
  return lifted(source, level.path, [{ type: 'describe', fields }, ...follow]);
}
