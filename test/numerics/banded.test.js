import { expect, test } from 'vitest';
import { BandedMatrix } from '../../engine/numerics/films/banded.ts';
import { seededRandom } from '../support/graphs.js';

/** A symmetric matrix that its diagonal dominates, written out in full. */
function drawnMatrix(size, band, random) {
  const full = Array.from({ length: size }, () => Array.from({ length: size }, () => 0));
  for (let i = 0; i < size; i++) {
    full[i][i] = 2 * band + random() + 0.1;
    for (let j = Math.max(0, i - band); j < i; j++) full[i][j] = full[j][i] = 2 * random() - 1;
  }
  return full;
}

function factorRows(matrix, full, band, from) {
  matrix.clear(from, full.length);
  for (let i = from; i < full.length; i++)
    for (let j = Math.max(0, i - band); j <= i; j++) matrix.set(i, j, full[i][j]);
  matrix.factor(from, full.length);
}

/** The largest error in a known solution, recovered from its product with the leading block. */
function missOf(matrix, full, size = full.length) {
  const known = Array.from({ length: size }, (_, k) => Math.sin(k + 1));
  const values = Float64Array.from(known, (_, i) => known.reduce((sum, x, j) => sum + full[i][j] * x, 0));
  matrix.solve(values);
  return Math.max(...known.map((x, k) => Math.abs(x - values[k])));
}

test.each([
  [1, 0],
  [9, 0],
  [30, 1],
  [40, 7],
  [5, 12],
])('recovers a known solution of size %i with a band of %i', (size, band) => {
  const full = drawnMatrix(size, band, seededRandom(size));
  const matrix = new BandedMatrix(size, band);
  factorRows(matrix, full, band, 0);
  expect(missOf(matrix, full)).toBeLessThan(1e-14);
});

test('solves a leading block, and a changed matrix after factoring only its last rows', () => {
  const full = drawnMatrix(30, 4, seededRandom(1));
  const matrix = new BandedMatrix(30, 4);
  factorRows(matrix, full, 4, 0);
  expect(missOf(matrix, full, 17)).toBeLessThan(1e-14);
  full[20][18] = full[18][20] = 0;
  full[25][25] *= 3;
  factorRows(matrix, full, 4, 20);
  expect(missOf(matrix, full)).toBeLessThan(1e-14);
});

test('refuses a matrix that is not positive definite', () => {
  const full = [
    [1, 2],
    [2, 1],
  ];
  expect(() => factorRows(new BandedMatrix(2, 1), full, 1, 0)).toThrow(/not positive definite at row 2/u);
});
