import type { GraphNode } from '../../index.ts';
import type { Part } from '../model/parts.ts';
import type { Inlet } from '../model/wiring.ts';
import type { Point, Size } from './geometry.ts';

/**
 * What feeds a port: a wire; a node of this canvas that too many read for each to have a wire; a node elsewhere;
 * nothing, which is an error; or, for an input of a called graph, its own value.
 */
export type Feed = 'wire' | 'shared' | 'far' | 'open' | 'own';

export interface InPort extends Inlet {
  /** In TeX. Without one it goes by its name, and its value is the node's own. */
  readonly symbol?: string;
  readonly y: number;
  readonly feed: Feed;
}

export interface OutPort {
  /** As formulas read it: `stage.module`. */
  readonly name: string;
  readonly symbol: string;
  readonly y: number;
}

/** A node on the canvas. Its size is settled here and not by its content, so that a change of value moves nothing. */
export interface NodeCard extends Size {
  readonly id: string;
  readonly path: string;
  readonly node: GraphNode;
  readonly title: string;
  readonly headHeight: number;
  readonly symbol: string;
  readonly formula?: { readonly tex: string; readonly height: number; readonly scale: number };
  readonly figureHeight?: number;
  /** The middle of the row that holds its value. */
  readonly valueY: number;
  /** Whether a wire can start from the node as a whole. */
  readonly readable: boolean;
  readonly inputs: readonly InPort[];
  readonly outputs: readonly OutPort[];
  /** How many ports are left off. */
  readonly more: number;
  readonly enterable: boolean;
}

/** A section on the canvas, with a few of its nodes. */
export interface PartCard extends Size {
  readonly id: string;
  readonly part: Pick<Part, 'key' | 'note'>;
  readonly number: number;
  readonly at: Point;
  readonly title: string;
  readonly paths: readonly string[];
  readonly rows: readonly {
    readonly path: string;
    readonly title: string;
    readonly symbol?: string;
    readonly enterable: boolean;
  }[];
}

export type Card = NodeCard | PartCard;

export interface Wire {
  readonly key: string;
  readonly from: string;
  readonly fromY: number;
  readonly to: string;
  readonly toY: number;
  /** The dotted path of the value that it carries. */
  readonly path?: string;
  /** Drawn only for a selection. */
  readonly quiet: boolean;
}

export interface Scene {
  readonly cards: readonly Card[];
  readonly wires: readonly Wire[];
  /** Its cards are the parts of a graph. */
  readonly overview: boolean;
}

/** The heights of a card's rows, in pixels. */
export const ROW = { line: 16, head: 14, value: 34, port: 20, edge: 4, partHead: 34, part: 22 } as const;
