import type { GraphDocument, GraphNode } from '../../index.ts';
import type { Readings } from '../compute/computer.ts';
import { kinds } from '../files/source.ts';
import { isInput, type Level, levelInside } from '../model/level.ts';
import { linksOf, reachedFrom } from '../model/lineage.ts';
import { memoised } from '../model/memoised.ts';
import { type Part, partKeysOf, partsOf } from '../model/parts.ts';
import { dotted } from '../model/paths.ts';
import { inWords, say } from '../text/say.ts';
import { symbolFor } from '../text/tex.ts';
import type { Size } from './geometry.ts';
import { type PartCard, ROW, type Scene, type Wire } from './scene.ts';

const WIDTH = { least: 216, most: 300 };
const MOST_ROWS = 5;
/** The cards show fewer rows sooner than be seen at a smaller zoom. */
const LEAST_ZOOM = 0.85;
/** A label of more letters than this is cut short on the card. */
const SHORT_LABEL = 24;
/** If more wires than this would skip a part, they wait for a selection, as they would only make a lattice. */
const MOST_SKIPPING = 4;
export const GUTTER = 28;

export function partTitle({ title, page }: Part): string {
  return `${inWords(title) ?? say('No section')}${page === undefined ? '' : ` (${page})`}`;
}

/** By key: the parts that each part reads, and those that it feeds. */
export const partLinksOf = memoised((graph: GraphDocument): ReturnType<typeof linksOf> => {
  const keys = partKeysOf(graph);
  const between = (links: ReadonlyMap<string, readonly string[]>): Map<string, string[]> =>
    new Map(
      partsOf(graph).map(({ key, nodes }) => {
        const others = nodes.flatMap(({ id }) => links.get(id)!).map((id) => keys.get(id)!);
        return [key, [...new Set(others)].filter((other) => other !== key)];
      }),
    );
  const { reads, feeds } = linksOf(graph);
  return { reads: between(reads), feeds: between(feeds) };
});

/** The nodes that say most of a part: what fails, its subgraphs, its outputs, then what other parts read. */
function telling({ key, nodes }: Part, level: Level, readings: Readings, most: number): GraphNode[] {
  const { feeds } = linksOf(level.graph);
  const keys = partKeysOf(level.graph);
  const rank = (node: GraphNode): number => {
    const reading = readings.get(dotted(level.path, node.id));
    if (reading?.state === 'fault' || reading?.check?.ok === false) return -1;
    if (node.graph !== undefined && !reading?.type && !kinds.get(node.kind)!.locals) return 0;
    if (reading && !reading.fault && (reading.type?.rank !== 0 || reading.value === null)) return 4;
    if (node.output) return 1;
    return isInput(node) || feeds.get(node.id)!.some((id) => keys.get(id) !== key) ? 2 : 3;
  };
  const cost = (node: GraphNode): number =>
    rank(node) + (isInput(node) || (inWords(node.label) ?? '').length <= SHORT_LABEL ? 0 : 0.5);
  const costs = new Map(nodes.map((node) => [node, cost(node)]));
  const chosen = nodes.toSorted((a, b) => costs.get(a)! - costs.get(b)!).slice(0, most);
  return nodes.filter((node) => chosen.includes(node));
}

/** The grid in which so many cards fill a window, with as many rows in each as there is room for. */
function gridFor(count: number, window: Size): Size & { columns: number; rows: number } {
  const most = Math.max(1, Math.floor((window.width / LEAST_ZOOM + GUTTER) / (WIDTH.least + GUTTER)));
  const grids = Array.from({ length: Math.min(most, count) }, (_, k) => {
    const lines = Math.ceil(count / (k + 1));
    const room = (window.height / LEAST_ZOOM + GUTTER) / lines - GUTTER - ROW.partHead - 2 * ROW.edge;
    const rows = Math.min(MOST_ROWS, Math.floor(room / ROW.part));
    const width = Math.floor(Math.max(WIDTH.least, Math.min(WIDTH.most, (window.width + GUTTER) / (k + 1) - GUTTER)));
    return { columns: k + 1, rows, width };
  });
  const best = grids.reduce((a, b) => (b.rows > a.rows ? b : a));
  const rows = Math.max(1, best.rows);
  return { ...best, rows, height: ROW.partHead + rows * ROW.part + 2 * ROW.edge };
}

/** A graph as its parts, in reading order. A wire is left quiet if a longer way says the same, or if it runs backwards. */
export function overviewScene(level: Level, readings: Readings, window: Size): Scene {
  const parts = partsOf(level.graph);
  const { columns, rows: most, width, height } = gridFor(parts.length, window);
  const cards = parts.map((part, k): PartCard => ({
    id: part.key,
    part: { key: part.key, note: part.note },
    number: k + 1,
    title: partTitle(part),
    paths: part.nodes.map(({ id }) => dotted(level.path, id)),
    rows: telling(part, level, readings, most).map(({ id, label, symbol }) => {
      const inside = levelInside(level, id);
      const title = inWords(label) || inWords(inside?.graph.title) || id;
      // A label that is cut short may read like its neighbour's, and then the symbol tells them apart.
      const isLong = !inside && symbol !== undefined && title.length > SHORT_LABEL - 4 && !symbol.startsWith('\\text');
      return {
        path: dotted(level.path, id),
        title,
        symbol: isLong ? symbolFor(level, id) : undefined,
        enterable: inside !== undefined,
      };
    }),
    width,
    height,
    at: [(k % columns) * (width + GUTTER), Math.floor(k / columns) * (height + GUTTER)],
  }));
  const order = new Map(parts.map(({ key }, k) => [key, k]));
  const { feeds } = partLinksOf(level.graph);
  const onward = new Map([...feeds].map(([key, fed]) => [key, fed.filter((to) => order.get(to)! > order.get(key)!)]));
  const y = ROW.partHead / 2;
  const wires = [...feeds].flatMap(([from, fed]) => {
    const implied = reachedFrom(onward.get(from)!, onward);
    const isQuiet = (to: string): boolean => implied.has(to) || !onward.get(from)!.includes(to);
    return fed.map((to): Wire => ({ key: `${from} ${to}`, from, fromY: y, to, toY: y, quiet: isQuiet(to) }));
  });
  const skipping = wires.filter(({ from, to, quiet }) => !quiet && order.get(to) !== order.get(from)! + 1);
  const hushed = new Set(skipping.length > MOST_SKIPPING ? skipping : []);
  return { cards, wires: wires.map((wire) => (hushed.has(wire) ? { ...wire, quiet: true } : wire)), overview: true };
}
