import type { GraphDocument } from '../../index.ts';
import type { Values } from '../compute/computer.ts';
import { isInput } from './level.ts';
import { namesRead } from './lineage.ts';

/** The marked outputs, or all computed values if none is marked; and whatever is pinned, at any depth. */
export function outputsOf(graph: GraphDocument, { readings, results }: Values): string[] {
  const marked = graph.nodes.some(({ output }) => output);
  return graph.nodes.flatMap((node) => {
    const reading = readings.get(node.id);
    if (!reading || isInput(node) || reading.check || reading.figure) return [];
    const pinned = Object.keys(node.pins ?? {}).map((path) => `${node.id}.${path}`);
    // A table of given figures is no result, unless it is marked as one.
    const isData = !reading.type && !reading.fault && node.graph === undefined && namesRead(node).length === 0;
    if ((marked || isData) && !node.output && !reading.pinned) return pinned;
    const ports = (reading.ports ?? []).map((port) => `${node.id}.${port}`);
    const own = reading.type || reading.fault ? [node.id] : ports.filter((path) => !readings.get(path)?.check);
    return [...new Set([...own, ...pinned])].filter(
      (path) => results?.values[path] && readings.get(path)?.state !== 'absent',
    );
  });
}
