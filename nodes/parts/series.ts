import { atMost } from '../../engine/numerics/round-off.ts';

export const directions = ['up', 'down', 'nearest'] as const;
export type Direction = (typeof directions)[number];

/** The place of the first member that is not below x, forgiving round-off; the length if there is none. */
export function firstAtLeast(sorted: readonly number[], x: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (x <= sorted[middle]) high = middle;
    else low = middle + 1;
  }
  while (low > 0 && atMost(x, sorted[low - 1])) low--;
  return low;
}

/** The place of the member that x rounds to, or of the end that it lies beyond. The larger wins a tie. */
export function memberFor(sorted: readonly number[], x: number, direction: Direction): number {
  const above = firstAtLeast(sorted, x);
  if (above === sorted.length) return above - 1;
  if (above === 0 || direction === 'up' || atMost(sorted[above], x)) return above;
  return direction === 'nearest' && atMost((sorted[above - 1] + sorted[above]) / 2, x) ? above : above - 1;
}

/** Which end x lies beyond, for a rule that cannot reach it: -1 the first, 1 the last, 0 neither. */
export function endPassed(sorted: readonly number[], x: number, direction: Direction): number {
  if (direction !== 'up' && !atMost(sorted[0], x)) return -1;
  return direction !== 'down' && !atMost(x, sorted[sorted.length - 1]) ? 1 : 0;
}

/** "1400 K is beyond the table for air, which ends at 1273 K" */
export function beyondWords(
  sorted: readonly number[],
  x: number,
  subject: string,
  show: (value: number) => string,
): string {
  return `${show(x)} is beyond ${subject}, which ${x < sorted[0] ? `starts at ${show(sorted[0])}` : `ends at ${show(sorted.at(-1)!)}`}`;
}
