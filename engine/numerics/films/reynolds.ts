import { NomographError } from '../../errors.ts';
import { BandedMatrix } from './banded.ts';

/**
 * Half of an aligned journal bearing's film, from its mid-plane to an end, in columns round the journal and rows along
 * it. Lengths are in journal radii, and H is the gap over the radial clearance.
 */
export interface FilmGrid {
  /** H^3 over the spacing, on the face before each column and after the last. An outer face is open to the ambient pressure, or sealed by a 0. */
  readonly around: readonly number[];
  /** H^3 times the width, for each column. */
  readonly along: readonly number[];
  /** The distance from each row to the next. The first row is on the mid-plane, and the last step reaches the open end. */
  readonly steps: readonly number[];
}

/** About a second of factoring. */
const MOST_WORK = 1e9;

/** Call it before making the grid's lists. */
export function refuseLargeGrid(columns: number, rows: number, advice: string): void {
  if (columns * rows * (rows + 10) ** 2 > MOST_WORK)
    throw new NomographError('limit', `a grid of ${columns} by ${rows} cells is too large. ${advice}`);
}

/**
 * The Reynolds equation, -div(H^3 grad P) = source, by finite volumes of second order. A field has a value for each cell,
 * column after column, and a source is what flows into a cell.
 */
export class ReynoldsFilm {
  readonly rows: number;
  readonly size: number;
  /** The axial width of each row's cells. */
  readonly widths: readonly number[];
  /** Each cell's conductance: in all, to the previous column, and to the previous row. */
  readonly #total: Float64Array;
  readonly #back: Float64Array;
  readonly #inward: Float64Array;
  readonly #matrix: BandedMatrix;
  /** The rows of the matrix that are factored for the present wet cells. */
  #factored = 0;
  /** 1 where the film is whole, 0 where it has broken. */
  readonly wet: Uint8Array;

  constructor({ around, along, steps }: FilmGrid) {
    const rows = (this.rows = steps.length);
    this.size = along.length * rows;
    this.widths = steps.map((step, k) => (step + (k > 0 ? steps[k - 1] : 0)) / 2);
    this.#total = new Float64Array(this.size);
    this.#back = new Float64Array(this.size);
    this.#inward = new Float64Array(this.size);
    for (let j = 0, i = 0; j < along.length; j++) {
      for (let k = 0; k < rows; k++, i++) {
        this.#back[i] = around[j] * this.widths[k];
        this.#inward[i] = k > 0 ? along[j] / steps[k - 1] : 0;
        this.#total[i] = this.#back[i] + around[j + 1] * this.widths[k] + this.#inward[i] + along[j] / steps[k];
      }
    }
    this.#matrix = new BandedMatrix(this.size, rows);
    this.wet = new Uint8Array(this.size).fill(1);
  }

  /** The field that is zero wherever the film has broken. */
  solve(source: Float64Array, field: Float64Array = new Float64Array(this.size)): Float64Array {
    const end = this.wet.lastIndexOf(1) + 1;
    this.#factorTo(end);
    for (let i = 0; i < this.size; i++) field[i] = this.wet[i] * source[i];
    this.#matrix.solve(field.subarray(0, end));
    return field;
  }

  /**
   * The field of a liquid that cannot take tension, so that the pressure and its gradient vanish together where the film
   * breaks (the Reynolds condition). Each round dries the cells below zero and wets those that gain oil. For a matrix of
   * this kind that ends at the one exact solution from any guess of the wet cells (Howard's policy iteration).
   */
  solveCavitating(source: Float64Array, guess?: Uint8Array): Float64Array {
    const { wet, rows, size } = this;
    if (guess) wet.set(guess);
    else for (let i = 0; i < size; i++) wet[i] = Number(source[i] > 0);
    this.#factored = 0;
    const field = new Float64Array(size);
    for (let round = 0; round <= size; round++) {
      this.solve(source, field);
      let changed = size;
      for (let i = size - 1; i >= 0; i--) {
        // The margin keeps a cell that is balanced to round-off from turning over for ever.
        if (wet[i] ? field[i] >= 0 : this.#gain(field, i, rows) + source[i] <= 1e-9 * Math.abs(source[i])) continue;
        wet[i] ^= 1;
        changed = i;
      }
      if (changed === size) return field;
      this.#factored = Math.min(this.#factored, changed);
    }
    throw new NomographError('no-solution', 'the edge of the broken film does not settle');
  }

  /** What flows from its neighbours into a cell that is at zero. */
  #gain(field: Float64Array, i: number, rows: number): number {
    let gain = 0;
    if (i >= rows) gain += this.#back[i] * field[i - rows];
    if (i > 0) gain += this.#inward[i] * field[i - 1];
    if (i + 1 < this.size) gain += this.#inward[i + 1] * field[i + 1];
    if (i + rows < this.size) gain += this.#back[i + rows] * field[i + rows];
    return gain;
  }

  #factorTo(end: number): void {
    const { wet, rows } = this;
    const matrix = this.#matrix;
    if (end <= this.#factored) return;
    matrix.clear(this.#factored, end);
    for (let i = this.#factored; i < end; i++) {
      matrix.set(i, i, this.#total[i]);
      if (!wet[i]) continue;
      if (i >= rows && wet[i - rows]) matrix.set(i, i - rows, -this.#back[i]);
      if (i % rows > 0 && wet[i - 1]) matrix.set(i, i - 1, -this.#inward[i]);
    }
    matrix.factor(this.#factored, end);
    this.#factored = end;
  }
}
