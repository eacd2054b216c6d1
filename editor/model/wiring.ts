import { attempt } from '../../engine/errors.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import type { Edit, ErrorCode, GraphDocument, NomographError } from '../../index.ts';
import type { Source } from '../files/source.ts';
import { withValueAt } from './data.ts';
import { type Level, lifted } from './level.ts';
import { nodesById } from './lineage.ts';
import { freshName, namesInUse } from './naming.ts';
import { dotted, isWithin } from './paths.ts';
import { plannedAfter } from './planning.ts';

/** Where a wire ends: a name in the node's formulas, or an input of the graph that it calls. */
export interface Inlet {
  readonly id: string;
  /** What it reads; empty for an input of the called graph that keeps its own value. */
  readonly name: string;
  readonly argument?: string;
}

const MISFITS: readonly ErrorCode[] = ['dimension-mismatch', 'type-mismatch', 'cycle'];

function argumentEdit(graph: GraphDocument, { id, argument }: Inlet, formula: string | undefined): Edit {
  const inputs = withValueAt((nodesById(graph).get(id)!.inputs ?? {}) as object, [argument!], formula);
  return { type: 'change', id, fields: { inputs: Object.keys(inputs).length > 0 ? inputs : undefined } };
}

export function connectEdit(graph: GraphDocument, inlet: Inlet, name: string): Edit {
  if (inlet.argument !== undefined) return argumentEdit(graph, inlet, name);
  return { type: 'rewire', id: inlet.id, port: inlet.name, to: name };
}

/** A formula cannot lose an operand, so its port stays, open, under a name that no node has. */
export function disconnectEdits(graph: GraphDocument, inlet: Inlet): Edit[] {
  if (inlet.argument !== undefined) return inlet.name === '' ? [] : [argumentEdit(graph, inlet, undefined)];
  if (!nodesById(graph).has(headOf(inlet.name))) return [];
  const taken = namesInUse(graph);
  const open = freshName(`${inlet.name.split('.').at(-1)}_`, (name) => taken.has(name));
  // An edit wires only to a node that exists, so one stands in for the moment.
  return [
    { type: 'add', node: { id: open, kind: 'input' } },
    { type: 'rewire', id: inlet.id, port: inlet.name, to: open },
    { type: 'remove', id: open },
  ];
}

/** Why a wire cannot be drawn, or nothing if it can. A node that is a misfit already may take any wire but a cycle. */
export function wireRefusal(source: Source, { graph, path }: Level, inlet: Inlet, name: string): string | undefined {
  const target = dotted(path, inlet.id);
  const misfits = (edits: readonly Edit[]): NomographError[] =>
    [...plannedAfter(source, edits).values()].flatMap(({ fault }) =>
      fault && MISFITS.includes(fault.code) && isWithin(fault.node ?? '', target) ? [fault] : [],
    );
  function newMisfit(): string | undefined {
    const before = misfits([]);
    const after = misfits(lifted(source, path, [connectEdit(graph, inlet, name)]));
    const isNew = ({ code, place }: NomographError): boolean =>
      code === 'cycle' || !before.some((fault) => fault.code !== 'cycle' && fault.place.field === place.field);
    return after.find(isNew)?.message;
  }
  return attempt(newMisfit, (error) => error.message);
}
