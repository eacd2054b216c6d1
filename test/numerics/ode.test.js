import { describe, expect, test } from 'vitest';
import { calculate, errorOf, input } from '../support/graphs.js';

/** Each state is [start, rate]. */
const motion = (states, at, more) => ({
  id: 'o',
  kind: 'ode',
  variable: 't',
  from: 0,
  at,
  state: Object.fromEntries(
    Object.entries(states).map(([name, [start, rate, rest]]) => [name, { start, rate, ...rest }]),
  ),
  ...more,
});
const solved = (...args) => calculate(motion(...args));
const error = (found, exact) => Math.abs(found / exact - 1);
const { exp, cos, sin } = Math;

describe('ode', () => {
  test('a damped mass on a spring follows its closed form, in states of different dimensions', () => {
    const states = { x: ['10 mm', 'v'], v: [0, '-(k*x + 4 [N s/m]*v)/2 [kg]', { unit: 'm/s' }] };
    const found = calculate(input('k', '202 N/m'), motion(states, 'linspace(0, 3 s, 31)', { results: { F: 'k*x' } }));
    const exact = found.get('o.t').map((t) => 10 * exp(-t) * (cos(10 * t) + sin(10 * t) / 10));
    found.get('o.x').forEach((x, k) => expect(x).toBeCloseTo(exact[k], 6));
    expect(found.get('o.F', 'N')[30]).toBeCloseTo(0.202 * exact[30], 7);
  });

  test('a body cools in degrees Celsius', () => {
    expect(solved({ T: ['90 degC', '(20 degC - T)/10 [min]'] }, '10 min').get('o')).toBeCloseTo(20 + 70 / Math.E, 6);
  });

  // The reference values of ROBER and VDPOL are those of the Test Set for IVP Solvers (Mazzia and Magherini).
  test("Robertson's stiff reactions reach the published values in few steps", () => {
    const states = { a: [1, '-0.04*a + 1e4*b*c'], b: [0, '0.04*a - 1e4*b*c - 3e7*b^2'], c: [0, '3e7*b^2'] };
    const found = solved(states, 1e11);
    expect(error(found.get('o.a'), 0.2083340149701255e-7)).toBeLessThan(1e-6);
    expect(error(found.get('o.b'), 0.8333360770334713e-13)).toBeLessThan(1e-6);
    expect(error(found.get('o.c'), 0.999999979166505)).toBeLessThan(1e-10);
    expect(found.trace('o').iterations.count).toBeLessThan(100_000);
  });

  test("van der Pol's stiff oscillator reaches the published values", () => {
    const found = solved({ a: [2, 'b'], b: [0, '((1 - a^2)*b - a)/1e-6'] }, 2, { tolerance: 1e-7 });
    expect(error(found.get('o.a'), 1.706167732170483)).toBeLessThan(1e-6);
    expect(error(found.get('o.b'), -0.8928097010247975)).toBeLessThan(1e-6);
  });

  test('a stiff system at rest answers a sudden load, and settles into round-off', () => {
    const found = solved({ x: [0, 'v'], v: [0, '(t > 1 ? 1e6 : 0) - 1e6*x - 1e5*v'] }, '[1.1, 1000]');
    const [slow, fast] = [1, -1].map((sign) => -5e4 + sign * Math.sqrt(25e8 - 1e6));
    expect(found.get('o.x')).toEqual(
      [1 - (fast * exp(0.1 * slow)) / (fast - slow), 1].map((x) => expect.closeTo(x, 8)),
    );
    expect(found.trace('o').iterations.count).toBeLessThan(100_000);
  });

  test('dry friction takes the same amount off each swing', () => {
    expect(solved({ x: [1, 'v'], v: [0, '-x - 0.15*sign(v)'] }, '3*pi').get('o.x')).toBeCloseTo(-0.1, 7);
  });

  test('an eccentric orbit closes', () => {
    const pull = (axis) => `-${axis}/(x^2 + y^2)^1.5`;
    const found = solved({ x: [0.1, 'u'], y: [0, 'v'], u: [0, pull('x')], v: ['sqrt(19)', pull('y')] }, '2*pi', {
      tolerance: 1e-11,
    });
    expect(Math.hypot(found.get('o.x') - 0.1, found.get('o.y'))).toBeLessThan(1e-7);
  });

  test.each([
    ['a forced, very stiff state', [0, '-1e9*(y - cos(t)) - sin(t)'], 10, cos(10)],
    ['a load that comes on later', [0, 't > 1.234 ? 3 : 0'], 2, 3 * 0.766],
    ['a ramp that starts later', [0, 'max(0, t - 1.234)'], 2, 0.766 ** 2 / 2],
    ['a slow start', [0, 't^7'], 2, 32],
    ['an infinite slope of the rate', [0, 'sqrt(t)'], 4, 16 / 3],
    ['a square wave', [0, 'sin(20*t) > 0 ? 1 : 0'], 'pi', Math.PI / 2],
    ['tiny values', [1e-20, '-y'], 5, 1e-20 * exp(-5)],
    ['a long fading', [1, '-y'], 50, exp(-50)],
    ['a state that all but dies and grows again', [1, '(t - 10)*y'], 20, 1],
    ['a run backwards', [1, 'y'], -3, exp(-3)],
    ['a tank that is nearly empty', [1, '-sqrt(y)'], 1.9, 0.0025],
  ])('copes with %s', (_, y, at, exact) => {
    expect(error(solved({ y }, at).get('o'), exact)).toBeLessThan(1e-6);
  });

  test.each([
    ['y^2', /cannot get past t = 1 and y = /u],
    ['1/(1.1 - t)', /t = 1\.1\b/u],
    ['-2*sqrt(y) - 1', /sqrt.*while o tried t = 0\.45069/u],
  ])('the rate %s ends in an error that says where', (rate, message) => {
    expect(errorOf(() => solved({ y: [1, rate] }, 2).get('o')).message).toMatch(message);
  });

  test('a rate of the wrong dimension, and places out of order, are refused', () => {
    expect(errorOf(() => solved({ x: ['1 m', '-x'] }, '1 s').get('o')).code).toBe('dimension-mismatch');
    expect(errorOf(() => solved({ x: [1, '-x'] }, '[1, 3, 2, 4]').get('o')).message).toContain('2 follows 3');
  });
});
