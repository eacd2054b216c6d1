import type { Landscape, Point } from './descent.ts';
import { atMost } from '../round-off.ts';
import { DIFFERENCE_STEP, slopesAlong } from '../slopes.ts';
import { rangeScale } from '../spread.ts';
import { type Matrix, transposed, type Vector } from '../vectors.ts';

/** How the left side of a constraint must stand to its right side. */
export type Relation = '<=' | '<' | '==';

/** What one design gives: its objective, and the two sides of each constraint. */
export interface Trial {
  readonly objective: number;
  readonly sides: readonly (readonly [left: number, right: number])[];
}

export interface Constrained {
  readonly relations: readonly Relation[];
  /** A design with no trial, or with a number in it that is not finite, is passed over. */
  evaluate(x: Vector): Trial | undefined;
}

export interface Design extends Point, Trial {
  readonly x: Vector;
}

export type Bounds = readonly [low: number, high: number];

/** A problem within bounds, as seen from the unit box. A variable whose bounds are equal has no axis there. */
export class DesignSpace implements Landscape<Design> {
  readonly equalities: readonly boolean[];
  readonly bounds: readonly Bounds[];
  /** The variable of each axis. */
  readonly axes: readonly number[];
  readonly #problem: Constrained;
  readonly #scales: readonly ReturnType<typeof rangeScale>[];
  readonly #gradients = new WeakMap<Design, Matrix>();

  constructor(problem: Constrained, bounds: readonly Bounds[]) {
    this.#problem = problem;
    this.bounds = bounds;
    this.equalities = [false, ...problem.relations.map((relation) => relation === '==')];
    this.axes = bounds.flatMap(([low, high], k) => (low < high ? [k] : []));
    this.#scales = this.axes.map((k) => rangeScale(...bounds[k]));
  }

  at(place: Vector): Design | undefined {
    const x = this.bounds.map(([low]) => low);
    this.axes.forEach((k, axis) => (x[k] = this.#scales[axis].value(place[axis])));
    const trial = this.#problem.evaluate(x);
    if (!trial) return undefined;
    const { objective, sides } = trial;
    const values = [objective, ...sides.map(([left, right]) => right - left)];
    return values.every(Number.isFinite) ? { place, values, x, objective, sides } : undefined;
  }

  placeOf(x: Vector): number[] {
    return this.axes.map((k, axis) => this.#scales[axis].share(x[k]));
  }

  /** The same problem within a small share of the box around a design. */
  around({ place }: Design, share: number): DesignSpace {
    const bounds = [...this.bounds];
    this.axes.forEach((k, axis) => {
      const { value } = this.#scales[axis];
      bounds[k] = [value(place[axis] - share), value(place[axis] + share)];
    });
    return new DesignSpace(this.#problem, bounds);
  }

  /** The length along an axis that stands for the variable's own size, within reason. */
  #ownSize({ x }: Design, axis: number): number {
    const [low, high] = this.bounds[this.axes[axis]];
    return Math.min(1000, Math.max(0.05, Math.abs(x[this.axes[axis]]) / (high - low)));
  }

  gradients(design: Design): Matrix {
    let gradients = this.#gradients.get(design);
    if (!gradients) {
      const { place, values } = design;
      const columns = place.map((_, axis) =>
        slopesAlong(
          (near) => this.at(near)?.values,
          place,
          values,
          axis,
          DIFFERENCE_STEP * this.#ownSize(design, axis),
          [0, 1],
        ),
      );
      gradients = place.length > 0 ? transposed(columns) : values.map(() => []);
      this.#gradients.set(design, gradients);
    }
    return gradients;
  }

  /** Whether a constraint's sides agree to this share of their size, or of what the variables can change in them. */
  isTight(design: Design, constraint: number, share: number): boolean {
    const [left, right] = design.sides[constraint];
    const gap = Math.abs(right - left);
    if (gap <= share * Math.max(Math.abs(left), Math.abs(right))) return true;
    const reach = this.gradients(design)[constraint + 1].reduce(
      (sum, slope, axis) => sum + Math.abs(slope) * Math.min(1, this.#ownSize(design, axis)),
      0,
    );
    return gap <= 0.01 * share * reach;
  }

  /** The constraints that a design breaks. An inequality is judged exactly as a check judges it. */
  broken(design: Design): number[] {
    return this.#problem.relations.flatMap((relation, k) => {
      const [left, right] = design.sides[k];
      const holds =
        relation === '=='
          ? this.isTight(design, k, 1e-7)
          : relation === '<'
            ? !atMost(right, left)
            : atMost(left, right);
      return holds ? [] : [k];
    });
  }
}
