import { expect, test } from 'vitest';
import { sensitivity } from '../../index.ts';
import { calculate, errorOf, formula, input } from '../support/graphs.js';
import { diameter, shaft, shaftGraph, standardSize } from './graphs.js';

const ofY = (...nodes) => sensitivity(calculate(...nodes), { get: ['y'] }).values.y;

test('a power law gives its exponents, the strongest first, and derivatives with units', () => {
  const { value, inputs, held } = ofY(
    input('F', '2 kN'),
    input('d', '20 mm'),
    input('L', '0.5 m'),
    input('unused', 1),
    formula('y', 'F*L^2/(d^3*1 m)', { unit: 'MPa' }),
  );
  expect([value, held]).toEqual([expect.closeTo(62.5, 10), []]);
  expect(inputs).toEqual([
    { id: 'd', value: 20, unit: 'mm', derivative: { value: -9.375, unit: 'MPa/mm' }, elasticity: -3 },
    { id: 'L', value: 0.5, unit: 'm', derivative: { value: 250, unit: 'MPa/m' }, elasticity: 2 },
    { id: 'F', value: 2, unit: 'kN', derivative: { value: 31.25, unit: 'MPa/kN' }, elasticity: 1 },
  ]);
});

test('a result can be given in another unit, and a computed value tried', () => {
  const { d } = sensitivity(shaft(), { get: ['d'], vary: ['P'], units: { d: 'in' } }).values;
  expect(d.inputs.map(({ derivative }) => derivative)).toEqual([
    { value: expect.closeTo(diameter(7.5) / 25.4 / 22.5, 9), unit: 'in/kW' },
  ]);
  expect(sensitivity(shaft(), { get: ['d'], vary: ['T'] }).values.d.inputs[0].elasticity).toBeCloseTo(1 / 3, 8);
});

test('discrete choices are held, and named', () => {
  const { inputs, held } = ofY(
    ...shaftGraph.nodes,
    standardSize,
    input('keys', 2, { type: 'integer' }),
    input('rough', true),
    formula('k', 'tau/(1 MPa)', { pinned: 3 }),
    formula('y', 'k*(rough ? 2 : 1)*T/(keys*size^3)'),
  );
  expect(inputs.map(({ id, elasticity }) => [id, elasticity])).toEqual([
    ['P', 1],
    ['n', -1],
    ['tau', 0],
  ]);
  expect(held.toSorted()).toEqual(['k', 'keys', 'rough', 'size']);
});

test.each([
  ['exactly at a rounding step', 'x^2/ceil(x)', 7, {}, 2, 'below', ['y']],
  ['just beside a rounding step', 'x^2/ceil(x)', 6.9999, {}, (2 * 6.9999) / 7, undefined, ['y']],
  ['at a corner', 'max(x, 3*x - 4)', 2, {}, 3, 'above', []],
  ['at a limit', 'x^2 + 5*x', 0, { min: 0 }, 5, 'above', []],
  ['at a minimum', '(x - 2)^2 + 1', 2, {}, 0, undefined, []],
  ['where the result touches zero', '(x - 2)^2', 2, {}, 0, undefined, []],
  ['across a small difference of large values', '1/(x - 99.99)^3', 100, {}, -3e8, undefined, []],
  ['where an input cancels', 'x/3*3 - x + 1', 0.7, {}, 0, undefined, []],
])('the derivative is right %s', (_, expr, x, more, slope, side, held) => {
  const found = ofY(input('x', x, more), formula('y', expr));
  const [{ derivative, side: told }] = found.inputs;
  expect(Math.abs(derivative.value - slope)).toBeLessThanOrEqual(1e-6 * Math.abs(slope));
  expect([told, found.held]).toEqual([side, held]);
});

test('an input that must match exactly is held', () => {
  expect(ofY(input('x', 2), formula('y', 'x == 2 ? 5 : 1'))).toMatchObject({ inputs: [], held: ['x'] });
});

test('per cent of a temperature is taken in kelvins, and a result of zero has none', () => {
  const [gas] = ofY(input('t', '27 degC'), formula('y', 't/(1 K)')).inputs;
  expect(gas).toMatchObject({ derivative: { value: 1, unit: '1/degC' }, elasticity: 1 });
  expect(ofY(input('x', 2), formula('y', 'x - 2')).inputs[0]).toMatchObject({
    derivative: { value: 1 },
    elasticity: null,
  });
});

test('a result that fails, or is no number, is refused', () => {
  expect(errorOf(() => ofY(input('x', -1), formula('y', 'sqrt(x)'))).code).toBe('not-finite');
  expect(errorOf(() => sensitivity(shaft(), { get: ['fits'] })).code).toBe('type-mismatch');
});

test('a size that is held does not move with the step that it is rounded to, unless that is asked for', () => {
  const nodes = [
    input('x', '23 mm'),
    input('step', '5 mm'),
    input('k', 2),
    formula('D', 'round(x, step)'),
    formula('y', 'k*D'),
  ];
  const { inputs, held } = ofY(...nodes);
  expect(inputs.filter(({ elasticity }) => elasticity !== 0).map(({ id }) => id)).toEqual(['k']);
  expect(held).toEqual(['step', 'D']);
  expect(sensitivity(calculate(...nodes), { get: ['y'], vary: ['step'] }).values.y.inputs[0].elasticity).toBe(1);
});
