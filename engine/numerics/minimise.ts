import { limits, refuseAbove } from '../limits.ts';
import { descend, penalised, restore, shortfall } from './minimise/descent.ts';
import { type Bounds, type Constrained, type Design, DesignSpace, type Trial } from './minimise/design-space.ts';
import { simplexSearch } from './minimise/simplex.ts';
import { inSeparateValleys, spreadPoints } from './spread.ts';
import { clamp, norm, type Vector } from './vectors.ts';

export type { Relation, Trial } from './minimise/design-space.ts';

/** Continuous between bounds (the lower first; equal ones fix it), or one of a list. */
export type Variable =
  | { readonly from: number; readonly to: number; readonly start?: number }
  | { readonly among: Vector };

export interface Minimisation extends Constrained {
  readonly variables: readonly Variable[];
  /** How many local searches to run. */
  readonly starts?: number;
}

export interface Minimum extends Trial {
  readonly x: Vector;
  /** The constraints that do not hold. If there are any, nothing feasible was found, and this is the nearest miss. */
  readonly broken: readonly number[];
  /** The constraints that are at their limits. */
  readonly active: readonly number[];
  /** False if the objective was still falling when the search ended. */
  readonly settled: boolean;
  /** Whether designs right beside it cannot be computed, so that it may be a minimum only for that reason. */
  readonly hemmedIn: boolean;
}

export const USUAL_STARTS = 6;
const MOST_MIXED_COMBINATIONS = 10_000;
const MOST_STARTS = 1000;

interface Candidate {
  readonly space: DesignSpace;
  readonly design: Design;
  /** Zero if it is feasible; otherwise how far the sides of its broken constraints are apart. */
  readonly miss: number;
  readonly multipliers: Vector;
}

function judged(space: DesignSpace, design: Design, multipliers: Vector = []): Candidate {
  const miss = space.broken(design).reduce((sum, k) => {
    const [left, right] = design.sides[k];
    // Against a limit of zero there is no size to compare with, so any measure that rises with the gap will do.
    const size = left === 0 || right === 0 ? 1 + Math.abs(left - right) : Math.abs(left) + Math.abs(right);
    return sum + Math.abs(left - right) / size + Number.MIN_VALUE;
  }, 0);
  return { space, design, miss, multipliers };
}

/** Whether a candidate beats another by more than this share. */
function beats(one: Candidate, other: Candidate | undefined, share = 1e-13): boolean {
  if (!other) return true;
  if (one.miss > 0 || other.miss > 0) return one.miss < other.miss * (1 - 1e-3);
  return one.design.objective < other.design.objective - share * Math.abs(other.design.objective);
}

/** A descent ends on a constraint only to round-off. This steps just inside, so that a check of the same limit holds. */
function madeFeasible(space: DesignSpace, design: Design, multipliers: Vector): Candidate {
  let best = judged(space, design, multipliers);
  for (const inset of [0, 1e-14, 1e-11, 1e-8, 1e-6]) {
    if (best.miss === 0 || (inset > 0 && !space.broken(best.design).every((k) => space.isTight(best.design, k, 1e-4))))
      break;
    const next = judged(space, restore(space, best.design, inset), multipliers);
    if (next.miss <= best.miss) best = next;
  }
  return best;
}

function localMinimum(space: DesignSpace, start: Design): Candidate {
  const { point, multipliers } = descend(space, start);
  const found = madeFeasible(space, point, multipliers);
  // A constraint with no slope to follow can let a descent out of the feasible region that it started in.
  const first = judged(space, start, multipliers);
  return beats(first, found) ? first : found;
}

/** Designs from all over the box: the feasible ones by their objective, then the others by how far they miss. */
function survey(space: DesignSpace): Design[] {
  const { axes, equalities } = space;
  const places = [...spreadPoints(axes.length, 80 + 20 * axes.length), axes.map(() => 0), axes.map(() => 1)];
  const designs = places.flatMap((place) => space.at(place) ?? []);
  const typical = equalities.map(
    (_, k) => designs.map(({ values }) => Math.abs(values[k])).toSorted((a, b) => a - b)[designs.length >> 1] || 1,
  );
  const miss = ({ values }: Design): number =>
    values.reduce((sum, value, k) => (k === 0 ? 0 : sum + shortfall(value, equalities[k]) / typical[k]), 0);
  return designs.toSorted((a, b) => miss(a) - miss(b) || a.objective - b.objective);
}

function searchBox(space: DesignSpace, start: Vector | undefined, starts: number): Candidate | undefined {
  if (space.axes.length === 0) {
    const only = space.at([]);
    return only && judged(space, only);
  }
  const given = start && space.at(space.placeOf(start));
  const origins = given ? [given] : [];
  if (origins.length < starts) origins.push(...inSeparateValleys(survey(space), starts - origins.length));
  let best: Candidate | undefined;
  for (const origin of origins) {
    const found = localMinimum(space, origin);
    if (beats(found, best, 1e-10)) best = found;
  }
  return best;
}

/** Tries to better a candidate in ways that a descent cannot: without slopes, and on a finer scale. */
function refined(from: Candidate, round: number): Candidate {
  const { space, design, multipliers } = from;
  const steepness = space.gradients(design).map(norm);
  const rise = Math.max(steepness[0], Math.abs(design.objective)) || 1;
  const weights = steepness.map((slope, k) =>
    k === 0
      ? Number(from.miss === 0)
      : 2 * Math.abs(multipliers[k] ?? 0) + rise / (slope || Math.abs(design.values[k]) || 1),
  );
  // With no equality to keep, a feasible design is never given up.
  const walled = from.miss === 0 && round % 2 === 1 && !space.equalities.includes(true);
  function cost(place: Vector): number {
    const trial = space.at(place);
    if (!trial || (walled && space.broken(trial).length > 0)) return Infinity;
    return penalised(trial.values, weights, space.equalities);
  }
  const reached = space.at(simplexSearch(cost, design.place, 0.02 / (1 + round), 60 * space.axes.length));
  const found = reached && madeFeasible(space, reached, multipliers);
  let best = found && beats(found, from) ? found : from;
  const descended = best === from ? from : localMinimum(space, best.design);
  if (beats(descended, best)) best = descended;

  const near = space.around(best.design, round % 2 === 0 ? 1e-3 : 1e-6);
  const again = near.axes.length > 0 ? near.at(near.placeOf(best.design.x)) : undefined;
  const closer = again && space.at(space.placeOf(localMinimum(near, again).design.x));
  const last = closer && madeFeasible(space, closer, multipliers);
  return last && beats(last, best) ? last : best;
}

/** Puts on its bound each variable that misses it by round-off, where that loses nothing. */
function onBounds(from: Candidate): Candidate {
  const { space } = from;
  return from.design.place.reduce((best, share, axis) => {
    const wall = Math.round(share);
    const near = share !== wall && Math.abs(share - wall) < 1e-7;
    const design = near ? space.at(best.design.place.with(axis, wall)) : undefined;
    const moved = design && judged(space, design, from.multipliers);
    return moved && !beats(best, moved, 1e-8) ? moved : best;
  }, from);
}

function finish(found: Candidate): Minimum {
  let best = found;
  let idle = found.space.axes.length > 0 ? 0 : 2;
  const roundOff = 1e-12 * norm(found.space.gradients(found.design)[0]);
  for (let round = 0; idle < 2 && round < 30; round++) {
    const next = refined(best, round);
    const gain = best.miss > 0 || best.design.objective - next.design.objective > roundOff;
    idle = gain && beats(next, best, 1e-7) && next.design.objective !== 0 ? 0 : idle + 1;
    best = next;
  }
  const { space, design } = onBounds(best);
  const { x, objective, sides, place } = design;
  const broken = space.broken(design);
  const active = sides.flatMap((_, k) => (!broken.includes(k) && space.isTight(design, k, 1e-5) ? [k] : []));
  const sideways = place.flatMap((share, axis) =>
    [-1, 1].map((sign) => (move: number) => space.at(place.with(axis, clamp(share + sign * move, 0, 1)))?.objective),
  );
  const hemmedIn = sideways.some((beside) => beside(1e-6) === undefined);
  // Towards a pole the objective goes on multiplying, at every scale.
  const pole = sideways.some((beside) => {
    const [near, far] = [beside(1e-9) ?? NaN, beside(1e-6) ?? NaN];
    return far < 0 && near < 5 * far && objective < 5 * near;
  });
  return { x, objective, sides, broken, active, settled: idle >= 2 && !pole, hemmedIn };
}

/**
 * The feasible design with the least objective; nothing if no design could be computed at all.
 *
 * Every combination of the listed values is tried, the first winning a tie. For each, the box of the continuous variables is
 * surveyed, and descents start from the given point and from the most promising valleys. Nothing is random. A valley or a
 * feasible region narrower than the survey's spacing can be missed.
 */
export function minimise(problem: Minimisation): Minimum | undefined {
  const { variables, starts = USUAL_STARTS } = problem;
  const continuous = variables.filter((variable) => 'from' in variable);
  const combinations = variables.reduce((count, each) => count * ('among' in each ? each.among.length : 1), 1);
  refuseAbove(variables.length, limits.unknowns, 'the number of variables');
  refuseAbove(starts, MOST_STARTS, 'the number of starts');
  refuseAbove(
    combinations,
    continuous.some(({ from, to }) => from < to) ? MOST_MIXED_COMBINATIONS : limits.iterations,
    'the number of combinations of listed values',
  );
  const start = continuous.some((each) => each.start !== undefined)
    ? variables.map((each) => ('among' in each ? NaN : (each.start ?? (each.from + each.to) / 2)))
    : undefined;

  let best: Candidate | undefined;
  for (let combination = 0; combination < combinations; combination++) {
    let stride = combinations;
    const bounds = variables.map((variable): Bounds => {
      if ('from' in variable) return [variable.from, variable.to];
      const { among } = variable;
      const value = among[Math.floor(combination / (stride /= among.length)) % among.length];
      return [value, value];
    });
    const found = searchBox(new DesignSpace(problem, bounds), start, starts);
    if (found && beats(found, best)) best = found;
  }
  return best && finish(best);
}
