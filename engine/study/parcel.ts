import { Calculation, type Workings } from '../calculation/calculation.ts';
import type { NodeKind } from '../define-node.ts';
import type { GraphDocument } from '../document/schema.ts';
import type { Kinds } from '../document/validate.ts';
import { referenceKey, type Resolved } from '../plan/loader.ts';

/** A calculation as plain data, with every file that it has read, so that another thread computes the very same. */
export interface Parcel {
  readonly graph: GraphDocument;
  readonly location: string | undefined;
  readonly resolved: ReadonlyMap<string, Resolved>;
  readonly budget: number | undefined;
  /** The names of its kinds of node. Their code cannot travel. */
  readonly kinds: readonly string[];
}

export function parcelOf(calculation: Calculation, { resolved, machine }: Workings): Parcel {
  return {
    graph: calculation.document,
    location: calculation.location,
    resolved,
    budget: machine.options.budget,
    kinds: [...calculation.kinds.keys()],
  };
}

export function unpack({ graph, location, resolved, budget }: Parcel, kinds: Kinds<NodeKind>): Calculation {
  return new Calculation(graph, kinds, {
    location,
    budget,
    resolve: (reference, from) => resolved.get(referenceKey(reference, from)),
  });
}
