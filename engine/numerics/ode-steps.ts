import { eliminate } from './factorise.ts';
import { joined, type Matrix, plus, type Vector } from './vectors.ts';

/** The rate of each state; nothing where they cannot be computed. */
export type Rates = (time: number, state: Vector) => Vector | undefined;

export interface Moment {
  readonly time: number;
  readonly state: Vector;
  readonly rates: Vector;
}

/** A step that has been tried, with the error that it is estimated to have made in each state. */
export interface Attempt extends Moment {
  readonly errors: Vector;
  /** The step times the fastest rate of decay, if the method can tell. */
  readonly stiffness: number;
}

export interface Stepper {
  /** The power of the step that its error estimate goes with. */
  readonly order: number;
  /** `sizes` says what is large for each state. Gives nothing if the step cannot be completed. */
  attempt(from: Moment, time: number, sizes: Vector): Attempt | undefined;
}

/** `start + step*(weights·slopes)` */
function combined(start: Vector, step: number, weights: Vector, slopes: Matrix): number[] {
  return start.map((value, k) => {
    let sum = 0;
    for (let j = 0; j < weights.length; j++) sum += weights[j] * slopes[j][k];
    return value + step * sum;
  });
}

/** The explicit pair of orders 5 and 4 of Dormand and Prince (1980). */
export function explicitStepper(f: Rates): Stepper {
  const shares = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
  const stages = [
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
  ];
  const errorWeights = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

  function attempt(from: Moment, time: number, sizes: Vector): Attempt | undefined {
    const step = time - from.time;
    const slopes = [from.rates];
    let [earlier, state] = [from.state, from.state];
    for (let stage = 0; stage < 6; stage++) {
      earlier = state;
      state = combined(from.state, step, stages[stage], slopes);
      const rates = f(stage < 4 ? from.time + shares[stage] * step : time, state);
      if (!rates) return undefined;
      slopes.push(rates);
    }
    // The last two stages are at one time, so their difference shows how the rates answer to the state.
    let [rise, run] = [0, 0];
    for (let k = 0; k < state.length; k++) {
      if (sizes[k] === 0) continue;
      rise += ((slopes[6][k] - slopes[5][k]) / sizes[k]) ** 2;
      run += ((state[k] - earlier[k]) / sizes[k]) ** 2;
    }
    const errors = combined(
      state.map(() => 0),
      step,
      errorWeights,
      slopes,
    );
    return { time, state, rates: slopes[6], errors, stiffness: run > 0 ? Math.abs(step) * Math.sqrt(rise / run) : 0 };
  }
  return { order: 5, attempt };
}

/** `I - step*(weights ⊗ J)`, from the columns of J. In plain loops: with flatMap this was most of a stiff run. */
function newtonMatrix(weights: Matrix, step: number, columns: Matrix): Matrix {
  const rows: number[][] = [];
  for (const stage of weights) {
    for (let i = 0; i < columns.length; i++) {
      const row: number[] = [];
      for (const weight of stage) for (const column of columns) row.push(-step * weight * column[i]);
      row[rows.length]++;
      rows.push(row);
    }
  }
  return rows;
}

/**
 * The implicit Radau IIA method of order 5, with the error estimate of Hairer and Wanner (Solving Ordinary Differential
 * Equations II, section IV.8). Newton's method works on all three stages as one dense system, which suits tens of states.
 */
export function implicitStepper(f: Rates, tolerance: number): Stepper {
  const root = Math.sqrt(6);
  const shares = [(4 - root) / 10, (4 + root) / 10, 1];
  const stages = [
    [(88 - 7 * root) / 360, (296 - 169 * root) / 1800, (-2 + 3 * root) / 225],
    [(296 + 169 * root) / 1800, (88 + 7 * root) / 360, (-2 - 3 * root) / 225],
    [(16 - root) / 36, (16 + root) / 36, 1 / 9],
  ];
  const gamma = (6 + Math.cbrt(81) - Math.cbrt(9)) / 30;
  const errorWeights = [(-13 - 7 * root) / 3, (-13 + 7 * root) / 3, -1 / 3];

  /** By columns. */
  function jacobian({ time, state, rates }: Moment, step: number, sizes: Vector): Matrix {
    return state.map((value, k) => {
      const size = 1e-8 * (sizes[k] || Math.abs(step * rates[k]) || 1e-8);
      for (const moved of [value + size, value - size]) {
        const there = f(time, state.with(k, moved));
        if (there) return there.map((rate, i) => (rate - rates[i]) / (moved - value));
      }
      return rates.map(() => 0);
    });
  }

  function attempt(from: Moment, time: number, sizes: Vector): Attempt | undefined {
    const [step, count] = [time - from.time, from.state.length];
    const columns = jacobian(from, step, sizes);
    const [newton, smooth] = [stages, [[gamma]]].map((weights) => eliminate(newtonMatrix(weights, step, columns)));
    if (!newton || !smooth) return undefined;

    let moves: Matrix = shares.map(() => from.state.map(() => 0));
    for (let round = 0, last = Infinity; ; round++) {
      const slopes = moves.map((move, j) => f(j < 2 ? from.time + shares[j] * step : time, plus(from.state, 1, move)));
      if (slopes.includes(undefined)) return undefined;
      const change = newton(joined(moves.map((move, j) => combined(move, -step, stages[j], slopes as Matrix))));
      moves = moves.map((move, j) => move.map((item, k) => item - change[j * count + k]));
      const ends = moves[2];
      const size = change.reduce(
        (most, item, k) =>
          Math.max(most, item && Math.abs(item) / Math.max(sizes[k % count], Math.abs(ends[k % count]))),
        0,
      );
      if (size <= 0.01 * tolerance + 1e-15) break;
      if (round === 12 || (round > 2 && !(size < last))) return undefined;
      last = size;
    }

    const state = plus(from.state, 1, moves[2]);
    const rates = f(time, state);
    const estimate = (slope: Vector): Vector =>
      smooth(
        combined(
          slope.map((rate) => gamma * step * rate),
          gamma,
          errorWeights,
          moves,
        ),
      );
    let errors = estimate(from.rates);
    // A transient that the step has rightly damped inflates the estimate; a second pass takes it out.
    if (errors.some((error, k) => Math.abs(error) > tolerance * sizes[k]))
      errors = estimate(f(from.time, plus(from.state, 1, errors)) ?? from.rates);
    return rates && { time, state, rates, errors, stiffness: 0 };
  }
  return { order: 4, attempt };
}
