import { describe, expect, test } from 'vitest';
import { findRoot } from '../../engine/numerics/root.ts';
import { calculate, errorOf, formula, graphOf, input } from '../support/graphs.js';

const rootOf = (expr, from, to, more) =>
  calculate({ id: 'r', kind: 'solve', variable: 'x', from, to, expr, ...more }).get('r');

describe('solve', () => {
  test.each([
    ['a plain root', 'x^3 - 2*x - 5', 2, 3, 2.0945514815423265],
    ['bounds in falling order', 'cos(x) - x', 1, 0, 0.7390851332151607],
    ['a flat root', '(x - 1.1)^9', 0, 3, 1.1],
    ['a steep root', 'atan(1e12*(x - 0.3))/rad', 0, 1, 0.3],
    ['an upright root', 'cbrt(x^2 - 2)', 0, 2, Math.SQRT2],
    ['a very upright root', 'sign(x^2 - 2)*abs(x^2 - 2)^0.1', 0, 2, Math.SQRT2],
    ['huge values', 'exp(x) - 1e100', 0, 700, 100 * Math.LN10],
    ['a tiny root in a wide range', 'x^2 - 1e-24', 0, 1e3, 1e-12],
    ['a root on a bound', 'x - 0.1 - 0.2', 0, 0.3, 0.3],
  ])('finds %s', (_, expr, from, to, exact) => {
    expect(Math.abs(rootOf(expr, from, to) / exact - 1)).toBeLessThan(1e-14);
  });

  test('a flat root costs little more than bisection, and a smooth one far less', () => {
    const cost = (f) => {
      let count = 0;
      findRoot((x) => (count++, f(x)), 0, 3);
      return count;
    };
    expect(cost((x) => (x - 1.1) ** 9)).toBeLessThan(70);
    expect(cost((x) => Math.exp(x) - 5)).toBeLessThan(14);
  });

  test.each([
    ['x < 0.4 ? -1 : 2', /jumps over 0 at x = 0\.4, from -1 to 2/u],
    ['x - 0.4 + (x < 0.4 ? -0.001 : 0.001)', /jumps over 0 at x = 0\.4/u],
    ['exp(40*x)*(x < 0.9 ? -1 : 1)', /jumps over/u],
    ['1/(x^2 - 0.5)', /jumps over 0 at x = 0\.707107/u],
    ['x^2 + 1', /is 1 at x = 0 and 2 at x = 1, both above 0/u],
    ['(x - 0.5)^2', /both above 0/u],
  ])('%s has no root to find, and the error gives the numbers', (expr, message) => {
    const failure = errorOf(() => rootOf(expr, 0, 1));
    expect([failure.code, failure.message]).toEqual(['no-solution', expect.stringMatching(message)]);
  });
});

const system = (unknowns, equations, more) => ({ id: 's', kind: 'system', unknowns, equations, ...more });
const from = (...starts) => Object.fromEntries(starts.map((start, k) => ['xyzw'[k], { start }]));

describe('system', () => {
  // The first five are from Moré, Garbow and Hillstrom, Testing Unconstrained Optimization Software (1981).
  test.each([
    ["Rosenbrock's valley", from(-1.2, 1), ['10*(y - x^2) == 0', '1 - x == 0'], [1, 1]],
    [
      "Powell's badly scaled pair",
      from(0, 1),
      ['1e4*x*y == 1', 'exp(-x) + exp(-y) == 1.0001'],
      [1.0981593297e-5, 9.1061467399],
    ],
    [
      "Freudenstein and Roth's false minimum",
      from(0.5, -2),
      ['x + ((5 - y)*y - 2)*y == 13', 'x + ((y + 1)*y - 14)*y == 29'],
      [5, 4],
    ],
    [
      'the helical valley',
      from(-1, 0, 0),
      ['z == 10*(atan(y/x)/rev + (x < 0 ? 0.5 : 0))', 'hypot(x, y) == 1', 'z == 0'],
      [1, 0, 0],
    ],
    ["Brown's badly scaled pair", from(1, 1), ['x == 1e6', 'x*y == 2'], [1e6, 2e-6]],
    [
      'a start where all slopes vanish',
      { x: { start: 0, from: 0 }, y: { start: 0, from: 0 } },
      ['x^2 == 4', 'x*y^2 == 18'],
      [2, 3],
    ],
    ['a solution at zero', from(3, 4), ['x + y == 0', 'x - 2*y + x^3 == 0'], [0, 0]],
    ['terms far apart in size', from(0, 0), ['1e-15*x + 1e-15*y == 3e-15', '1e12*x - 1e12*y == 1e12'], [2, 1]],
    ['a start that cannot be computed', from(-1), ['ln(x) == 1'], [Math.E]],
  ])('solves %s', (_, unknowns, equations, exact) => {
    const found = calculate(system(unknowns, equations));
    exact.forEach((value, k) =>
      expect(Math.abs(found.get(`s.${'xyzw'[k]}`) - value)).toBeLessThan(1e-9 * (value || 1e-3)),
    );
  });

  test('unknowns differ in dimension, bounds choose the root, and the body is read at the solution', () => {
    const pump = graphOf(input('Q', '1 L/s'), formula('p', '5 bar - 0.01 [bar s^2/L^2]*Q^2', { unit: 'bar' }));
    const found = calculate(
      system({ Q: { from: 0, to: '50 [L/s]' }, p: { unit: 'bar' } }, ['p == body.p', 'p == 0.04 [bar s^2/L^2]*Q^2'], {
        graph: pump,
        inputs: { Q: 'Q' },
      }),
      formula('head', 's.p'),
    );
    expect([found.get('s.Q'), found.get('head')]).toEqual([expect.closeTo(10, 10), expect.closeTo(4, 10)]);
  });

  test.each([
    [['x^2 + y^2 == 1', 'x + y == 3'], /finds no solution. The nearest point, x = .* against /u],
    [['x + y == 1', 'x + y == 1.000001'], /finds no solution/u],
    [['floor(x) == 0.5', 'y == 1'], /finds no solution/u],
    [['exp(x) == 0', 'y == 1'], /no (single )?solution/u],
    [['x + y == 1', '2*x + 2*y == 2'], /do not fix y/u],
    [['x*y == 2', 'ln(x) + ln(y) == ln(2)'], /do not fix y/u],
    [['x == 1', 'x^2 == 1'], /do not fix y/u],
    [['(x - 1)^2 == 0', 'y == 1'], /hold at x = 1 .* touch without crossing/u],
    [['x + y == 1'], /has 1 for x and y/u],
    [['x <= 1', 'y == 1'], /x <= 1 is no equation/u],
    [['x == 1 mm', 'y == 1'], /a length/u],
  ])('%j is refused with the reason', (equations, message) => {
    expect(errorOf(() => calculate(system(from(1, 3), equations)).get('s.x')).message).toMatch(message);
  });
});
