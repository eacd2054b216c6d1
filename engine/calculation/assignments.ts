import type { GraphDocument, GraphNode } from '../document/schema.ts';
import { headOf } from '../formula/tokens.ts';
import type { Typed } from '../values/read.ts';

export type Fields = Readonly<Record<string, unknown>>;

/** A document with values set in it. `pinned` at a path inside a node goes to that node's `pins`; `undefined` releases. */
export function withAssignments(document: GraphDocument, assignments: ReadonlyMap<string, Fields>): GraphDocument {
  const changed = new Map<string, GraphNode>();
  const defined = <Some extends Fields>(fields: Some): Some =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Some;
  const nodes = new Map(document.nodes.map((node) => [node.id, node]));
  for (const [name, fields] of assignments) {
    const id = headOf(name);
    const node = changed.get(id) ?? nodes.get(id)!;
    const pins =
      name === id ? undefined : defined({ ...node.pins, [name.slice(id.length + 1)]: fields.pinned as Typed });
    changed.set(
      id,
      defined(pins ? { ...node, pins: Object.keys(pins).length > 0 ? pins : undefined } : { ...node, ...fields }),
    );
  }
  return { ...document, nodes: document.nodes.map((node) => changed.get(node.id) ?? node) };
}
