import { dot, filled, type Matrix, norm, type Vector } from './vectors.ts';

/** The lower triangle L of A = L Lᵀ; nothing unless A is positive definite. */
export function cholesky(matrix: Matrix): number[][] | undefined {
  const lower: number[][] = [];
  for (let i = 0; i < matrix.length; i++) {
    const row: number[] = [];
    for (let j = 0; j < i; j++) row.push((matrix[i][j] - dot(row, lower[j])) / lower[j][j]);
    const pivot = matrix[i][i] - dot(row, row);
    if (!(pivot > 1e-14 * matrix[i][i] && pivot > 0)) return undefined;
    lower.push([...row, Math.sqrt(pivot)]);
  }
  return lower;
}

/** Solves L x = b. */
export function solveLower(lower: Matrix, b: Vector): number[] {
  const x: number[] = [];
  for (let i = 0; i < lower.length; i++) x.push((b[i] - dot(x, lower[i])) / lower[i][i]);
  return x;
}

/** Solves Lᵀ x = b. */
export function solveUpper(lower: Matrix, b: Vector): number[] {
  const x = b.slice(0, lower.length);
  for (let i = lower.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}

/**
 * A = Q R, grown a column at a time by Gram–Schmidt. Each column is orthogonalised twice, which makes that as accurate as
 * Householder's reflections.
 */
export class Orthogonal {
  readonly #basis: Vector[] = [];
  /** Rᵀ */
  readonly lower: Vector[] = [];

  /** A vector's coordinates in Q, and its part outside the span of the columns. */
  split(vector: Vector): [along: number[], rest: number[]] {
    const rest = [...vector];
    const along = this.#basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      this.#basis.forEach((unit, j) => {
        const share = dot(unit, rest);
        along[j] += share;
        for (let k = 0; k < rest.length; k++) rest[k] -= share * unit[k];
      });
    }
    return [along, rest];
  }

  /** Adds a column, unless less than this share of it lies outside the span of the others. */
  add(column: Vector, least = 0): boolean {
    const [along, rest] = this.split(column);
    const length = norm(rest);
    if (!(length > least * norm(column))) return false;
    this.#basis.push(rest.map((item) => item / length));
    this.lower.push([...along, length]);
    return true;
  }

  /** The multiples of the columns whose sum is nearest to a vector, and what they leave of it. */
  nearest(vector: Vector): [multiples: number[], rest: number[]] {
    const [along, rest] = this.split(vector);
    return [solveUpper(this.lower, along), rest];
  }
}

/** Gaussian elimination with row exchanges. Gives the function that solves A x = b; nothing if a pivot is zero. */
export function eliminate(matrix: Matrix): ((b: Vector) => number[]) | undefined {
  const size = matrix.length;
  const rows = matrix.map((row) => [...row]);
  const order = filled(size, (k) => k);
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    if (!(Math.abs(rows[best][k]) > 0)) return undefined;
    [rows[k], rows[best], order[k], order[best]] = [rows[best], rows[k], order[best], order[k]];
    const pivot = rows[k];
    for (let i = k + 1; i < size; i++) {
      const row = rows[i];
      const factor = (row[k] /= pivot[k]);
      if (factor !== 0) for (let j = k + 1; j < size; j++) row[j] -= factor * pivot[j];
    }
  }
  return (b) => {
    const x = order.map((k) => b[k]);
    for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x;
  };
}
