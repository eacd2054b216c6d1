import { clamp, largest, plus, type Vector } from '../vectors.ts';

/**
 * Nelder and Mead's search in the unit box, with the coefficients of Gao and Han (2012). It needs no slopes, so it gets past
 * kinks and steps, but it is slow and can stall.
 */
export function simplexSearch(cost: (place: Vector) => number, start: Vector, size: number, rounds: number): Vector {
  const vertex = (free: Vector): { place: Vector; cost: number } => {
    const place = free.map((item) => clamp(item, 0, 1));
    return { place, cost: cost(place) };
  };
  const count = start.length;
  const order = Math.max(2, count);
  let vertices = [start, ...start.map((item, k) => start.with(k, item + (item > 0.5 ? -size : size)))].map(vertex);
  for (let round = 0; ; round++) {
    vertices.sort((a, b) => (a.cost < b.cost ? -1 : Number(a.cost > b.cost)));
    const [best, worst] = [vertices[0], vertices[count]];
    if (round === rounds || vertices.every(({ place }) => largest(plus(place, -1, best.place)) < 1e-11))
      return best.place;
    const others = vertices.slice(0, count);
    const centre = start.map((_, k) => others.reduce((sum, { place }) => sum + place[k], 0) / count);
    const away = plus(centre, -1, worst.place);
    let next = vertex(plus(centre, 1, away));
    if (next.cost < best.cost) {
      const farther = vertex(plus(centre, 1 + 2 / order, away));
      if (farther.cost < next.cost) next = farther;
    } else if (next.cost >= vertices[count - 1].cost) {
      const nearer = vertex(plus(centre, (next.cost < worst.cost ? 1 : -1) * (0.75 - 0.5 / order), away));
      if (nearer.cost >= Math.min(next.cost, worst.cost)) {
        vertices = vertices.map((each) =>
          each === best ? each : vertex(plus(best.place, 1 - 1 / order, plus(each.place, -1, best.place))),
        );
        continue;
      }
      next = nearer;
    }
    vertices[count] = next;
  }
}
