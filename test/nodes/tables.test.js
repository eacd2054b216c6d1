import { describe, expect, test } from 'vitest';
import { montecarlo } from '../../index.ts';
import { calculate, errorOf, formula, input } from '../support/graphs.js';

const table = {
  id: 'gases',
  kind: 'table',
  columns: [
    { id: 'gas', type: 'text' },
    { id: 'T', unit: 'K' },
    { id: 'mu', unit: 'uPa s' },
  ],
  rows: [
    ['air', 300, 18],
    ['air', 500, 27],
    ['air', 1273, 50],
    ['helium', 300, 20],
    ['helium', 400, 24],
  ],
};
const asked = (T, gas, node) =>
  calculate(table, input('T', T), input('gas', gas, { type: 'text' }), {
    id: 'q',
    table: 'gases',
    match: { gas: 'gas' },
    ...node,
  });

describe('a look-up', () => {
  const row = (T, direction, more) => asked(T, 'air', { kind: 'lookup', by: 'T', at: 'T', direction, ...more });

  test.each([
    ['301 K', 'up', 27],
    ['10 K', 'up', 18],
    ['499 K', 'down', 18],
    ['399 K', 'nearest', 18],
    ['400 K', 'nearest', 27],
    ['226.85 degC', 'up', 27],
    ['226.85 degC', 'down', 27],
  ])('at %s, %s, gives %s', (T, direction, mu) => {
    expect(row(T, direction).get('q.mu')).toBe(mu);
  });

  test('beyond the table is an error with the numbers, or a warning if the end row is asked for', () => {
    expect(errorOf(() => row('1400 K', 'up').get('q.mu')).message).toBe(
      'q: 1400 K is beyond the table for air, which ends at 1273 K',
    );
    expect(row('1400 K', 'up', { beyond: 'hold' }).results()).toMatchObject({
      values: { 'q.mu': { value: 50 } },
      warnings: [{ node: 'q', code: 'fallback' }],
    });
  });

  test('with no matching row says which there are', () => {
    expect(errorOf(() => asked('300 K', 'argon', { kind: 'lookup' }).get('q.mu')).message).toContain(
      'It has air and helium',
    );
  });
});

describe('interpolation', () => {
  const between = (T, beyond) => asked(T, 'helium', { kind: 'interpolate', at: { T: 'T' }, beyond });

  test('is linear between rows, and goes beyond them only when asked', () => {
    expect(between('325 K').get('q.mu')).toBeCloseTo(21, 12);
    expect(errorOf(() => between('450 K').get('q.mu')).code).toBe('out-of-range');
    expect(between('450 K', 'hold').get('q.mu')).toBe(24);
    expect(between('450 K', 'extend').get('q.mu')).toBeCloseTo(26, 12);
    expect(between('450 K', 'extend').results().warnings).toHaveLength(1);
  });

  test('in two dimensions gives a bilinear function exactly, whatever the order of the rows', () => {
    const f = (x, y) => 1 + 2 * x - y + 3 * x * y;
    const rows = [5, 0, 2].flatMap((x) => [4, -1, 1].map((y) => [x, y, f(x, y)]));
    const grid = { id: 'grid', kind: 'table', columns: [{ id: 'x' }, { id: 'y' }, { id: 'z' }], rows };
    const read = calculate(grid, input('x', 0), input('y', 0), {
      id: 'q',
      kind: 'interpolate',
      table: 'grid',
      at: { x: 'x', y: 'y' },
    }).asFunction(['x', 'y'], ['q.z']);
    for (const point of [
      [0.5, 0.25],
      [3, 2],
      [5, -1],
      [2, 3.5],
    ])
      expect(read(point)[0]).toBeCloseTo(f(...point), 12);
  });

  test('refuses a point of another dimension', () => {
    expect(errorOf(() => between('3 mm').get('q.mu')).code).toBe('dimension-mismatch');
  });
});

describe('a standard size', () => {
  const size = (expr, direction, more) =>
    calculate({
      id: 'd',
      kind: 'round',
      expr,
      series: '[16 mm, 10 mm, 25 mm, 40 mm, 63 mm]',
      direction,
      unit: 'mm',
      ...more,
    });

  test.each([
    ['10.1 mm', 'up', {}, 16],
    ['0.1 m*0.4*(1 + 1e-12)', 'up', {}, 40],
    ['24.9 mm', 'down', {}, 16],
    ['13 mm', 'nearest', {}, 16],
    ['64 mm', 'up', { decades: true }, 100],
    ['0.99 mm', 'down', { decades: true }, 0.63],
  ])('%s, %s, %j is %s mm', (expr, direction, more, wanted) => {
    expect(size(expr, direction, more).get('d')).toBeCloseTo(wanted, 12);
  });

  test('is never clamped in silence', () => {
    expect(errorOf(() => size('70 mm', 'up').get('d')).message).toBe(
      'd: 70 mm is beyond the series, which ends at 63 mm',
    );
    expect(size('70 mm', 'up', { beyond: 'hold' }).results().warnings).toMatchObject([{ node: 'd', code: 'fallback' }]);
  });
});

test("a table's bad cell is named by its column and row", () => {
  const damaged = {
    ...table,
    rows: [
      ['air', 300, 18],
      ['air', '5 mm', 27],
    ],
  };
  expect(calculate(damaged).results().errors[0].message).toContain('column T, row 2');
});

test.each([
  [[1, 2, 4, 5], 0],
  [[5, 4, 2, 1], 0],
  [[1, 4, 5, 2], 1],
])('interpolating along %j warns %i times that the column rises and falls', (column, count) => {
  const curve = { id: 'curve', kind: 'table', columns: [{ id: 'x' }, { id: 'y' }], rows: column.map((y, x) => [x, y]) };
  const { warnings } = calculate(curve, { id: 'q', kind: 'interpolate', table: 'curve', at: { y: 3 } }).results();
  expect(warnings.filter(({ message }) => message.includes('y both rises and falls'))).toHaveLength(count);
});

describe('a column that rises and falls', () => {
  const curves = {
    id: 'curves',
    kind: 'table',
    columns: [{ id: 'series' }, { id: 'x' }, { id: 'y' }],
    rows: [
      [1, 2, 4, 5],
      [1, 4, 5, 2],
    ].flatMap((column, k) => column.map((y, x) => [k + 1, x, y])),
  };
  const reading = { id: 'q', kind: 'interpolate', table: 'curves', match: { series: 'which' }, at: { y: 3 } };

  test.each([
    ['[1, 1]', []],
    ['[2, 1]', ['each.q: y both rises and falls down curves, in some rounds of each']],
  ])('is told from inside a loop over %s, if any round reads it', (list, messages) => {
    const graph = { nodes: [input('which', 1), curves, reading] };
    const each = { id: 'each', kind: 'map', over: { k: list }, graph, inputs: { which: 'k' }, expr: 'body.q.x' };
    const { errors, warnings } = calculate(each).results();
    expect([errors, warnings.map(({ message }) => message)]).toEqual([[], messages]);
  });

  test('is counted in the samples that read it', async () => {
    const calculation = calculate(input('u', 0), formula('which', 'u < 0.75 ? 1 : 2'), curves, reading);
    const { warnings } = await montecarlo(calculation, { vary: { u: 'uniform(0, 1)' }, get: ['q.x'], samples: 4000 });
    expect(warnings).toMatchObject([{ node: 'q', code: 'doubtful-formula' }]);
    expect(Math.abs(warnings[0].count - 1000)).toBeLessThan(4 * Math.sqrt(4000 * 0.25 * 0.75));
  });
});

test('a point in a gap of a grid is refused, with the column that lacks it', () => {
  const rows = [
    [1, 1, 5],
    [1, 3, 6],
    [2, 1, 7],
    [2, 2, 8],
  ];
  const grid = { id: 'grid', kind: 'table', columns: [{ id: 'a' }, { id: 'b' }, { id: 'z' }], rows };
  const at = (a) => calculate(grid, { id: 'q', kind: 'interpolate', table: 'grid', at: { a, b: 2.5 } });
  expect(at(1).get('q.z')).toBe(5.75);
  expect(errorOf(() => at(1.5).get('q.z')).message).toMatch(/^q: b = 2\.5 .* in the rows around this point/u);
});
