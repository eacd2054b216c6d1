import type { PlanContext } from '../../engine/define-node.ts';
import { field } from '../../engine/document/fields.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { boundsOf, type Unknown } from '../../engine/numerics/least-squares.ts';
import { rangeScale } from '../../engine/numerics/spread.ts';
import { clamp, type Vector } from '../../engine/numerics/vectors.ts';
import { toSI } from '../../engine/units/unit.ts';
import { isDifference, quantityType, unitOfType, type ValueType } from '../../engine/values/type.ts';
import { singleNumber } from './expect.ts';
import { shownFields } from './shown.ts';
import { refuseCrossedBounds, variableType } from './variables.ts';

const PARTS = ['start', 'from', 'to'] as const;

export const unknownFields = {
  start: field.optional(
    field.formula('Where the search starts. Unless given, between its bounds, or else at 1 in its unit.'),
  ),
  from: field.optional(field.formula('Its lower bound, if it has one.')),
  to: field.optional(field.formula('Its upper bound, if it has one.')),
  ...shownFields,
};

type Written = Partial<Record<(typeof PARTS)[number], unknown>> & { unit?: string; difference?: boolean };

export interface PlannedUnknowns {
  readonly variables: readonly Cell[];
  /** Their starts and bounds, as arguments for the routine. */
  readonly cells: readonly Cell[];
  /** Makes the unknowns from the values of those arguments. */
  read(values: Vector): Unknown[];
}

/** Plans a record of unknowns, each with an optional start and bounds, and makes a variable for each. */
export function planUnknowns(
  context: PlanContext,
  fieldName: string,
  record: Readonly<Record<string, Written>>,
): PlannedUnknowns {
  const planned = Object.entries(record).map(([name, written]) => {
    const { unit, difference } = written;
    const parts = PARTS.filter((part) => written[part] !== undefined);
    // A bare 0 fits any dimension, so another part must settle the type.
    const leading = parts.find((part) => Number(written[part]) !== 0);
    const type: ValueType = leading
      ? variableType(
          singleNumber(
            context.formula([fieldName, name, leading], { unit, difference }),
            `${fieldName}.${name}.${leading}`,
          ).type,
        )
      : quantityType(context.unit([fieldName, name, 'unit']), difference);
    return { name, type, parts, cells: parts.map((part) => context.formula([fieldName, name, part], { type })) };
  });
  const variables = planned.map(({ name, type }) => context.variable(name, type));

  function read(values: Vector): Unknown[] {
    let next = 0;
    return planned.map(({ type, parts }, k) => {
      const { start, from, to }: Partial<Unknown> = Object.fromEntries(parts.map((part) => [part, values[next++]]));
      if (from === undefined || to === undefined)
        return { from, to, start: start ?? toSI(1, unitOfType(type), isDifference(type)) };
      refuseCrossedBounds(variables[k], from, to);
      return { from, to, start: start ?? rangeScale(from, to).value(0.5) };
    });
  }
  return { variables, cells: planned.flatMap(({ cells }) => cells), read };
}

/** For a routine that has found no point to compute: a strict call of its body fails with the cause. */
export function failAtStart(unknowns: readonly Unknown[], strictly: (x: Vector) => unknown): never {
  strictly(unknowns.map((unknown) => clamp(unknown.start, ...boundsOf(unknown))));
  throw new NomographError('not-finite', 'overflows at every start that it tried');
}
