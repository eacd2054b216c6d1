import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { refuseAbove } from '../../engine/limits.ts';
import type { Matrix } from '../../engine/numerics/vectors.ts';
import { describeType } from '../../engine/values/type.ts';

/** Requires of a field one number (rank 0), a list (1) or a matrix (2) of numbers. */
export function numbersOfRank(cell: Cell, rank: number, name: string): Cell {
  if (cell.type.base === 'number' && cell.type.rank === rank) return cell;
  const wanted = ['one number', 'a list of numbers', 'a matrix of numbers'][rank];
  throw new NomographError('type-mismatch', `"${name}" needs ${wanted}, not ${describeType(cell.type)}`, {
    field: name,
  });
}

export const singleNumber = (cell: Cell, name: string): Cell => numbersOfRank(cell, 0, name);

/** Refuses a matrix that is not square, or so large that work on it, which cannot be cancelled, would take minutes. */
export function expectSquare(matrix: Matrix, name: string, most: number): void {
  const [rows, columns] = [matrix.length, matrix[0]?.length ?? 0];
  if (rows !== columns || rows === 0)
    throw new NomographError('bad-value', `"${name}" must be square, but has ${rows} rows of ${columns}`);
  refuseAbove(rows, most, `the rows of "${name}"`);
}
