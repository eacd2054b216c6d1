import type { NodePlan, PlanContext } from '../../engine/define-node.ts';
import { field } from '../../engine/document/fields.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { showRaw } from '../../engine/values/show.ts';
import { NUMBER, quantityType, type Raw, type ValueType } from '../../engine/values/type.ts';
import { byName } from './variables.ts';

export const journalFields = {
  eccentricity: field.formula("The journal's displacement over the radial clearance."),
  aspect: field.formula("The bearing's length over its diameter."),
};

export const refinementField = field.optional(
  field.number('How many times finer the grid is in each direction: 1 (the default), 2, 3 or 4.'),
);

export const degreesType = (): ValueType => quantityType(readUnit('deg'));

/** Refuses the value of a field unless it meets its condition. */
export function demand(holds: boolean, name: string, wanted: string, value: number, type = NUMBER): void {
  if (!holds)
    throw new NomographError('out-of-range', `"${name}" must be ${wanted}, not ${showRaw(value, type, 10)}`, {
      field: name,
    });
}

export function refinementOf({ refinement = 1 }: { readonly refinement?: number }): number {
  demand([1, 2, 3, 4].includes(refinement), 'refinement', '1, 2, 3 or 4', refinement);
  return refinement;
}

/** Calls a film's solver, and makes a port of each of its results. `work` is that of a routine. */
export function planFilm<Port extends string>(
  context: PlanContext,
  solve: (...values: number[]) => Readonly<Record<NoInfer<Port>, Raw>>,
  work: number,
  args: readonly Cell[],
  types: Readonly<Record<Port, ValueType>>,
): NodePlan {
  const names = Object.keys(types) as Port[];
  const run = (...values: number[]): Raw[] => {
    const film = solve(...values);
    return names.map((name) => film[name]);
  };
  const cells = context.call(Object.assign(run, { work }), args, Object.values(types));
  return { ports: byName(names, cells) };
}
