import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile, defineNode, field, solve } from '../../index.ts';
import { calculate, check, errorOf, formula, input } from '../support/graphs.js';
import { diameter, shaft, shaftGraph, standardSize } from './graphs.js';

const POWER_AT_30 = (30 / diameter(1)) ** 3;
const rootOf = (expr, start, target, more) =>
  solve(calculate(input('x', start, more), formula('y', expr)), { for: ['x'], target: { y: target } }).inputs.x.value;

describe('one target', () => {
  test('gives the input, and the results of run there', () => {
    const calculation = shaft();
    const { inputs, results, notes } = solve(calculation, { for: ['P'], target: { d: '3 cm' } });
    expect(inputs).toEqual({ P: { value: expect.closeTo(POWER_AT_30, 11), unit: 'kW' } });
    expect([notes, calculation.get('P')]).toEqual([[], 7.5]);
    calculation.set(inputs);
    expect(results).toEqual(calculation.results());
  });

  test.each([
    ['far above the start', 'x^3', 1, 1e27, 1e9],
    ['far below it, beside a pole', '1/x', 1000, 1e6, 1e-6],
    ['on the other side of zero', 'exp(x)', 3, Math.exp(-7), -7],
    ['from a start at zero', '5*x', 0, 1e-4, 2e-5],
    ['at zero', 'x^3 + x', 2, 0, 0],
    ['from a start that cannot be computed', 'sqrt(x - 50)', 1, 3, 59],
    ['at the very edge of what can be computed', 'sqrt(10 - x)', 1, 1e-3, 10 - 1e-6],
    ['beyond a pole', '1/(x - 2)', 1, 0.5, 4],
    ['beyond a jump', 'x < 2 ? x : 20 - x', 1, 5, 15],
    ['the nearer of two', '(x - 10)^2', 12, 25, 15],
    ['one of two that lie close together', '(x - 100.5)^2', 1, 1e-4, 100.49],
    ['at zero, when that is the nearest of many', 'sin(x)', 0.5, 0, 0],
    ['of the same sign as the start, before a nearer one of the other', '(x - 5)*(x + 2)', 1, 0, 5],
    ['one that only touches', '(x - 3)^2 + 1', 1, 1, 3],
  ])('finds a root %s', (_, expr, start, target, root) => {
    expect(Math.abs(rootOf(expr, start, target) - root)).toBeLessThanOrEqual(1e-7 * Math.abs(root));
  });

  test("stays within the input's limits, and within a range", () => {
    expect(rootOf('x^2', -0.1, 4, { min: -1 })).toBe(2);
    expect(errorOf(() => rootOf('2*x', 1, 30, { above: 0, max: 10 })).message).toMatch(
      /no value gives y = 30\. For x from .* to 10, y takes values from .* to 20/u,
    );
    const calculation = calculate(input('x', 3), formula('y', 'x^2'));
    expect(solve(calculation, { for: ['x'], target: { y: 4 }, within: { x: '-5..0' } }).inputs.x.value).toBe(-2);
  });

  test('says when a rounding step jumps over the target, and how far a step reaches', () => {
    const calculation = calculate(...shaftGraph.nodes, standardSize);
    const jump = errorOf(() => solve(calculation, { for: ['P'], target: { size: '24 mm' } }));
    expect(jump.code).toBe('no-solution');
    expect(jump.message).toContain(
      `jumps over 24 mm, from 22 mm to 25 mm, at P = ${((22 / diameter(1)) ** 3).toFixed(4)}`,
    );
    const { results, notes } = solve(calculation, { for: ['P'], target: { size: '25 mm' } });
    expect(results.values.size.value).toBe(25);
    expect(notes).toEqual([expect.stringMatching(/all the way from P = 7\.936\d* kW to P = 11\.646\d* kW/u)]);
  });

  test.each([3.2, 20.1, 20.55, 20.95, 100.3, 100.9, 1000.1])('on a sawtooth, takes the root nearest to %d', (start) => {
    for (const target of [0.03, 0.5, 0.97]) {
      const distance = Math.abs(rootOf('x - floor(x)', start, target) - start);
      expect(distance).toBeCloseTo(Math.abs(Math.round(start - target) + target - start), 6);
    }
  });

  test('a slow graph is searched in long steps, and its root is still found', () => {
    let runs = 0;
    // Fifteen runs use up the search's patience.
    const cube = Object.assign((x) => (runs++, x ** 3), { work: 5e7 / 15 });
    const slow = defineNode({
      kind: 'slow',
      fields: { of: field.formula('') },
      plan: (_, context) => ({ value: context.call(cube, [context.formula('of')], [context.formula('of').type])[0] }),
    });
    const nodes = [input('x', 1), { id: 'y', kind: 'slow', of: 'x' }, formula('size', 'abs(y)')];
    const graph = compile({ format: 1, id: 'slow', nodes }, { kinds: [slow] });
    expect(solve(graph, { for: ['x'], target: { y: 1e18 } }).inputs.x.value).toBe(1e6);
    runs = 0;
    expect(errorOf(() => solve(graph, { for: ['x'], target: { size: -1 } })).message).toMatch(
      /no value gives.*took long steps/u,
    );
    expect(runs).toBeLessThan(80);
  });

  test('a slow machine finds the same root', () => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    expect(rootOf('(x - 50)*(x - 51)*(x - 200)', 1, 0)).toBe(50);
  });

  test('a direction in which the work grows without end is given up', () => {
    const area = { id: 'y', kind: 'integrate', variable: 't', from: 0, to: 1, expr: 'sum(t*range(1, 1 + ceil(x)))' };
    const graph = calculate(input('x', 1, { min: 1 }), area);
    expect(errorOf(() => solve(graph, { for: ['x'], target: { y: -1 } })).message).toMatch(/grows too slow/u);
  });

  test('a pole is no root', () => expect(errorOf(() => rootOf('1/(x - 2)', 1, 0)).message).toMatch(/no value gives/u));

  test('a whole number is found only where it gives the target', () => {
    expect(rootOf('2.5*x', 17, 110, { type: 'integer' })).toBe(44);
    expect(errorOf(() => rootOf('2.5*x', 17, 111, { type: 'integer' })).message).toMatch(/between x = 44 and x = 45/u);
  });

  test('works in degC, and for a computed value', () => {
    const heat = calculate(input('t', '20 degC'), formula('L', '1 m*(1 + 1e-5 [1/K]*(t - 20 degC))', { unit: 'mm' }));
    expect(solve(heat, { for: ['t'], target: { L: 999.5 } }).inputs.t.value).toBeCloseTo(-30, 8);
    expect(solve(shaft(), { for: ['T'], target: { d: 20 } }).results.values.T).toMatchObject({
      value: expect.closeTo(12.5 * Math.PI, 10),
      pinned: true,
    });
  });
});

describe('until a check just holds', () => {
  test.each([
    ['from where it holds', 7.5],
    ['from where it fails', 500],
  ])('%s', (_, P) => {
    const calculation = shaft();
    calculation.set({ P });
    const { inputs, results, notes } = solve(calculation, { for: ['P'], until: ['fits'] });
    expect(inputs.P.value).toBeCloseTo(POWER_AT_30, 9);
    expect(results.checks).toEqual([{ id: 'fits', ok: true, margin: expect.closeTo(0, 10) }]);
    expect(notes[0]).toMatch(/holds up to P = 20\.1247/u);
  });

  test.each([
    ['a strict comparison', 'x > 3', {}, 3],
    ['a limit of zero', 'x - 3 >= 0', {}, 3],
    ['a narrow window', '77 <= x <= 77.1', {}, 77],
    ['the nearest of many teeth', '100*x + 0.5 - floor(100*x + 0.5) <= 0.6', {}, 1.001],
    ['a rounding step', 'ceil(x) <= 4.5', {}, 4],
    ['a whole number', 'x >= 16.2', { type: 'integer' }, 17],
    ['listed choices', 'x >= 2.2', { choices: [1, 2, 2.5, 4] }, 2.5],
  ])('with %s', (_, expr, more, expected) => {
    const { inputs, results } = solve(calculate(input('x', 1, more), check('ok', expr)), { for: ['x'], until: ['ok'] });
    expect([inputs.x.value, results.checks[0].ok]).toEqual([expect.closeTo(expected, 6), true]);
  });

  test('says when it always holds, or never', () => {
    const until = (expr) =>
      errorOf(() =>
        solve(calculate(input('x', 1, { min: 0, max: 5 }), check('ok', expr)), { for: ['x'], until: ['ok'] }),
      ).message;
    expect(until('x < 9')).toMatch(/holds wherever/u);
    expect(until('x > 9')).toMatch(/fails for every x from 0 to 5/u);
  });
});

describe('several unknowns', () => {
  test('meet several targets, or a target and a check', () => {
    const tau = 16e5 / (Math.PI * 30 ** 3);
    const both = solve(shaft(), { for: ['P', 'tau'], target: { d: '30 mm', T: '100 N m' } });
    const mixed = solve(shaft(), { for: ['P', 'tau'], target: { T: '100 N m' }, until: ['fits'] });
    for (const { inputs, results } of [both, mixed]) {
      expect([inputs.P.value, inputs.tau.value]).toEqual([
        expect.closeTo((145 * Math.PI) / 30, 7),
        expect.closeTo(tau, 5),
      ]);
      expect(results.checks[0].ok).toBe(true);
    }
  });

  test('targets that contradict each other give the nearest miss', () => {
    expect(errorOf(() => solve(shaft(), { for: ['P', 'n'], target: { d: 30, T: 50 } }))).toMatchObject({
      code: 'no-solution',
      message: expect.stringMatching(/nearest/u),
    });
  });
});

test.each([
  [{ for: ['P'] }, 'usage'],
  [{ for: 'P', target: { d: 1 } }, 'usage'],
  [{ for: ['P', 'n'], target: { d: 30 } }, 'usage'],
  [{ for: ['Q'], target: { d: 30 } }, 'unknown-name'],
  [{ for: ['P'], target: { d: '30 kg' } }, 'dimension-mismatch'],
  [{ for: ['P'], target: { fits: true } }, 'type-mismatch'],
  [{ for: ['P'], until: ['d'] }, 'type-mismatch'],
  [{ for: ['tau'], target: { T: 30 } }, 'no-solution'],
])('%j is refused', (options, code) => expect(errorOf(() => solve(shaft(), options)).code).toBe(code));

test('a pin that cuts the input off from the target is named', () => {
  const calculation = shaft();
  calculation.set({ T: 50 });
  expect(errorOf(() => solve(calculation, { for: ['P'], target: { d: 30 } })).message).toBe(
    'P: has no effect on d, with T pinned',
  );
});
