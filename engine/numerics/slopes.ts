import type { Vector } from './vectors.ts';

/** A function of several numbers with several results; nothing where it cannot be computed. */
export type VectorFunction = (x: Vector) => Vector | undefined;

/** The cube root of the round-off, which balances the two errors of a second-order difference. */
export const DIFFERENCE_STEP = 6e-6;

/**
 * The slopes of all the results along one variable, by a difference of second order: central, or one-sided beside a bound
 * or a point that cannot be computed. They are zero if neither side can be.
 */
export function slopesAlong(
  f: VectorFunction,
  x: Vector,
  here: Vector,
  index: number,
  step: number,
  [low, high]: readonly [number, number],
): number[] {
  const at = (move: number): Vector | undefined => {
    const moved = x[index] + move;
    return moved < low || moved > high ? undefined : f(x.with(index, moved));
  };
  const exact = x[index] + Math.min(step, (high - low) / 4) - x[index];
  if (!(exact > 0)) return here.map(() => 0);
  const [ahead, behind] = [at(exact), at(-exact)];
  if (ahead && behind) return ahead.map((value, k) => (value - behind[k]) / (2 * exact));
  const [near, move] = ahead ? [ahead, exact] : [behind, -exact];
  if (!near) return here.map(() => 0);
  const far = at(2 * move);
  return near.map((value, k) => (far ? 2 * (value - here[k]) - (far[k] - here[k]) / 2 : value - here[k]) / move);
}
