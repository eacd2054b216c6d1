import { expect, test } from 'vitest';
import { optimise, sweep } from '../../index.ts';
import { open } from '../../node.ts';
import { calculate, check, errorOf, formula, input } from '../support/graphs.js';

const beam = (...more) =>
  calculate(
    input('b', '50 mm'),
    input('h', '50 mm'),
    formula('area', 'b*h', { unit: 'mm^2' }),
    check('strong', '6*2 [kN m]/(b*h^2) <= 100 MPa'),
    check('stable', 'h <= 3*b'),
    ...more,
  );
const vary = { b: '10 mm..80 mm', h: '20..200 mm' };

test('the lightest beam lies where both checks just hold', () => {
  const { inputs, results, notes } = optimise(beam(), { minimise: 'area', vary });
  const b = Math.cbrt(120_000 / 9);
  expect([inputs.b.value, inputs.h.value]).toEqual([expect.closeTo(b, 5), expect.closeTo(3 * b, 5)]);
  expect(results.checks.map(({ ok }) => ok)).toEqual([true, true]);
  expect(notes).toEqual(['at the limit: strong and stable']);
});

test('a warning does not bind, and an end of a range is told', () => {
  const { inputs, notes } = optimise(beam(check('thin', 'b < 20 mm', { warning: true })), { maximise: 'area', vary });
  expect([inputs.b.value, inputs.h.value]).toEqual([80, 200]);
  expect(notes).toEqual([expect.stringMatching(/end of the range.*b = 80 mm and h = 200 mm/u)]);
});

test('listed values are chosen among', () => {
  const { inputs } = optimise(beam(), { minimise: 'area', vary: { b: '20, 25, 32 mm', h: '20..200 mm' } });
  expect([inputs.b.value, inputs.h.value]).toEqual([25, expect.closeTo(Math.sqrt(120_000 / 25), 6)]);
});

test.each([
  ['a strict check', 'x > 3', 3],
  ['a check without a margin', 'x - 3 >= 0', 3],
  ['a check behind a rounding', 'floor(x) >= 4', 4],
  ['a region that cannot be computed', 'sqrt(x - 2) >= 1', 3],
])('%s holds at the optimum', (_, expr, least) => {
  const { inputs, results } = optimise(calculate(input('x', 9), formula('y', 'x^2'), check('ok', expr)), {
    minimise: 'y',
    vary: { x: '0..10' },
  });
  expect([inputs.x.value, results.checks[0].ok]).toEqual([expect.closeTo(least, 5), true]);
});

test('the deeper of two valleys is found from the other one', () => {
  const calculation = calculate(input('x', 1), formula('y', 'min((x - 1)^2, (x - 8)^2 - 1)'));
  expect(optimise(calculation, { minimise: 'y', vary: { x: '0..10' } }).inputs.x.value).toBeCloseTo(8, 5);
});

test('where no design passes, it says which check fails', () => {
  const error = errorOf(() => optimise(beam(), { minimise: 'area', vary: { b: '5..10', h: '5..20' } }));
  expect(error).toMatchObject({ code: 'no-solution', message: expect.stringMatching(/which fails strong/u) });
});

test('a check that cannot be compiled is not passed over', () => {
  expect(errorOf(() => optimise(beam(check('odd', 'b < 1 kg')), { minimise: 'area', vary })).node).toBe('odd');
});

test('over the standard sizes of the helical stage, no design of a grid is better', async () => {
  const stage = await open('reducer-helical-stage');
  const { results } = optimise(stage, { minimise: 'da4', vary: { psi_ba0: '0.2..0.5', U2: '4..5' } });
  const passing = [...sweep(stage, { vary: { psi_ba0: '0.2..0.5:13', U2: '4..5:11' }, get: ['da4'] })].filter(
    ({ failed, error }) => !error && failed.length === 0,
  );
  expect(results.checks.every(({ ok }) => ok)).toBe(true);
  expect(results.values.da4.value).toBeLessThanOrEqual(Math.min(...passing.map(({ values }) => values[2])));
});
