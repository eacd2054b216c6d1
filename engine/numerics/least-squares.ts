import { Orthogonal, solveLower } from './factorise.ts';
import { DIFFERENCE_STEP, slopesAlong, type VectorFunction } from './slopes.ts';
import { rangeScale, spreadPoints } from './spread.ts';
import { clamp, dot, filled, type Matrix, norm, plus, type Vector } from './vectors.ts';

/** Either bound may be left out. */
export interface Unknown {
  readonly start: number;
  readonly from?: number;
  readonly to?: number;
}

export interface Squares {
  readonly unknowns: readonly Unknown[];
  readonly residuals: VectorFunction;
  /** The norm of the terms that the residuals are differences of, which tells how large their round-off is. */
  readonly size: number;
}

export interface LeastSquares {
  readonly x: Vector;
  readonly residuals: Vector;
  /** The slopes of the residuals along each unknown. */
  readonly columns: Matrix;
  /** The unknowns that no bound holds. */
  readonly free: readonly number[];
  /** The norm of that part of the residuals which the free unknowns could still remove. It is nil at a minimum. */
  readonly removable: number;
}

/** A column that has less than this share outside the span of the others is lost in the error of its differences. */
const INDEPENDENT = 1e-8;

export const boundsOf = ({ from = -Infinity, to = Infinity }: Unknown): [number, number] => [from, to];

function columnOf({ unknowns, residuals, size }: Squares, x: Vector, here: Vector, k: number): Vector {
  const bounds = boundsOf(unknowns[k]);
  const own = Math.abs(x[k]) || Math.abs(unknowns[k].start) || 1;
  let step = DIFFERENCE_STEP * own;
  let column = slopesAlong(residuals, x, here, k, step, bounds);
  // An unknown near zero needs a step far beyond its own size before its effect shows above round-off.
  for (let tries = 0; tries < 10 && norm(column) * step < 1e-9 * size; tries++) {
    if (step > 1e-3 * Math.max(own, Math.abs(unknowns[k].start), 1) && norm(column) > 0) break;
    column = slopesAlong(residuals, x, here, k, (step *= 1000), bounds);
  }
  // Where the residuals are straight along it, a long step gives the same slopes with far less round-off.
  const long = Math.max(own, size / norm(column));
  const far = [long, -long].map((move) => x[k] + move).find((moved) => moved >= bounds[0] && moved <= bounds[1]);
  const there = far !== undefined && Number.isFinite(far) ? residuals(x.with(k, far)) : undefined;
  const chord = there?.map((value, i) => (value - here[i]) / (far! - x[k]));
  return chord && norm(plus(chord, -1, column)) <= 1e-10 * norm(column) + (1e-15 * size) / step ? chord : column;
}

interface Step {
  readonly x: Vector;
  /** The fall of the sum of squares that the slopes predict; zero if the way bends too much to trust them. */
  readonly promised: number;
  readonly removable: number;
}

/** A damped step is bent to follow a curved valley, by the geodesic acceleration of Transtrum and Sethna (2012). */
function stepFrom(problem: Squares, from: Omit<LeastSquares, 'removable'>, scales: Vector, damping: number): Step {
  const { x, residuals, columns, free } = from;
  const factors = new Orthogonal();
  const padded = (column: Vector, k = -1): Vector =>
    damping === 0 ? column : column.concat(free.map((j) => (j === k ? Math.sqrt(damping) * scales[k] : 0)));
  const used = free.filter((k) => factors.add(padded(columns[k], k), 1e-12));
  const less = (multiples: Vector): Vector =>
    x.map((value, k) => clamp(value - (multiples[used.indexOf(k)] ?? 0), ...boundsOf(problem.unknowns[k])));
  const [multiples, rest] = factors.nearest(padded(residuals));
  const move = plus(less(multiples), -1, x);
  const change = columns.reduce(
    (sum, column, k) => plus(sum, move[k], column),
    residuals.map(() => 0),
  );
  const straight = {
    x: less(multiples),
    promised: -dot(change, plus(change, 2, residuals)),
    removable: norm(plus(residuals, -1, rest)),
  };
  const probe = damping > 0 ? problem.residuals(plus(x, 0.1, move)) : undefined;
  const bend = probe && plus(plus(probe, -1, residuals), -0.1, change);
  if (!bend || norm(bend) < 1e-9 * problem.size) return straight;
  const [turn] = factors.nearest(padded(bend.map((item) => 100 * item)));
  const length = (each: Vector): number => norm(each.map((item, j) => item * scales[used[j]]));
  return length(turn) > 0.2 * length(multiples)
    ? { ...straight, promised: 0 }
    : { ...straight, x: less(plus(multiples, 1, turn)) };
}

/**
 * Makes a sum of squares least, within bounds, by the method of Levenberg and Marquardt with Moré's scaling. Each step is
 * solved by orthogonal factors, never by the normal equations, so a linear problem takes one step and keeps its digits.
 * It finds the minimum nearest the start. Gives nothing if the start cannot be computed.
 */
export function leastSquares(problem: Squares, start: Vector, mostSteps: number): LeastSquares | undefined {
  const bounds = problem.unknowns.map(boundsOf);
  let x: Vector = start.map((value, k) => clamp(value, ...bounds[k]));
  let residuals = problem.residuals(x);
  if (!residuals) return undefined;
  const scales = x.map(() => 0);
  let { size } = problem;

  for (let steps = 0, damping = 1e-2, earlier = Infinity; ; steps++) {
    const [at, here]: Vector[] = [x, residuals];
    const columns = at.map((_, k) => columnOf({ ...problem, size }, at, here, k));
    // Terms that cancel leave the round-off of their own size.
    size = columns.reduce((most, column, k) => Math.max(most, Math.abs(at[k]) * norm(column)), problem.size);
    columns.forEach((column, k) => (scales[k] = Math.max(0.5 * scales[k], norm(column))));
    const free = filled(at.length, (k) => k).filter((k) => {
      const slope = dot(columns[k], here);
      return !(at[k] === bounds[k][0] && slope >= 0) && !(at[k] === bounds[k][1] && slope <= 0);
    });
    const squares = dot(here, here);

    const stepWith = (weight: number): Step =>
      stepFrom({ ...problem, size }, { x: at, residuals: here, columns, free }, scales, weight);
    const full = stepWith(0);
    const { removable } = full;
    const result = { x: at, residuals: here, columns, free, removable };
    if (removable <= 1e-13 * Math.sqrt(squares) || steps === mostSteps) return result;
    // So near the minimum, round-off hides any fall of the sum. The undamped step is trusted while the steps shrink.
    const noise = 1e-15 * (squares + Math.sqrt(squares) * size);
    const close = removable ** 2 <= 100 * noise;
    if (close && removable > 0.9 * earlier) return result;
    earlier = removable;
    let [next, there]: [Vector, Vector | undefined] = [full.x, problem.residuals(full.x)];
    const fall = (): number => (there ? squares - dot(there, there) : -Infinity);
    let accepted = close ? fall() >= -100 * noise : Math.abs(fall() / full.promised - 1) < 1e-3 && fall() > 0;

    for (let growth = 2; !accepted; growth *= 2) {
      if (damping > 1e16) return result;
      const damped = stepWith(damping);
      [next, there] = [damped.x, damped.promised > 0 ? problem.residuals(damped.x) : undefined];
      accepted = fall() > 0;
      const gain = fall() / damped.promised;
      damping = Math.max(1e-24, damping * (accepted ? Math.max(0.2, 1 - (2 * gain - 1) ** 3) : growth));
    }
    [x, residuals] = [next, there!];
  }
}

/**
 * The first of these unknowns that the residuals do not fix, since those before it can do all that it does.
 * Otherwise the diagonal of (JᵀJ)⁻¹ for them.
 */
export function determination(columns: Matrix, among: readonly number[]): { loose: number } | { variances: Vector } {
  const factors = new Orthogonal();
  const loose = among.find((k) => !factors.add(columns[k], INDEPENDENT));
  if (loose !== undefined) return { loose };
  const rows = among.map((k) =>
    solveLower(
      factors.lower,
      among.map((j) => Number(j === k)),
    ),
  );
  return { variances: rows.map((row) => dot(row, row)) };
}

/** The given start, then others: spread between the bounds, or over some decades around the start where one is missing. */
export function startsOf(unknowns: readonly Unknown[], count: number): Vector[] {
  const others = spreadPoints(unknowns.length, count).slice(1);
  return [
    unknowns.map(({ start }) => start),
    ...others.map((shares) =>
      unknowns.map(({ start, from, to }, k) => {
        if (from !== undefined && to !== undefined) return rangeScale(from, to).value(shares[k]);
        const [sign, share] = shares[k] < 0.25 ? [-1, 4 * shares[k]] : [1, (shares[k] - 0.25) / 0.75];
        return sign * (start || 1) * 10 ** (4 * share - 2);
      }),
    ),
  ];
}
