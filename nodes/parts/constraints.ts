import type { Locals, PlanContext } from '../../engine/define-node.ts';
import { NO_MARGIN } from '../../engine/formula/margin.ts';
import type { Sides } from '../../engine/formula/sides.ts';
import type { Cell } from '../../engine/formula/term.ts';
import type { Vector } from '../../engine/numerics/vectors.ts';
import { formatNumber } from '../../engine/units/format-number.ts';
import { showRaw } from '../../engine/values/show.ts';

/** One comparison, with the formula that it is part of. */
export interface Constraint extends Sides<Cell> {
  readonly written: string;
}

/** The comparisons in a field that lists conditions. */
export function planConstraints(
  context: PlanContext,
  fieldName: string,
  formulas: readonly unknown[],
  locals: Locals,
): Constraint[] {
  return formulas.flatMap((formula, k) =>
    context.sides([fieldName, k], locals).map((sides) => ({ ...sides, written: String(formula) })),
  );
}

/** The results that a body needs for them: two for each. */
export const cellsOfConstraints = (constraints: readonly Constraint[]): Cell[] =>
  constraints.flatMap(({ left, right }) => [left, right]);

/** Pairs those results, which begin at `offset`. A margin stands against zero; a bare true or false counts as ±1. */
export function pairSides(constraints: readonly Constraint[], results: Vector, offset = 0): [number, number][] {
  return constraints.map(({ relation }, k) => {
    const [left, right] = [results[offset + 2 * k], results[offset + 2 * k + 1]];
    if (relation !== 'margin' || Number.isNaN(right)) return [left, right];
    if (right === 1) return [0, left === NO_MARGIN ? 1 : Math.max(0, left)];
    return [0, left > 1e-8 ? -1 : Math.min(left, -1e-12)];
  });
}

/** "sigma <= limit (310 MPa against 300 MPa)" */
export function showMiss(
  { written, relation, left, right, turned }: Constraint,
  sides: readonly [number, number],
): string {
  if (relation === 'margin')
    return sides[1] === -1 ? written : `${written} (margin ${formatNumber(100 * sides[1], 3)} %)`;
  const { type } = [left, right].find((side) => side.type.unit) ?? (left.type.zero ? right : left);
  const shown = sides.map((side) => showRaw(side, type));
  return `${written} (${(turned ? shown.toReversed() : shown).join(' against ')})`;
}
