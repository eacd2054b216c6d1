import { describe, expect, test } from 'vitest';
import { calculate, check, errorOf, formula, graphOf, input } from '../support/graphs.js';

const optimum = (variables, expr, constraints, more) => ({
  id: 'best',
  kind: 'minimise',
  variables,
  expr,
  constraints,
  ...more,
});
/** Variables a, b, c… from [from, to, start]. */
const box = (...ranges) =>
  Object.fromEntries(ranges.map(([from, to, start], k) => ['abcdfghjkl'[k], { from, to, start }]));
const same = (count, range) => Array.from({ length: count }, () => range);
const { sqrt } = Math;

// Hock and Schittkowski, Test Examples for Nonlinear Programming Codes (1981). Free variables are given wide bounds.
const published = [
  ['1', box([-10, 10, -2], [-1.5, 10, 1]), '100*(b - a^2)^2 + (1 - a)^2', [], 0],
  ['6', box([-10, 10, -1.2], [-10, 10, 1]), '(1 - a)^2', ['10*(b - a^2) == 0'], 0],
  ['7', box([-10, 10, 2], [-10, 10, 2]), 'ln(1 + a^2) - b', ['(1 + a^2)^2 + b^2 == 4'], -sqrt(3)],
  ['10', box([-20, 20, -10], [-20, 20, 10]), 'a - b', ['-3*a^2 + 2*a*b - b^2 + 1 >= 0'], -1],
  [
    '14',
    box([-9, 9, 2], [-9, 9, 2]),
    '(a - 2)^2 + (b - 1)^2',
    ['a^2/4 + b^2 <= 1', 'a - 2*b + 1 == 0'],
    9 - 2.875 * sqrt(7),
  ],
  ['15', box([-5, 0.5, -2], [-5, 5, 1]), '100*(b - a^2)^2 + (1 - a)^2', ['a*b >= 1', 'a + b^2 >= 0'], 306.5],
  [
    '19',
    box([13, 100, 20.1], [0, 100, 5.84]),
    '(a - 10)^3 + (b - 20)^3',
    ['(a - 5)^2 + (b - 5)^2 >= 100', '(b - 5)^2 + (a - 6)^2 <= 82.81'],
    -6961.81388,
  ],
  [
    '35',
    box(...same(3, [0, 10, 0.5])),
    '9 - 8*a - 6*b - 4*c + 2*a^2 + 2*b^2 + c^2 + 2*a*b + 2*a*c',
    ['a + b + 2*c <= 3'],
    1 / 9,
  ],
  ['37', box(...same(3, [0, 42, 10])), '-a*b*c', ['0 <= a + 2*b + 2*c <= 72'], -3456],
  [
    '38',
    box([-10, 10, -3], [-10, 10, -1], [-10, 10, -3], [-10, 10, -1]),
    '100*(b - a^2)^2 + (1 - a)^2 + 90*(d - c^2)^2 + (1 - c)^2 + 10.1*((b - 1)^2 + (d - 1)^2) + 19.8*(b - 1)*(d - 1)',
    [],
    0,
  ],
  ['39', box(...same(4, [-10, 10, 2])), '-a', ['b - a^3 - c^2 == 0', 'a^2 - b - d^2 == 0'], -1],
  [
    '43',
    box(...same(4, [-10, 10, 0])),
    'a^2 + b^2 + 2*c^2 + d^2 - 5*a - 5*b - 21*c + 7*d',
    [
      'a^2 + b^2 + c^2 + d^2 + a - b + c - d <= 8',
      'a^2 + 2*b^2 + c^2 + 2*d^2 - a - d <= 10',
      '2*a^2 + b^2 + c^2 + 2*a - b - d <= 5',
    ],
    -44,
  ],
  [
    '64',
    box(...same(3, [1e-5, 1e4, 1])),
    '5*a + 50000/a + 20*b + 72000/b + 10*c + 144000/c',
    ['4/a + 32/b + 120/c <= 1'],
    6299.842428,
  ],
  [
    '71',
    box([1, 5, 1], [1, 5, 5], [1, 5, 5], [1, 5, 1]),
    'a*d*(a + b + c) + c',
    ['a*b*c*d >= 25', 'a^2 + b^2 + c^2 + d^2 == 40'],
    17.0140173,
  ],
  [
    '80',
    box([-2.3, 2.3, -2], [-2.3, 2.3, 2], [-3.2, 3.2, 2], [-3.2, 3.2, -1], [-3.2, 3.2, -1]),
    'exp(a*b*c*d*f)',
    ['a^2 + b^2 + c^2 + d^2 + f^2 == 10', 'b*c == 5*d*f', 'a^3 + b^3 == -1'],
    0.0539498478,
  ],
  [
    '100',
    box(...[1, 2, 0, 4, 0, 1, 1].map((start) => [-10, 10, start])),
    '(a - 10)^2 + 5*(b - 12)^2 + c^4 + 3*(d - 11)^2 + 10*f^6 + 7*g^2 + h^4 - 4*g*h - 10*g - 8*h',
    [
      '2*a^2 + 3*b^4 + c + 4*d^2 + 5*f <= 127',
      '7*a + 3*b + 10*c^2 + d - f <= 282',
      '23*a + b^2 + 6*g^2 - 8*h <= 196',
      '4*a^2 + b^2 - 3*a*b + 2*c^2 + 5*g - 11*h <= 0',
    ],
    680.6300573,
  ],
  // The book prints 7049.330923, a point short of the optimum that later codes reach.
  [
    '106',
    box(
      [100, 1e4, 5000],
      ...same(2, [1000, 1e4, 5000]),
      ...[200, 350, 150, 225, 425].map((start) => [10, 1000, start]),
    ),
    'a + b + c',
    [
      '0.0025*(d + g) <= 1',
      '0.0025*(f + h - d) <= 1',
      '0.01*(j - f) <= 1',
      'a*g - 833.33252*d - 100*a + 83333.333 >= 0',
      'b*h - 1250*f - b*d + 1250*d >= 0',
      'c*j - 1250000 - c*f + 2500*f >= 0',
    ],
    7049.24802,
  ],
];

const hard = [
  ['many valleys', box([2.7, 7.5]), 'sin(a) + sin(10*a/3)', [], -1.899599349],
  ['the six-hump camel', box([-3, 3], [-2, 2]), '(4 - 2.1*a^2 + a^4/3)*a^2 + a*b + (4*b^2 - 4)*b^2', [], -1.031628453],
  ['kinks', box([-5, 5], [-5, 5]), 'max(a^2 + b^4, (2 - a)^2 + (2 - b)^2, 2*exp(b - a))', [], 1.9522245],
  ['a kinked valley', box([-5, 5], [-5, 5]), '1 + 10*abs(b - 2*a) + abs(a - 1)', [], 1],
  ['steps', box([0, 10]), 'ceil(a) + 10/a', [], 3 + 10 / 3],
  ['bounds far too wide', box([0, 1e6]), 'a/0.001 + 0.001/a', [], 2],
  [
    'a tiny feasible region',
    box([0, 100], [0, 100]),
    'a + b',
    ['(a - 71)^2 + (b - 13)^2 <= 1e-4'],
    84 - 0.01 * sqrt(2),
  ],
  ['a constraint given twice', box([0, 9], [0, 9]), 'a^2 + b^2', ['a + b == 2', '2*a + 2*b == 4', 'a + b >= 2'], 2],
  ['a flat objective', box([0, 9]), '3', ['a >= 8'], 3],
  ['a condition with no slope', box([0, 9]), 'a', ['floor(a) != 0 and floor(a) != 1'], 2],
];

const error = (found, exact) => Math.abs(found - exact) / (Math.abs(exact) || 1);

describe('minimise', () => {
  test.each(published)(
    'solves problem %s of Hock and Schittkowski, with and without its start',
    (_, variables, expr, constraints, least) => {
      const unstarted = Object.fromEntries(
        Object.entries(variables).map(([name, { from, to }]) => [name, { from, to }]),
      );
      for (const each of [variables, unstarted])
        expect(error(calculate(optimum(each, expr, constraints)).get('best'), least)).toBeLessThan(1e-8);
    },
  );

  test.each(hard)('copes with %s', (_, variables, expr, constraints, least) => {
    expect(error(calculate(optimum(variables, expr, constraints)).get('best'), least)).toBeLessThan(1e-7);
  });

  const can = graphOf(
    input('r', '1 mm'),
    input('h', '1 mm'),
    formula('area', '2*pi*r*(r + h)'),
    formula('volume', 'pi*r^2*h'),
    check('holds', 'volume >= 1 L'),
  );
  const leastCan = (r, more) =>
    optimum({ r, h: { from: '10 mm', to: '500 mm' } }, 'body.area', ['body.holds'], {
      graph: can,
      inputs: { r: 'r', h: 'h' },
      unit: 'cm^2',
      ...more,
    });

  test('a check of the body is a constraint, holds at the optimum, and is named as active', () => {
    const found = calculate(leastCan({ from: '10 mm', to: '200 mm' }));
    expect(found.get('best.r')).toBeCloseTo(Math.cbrt(1e6 / (2 * Math.PI)), 4);
    expect(found.get('best.holds')).toBe(true);
    expect(found.get('best.active')).toEqual(['body.holds']);
    expect(calculate(leastCan({ from: '10 mm', to: '40 mm' })).get('best.active')).toEqual([
      'body.holds',
      'r at its upper bound',
    ]);
  });

  test('a variable may come from a list, or be fixed', () => {
    expect(calculate(leastCan({ among: '[40 mm, 50 mm, 63 mm]' })).get('best.r')).toBe(50);
    expect(calculate(leastCan({ from: '50 mm', to: '50 mm' })).get('best.h')).toBeCloseTo(400 / Math.PI, 5);
    const whole = { among: 'range(0, 9)' };
    const found = calculate(
      optimum({ a: whole, b: whole }, '5*a + 8*b', ['a + b <= 6', '5*a + 9*b <= 45'], { maximise: true }),
    );
    expect(['best', 'best.a', 'best.b'].map((id) => found.get(id))).toEqual([40, 0, 5]);
  });

  test('all follows a pinned variable, and a broken constraint is told', () => {
    const found = calculate(leastCan({ from: '10 mm', to: '200 mm' }));
    const h = found.get('best.h');
    found.set({ 'best.r': '50 mm' });
    expect(found.get('best.h')).toBe(h);
    expect(found.get('best')).toBeCloseTo((2 * Math.PI * 50 * (50 + h)) / 100, 9);
    expect(found.get('best.holds')).toBe(false);
    expect(found.results().warnings[0].message).toMatch(/pinned values do not meet/u);
  });

  test('limits of zero and strict limits hold as a check judges them', () => {
    const found = calculate(
      optimum(box([0, 9], [0, 9]), 'a + b', ['a^2 - 2 >= 0', 'b > 3']),
      check('both', 'best.a^2 - 2 >= 0 and best.b > 3'),
    );
    expect(found.get('both')).toBe(true);
    expect(found.get('best')).toBeCloseTo(3 + sqrt(2), 6);
  });

  test('with nothing feasible it gives the nearest miss in numbers', () => {
    const node = optimum({ d: { from: '10 mm', to: '20 mm' } }, 'd', ['2*d >= 50 mm']);
    const failure = errorOf(() => calculate(node).get('best'));
    expect(failure.code).toBe('no-solution');
    expect(failure.message).toContain('d = 20 mm, fails 2*d >= 50 mm (40 mm against 50 mm)');
    const kept = calculate({ ...node, infeasible: 'keep' });
    expect([kept.get('best.feasible'), kept.results().warnings.length]).toEqual([false, 1]);
    expect(errorOf(() => calculate(optimum(box([0, 9]), 'a', ['floor(a) == 2.5'])).get('best')).code).toBe(
      'no-solution',
    );
  });

  test('points that cannot be computed are passed over, with a warning if the optimum borders on them', () => {
    const found = calculate(optimum(box([0, 9]), 'a + sqrt(a - 2)'));
    expect(found.get('best.a')).toBeCloseTo(2, 8);
    expect(found.results().warnings[0].message).toMatch(/borders on/u);
    expect(errorOf(() => calculate(optimum(box([0, 1]), 'sqrt(a - 2)')).get('best')).message).toMatch(
      /sqrt.*tried a = 0\.5/u,
    );
  });

  test('a pole is no minimum', () => {
    expect(errorOf(() => calculate(optimum(box([0, 3]), '-1/(a^2 - 2)^2')).get('best')).message).toMatch(
      /does not settle.*a = 1\.41421/u,
    );
  });

  test('crossed bounds and unlike dimensions are refused', () => {
    expect(errorOf(() => calculate(optimum(box([2, 1]), 'a')).get('best')).message).toMatch(
      /lower bound of a, 2, is above/u,
    );
    expect(errorOf(() => calculate(optimum(box([1, 2]), 'a', ['a <= 1 mm'])).get('best')).code).toBe(
      'dimension-mismatch',
    );
  });
});

test('a nearly flat valley is followed to its end along a curved equality', () => {
  const valley = optimum(box([0.1, 10, 9], [0.1, 10, 0.2]), '(a*b)^2 + 1e-4*(a + b)', ['(a*b)^2 == 1']);
  expect(calculate(valley).get('best.a')).toBeCloseTo(1, 2);
});
