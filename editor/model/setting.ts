import type { Edit, Typed } from '../../index.ts';
import { compileSource, type Source } from '../files/source.ts';
import { isInput } from './level.ts';
import { nodesById } from './lineage.ts';
import { sameData } from './paths.ts';

/**
 * The edits that set inputs and pin values, as `Calculation.set` does, and with its refusals. Nothing is computed.
 * Inputs are read apart from the rest of the graph, since this runs at every keystroke.
 */
export function settingEdits(source: Source, values: Readonly<Record<string, Typed>>): Edit[] {
  const named = Object.keys(values).map((name) => nodesById(source.document).get(name));
  const inputs = named.flatMap((node) =>
    node && isInput(node) ? [{ ...node, when: undefined, require: undefined }] : [],
  );
  const { format, id, nodes } = source.document;
  const before = inputs.length === named.length ? inputs : nodes;
  const calculation = compileSource({ ...source, document: { format, id, nodes: before } });
  calculation.set(values);
  return calculation.document.nodes.flatMap((node, k): Edit[] => {
    const old: Readonly<Record<string, unknown>> = before[k];
    const keys = Object.keys({ ...old, ...node }).filter((key) => !sameData(old[key], node[key]));
    const fields = Object.fromEntries(keys.map((key) => [key, node[key]]));
    return keys.length > 0 ? [{ type: 'change', id: node.id, fields }] : [];
  });
}

/** A bare number means the unit that the user sees beside it, which may not be the node's own. */
export function inShownUnit(typed: Typed, { unit, ownUnit }: { unit?: string; ownUnit?: string }): Typed {
  return unit === ownUnit || typed === null ? typed : { value: typed, unit };
}
