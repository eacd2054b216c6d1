import { NomographError } from '../../engine/errors.ts';
import { refuseAbove } from '../../engine/limits.ts';
import type { Matrix } from '../../engine/numerics/vectors.ts';

/** Refuses a matrix that is not square, or so large that work on it, which cannot be cancelled, would take minutes. */
export function expectSquare(matrix: Matrix, name: string, most: number): void {
  const [rows, columns] = [matrix.length, matrix[0]?.length ?? 0];
  if (rows !== columns || rows === 0)
    throw new NomographError('bad-value', `"${name}" must be square, but has ${rows} rows of ${columns}`);
  refuseAbove(rows, most, `the rows of "${name}"`);
}
