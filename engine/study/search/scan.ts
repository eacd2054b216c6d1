import type { Variable } from '../variable.ts';

/** A point and what the function gives there; NaN where it cannot be computed. */
export type Probe = readonly [x: number, y: number];

export interface Span {
  readonly low: number;
  readonly high: number;
  readonly start: number;
  /** The user has given its ends. */
  readonly isStated: boolean;
}

/** How far the scan goes from the start, as a natural logarithm: twelve decades each way. */
const REACH = 12 * Math.LN10;
const EVEN_POINTS = 64;

/** The points to try, in rising order: close together near the start, and then ever further apart, on both sides of zero. */
export function scanPoints(variable: Variable, { low, high, start }: Span): number[] {
  const size = Math.abs(variable.toSI(start)) || Math.abs(variable.toSI(1) - variable.toSI(0));
  const points = [start, low, high, variable.fromSI(0), ...(variable.choices ?? [])];
  for (let reach = 0; reach < REACH; reach += Math.min(0.7, 0.02 + 0.08 * reach))
    for (const si of [size * Math.exp(reach), size / Math.exp(reach)])
      points.push(variable.fromSI(si), variable.fromSI(-si));
  for (let k = 1; k < EVEN_POINTS; k++) points.push(low + ((high - low) * k) / EVEN_POINTS);
  return [...new Set(points.filter((x) => Number.isFinite(x) && x >= low && x <= high))].toSorted((a, b) => a - b);
}

/** Halves the way from a point that passes a test to one that does not, until they are neighbouring numbers. */
export function boundary(
  passes: (x: number) => boolean,
  from: number,
  to: number,
  rounds = 200,
): [inside: number, outside: number] {
  let [inside, outside] = [from, to];
  for (let round = 0; round < rounds; round++) {
    const middle = inside + (outside - inside) / 2;
    if (middle === inside || middle === outside) break;
    if (passes(middle)) inside = middle;
    else outside = middle;
  }
  return [inside, outside];
}

/** The bottom of a dip towards zero, by golden section, or the first point found across zero. Two roots may hide in it. */
function bottomOf(f: (x: number) => number, [before, lowest, after]: readonly Probe[]): Probe {
  let [a, best, b] = [before[0], lowest, after[0]];
  const sign = Math.sign(lowest[1]);
  for (let round = 0; round < 60 && sign * best[1] > 0; round++) {
    if (Math.abs(a - best[0]) < Math.abs(b - best[0])) [a, b] = [b, a];
    const x = best[0] + 0.381966 * (a - best[0]);
    const y = f(x);
    if (sign * y < sign * best[1]) [b, best] = [best[0], [x, y]];
    else a = x;
  }
  return best;
}

/** The middle point is the nearest to zero, and by enough that it is no ripple of round-off on a level stretch. */
function isDip([[, a], [, b], [, c]]: readonly Probe[]): boolean {
  return b / a > 0 && b / a < 1 && b / c > 0 && b / c < 1 && Math.min(b / a, b / c) < 1 - 1e-6;
}

/** The function to scan. */
export interface Scanned {
  f(x: number): number;
  /** Tells that the graph is slow, so that the scan is to take long steps and look for no dips. */
  isHurried(): boolean;
}

const HURRIED_STRIDE = 8;
const [EDGE_ROUNDS, HURRIED_EDGE_ROUNDS] = [64, 6];

/** The stretches between neighbouring points on the way from the start to one end, cut where the function ceases to compute. */
function* stretches(
  { f, isHurried }: Scanned,
  start: Probe,
  points: readonly number[],
  behind: Probe | undefined,
): Generator<[Probe, Probe] | undefined> {
  let [earlier, last] = [behind, start];
  for (const [k, x] of points.entries()) {
    if ((points.length - 1 - k) % HURRIED_STRIDE > 0 && isHurried()) continue;
    const next: Probe = [x, f(x)];
    const [fromGap, intoGap] = [Number.isNaN(last[1]), Number.isNaN(next[1])];
    if (fromGap !== intoGap) {
      const [sound, gap] = fromGap ? [next, last] : [last, next];
      const rounds = isHurried() ? HURRIED_EDGE_ROUNDS : EDGE_ROUNDS;
      const [edge] = boundary((each) => !Number.isNaN(f(each)), sound[0], gap[0], rounds);
      yield fromGap ? [[edge, f(edge)], next] : [last, [edge, f(edge)]];
    } else if (earlier && isDip([earlier, last, next]) && !isHurried()) {
      const bottom = bottomOf(f, [earlier, last, next]);
      const isAhead = (bottom[0] - last[0]) * (x - last[0]) > 0;
      yield [isAhead ? last : earlier, bottom];
      yield [bottom, isAhead ? next : last];
    } else {
      yield fromGap ? undefined : [last, next];
    }
    [earlier, last] = [last, next];
  }
}

/**
 * The stretches in which a function reaches or crosses zero, going outwards from the start. Where it cannot be computed, the
 * scan goes up to the edge and carries on beyond the gap. Two crossings between neighbouring points, with no dip to show them, are missed.
 */
export function* crossings(scanned: Scanned, points: readonly number[], start: number): Generator<[Probe, Probe]> {
  const { f } = scanned;
  const first: Probe = [start, f(start)];
  const [above, below] = [points.filter((x) => x > start), points.filter((x) => x < start).toReversed()];
  if (first[1] === 0) yield [first, first];
  const walks = new Set([
    stretches(scanned, first, above, below.length > 0 ? [below[0], f(below[0])] : undefined),
    stretches(scanned, first, below, undefined),
  ]);
  while (walks.size > 0) {
    for (const walk of walks) {
      const { done, value } = walk.next();
      if (done) walks.delete(walk);
      else if (value && value[0][1] !== 0 && Math.sign(value[0][1]) * Math.sign(value[1][1]) <= 0) yield value;
    }
  }
}
