import { FORMAT } from '../../engine/document/schema.ts';
import type { Edit, GraphNode, Typed } from '../../index.ts';
import { type Reading, readingOf } from '../compute/reading.ts';
import { compileSource, type Files, type Source } from '../files/source.ts';
import { changedFields } from './data.ts';
import { isInput } from './level.ts';
import { nodesById } from './lineage.ts';

/** An input without the fields that read other nodes. */
const alone = (node: GraphNode): GraphNode => ({ ...node, when: undefined, require: undefined });

/** An input as the document has it, read without the rest of the graph: its field must not wait for a long computation. */
export function readInput(node: GraphNode, location: string, files: Files, unit: string | undefined): Reading {
  const calculation = compileSource({
    document: { format: FORMAT, id: 'input', nodes: [alone(node)] },
    location,
    files,
  });
  return readingOf(calculation, calculation.inspect(node.id), unit);
}

/**
 * The edits that set inputs and pin values, as `Calculation.set` does, and with its refusals. Nothing is computed.
 * Inputs are read apart from the rest of the graph, since this runs at every keystroke.
 */
export function settingEdits(source: Source, values: Readonly<Record<string, Typed>>): Edit[] {
  const named = Object.keys(values).map((name) => nodesById(source.document).get(name));
  const inputs = named.flatMap((node) => (node && isInput(node) ? [alone(node)] : []));
  const { format, id, nodes } = source.document;
  const before = inputs.length === named.length ? inputs : nodes;
  const calculation = compileSource({ ...source, document: { format, id, nodes: before } });
  calculation.set(values);
  return calculation.document.nodes.flatMap((node, k): Edit[] => {
    const keys = changedFields(before[k], node);
    const fields = Object.fromEntries(keys.map((key) => [key, node[key]]));
    return keys.length > 0 ? [{ type: 'change', id: node.id, fields }] : [];
  });
}

/** A bare number means the unit that the user sees beside it, which may not be the node's own. */
export function inShownUnit(typed: Typed, { unit, ownUnit }: { unit?: string; ownUnit?: string }): Typed {
  return unit === ownUnit || typed === null ? typed : { value: typed, unit };
}
