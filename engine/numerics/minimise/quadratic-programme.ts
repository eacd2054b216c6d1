import { Orthogonal, solveLower, solveUpper } from '../factorise.ts';
import { dot, type Matrix, norm, plus, type Vector } from '../vectors.ts';

/** Requires `normal·step + slack >= 0`. */
export interface HalfSpace {
  readonly normal: Vector;
  readonly slack: number;
}

/**
 * The step that minimises `gradient·step + stepᵀ L Lᵀ step/2` within the half-spaces, with a Lagrange multiplier for each;
 * nothing if they have no common point. It is the dual method of Goldfarb and Idnani (Mathematical Programming 27, 1983),
 * in coordinates where the quadratic is a distance. It factorises afresh at each change, which suits tens of variables.
 */
export function solveQuadratic(
  lower: Matrix,
  gradient: Vector,
  halfSpaces: readonly HalfSpace[],
): { step: number[]; multipliers: number[] } | undefined {
  const normals = halfSpaces.map(({ normal }) => solveLower(lower, normal));
  const lengths = normals.map(norm);
  const multipliers = halfSpaces.map(() => 0);
  let point = solveLower(lower, gradient).map((item) => -item);
  const reach = norm(point);
  let active: number[] = [];
  const slackOf = (k: number): number => dot(normals[k], point) + halfSpaces[k].slack;

  for (let rounds = 20 + 10 * halfSpaces.length; rounds > 0; rounds--) {
    let [entering, worst] = [-1, -1e-14 * (reach + norm(point))];
    for (let k = 0; k < normals.length; k++) {
      const distance = slackOf(k) / lengths[k];
      if (distance < worst && !active.includes(k)) [entering, worst] = [k, distance];
    }
    if (entering < 0) return { step: solveUpper(lower, point), multipliers };

    // Move towards that half-space along the active ones, and release each whose multiplier falls to zero on the way.
    for (;;) {
      const factors = new Orthogonal();
      for (const k of active) factors.add(normals[k]);
      const [shares, direction] = factors.nearest(normals[entering]);
      const free = norm(direction) > 1e-11 * lengths[entering];
      let [leaving, length] = [-1, free ? -slackOf(entering) / dot(direction, direction) : Infinity];
      active.forEach((k, j) => {
        if (shares[j] > 0 && multipliers[k] / shares[j] < length) [leaving, length] = [k, multipliers[k] / shares[j]];
      });
      if (!Number.isFinite(length)) return undefined;
      if (free) point = plus(point, length, direction);
      active.forEach((k, j) => (multipliers[k] = Math.max(0, multipliers[k] - length * shares[j])));
      multipliers[entering] += length;
      if (leaving < 0) break;
      active = active.filter((k) => k !== leaving);
    }
    active.push(entering);
  }
  return undefined;
}
