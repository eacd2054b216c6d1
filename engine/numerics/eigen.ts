import { solveLower, solveUpper } from './factorise.ts';
import { diagonal, dot, filled, largest, type Matrix, norm, transposed, type Vector } from './vectors.ts';

/** L⁻¹ A L⁻ᵀ, which has the eigenvalues of A x = λ L Lᵀ x. */
export function reduced(matrix: Matrix, lower: Matrix): Matrix {
  const across = (rows: Matrix): Matrix => transposed(rows.map((row) => solveLower(lower, row)));
  return across(across(matrix));
}

/**
 * The eigenvalues of a symmetric matrix in rising order, and a vector for each, scaled so that its largest item is 1. With
 * `lower`, those of A x = λ L Lᵀ x. It is Jacobi's method of rotations: slow for hundreds of rows, but it keeps the digits of
 * small eigenvalues beside large ones.
 */
export function symmetricEigen(matrix: Matrix, lower?: Matrix): { values: Vector; vectors: Matrix } {
  const given = lower ? reduced(matrix, lower) : matrix;
  const a = given.map((row, i) => row.map((item, j) => item / 2 + given[j][i] / 2));
  const size = a.length;
  const vectors = diagonal(size);
  for (let sweep = 0, turned = true; turned && sweep < 100; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const [first, second, off] = [a[p][p], a[q][q], a[p][q]];
        if (Math.abs(off) <= 1e-17 * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second))) continue;
        turned = true;
        const ratio = (second - first) / (2 * off);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(ratio, 1));
        const cosine = 1 / Math.hypot(tangent, 1);
        for (const rows of [a, vectors]) rotate(rows[p], rows[q], cosine, tangent * cosine);
        [a[p][p], a[q][q], a[p][q], a[q][p]] = [first - tangent * off, second + tangent * off, 0, 0];
        for (let k = 0; k < size; k++) {
          a[k][p] = a[p][k];
          a[k][q] = a[q][k];
        }
      }
    }
  }
  // A free body's eigenvalue is zero, and round-off must not make it negative: its root is a frequency.
  const values = vectors.map((vector, k) => {
    const sizes = vector.map(Math.abs);
    const terms = given.reduce((sum, row, i) => sum + sizes[i] * dot(row.map(Math.abs), sizes), 0);
    return Math.abs(a[k][k]) <= 16 * Number.EPSILON * terms ? 0 : a[k][k];
  });
  const order = filled(size, (k) => k).toSorted((i, j) => values[i] - values[j]);
  return {
    values: order.map((k) => values[k]),
    vectors: order.map((k) => {
      const vector = lower ? solveUpper(lower, vectors[k]) : vectors[k];
      const most = largest(vector);
      const top = vector.find((item) => Math.abs(item) >= (1 - 1e-12) * most)!;
      return vector.map((item) => item / top);
    }),
  };
}

function rotate(first: number[], second: number[], cosine: number, sine: number): void {
  for (let k = 0; k < first.length; k++) {
    const kept = first[k];
    first[k] = cosine * kept - sine * second[k];
    second[k] = sine * kept + cosine * second[k];
  }
}

/** Evens out the sizes of each row and its column by powers of two, which leaves the eigenvalues as they are. */
function balance(a: number[][]): void {
  for (let sweep = 0, changed = true; changed && sweep < 50; sweep++) {
    changed = false;
    for (let i = 0; i < a.length; i++) {
      const [across, down] = [a[i], a.map((row) => row[i])].map((line) => norm(line.with(i, 0)));
      const factor = 2 ** Math.trunc(Math.log2(across / down) / 2);
      if (factor === 1 || factor === 0 || !Number.isFinite(factor)) continue;
      changed = true;
      a[i] = a[i].map((item) => item / factor);
      for (const row of a) row[i] *= factor;
    }
  }
}

/** The reflection that takes `column` onto its first axis, applied on both sides at rows and columns from `at` on. */
function reflect(a: number[][], column: Vector, at: number, low: number, high: number): void {
  const length = norm(column);
  if (length === 0) return;
  const mirror = column.map((item) => item / length);
  mirror[0] += mirror[0] < 0 ? -1 : 1;
  const weight = 1 / Math.abs(mirror[0]);
  for (let j = low; j <= high; j++) {
    const share = weight * mirror.reduce((sum, item, k) => sum + item * a[at + k][j], 0);
    mirror.forEach((item, k) => (a[at + k][j] -= share * item));
  }
  for (let i = low; i <= high; i++) {
    const share = weight * mirror.reduce((sum, item, k) => sum + item * a[i][at + k], 0);
    mirror.forEach((item, k) => (a[i][at + k] -= share * item));
  }
}

/**
 * The eigenvalues of any square matrix as real and imaginary parts, by rising real part; nothing if they do not converge.
 * It is Francis's double-shift QR method on the Hessenberg form (Golub and Van Loan, Matrix Computations, section 7.5).
 * An eigenvalue that is repeated n times with a single vector keeps only 1/n of its digits.
 */
export function generalEigen(matrix: Matrix): [real: number, imaginary: number][] | undefined {
  const a = matrix.map((row) => [...row]);
  balance(a);
  const whole = largest(a.map(largest));
  /** Clears a column below its subdiagonal, as far as `depth` rows. */
  function clear(column: number, depth: number, low: number, high: number): void {
    const below = filled(Math.min(depth, high - column), (k) => a[column + 1 + k][column]);
    reflect(a, below, column + 1, low, high);
    for (let k = 1; k < below.length; k++) a[column + 1 + k][column] = 0;
  }
  for (let column = 0; column < a.length - 2; column++) clear(column, a.length, 0, a.length - 1);

  const found: [number, number][] = [];
  for (let high = a.length - 1, rounds = 0; high >= 0;) {
    let low = high;
    const beside = (k: number): number => (rounds < 30 && Math.abs(a[k][k]) + Math.abs(a[k - 1][k - 1])) || whole;
    while (low > 0 && Math.abs(a[low][low - 1]) > Number.EPSILON * beside(low)) low--;
    if (low === high) found.push([a[high][high], 0]);
    else {
      const [p, q, r, s] = [a[high - 1][high - 1], a[high - 1][high], a[high][high - 1], a[high][high]];
      let [sum, product] = [p + s, p * s - q * r];
      if (low < high - 1) {
        if (++rounds > 300) return undefined;
        // Now and then a shift from nowhere, which breaks a cycle.
        const odd = Math.abs(r) + Math.abs(a[high - 1][high - 2]);
        if (rounds % 10 === 0) [sum, product] = [2 * s + 1.5 * odd, s * s + 1.5 * odd * s + odd * odd];
        const [top, under] = [a[low][low], a[low + 1][low]];
        const first = top * (top - sum) + a[low][low + 1] * under + product;
        reflect(a, [first, under * (top + a[low + 1][low + 1] - sum), under * a[low + 2][low + 1]], low, low, high);
        for (let column = low; column < high - 1; column++) clear(column, 3, low, high);
        continue;
      }
      const square = ((p - s) / 2) ** 2 + q * r;
      const root = Math.sqrt(Math.abs(square));
      const offset = (p - s) / 2 + (p < s ? -root : root);
      if (square < 0) found.push([sum / 2, -root], [sum / 2, root]);
      else found.push([s + offset, 0], [offset === 0 ? s : s - (q * r) / offset, 0]);
    }
    [high, rounds] = [low - 1, 0];
  }
  return found.toSorted((x, y) => x[0] - y[0] || x[1] - y[1]);
}
