import { limits, refuseAbove } from '../limits.ts';
import { boundsOf, determination, leastSquares, startsOf, type Unknown } from './least-squares.ts';
import { ROUND_OFF } from './round-off.ts';
import { DIFFERENCE_STEP, slopesAlong } from './slopes.ts';
import { clamp, type Vector } from './vectors.ts';

export type { Unknown } from './least-squares.ts';

type Sides = readonly (readonly [left: number, right: number])[];

export interface Equations {
  readonly unknowns: readonly Unknown[];
  /** The two sides of each equation. A point with none, or with one that is not finite, is passed over. */
  evaluate(x: Vector): Sides | undefined;
}

export interface Solution {
  /** `not-unique`: the equations hold, but do not fix the unknown `loose`. With `no-solution`, `x` is the nearest miss. */
  readonly outcome: 'solved' | 'not-unique' | 'no-solution';
  readonly x: Vector;
  readonly sides: Sides;
  /** The equations that do not hold. */
  readonly broken: readonly number[];
  readonly loose?: number;
}

const STARTS = 24;
const MOST_STEPS = 100;

/**
 * Solves equations for their unknowns by damped Newton steps, each equation scaled by the size of its own terms. If the given
 * start leads nowhere it tries others, always the same ones. Of several separate solutions it finds one, as a rule the nearest
 * to the start. Gives nothing if no start can be computed.
 */
export function solveSystem(problem: Equations): Solution | undefined {
  const { unknowns } = problem;
  refuseAbove(unknowns.length, limits.unknowns, 'the number of unknowns');
  function sidesAt(x: Vector): Sides | undefined {
    const sides = problem.evaluate(x);
    return sides?.every(([left, right]) => Number.isFinite(left - right)) ? sides : undefined;
  }
  const gapsAt = (x: Vector): Vector | undefined => sidesAt(x)?.map(([left, right]) => left - right);

  /** The size of each equation's terms: its sides, and what each unknown brings to them. */
  function sizesAt(x: Vector, sides: Sides): Vector {
    const gaps = sides.map(([left, right]) => left - right);
    const sizes = sides.map(([left, right]) => Math.max(Math.abs(left), Math.abs(right)));
    unknowns.forEach((unknown, k) => {
      const own = Math.max(Math.abs(x[k]), 1e-6 * (Math.abs(unknown.start) || 1e-6));
      const slopes = slopesAlong(gapsAt, x, gaps, k, DIFFERENCE_STEP * own, boundsOf(unknown));
      slopes.forEach((slope, i) => (sizes[i] = Math.max(sizes[i], Math.abs(slope) * own)));
    });
    return sizes;
  }

  function solveFrom(start: Vector): (Solution & { miss: number }) | undefined {
    let x: Vector = start.map((value, k) => clamp(value, ...boundsOf(unknowns[k])));
    let sides = sidesAt(x);
    if (!sides) return undefined;
    let sizes = sizesAt(x, sides);
    // The sizes at a poor start mislead, so the search is repeated with those at its end.
    for (let pass = 0; ; pass++) {
      const scales = sizes.map((size) => (pass === 0 && size < 1e-11 ? 1 : size || 1));
      const residuals = (at: Vector): Vector | undefined => gapsAt(at)?.map((gap, i) => gap / scales[i]);
      const found = leastSquares({ unknowns, residuals, size: 1 }, x, MOST_STEPS);
      sides = found && sidesAt((x = found.x));
      if (!found || !sides) return undefined;
      sizes = sizesAt(x, sides);
      const misses = sides.map(([left, right], i) => (left === right ? 0 : Math.abs(left - right) / sizes[i]));
      const broken = misses.flatMap((miss, i) => (miss <= ROUND_OFF ? [] : [i]));
      if (broken.length === 0 && pass > 0) {
        const moving = unknowns.flatMap(({ from, to }, k) => (from === undefined || from !== to ? [k] : []));
        // Rows of equal weight, so that an equation whose terms vanish at the solution does not drown the others.
        const weighted = found.columns.map((column, k) => column.map((slope) => slope * (Math.abs(x[k]) || 1)));
        const known = [found.columns, balanced(found.columns), balanced(weighted)].map((each) =>
          determination(each, moving),
        );
        const loose = known.every((each) => 'loose' in each) ? known[0].loose : undefined;
        return { outcome: loose === undefined ? 'solved' : 'not-unique', x, sides, broken, loose, miss: 0 };
      }
      if (pass === 2) return { outcome: 'no-solution', x, sides, broken, miss: misses.reduce((a, b) => a + b) };
    }
  }

  let best: ReturnType<typeof solveFrom>;
  for (const start of startsOf(unknowns, STARTS)) {
    const found = solveFrom(start);
    if (found?.outcome === 'solved' && best?.outcome !== 'not-unique') return found;
    if (found && (!best || found.miss < 0.999 * best.miss)) best = found;
    if (best?.outcome === 'not-unique') break;
  }
  return best;
}

/** Scales each row so that its largest entry is 1. */
function balanced(columns: readonly Vector[]): Vector[] {
  const tops = columns[0].map((_, i) => columns.reduce((most, column) => Math.max(most, Math.abs(column[i])), 0) || 1);
  return columns.map((column) => column.map((item, i) => item / tops[i]));
}
