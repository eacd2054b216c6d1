/**
 * A symmetric positive definite matrix whose entries lie near its diagonal, solved by Cholesky's method without pivoting.
 * Factoring takes size * band^2 / 2 multiplications. A row of the factor depends only on the rows above it, so after a
 * change only the rows from the first changed one need be filled and factored again.
 */
export class BandedMatrix {
  readonly #band: number;
  /** Row i holds the columns i - band to i. Once factored, its last entry is the reciprocal of the pivot. */
  readonly #entries: Float64Array;

  constructor(size: number, band: number) {
    this.#band = band;
    this.#entries = new Float64Array(size * (band + 1));
  }

  /** Sets the entry on or below the diagonal, and so its mirror image. */
  set(row: number, column: number, value: number): void {
    this.#entries[(row + 1) * this.#band + column] = value;
  }

  clear(from: number, to: number): void {
    this.#entries.fill(0, from * (this.#band + 1), to * (this.#band + 1));
  }

  /** Replaces the rows from `from` up to `to` by those of the factor. The rows above them must be factored already. */
  factor(from: number, to: number): void {
    const band = this.#band;
    const entries = this.#entries;
    for (let i = from; i < to; i++) {
      const row = (i + 1) * band;
      const first = Math.max(0, i - band);
      let pivot = entries[row + i];
      for (let j = first; j < i; j++) {
        const above = (j + 1) * band;
        let sum = entries[row + j];
        for (let k = first; k < j; k++) sum -= entries[row + k] * entries[above + k];
        sum *= entries[above + j];
        entries[row + j] = sum;
        pivot -= sum * sum;
      }
      if (!(pivot > 0)) throw new RangeError(`the matrix is not positive definite at row ${i + 1}`);
      entries[row + i] = 1 / Math.sqrt(pivot);
    }
  }

  /** Overwrites a right-hand side with the solution. A shorter one is solved with the leading block of its size. */
  solve(values: Float64Array): void {
    const band = this.#band;
    const entries = this.#entries;
    for (let i = 0; i < values.length; i++) {
      const row = (i + 1) * band;
      let sum = values[i];
      for (let k = Math.max(0, i - band); k < i; k++) sum -= entries[row + k] * values[k];
      values[i] = sum * entries[row + i];
    }
    for (let i = values.length - 1; i >= 0; i--) {
      const row = (i + 1) * band;
      const value = (values[i] *= entries[row + i]);
      for (let k = Math.max(0, i - band); k < i; k++) values[k] -= entries[row + k] * value;
    }
  }
}
