import { eliminate } from './factorise.ts';
import { diagonal, dot, largest, type Matrix, plus, transposed, type Vector } from './vectors.ts';

/** The nearest power of two, by which a number is scaled without round-off. */
const binary = (size: number): number => (size > 0 ? 2 ** Math.round(Math.log2(size)) : 1);

const columnNorm = (columns: Matrix): number =>
  largest(columns.map((column) => column.reduce((sum, item) => sum + Math.abs(item), 0)));

/**
 * Prepares to solve A x = b for a square matrix: rows and columns are scaled to like sizes, then eliminated, and each solution
 * is refined once. `condition` is that of the scaled matrix in the 1-norm: about the factor by which it magnifies round-off.
 */
export function linearSolver(matrix: Matrix): { condition: number; solve(b: Vector): Vector } | undefined {
  const rowSizes = matrix.map((row) => binary(largest(row)));
  const level = matrix.map((row, i) => row.map((item) => item / rowSizes[i]));
  const columnSizes = transposed(level).map((column) => binary(largest(column)));
  const scaled = level.map((row) => row.map((item, j) => item / columnSizes[j]));
  const solveScaled = eliminate(scaled);
  if (!solveScaled) return undefined;
  return {
    condition: columnNorm(transposed(scaled)) * columnNorm(diagonal(matrix.length).map(solveScaled)),
    solve(b) {
      const right = b.map((item, i) => item / rowSizes[i]);
      const rough = solveScaled(right);
      const correction = solveScaled(scaled.map((row, i) => right[i] - dot(row, rough)));
      return plus(rough, 1, correction).map((item, j) => item / columnSizes[j]);
    },
  };
}
