import type { ELK } from 'elkjs/lib/elk-api.js';
import { topologicalGroups } from '../../engine/plan/order.ts';
import type { Box } from './geometry.ts';
import type { Card, Wire } from './scene.ts';

/** Columns of cards from left to right, in which each card has its height settled. */
export type Layers = readonly (readonly Box[])[];

export const GAP = { column: 44, widest: 88, card: 18, block: 28, band: 60 } as const;
const DEADLINE_MS = 5000;

/** Each card one column past the last that it reads. It is instant, and crosses more wires than need be. */
export function plainLayers(cards: readonly Card[], wires: readonly Wire[]): Layers {
  const indices = new Map(cards.map(({ id }, k) => [id, k]));
  const reads = cards.map(({ id }) => wires.filter(({ to }) => to === id).map(({ from }) => indices.get(from)!));
  const depths: number[] = [];
  const layers: Box[][] = [];
  for (const k of topologicalGroups(reads).flat()) {
    const layer = (layers[(depths[k] = 1 + Math.max(-1, ...reads[k].map((source) => depths[source] ?? -1)))] ??= []);
    const { id, width, height } = cards[k];
    const above = layer.at(-1);
    layer.push({ id, width, height, x: 0, y: above ? above.y + above.height + GAP.card : 0 });
  }
  return layers;
}

async function elkLayers(elk: ELK, cards: readonly Card[], wires: readonly Wire[]): Promise<Layers> {
  const { children = [] } = await elk.layout({
    id: '§',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.separateConnectedComponents': 'false',
      'elk.edgeRouting': 'POLYLINE',

      'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',

      'elk.spacing.nodeNode': String(GAP.card),
      'elk.spacing.edgeNode': '10',
      'elk.spacing.edgeEdge': '1',
    },
    // With one width for all, the cards of a layer come back with one x.
    children: cards.map(({ id, height }, k) => ({
      id: String(k),
      width: 100,
      height,
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
      ports: wires.flatMap(({ from, fromY, to, toY }, j) => [
        ...(from === id ? [{ id: `from${j}`, x: 100, y: fromY }] : []),
        ...(to === id ? [{ id: `to${j}`, x: 0, y: toY }] : []),
      ]),
    })),
    edges: wires.map((_, j) => ({ id: `wire${j}`, sources: [`from${j}`], targets: [`to${j}`] })),
  });
  const boxes = children.map(({ id, x = 0, y = 0 }): Box => {
    const { id: name, width, height } = cards[Number(id)];
    return { id: name, width, height, x: Math.round(x), y: Math.round(y) };
  });
  const columns = [...new Set(boxes.map(({ x }) => x))].toSorted((a, b) => a - b);
  return columns.map((x) => boxes.filter((box) => box.x === x));
}

/** Sorts cards into layers with the Eclipse Layout Kernel, in its worker, or plainly if that fails or takes too long. */
export class Layering {
  readonly #start: () => ELK;
  #elk: ELK | undefined;

  constructor(start: () => ELK) {
    this.#start = start;
  }

  /** The kernel takes a while to load and to warm up, which is best done before anyone waits for it. */
  prepare(): void {
    if (this.#elk) return;
    const cards = ['a', 'b'].map((id) => ({ id, width: 1, height: 1 }) as Card);
    void this.layers(cards, [{ from: 'a', fromY: 0, to: 'b', toY: 0 } as Wire]);
  }

  async layers(cards: readonly Card[], wires: readonly Wire[]): Promise<Layers> {
    if (cards.length <= 1) return plainLayers(cards, wires);
    const elk = (this.#elk ??= this.#start());
    let timer: ReturnType<typeof setTimeout> | undefined;
    const deadline = new Promise<never>((_, reject) => (timer = setTimeout(reject, DEADLINE_MS)));
    try {
      return await Promise.race([elkLayers(elk, cards, wires), deadline]);
    } catch {
      elk.terminateWorker();
      if (elk === this.#elk) this.#elk = undefined;
      return plainLayers(cards, wires);
    } finally {
      clearTimeout(timer);
    }
  }
}
