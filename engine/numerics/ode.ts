import { limits } from '../limits.ts';
import { type Attempt, explicitStepper, implicitStepper, type Moment, type Rates } from './ode-steps.ts';
import { clamp, type Matrix, type Vector } from './vectors.ts';

export interface InitialValueProblem {
  readonly rates: Rates;
  readonly start: Moment;
  /** Where the states are wanted, in order away from the start. */
  readonly times: Vector;
  /** The error allowed in one step, as a share of each state's size. */
  readonly tolerance: number;
  /** For each state, a size that its error is measured against while it is smaller; zero to leave that to the method. */
  readonly scales: Vector;
}

export interface Course {
  /** `stalled`: the step shrank to nothing. `undefined`: the rates cannot be computed any further. */
  readonly outcome: 'complete' | 'stalled' | 'undefined' | 'too-long';
  /** The states at the times that were reached. */
  readonly states: Matrix;
  readonly last: Moment;
  readonly steps: number;
  /** The state that last held the step back. */
  readonly culprit: number;
}

/**
 * A state is followed down to this share of its greatest size so far; below it the error allowed shrinks no further.
 * One that only fades is followed far deeper, since it may grow again, until it changes sign or shows round-off in its rate.
 */
const DEPTH = 1e-4;
const FADING_DEPTH = 1e-40;
const REJECTIONS_FOR_NOISE = 8;
/** An accurate step resolves every live motion, so a step this long against one means that it has died out. */
const STIFF = 0.8;

/**
 * One pass over all the times. A state that starts from nothing, or meets a step in its rate, has no size yet to measure an
 * error against. With `lenient`, its floor is then raised until the step passes, for the caller to judge in hindsight.
 */
function march(problem: InitialValueProblem, floors: number[], peaks: number[], lenient: boolean): Course {
  const { rates, start, times, tolerance } = problem;
  const span = Math.abs((times.at(-1) ?? start.time) - start.time);
  const explicit = explicitStepper(rates);
  const states: Vector[] = [];
  let [now, stepper, length] = [start, explicit, 1e-4 * span];
  let [steps, culprit, stiffSteps] = [0, 0, 0];
  const patience = start.state.map(() => REJECTIONS_FOR_NOISE);
  let rejected = { length: 0, excess: Infinity };
  const ended = (outcome: Course['outcome']): Course => ({ outcome, states, last: now, steps, culprit });

  /** The largest error, over what is allowed. */
  function excessOf({ state, errors }: Attempt, sizes: Vector): number {
    let most = 0;
    for (let k = 0; k < errors.length; k++) {
      const excess = errors[k] === 0 ? 0 : Math.abs(errors[k]) / (tolerance * Math.max(sizes[k], Math.abs(state[k])));
      if (!(excess <= most)) [most, culprit] = [Number.isNaN(excess) ? Infinity : excess, k];
    }
    return most;
  }

  for (const target of times) {
    while (now.time !== target) {
      if (steps++ > limits.iterations + times.length) return ended('too-long');
      const least = Math.max(8 * Number.EPSILON * Math.abs(now.time), 1e-40 * span);
      length = Math.max(least, Math.min(length, span / 50));
      const left = target - now.time;
      const taken = Math.abs(left) <= 1.05 * length ? Math.abs(left) : Math.min(length, Math.abs(left) / 2);
      const sizes = now.state.map((value, k) =>
        Math.max(Math.abs(value), (patience[k] > 0 ? FADING_DEPTH : DEPTH) * peaks[k], floors[k]),
      );
      const next = stepper.attempt(now, taken === Math.abs(left) ? target : now.time + Math.sign(left) * taken, sizes);
      let excess = next ? excessOf(next, sizes) : Infinity;
      const shortest = taken <= 1.1 * least;
      if (excess > 1 && Math.abs(now.state[culprit]) < DEPTH * peaks[culprit]) patience[culprit]--;

      if (next && excess > 1 && excess < Infinity) {
        const stubborn = taken < rejected.length && excess > rejected.excess * (taken / rejected.length) ** 1.5;
        rejected = { length: taken, excess };
        if (
          shortest &&
          excessOf(
            next,
            peaks.map((peak, k) => Math.max(peak, floors[k] / (lenient ? 1 : DEPTH))),
          ) <= 1
        )
          excess = 1;
        else if (lenient && taken <= 1e-9 * span && (stubborn || (shortest && peaks[culprit] === 0))) {
          next.errors.forEach((error, k) => {
            if (Math.abs(error) > tolerance * sizes[k]) floors[k] = Math.abs(error) / tolerance;
          });
          excess = 1;
        }
      }

      const factor = clamp(0.9 * excess ** (-1 / stepper.order), 0.2, 5);
      if (next && excess <= 1) {
        for (const [k, value] of next.state.entries()) {
          peaks[k] = Math.max(peaks[k], Math.abs(value));
          if (Math.sign(value) * Math.sign(now.state[k]) < 0) patience[k] = 0;
        }
        now = next;
        // A step that was cut short to land on a time says little about the next.
        length = taken < length && factor >= 1 ? Math.max(length, factor * taken) : factor * taken;
        stiffSteps = next.stiffness > STIFF ? stiffSteps + 1 : Math.max(0, stiffSteps - 0.5);
        if (stiffSteps >= 25 && stepper === explicit && Math.abs(left) > 10 * length)
          stepper = implicitStepper(rates, tolerance);
      } else if (!shortest) length = factor * taken;
      else if (stepper === explicit) [stepper, length] = [implicitStepper(rates, tolerance), 1e-6 * span];
      else return ended(next ? 'stalled' : 'undefined');
    }
    states.push(now.state);
  }
  return ended('complete');
}

/**
 * Integrates a system of first-order equations with control of the error in each step. It starts with an explicit method,
 * and changes for good to an implicit one when stability and not accuracy limits the step. Steps land on the wanted times, so
 * nothing is interpolated. It stops at a pole, and where a rate flips back and forth without end, as dry friction does at rest.
 */
export function solveOde(problem: InitialValueProblem): Course {
  const { start, scales } = problem;
  let floors = [...scales];
  let earlier: Course | undefined;
  for (let pass = 0; ; pass++) {
    const peaks = start.state.map(Math.abs);
    const course = march(problem, floors, peaks, pass === 0);
    const sound = floors.every((floor, k) => floor <= Math.max(scales[k], 0.1 * peaks[k]));
    if (sound && pass === 0) return course;
    // A strict pass can stall at the very start, and so hide why the lenient one never ended.
    if (course.outcome !== 'complete' && earlier) return earlier.outcome === 'too-long' ? earlier : course;
    if (sound) return course;
    earlier = course;
    if (pass === 3) return { ...course, outcome: 'stalled' };
    // Some floor proved too high for the size that its state reached. Now that the sizes are known, no leniency is needed.
    floors = scales.map((scale, k) => Math.max(scale, course.outcome === 'complete' ? DEPTH * peaks[k] : 0));
  }
}
