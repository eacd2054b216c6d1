import type { PlanContext } from '../../engine/define-node.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import type { Vector } from '../../engine/numerics/vectors.ts';
import type { Dimension } from '../../engine/units/dimension.ts';
import { angleBetween, describeDimension } from '../../engine/units/dimension-names.ts';
import { showRaw } from '../../engine/values/show.ts';
import { describeType, numberType, quantityType, type ValueType, withRank } from '../../engine/values/type.ts';
import { listed } from '../../engine/wording.ts';

/** The type of a result that a routine gives, in the node's `unit` if it has one. `what` names the result. */
export function typeInUnit(
  node: { readonly unit?: string; readonly difference?: boolean },
  context: PlanContext,
  dimension: Dimension,
  what: string,
): ValueType {
  if (node.unit === undefined) {
    const type = numberType(dimension);
    return type.thermal && node.difference !== undefined ? { ...type, thermal: Number(!node.difference) } : type;
  }
  const unit = context.unit('unit');
  if (unit.dimension === dimension) return quantityType(unit, node.difference);
  const wanted =
    unit.text === '' ? 'the node is a pure number' : `its unit, ${unit.text}, is ${describeDimension(unit.dimension)}`;
  const hint = angleBetween(dimension, unit.dimension) ? ' They differ by an angle: divide or multiply by rad.' : '';
  throw new NomographError('dimension-mismatch', `${what} is ${describeDimension(dimension)}, but ${wanted}.${hint}`, {
    field: 'unit',
  });
}

/** Requires a list (rank 1) or a matrix (rank 2) of numbers. */
export function numbersOfRank(cell: Cell, rank: number, name: string): Cell {
  if (cell.type.base === 'number' && cell.type.rank === rank) return cell;
  const wanted = rank === 1 ? 'a list' : 'a matrix';
  throw new NomographError('type-mismatch', `"${name}" needs ${wanted} of numbers, not ${describeType(cell.type)}`, {
    field: name,
  });
}

export const listOf = (type: ValueType): ValueType => withRank(type, 1);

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

export function relativeTolerance(given: number | undefined, usual: number): number {
  if (given === undefined || (given >= 1e-13 && given <= 0.01)) return given ?? usual;
  throw new NomographError('bad-value', `"tolerance" must be from 1e-13 to 0.01, not ${given}`, { field: 'tolerance' });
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
