import { reachedFrom } from '../model/lineage.ts';
import { ZOOM } from './camera.ts';
import { boundsOf, type Box, clearOf, type Size } from './geometry.ts';
import { GAP, type Layering, type Layers } from './layers.ts';
import type { Card, Scene, Wire } from './scene.ts';

/** A further band must enlarge the picture by this much to be worth the wires that run back to its start. */
const BAND_COST = 0.93;
/** Of two layouts that show about as large, the wider is taken. */
const NOTICEABLE = 1.01;

/** The columns of a band, each closed up and as near to the height that the layering gave it as the tallest one allows. */
function closedUp(band: Layers, top: number): Box[] {
  const heightOf = (layer: readonly Box[]): number =>
    layer.reduce((sum, box) => sum + box.height + GAP.card, -GAP.card);
  const middleOf = (layer: readonly Box[]): number => boundsOf(layer).y + boundsOf(layer).height / 2;
  const tallest = band.reduce((a, b) => (heightOf(b) > heightOf(a) ? b : a));
  return band.flatMap((layer) => {
    const slack = heightOf(tallest) - heightOf(layer);
    let y = top + Math.round(Math.max(0, Math.min(slack, slack / 2 + middleOf(layer) - middleOf(tallest))));
    return layer
      .toSorted((a, b) => a.y - b.y)
      .map((box) => {
        const placed = { ...box, y };
        y += box.height + GAP.card;
        return placed;
      });
  });
}

/** Layers run left to right and wrap like lines of text. Where there is room, the wires get more of it. */
function wrapped(layers: Layers, limit: number): { boxes: Box[]; bands: number } {
  const widths = layers.map((layer) => Math.max(...layer.map((box) => box.width)));
  const spare = (limit - widths.reduce((a, b) => a + b, 0)) / layers.length;
  const between = Math.round(Math.max(GAP.column, Math.min(GAP.widest, spare)));
  const bands: Box[][][] = [];
  let x = Infinity;
  layers.forEach((layer, k) => {
    if (x + widths[k] > limit) {
      bands.push([]);
      x = 0;
    }
    bands.at(-1)!.push(layer.map((box) => ({ ...box, x })));
    x += widths[k] + between;
  });
  const boxes: Box[] = [];
  for (const band of bands) boxes.push(...closedUp(band, boxes.length > 0 ? boundsOf(boxes).height + GAP.band : 0));
  return { boxes, bands: bands.length };
}

/** Puts each block of cards, in turn, in the highest place where it fits. */
function packed(blocks: readonly (readonly Box[])[], limit: number): Box[] {
  const taken: Box[] = [];
  return blocks.flatMap((block) => {
    const bounds = { id: '', ...boundsOf(block) };
    const { x, y } = [...new Set([0, ...taken.map((box) => box.x + box.width + GAP.block)])]
      .filter((left) => left === 0 || left + bounds.width <= limit)
      .map((left) => clearOf(taken, { ...bounds, x: left }, GAP.block))
      .reduce((best, each) => (each.y < best.y || (each.y === best.y && each.x < best.x) ? each : best));
    taken.push({ ...bounds, x, y });
    return block.map((box) => ({ ...box, x: box.x + x, y: box.y + y }));
  });
}

/** The sets of cards that wires join, in the order of the graph. */
function islandsOf(cards: readonly Card[], wires: readonly Wire[]): Card[][] {
  const links = new Map(cards.map(({ id }) => [id, [id]]));
  for (const { from, to } of wires) {
    links.get(from)!.push(to);
    links.get(to)!.push(from);
  }
  const islands: Card[][] = [];
  for (const card of cards) {
    const joined = !islands.some((island) => island.includes(card)) && reachedFrom([card.id], links);
    if (joined) islands.push(cards.filter(({ id }) => joined.has(id)));
  }
  return islands;
}

/** Lays a scene out in the shape that shows it largest in a window. */
export async function arrange({ cards, wires }: Scene, window: Size, layering: Layering): Promise<Box[]> {
  const links = wires.filter(({ from, to, quiet }) => from !== to && !quiet);
  const within = (island: readonly Card[]): Wire[] => links.filter(({ to }) => island.some(({ id }) => id === to));
  const islands = await Promise.all(islandsOf(cards, links).map((island) => layering.layers(island, within(island))));
  let best = { score: 0, boxes: [] as Box[] };
  // What cannot be read all at once runs on downwards, as a sheet does, and never sideways too.
  for (let limit = window.width / ZOOM.legible; limit > Math.min(window.width / 2, 400); limit *= 0.94) {
    const blocks = islands.map((layers) => wrapped(layers, limit));
    const boxes = packed(
      blocks.map((block) => block.boxes),
      limit,
    );
    const breaks = blocks.reduce((sum, { bands }) => sum + bands - 1, 0);
    const { width, height } = boundsOf(boxes);
    const score = Math.min(window.width / width, window.height / height, 1) * BAND_COST ** breaks;
    if (score > best.score * NOTICEABLE) best = { score, boxes };
  }
  return best.boxes;
}
