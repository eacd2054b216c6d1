// The variables of a procedure: their types, bounds and names.
import type { PlanContext } from '../../engine/define-node.ts';
import type { Path } from '../../engine/document/schema.ts';
import { attempt, NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import type { Vector } from '../../engine/numerics/vectors.ts';
import { showRaw } from '../../engine/values/show.ts';
import { typeWith, type ValueType } from '../../engine/values/type.ts';
import { listed } from '../../engine/wording.ts';
import { singleNumber } from './expect.ts';

/** A variable is a definite kind of temperature: one that its bounds leave open is a reading. */
export function variableType(type: ValueType): ValueType {
  return type.thermal === 'open' || type.thermal === 'scaled' ? typeWith(type, { thermal: 1 }) : type;
}

/** Two formulas that bound one variable. Either may be a bare 0, which takes the other's dimension. */
export function planBounds(
  context: PlanContext,
  [from, to]: readonly [Path, Path],
  written: { readonly to: unknown; readonly unit?: string; readonly difference?: boolean },
): [from: Cell, to: Cell, type: ValueType] {
  const [leading, other] = Number(written.to) === 0 ? [from, to] : [to, from];
  const first = singleNumber(
    context.formula(leading, { unit: written.unit, difference: written.difference }),
    leading.join('.'),
  );
  const second = context.formula(other, { type: first.type });
  const definite = first.type.thermal === 'open' ? second.type : first.type;
  const type = variableType({ ...definite, unit: first.type.unit ?? second.type.unit });
  return leading === from ? [first, second, type] : [second, first, type];
}

/** Plans what follows from the states. One that starts at a bare 0 and has no unit is a pure number, which a mismatch may come from. */
export function withStates<Planned>(
  states: Readonly<Record<string, { readonly start: unknown; readonly unit?: string }>>,
  plan: () => Planned,
): Planned {
  return attempt(plan, (error) => {
    const bare = Object.keys(states).filter(
      (name) => Number(states[name].start) === 0 && states[name].unit === undefined,
    );
    if (error.code !== 'dimension-mismatch' || bare.length === 0) throw error;
    const hint = `A state that starts at a bare 0 is a pure number, unless it is given a "unit": here ${listed(bare, 'and')}.`;
    throw new NomographError(error.code, `${error.reason.replace(/\.?$/u, '.')} ${hint}`, error.place);
  });
}

export const byName = (names: readonly string[], cells: readonly Cell[]): Map<string, Cell> =>
  new Map(names.map((name, k) => [name, cells[k]]));

/** The keys of a record field, which become ports beside the kind's own. */
export function portNames(record: object, fieldName: string, taken: readonly string[]): string[] {
  const names = Object.keys(record);
  if (names.length === 0) throw new NomographError('bad-value', `"${fieldName}" is empty`, { field: fieldName });
  const clash = names.find((name) => name === 'body' || taken.includes(name));
  if (clash !== undefined)
    throw new NomographError('duplicate-id', `the name ${clash} has another use in this node. Choose another.`, {
      field: `${fieldName}.${clash}`,
    });
  return names;
}

/** "x = 1 mm and y = 2 N" */
export function showPoint(variables: readonly Cell[], x: Vector): string {
  return listed(
    variables.map(({ name, type }, k) => `${name} = ${showRaw(x[k], type)}`),
    'and',
  );
}

/** Refuses bounds in the wrong order. */
export function refuseCrossedBounds({ name, type }: Cell, from: number, to: number): void {
  if (from > to)
    throw new NomographError(
      'bad-value',
      `the lower bound of ${name}, ${showRaw(from, type)}, is above its upper bound, ${showRaw(to, type)}`,
    );
}
