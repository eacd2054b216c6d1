import type { GraphDocument, GraphNode, Results, Trace } from '../../index.ts';
import type { Files } from '../files/source.ts';
import type { Reading } from './reading.ts';

/** What is on screen, besides the top-level nodes, the checks and the figures. */
export interface Wanted {
  /** The dotted path of the node whose graph is on the canvas. */
  readonly within: string;
  readonly units: Readonly<Record<string, string>>;
  /** The node whose iterations are shown. */
  readonly traced?: string;
}

export interface Request extends Wanted {
  /** A node that is as it was in the last request is given by its id, so that the engine need not plan it again. */
  readonly document: Omit<GraphDocument, 'nodes'> & { readonly nodes: readonly (GraphNode | string)[] };
  /** Given only when one of them has changed. */
  readonly surroundings?: { readonly location: string; readonly files: Files };
}

export type Answer =
  | { readonly type: 'progress'; readonly node: string; readonly work: number }
  /** A reading that is as it was in the last answer is given by its path. Figures are in the readings. */
  | { readonly type: 'values'; readonly readings: readonly (Reading | string)[]; readonly results: Results }
  | { readonly type: 'done'; readonly trace?: Trace }
  | { readonly type: 'failed'; readonly message: string };
