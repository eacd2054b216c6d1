import { describe, expect, test } from 'vitest';
import { calculate, errorOf, seededRandom } from '../support/graphs.js';

const counted = (length, item) => Array.from({ length }, (_, k) => item(k));
const square = (size, entry) => counted(size, (i) => counted(size, (j) => entry(i, j)));
const written = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
const linear = (matrix, equals, more) =>
  calculate({ id: 'x', kind: 'linear', matrix: written(matrix), equals: written(equals), ...more });
const eigen = (matrix, more) => calculate({ id: 'x', kind: 'eigen', matrix: written(matrix), ...more });
const near = (values, digits = 10) =>
  values.map((value) => (Array.isArray(value) ? near(value, digits) : expect.closeTo(value, digits)));
const hilbert = (size) => square(size, (i, j) => 1 / (i + j + 1));

describe('linear', () => {
  test('two springs in series deflect as they should, in their unit', () => {
    expect(linear('[[300, -100], [-100, 100]]*1 [N/mm]', '[0, 1 kN]', { unit: 'mm' }).get('x')).toEqual(near([5, 15]));
    expect(errorOf(() => linear('[[1 N/mm]]', '[1 N]', { unit: 'N' }).get('x')).code).toBe('dimension-mismatch');
  });

  test('it inverts the Hilbert matrix, and copes with a zero pivot and rows far apart in size', () => {
    expect(
      linear(
        hilbert(3),
        square(3, (i, j) => Number(i === j)),
      ).get('x'),
    ).toEqual(
      near(
        [
          [9, -36, 30],
          [-36, 192, -180],
          [30, -180, 180],
        ],
        9,
      ),
    );
    expect(
      linear(
        [
          [0, 1e-20],
          [1e20, 1e20],
        ],
        [2e-20, 3e20],
      ).get('x'),
    ).toEqual(near([1, 2]));
  });

  test.each([
    [
      [
        [1, 2],
        [2, 4],
      ],
      [1, 2],
      /singular/u,
    ],
    [
      [
        [0.1, 0.2, 0.3],
        [0.4, 0.5, 0.6],
        [0.7, 0.8, 0.9],
      ],
      [1, 2, 3],
      /singular/u,
    ],
    [hilbert(12), counted(12, () => 1), /condition number is \d/u],
    [
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      [1, 2],
      /2 rows of 3/u,
    ],
    [
      [
        [1, 0],
        [0, 1],
      ],
      [1, 2, 3],
      /2 rows, but "equals" has 3/u,
    ],
  ])('refuses a system with no trustworthy solution (%#)', (matrix, equals, message) => {
    expect(errorOf(() => linear(matrix, equals).get('x')).message).toMatch(message);
  });
});

describe('eigen', () => {
  test('a chain of equal springs has its closed form', () => {
    const found = eigen(square(20, (i, j) => [2, -1][Math.abs(i - j)] ?? 0));
    expect(found.get('x')).toEqual(
      near(
        counted(20, (k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / 21)),
        12,
      ),
    );
    const shape = counted(20, (k) => Math.sin(((k + 1) * Math.PI) / 21));
    expect(found.get('x.vectors')[0]).toEqual(near(shape.map((item) => item / shape[9])));
  });

  test('two free masses have a frequency of exactly zero, and one that swings them against each other', () => {
    const found = eigen('[[1, -1], [-1, 1]]*7 [kN/m]', { mass: '[[3 kg, 0], [0, 7 kg]]', unit: '1/s^2' });
    expect(found.get('x')).toEqual([0, expect.closeTo(7000 / 3 + 1000, 9)]);
    expect(found.get('x.vectors')).toEqual(
      near([
        [1, 1],
        [1, -3 / 7],
      ]),
    );
  });

  test('a small eigenvalue keeps its digits beside a huge one', () => {
    expect(
      eigen([
        [1e20, 1e9],
        [1e9, 1],
      ]).get('x')[0],
    ).toBeCloseTo(0.99, 13);
  });

  test('a general matrix gives complex pairs', () => {
    const parts = (matrix) => ['x', 'x.imaginary'].map((id) => eigen(matrix, { general: true }).get(id));
    expect(
      parts([
        [0, 1],
        [-101, -2],
      ]),
    ).toEqual(
      near([
        [-1, -1],
        [-10, 10],
      ]),
    );
    // The companion matrix of (x - 1)(x - 2)(x - 3)(x² + 4), and a cycle, on which the usual shifts make no headway.
    expect(parts(square(5, (i, j) => (i === 0 ? [6, -15, 30, -44, 24][j] : Number(i === j + 1))))).toEqual(
      near([
        [0, 0, 1, 2, 3],
        [-2, 2, 0, 0, 0],
      ]),
    );
    expect(parts(square(4, (i, j) => Number(i === (j + 1) % 4)))).toEqual(
      near([
        [-1, 0, 0, 1],
        [0, -1, 1, 0],
      ]),
    );
  });

  test('the eigenvalues of any matrix sum to its trace, and their squares to that of its square', () => {
    const random = seededRandom(3);
    for (let size = 1; size < 25; size++) {
      const matrix = square(size, () => Math.round(4 * random() - 2));
      const found = eigen(matrix, { general: true });
      const [real, imaginary] = [found.get('x'), found.get('x.imaginary')];
      const sum = (item) => counted(size, item).reduce((a, b) => a + b);
      expect(sum((k) => real[k])).toBeCloseTo(
        sum((k) => matrix[k][k]),
        9,
      );
      expect(sum((k) => real[k] ** 2 - imaginary[k] ** 2)).toBeCloseTo(
        sum((i) => sum((j) => matrix[i][j] * matrix[j][i])),
        8,
      );
    }
  });

  test('an unsymmetric matrix and a missing mass are refused', () => {
    expect(
      errorOf(() =>
        eigen([
          [1, 2],
          [3, 4],
        ]).get('x'),
      ).message,
    ).toContain('2 at [1, 2] and 3 at [2, 1]');
    expect(
      errorOf(() =>
        eigen(
          [
            [1, 0],
            [0, 1],
          ],
          { mass: '[[1, 0], [0, 0]]' },
        ).get('x'),
      ).message,
    ).toContain('not positive definite');
  });
});
