import { boundsOf, type Box, clearOf } from './geometry.ts';
import { GAP, type Layering, type Layers } from './layers.ts';
import type { Card, Scene, Size } from './scene.ts';

/** A further band must enlarge the picture by this much to be worth the wires that run back to its start. */
const BAND_COST = 0.93;

/** A band without the heights at which it is empty: there the layout had made room for wires of other bands. */
function squeezed(band: readonly Box[], top: number): Box[] {
  let [shift, reached] = [0, -Infinity];
  return band
    .toSorted((a, b) => a.y - b.y)
    .map((box, k) => {
      shift = k === 0 ? top - box.y : Math.min(shift, reached + GAP.card - box.y);
      reached = Math.max(reached, box.y + shift + box.height);
      return { ...box, y: box.y + shift };
    });
}

/** Layers run left to right and wrap like lines of text. Cards without wires fill the room that is left. */
function wrapped(
  layers: Layers,
  loose: readonly Card[],
  limit: number,
  bandGap: number,
): { boxes: Box[]; bands: number } {
  const bands: Box[][] = [];
  let x = Infinity;
  for (const layer of layers) {
    const width = Math.max(...layer.map((box) => box.width));
    if (x + width > limit) {
      bands.push([]);
      x = 0;
    }
    bands.at(-1)!.push(...layer.map((box) => ({ ...box, x })));
    x += width + GAP.column;
  }
  const boxes: Box[] = [];
  for (const band of bands) boxes.push(...squeezed(band, boxes.length > 0 ? boundsOf(boxes).height + bandGap : 0));
  // Beside the last band or below it, where they lie across no wire.
  const last = boundsOf(boxes.slice(boxes.length - (bands.at(-1)?.length ?? 0)));
  const taken: Box[] = bands.length > 0 ? [{ id: '', ...last, x: 0, width: last.x + last.width }] : [];
  for (const { id, width, height } of loose) {
    const columns = new Set([0, ...taken.map((box) => box.x + box.width + GAP.column / 2)]);
    const spots = [...columns]
      .filter((each) => each === 0 || each + width <= limit)
      .map((each) => clearOf(taken, { id, width, height, x: each, y: last.y }, GAP.card));
    const spot = spots.reduce((best, each) =>
      each.y < best.y || (each.y === best.y && each.x < best.x) ? each : best,
    );
    taken.push(spot);
    boxes.push(spot);
  }
  return { boxes, bands: bands.length };
}

/** Lays a scene out in the shape that shows it largest in a window. */
export async function arrange({ cards, wires, overview }: Scene, window: Size, layering: Layering): Promise<Box[]> {
  const links = wires.filter(({ from, to }) => from !== to);
  const isWired = ({ id }: Card): boolean => overview || links.some(({ from, to }) => from === id || to === id);
  const layers = overview
    ? cards.map(({ id, width, height }) => [{ id, width, height, x: 0, y: 0 }])
    : await layering.layers(cards.filter(isWired), links);
  const loose = cards.filter((card) => !isWired(card));
  let best = { score: 0, boxes: [] as Box[] };
  for (let limit = 500; limit < 5000; limit *= 1.12) {
    const { boxes, bands } = wrapped(layers, loose, limit, overview ? 36 : GAP.band);
    const { width, height } = boundsOf(boxes);
    const score = Math.min(window.width / width, window.height / height, 1.1) * (overview ? 1 : BAND_COST ** bands);
    if (score > best.score) best = { score, boxes };
  }
  return best.boxes;
}
