import { filled, type Vector } from './vectors.ts';

/**
 * Points spread evenly over the unit box, the first at its centre: the additive sequence of the generalised golden ratio.
 * It has no seed, so every run tries the same points.
 */
export function spreadPoints(dimensions: number, count: number): number[][] {
  let ratio = 2;
  for (let k = 0; k < 40; k++) ratio = (1 + ratio) ** (1 / (dimensions + 1));
  const strides = filled(dimensions, (j) => ratio ** -(j + 1));
  return filled(count, (k) => strides.map((stride) => (0.5 + k * stride) % 1));
}

/** Of points in order of merit, those most likely to lie in different valleys: the farthest from any better one. */
export function inSeparateValleys<Point extends { readonly place: Vector }>(
  ranked: readonly Point[],
  count: number,
): Point[] {
  const candidates = ranked.slice(0, Math.max(count, Math.ceil(ranked.length / 2)));
  const isolation = candidates.map(({ place }, k) => {
    let least = Number.MAX_VALUE;
    for (let better = 0; better < k; better++) {
      const other = candidates[better].place;
      let square = 0;
      for (let j = 0; j < place.length; j++) square += (place[j] - other[j]) ** 2;
      least = Math.min(least, square);
    }
    return least;
  });
  return filled(candidates.length, (k) => k)
    .toSorted((a, b) => isolation[b] - isolation[a])
    .slice(0, count)
    .map((k) => candidates[k]);
}

/** Maps 0 to 1 onto a range; by ratios if that is positive and spans decades, so that its low end is searched too. */
export function rangeScale(
  low: number,
  high: number,
): { value: (share: number) => number; share: (value: number) => number } {
  const byRatios = low > 0 && high > 100 * low;
  const span = byRatios ? Math.log(high / low) : high - low;
  return {
    value: (share) =>
      share <= 0
        ? low
        : share >= 1
          ? high
          : Math.min(high, byRatios ? low * Math.exp(share * span) : low + share * span),
    share: (value) => (value <= low ? 0 : value >= high ? 1 : (byRatios ? Math.log(value / low) : value - low) / span),
  };
}
