import { cholesky } from '../factorise.ts';
import { type HalfSpace, solveQuadratic } from './quadratic-programme.ts';
import { clamp, diagonal, dot, filled, largest, type Matrix, norm, plus, type Vector } from '../vectors.ts';

/** A place in the unit box, with its values: the objective, then the slack of each constraint. */
export interface Point {
  readonly place: Vector;
  readonly values: Vector;
}

/** A problem on the unit box. A slack must be zero for an equality, and at least zero otherwise. */
export interface Landscape<Found extends Point> {
  /** By value, so the first stands for the objective and is false. */
  readonly equalities: readonly boolean[];
  at(place: Vector): Found | undefined;
  /** A gradient for each value. */
  gradients(point: Found): Matrix;
}

const MOST_STEPS = 200;

/** How far a slack is from what it must be. */
export const shortfall = (slack: number, equality: boolean): number =>
  equality ? Math.abs(slack) : Math.max(0, -slack);

/** The objective plus the weighted shortfalls. With weights above the multipliers, its minimum is the constrained one. */
export const penalised = (values: Vector, weights: Vector, equalities: readonly boolean[]): number =>
  values.reduce((sum, value, k) => sum + weights[k] * (k === 0 ? value : shortfall(value, equalities[k])), 0);

const moved = (place: Vector, share: number, step: Vector): number[] =>
  place.map((item, k) => {
    const next = clamp(item + share * step[k], 0, 1);
    return next < 1e-13 && step[k] < 0 ? 0 : next > 1 - 1e-13 && step[k] > 0 ? 1 : next;
  });

/** The linearised constraints, an equality as two half-spaces, and then the walls of the box. */
function halfSpacesOf(
  place: Vector,
  slacks: Vector,
  gradients: Matrix,
  equalities: readonly boolean[],
): (HalfSpace & { owner: number; sign: number })[] {
  const width = gradients[0].length;
  const constraints = slacks.flatMap((slack, owner) =>
    (owner === 0 ? [] : equalities[owner] ? [1, -1] : [1]).map((sign) => ({
      owner,
      sign,
      normal: gradients[owner].map((item) => sign * item),
      slack: sign * slack,
    })),
  );
  const walls = place.flatMap((item, k) =>
    [1, -1].map((sign) => ({
      owner: 0,
      sign: 0,
      normal: filled(width, (j) => (j === k ? sign : 0)),
      slack: sign > 0 ? item : 1 - item,
    })),
  );
  return [...constraints, ...walls];
}

/**
 * Moves a point onto the constraints, or as near as it gets, by damped Gauss–Newton steps on the squared shortfalls.
 * It aims `inset` inside each inequality.
 */
export function restore<Found extends Point>(landscape: Landscape<Found>, start: Found, inset = 0): Found {
  const { equalities } = landscape;
  const [size, count] = [start.place.length, equalities.length];
  let point = start;
  let gradients = landscape.gradients(point);
  const scales = gradients.map((gradient, k) => norm(gradient) || Math.abs(start.values[k]) || 1);
  const slacksOf = ({ values }: Point): number[] =>
    values.map((value, k) => (k === 0 ? 0 : value / scales[k] - (equalities[k] ? 0 : inset)));
  const distance = (from: Point): number => norm(slacksOf(from).map((slack, k) => shortfall(slack, equalities[k])));

  for (let steps = 0, damping = 1e-4; steps < 60 && damping < 1e4 && distance(point) > 1e-16; steps++) {
    // Each constraint gets a variable of its own that makes up its shortfall, at a price.
    const elastic = gradients.map((gradient, k) => [
      ...gradient.map((item) => item / scales[k]),
      ...filled(count, (j) => Number(j === k)),
    ]);
    const lower = diagonal(size + count).map((row, k) => (k < size ? row.with(k, damping) : row));
    const found = solveQuadratic(
      lower,
      lower.map(() => 0),
      halfSpacesOf(point.place, slacksOf(point), elastic, equalities),
    );
    const next = found && landscape.at(moved(point.place, 1, found.step));
    const share = next ? distance(next) / distance(point) : Infinity;
    if (share < 1) {
      point = next!;
      if (share > 0.9999 || distance(point) < 0.1 * inset) break;
      gradients = landscape.gradients(point);
      damping = Math.max(1e-6, damping / 3);
    } else if (distance(point) < 1e-13) break;
    else damping = Math.max(4 * damping, 0.01);
  }
  return point;
}

/** The BFGS update, damped as by Powell so that the matrix stays positive definite. */
function updated(curvature: Matrix, step: Vector, change: Vector): Matrix {
  const expected = curvature.map((row) => dot(row, step));
  const [bend, seen] = [dot(step, expected), dot(step, change)];
  if (!(bend > 0)) return curvature;
  const share = seen >= 0.2 * bend ? 1 : (0.8 * bend) / (bend - seen);
  const mixed = plus(expected, share, plus(change, -1, expected));
  const along = dot(step, mixed);
  return curvature.map((row, i) =>
    row.map((item, j) => item + (mixed[i] * mixed[j]) / along - (expected[i] * expected[j]) / bend),
  );
}

/**
 * Goes down to a local minimum by sequential quadratic programming (Nocedal and Wright, Numerical Optimization, chapter 18):
 * quasi-Newton steps within the linearised constraints, a line search on the penalised objective, and a second-order
 * correction. It assumes smooth functions, and stops early at a kink. Also gives the last Lagrange multipliers.
 */
export function descend<Found extends Point>(
  landscape: Landscape<Found>,
  start: Found,
): { point: Found; multipliers: Vector } {
  const { equalities } = landscape;
  let point = start;
  let gradients = landscape.gradients(point);
  const fresh = (): Matrix => diagonal(start.place.length, 4 * norm(gradients[0]) || Math.abs(point.values[0]) || 1);
  let curvature = fresh();
  let multipliers: number[] = equalities.map(() => 0);
  let weights: Vector = multipliers;

  for (let steps = 0, restarts = 0; steps < MOST_STEPS; steps++) {
    const lower = cholesky(curvature) ?? cholesky((curvature = fresh()));
    if (!lower) break;
    const { place, values } = point;
    const halfSpaces = halfSpacesOf(place, values, gradients, equalities);
    const found = solveQuadratic(lower, gradients[0], halfSpaces);
    let next: Found | undefined;
    if (found) {
      const { step } = found;
      multipliers = equalities.map(() => 0);
      halfSpaces.forEach(({ owner, sign }, k) => (multipliers[owner] += sign * found.multipliers[k]));
      const earlier = weights;
      weights = multipliers.map((each, k) =>
        k === 0 ? 1 : Math.max(1.5 * Math.abs(each), (earlier[k] + Math.abs(each)) / 2),
      );
      const merit = penalised(values, weights, equalities);
      const promised = merit - values[0] - dot(gradients[0], step);
      if (largest(step) < 1e-11 || promised <= 1e-15 * Math.abs(merit)) break;
      const tried = (trial: Found | undefined, share: number): Found | undefined =>
        trial && penalised(trial.values, weights, equalities) < merit - 1e-4 * share * promised ? trial : undefined;

      const full = landscape.at(moved(place, 1, step));
      next = tried(full, 1);
      let bend: Vector = step.map(() => 0);
      if (full && !next && equalities.length > 1) {
        const bent = full.values.map((value, k) => value - dot(gradients[k], step));
        const corrected = solveQuadratic(lower, gradients[0], halfSpacesOf(place, bent, gradients, equalities));
        next = corrected && tried(landscape.at(moved(place, 1, corrected.step)), 1);
        if (corrected) bend = plus(corrected.step, -1, step);
      }
      // Backing off along the arc of the correction keeps to a curved constraint, where a straight line would crawl.
      if (largest(bend) > largest(step)) bend = step.map(() => 0);
      for (let share = 0.4; !next && share * largest(step) > 1e-12; share *= 0.4)
        next = tried(landscape.at(moved(place, share, plus(step, share, bend))), share);
    }

    if (next) {
      const lagrangian = (all: Matrix): Vector => all.reduce((sum, each, k) => plus(sum, -multipliers[k], each));
      const before = lagrangian(gradients);
      gradients = landscape.gradients((point = next));
      curvature = updated(curvature, plus(next.place, -1, place), plus(lagrangian(gradients), -1, before));
    } else {
      // The linearised constraints contradict each other, or the step leads nowhere: get back onto them and start afresh.
      const restored = restarts++ < 3 ? restore(landscape, point) : point;
      if (largest(plus(restored.place, -1, place)) < 1e-9) break;
      gradients = landscape.gradients((point = restored));
      curvature = fresh();
      weights = equalities.map(() => 0);
    }
  }
  return { point, multipliers };
}
