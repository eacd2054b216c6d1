import { determination, type LeastSquares, leastSquares, startsOf, type Unknown } from './least-squares.ts';
import type { VectorFunction } from './slopes.ts';
import { dot, norm, type Vector } from './vectors.ts';

export interface Fitting {
  readonly parameters: readonly Unknown[];
  /** A value for each observation. */
  readonly model: VectorFunction;
  readonly observed: Vector;
  readonly weights: Vector;
}

export interface Fit {
  readonly x: Vector;
  readonly converged: boolean;
  /** A parameter that the data do not fix. */
  readonly loose?: number;
  /** The weighted sum of the squared residuals. */
  readonly squares: number;
  /** The standard error of each parameter, from the linearised model; zero for one that a bound holds. */
  readonly errors: Vector;
}

const STARTS = 12;
const MOST_STEPS = 2000;

/**
 * Fits by weighted least squares from the given start. Further starts are tried if that fails, and always if every parameter
 * has both bounds. Gives nothing if the model cannot be computed at any of them.
 */
export function fitModel({ parameters, model, observed, weights }: Fitting): Fit | undefined {
  const roots = weights.map(Math.sqrt);
  const size = norm(observed.map((value, k) => roots[k] * value));
  const residuals: VectorFunction = (x) => {
    const all = model(x)?.map((value, k) => roots[k] * (value - observed[k]));
    return all && Number.isFinite(dot(all, all)) ? all : undefined;
  };

  function judged({ x, residuals: left, columns, free, removable }: LeastSquares): Fit {
    const squares = dot(left, left);
    // The relative offset of Bates and Watts (1981), with an allowance for data that the model meets exactly.
    const converged = removable <= 1e-4 * Math.sqrt(squares) + 1e-9 * size + 1e-100;
    // A parameter that merely rests on its bound may still stand in for another.
    const moving = parameters.flatMap(({ from, to }, k) =>
      free.includes(k) || (from !== to && norm(columns[k]) > 0) ? [k] : [],
    );
    const together = determination(columns, moving);
    const known = 'loose' in together ? together : determination(columns, free);
    if ('loose' in known) return { x, converged, loose: known.loose, squares, errors: [] };
    const variance = squares / (weights.filter((weight) => weight > 0).length - free.length);
    const errors = x.map((_, k) => (free.includes(k) ? Math.sqrt(variance * known.variances[free.indexOf(k)]) : 0));
    return { x, converged, squares, errors };
  }

  const isSound = (fit: Fit): boolean => fit.converged && fit.loose === undefined;
  const boxed = parameters.every(({ from, to }) => from !== undefined && to !== undefined);
  let best: Fit | undefined;
  for (const [k, start] of startsOf(parameters, STARTS).entries()) {
    const found = leastSquares(
      { unknowns: parameters, residuals, size },
      start,
      k === 0 ? MOST_STEPS : MOST_STEPS / 10,
    );
    if (!found) continue;
    const fit = judged(found);
    const slack = (best && isSound(fit) && !isSound(best) ? 1 : -1) * (1e-9 * fit.squares + (1e-14 * size) ** 2);
    if (!best || fit.squares < best.squares + slack) best = fit;
    if (k === 0 && isSound(best) && !boxed) break;
  }
  return best;
}
