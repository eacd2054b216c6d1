import type { GraphDocument, GraphNode } from '../../index.ts';
import type { Readings } from '../compute/computer.ts';
import { isInput, type Level, levelInside } from '../model/level.ts';
import { linksOf, memoised, reachedFrom } from '../model/lineage.ts';
import { type Part, partKeysOf, partsOf } from '../model/parts.ts';
import { dotted } from '../model/paths.ts';
import { inWords, say } from '../text/say.ts';
import { type PartCard, ROW, type Scene, type Wire } from './scene.ts';

const WIDTH = 236;
const MOST_ROWS = 4;
/** Beyond this many parts, each shows fewer rows, so that all of them fit a window. */
const MANY_PARTS = 12;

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

/** The nodes that say most of a part: its subgraphs, then its outputs, then what other parts read. */
function telling({ key, nodes }: Part, level: Level, readings: Readings, most: number): GraphNode[] {
  const { feeds } = linksOf(level.graph);
  const keys = partKeysOf(level.graph);
  const rank = (node: GraphNode): number => {
    const reading = readings.get(dotted(level.path, node.id));
    if (node.graph !== undefined && !reading?.type) return 0;
    if (reading && !reading.fault && reading.type?.rank !== 0) return 4;
    if (node.output) return 1;
    return isInput(node) || feeds.get(node.id)!.some((id) => keys.get(id) !== key) ? 2 : 3;
  };
  const chosen = nodes.toSorted((a, b) => rank(a) - rank(b)).slice(0, most);
  return nodes.filter((node) => chosen.includes(node));
}

/** A graph as its parts. A wire is left quiet if a longer way says the same, or if it runs against their order. */
export function overviewScene(level: Level, readings: Readings): Scene {
  const parts = partsOf(level.graph);
  const most = MOST_ROWS - Number(parts.length > MANY_PARTS);
  const cards = parts.map((part, k): PartCard => ({
    id: part.key,
    part: { key: part.key, note: part.note },
    number: k + 1,
    title: partTitle(part),
    paths: part.nodes.map(({ id }) => dotted(level.path, id)),
    rows: telling(part, level, readings, most).map(({ id, label }) => {
      const inside = levelInside(level, id);
      const title = inWords(label) || inWords(inside?.graph.title) || id;
      return { path: dotted(level.path, id), title, enterable: inside !== undefined };
    }),
    width: WIDTH,
    height: ROW.partHead + most * ROW.part + ROW.partFoot,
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
  return { cards, wires, overview: true };
}
