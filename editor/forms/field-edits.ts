import type { Path } from '../../engine/document/schema.ts';
import type { Edit, GraphNode, Typed } from '../../index.ts';
import type { Source } from '../files/source.ts';
import { withValueAt } from '../model/data.ts';
import { type Level, levelAt, lifted } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';
import { readInput } from '../model/setting.ts';
import { typedOf } from './typed-text.ts';

/** What a form edits: a node, or else the graph of the level. */
export interface Edited {
  readonly level: Level;
  readonly node?: GraphNode;
}

/** A row knows its columns only by their places, so its cells follow when those are moved, added or removed. */
function rowsUnder(columns: readonly unknown[], old: readonly unknown[], rows: readonly Typed[]): Typed[] {
  const places = columns.map((column) => old.indexOf(column));
  return rows.map((row) => {
    const cells = places.map((k): Typed => (Array.isArray(row) ? row : [row])[k] ?? 0);
    return cells.length === 1 ? cells[0] : cells;
  });
}

/** The edits that put a value at a path in the subject's fields. */
export function fieldEdits(source: Source, { level, node }: Edited, path: Path, value: unknown): readonly Edit[] {
  const { graph } = levelAt(source, level.path);
  const owner: Readonly<Record<string, unknown>> = node ? nodesById(graph).get(node.id)! : graph;
  const fields = { [path[0]]: withValueAt(owner, path, value)[path[0]] };
  const { columns, rows } = owner;
  if (path.join() === 'columns' && Array.isArray(value) && Array.isArray(columns) && Array.isArray(rows))
    fields.rows = rowsUnder(value, columns, rows);
  if (node) return lifted(source, level.path, [{ type: 'change', id: node.id, fields }]);
  // The nodes of a section name it by its id, and follow when that changes.
  const renamed = path[0] === 'sections' && path[2] === 'id' ? graph.sections![Number(path[1])].id : undefined;
  const members = graph.nodes.filter(({ section }) => section !== undefined && section === renamed);
  const follow = members.map(({ id }): Edit => ({ type: 'change', id, fields: { section: value } }));
  return lifted(source, level.path, [{ type: 'describe', fields }, ...follow]);
}

/** A text as an input's value. Where only the old value gave the unit, a bare number keeps it: 25 after 20 deg is no pure number. */
export function inputValueOf(text: string, input: GraphNode, { location, files }: Source): Typed {
  const isBare = input.unit === undefined && /\d/u.test(text) && /^[\d\s.,;/+\-eE[\]]+$/u.test(text);
  const unit = isBare && readInput(input, location, files, undefined).ownUnit;
  return typedOf(unit ? `${text.trim()} ${unit}` : text);
}
