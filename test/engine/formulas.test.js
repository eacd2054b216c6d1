import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { evaluate as mathjs } from 'mathjs';
import { describe, expect, test } from 'vitest';
import { applyMend } from '../../engine/errors.ts';
import { calculate, check, errorOf, formula, input } from '../support/graphs.js';

function evaluate({ given = {}, set, expr, ...fields }) {
  const { empirical, unit, difference } = fields;
  const calculation = calculate(
    ...Object.entries(given).map(([id, value]) => input(id, value)),
    formula('result', expr, { empirical, unit, difference }),
  );
  if (set) calculation.set(set);
  return calculation.get('result');
}

const near = (value) =>
  Array.isArray(value)
    ? value.map(near)
    : typeof value === 'number'
      ? expect.closeTo(value, 9 - Math.ceil(Math.log10(Math.abs(value) || 1)))
      : value;

describe.each(['formula-meaning', 'typed-values'])('%s', (name) => {
  const entries = JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), 'utf8'));
  const titled = entries.map((entry) => [
    `${entry.expr} with ${JSON.stringify(entry.set ?? entry.given ?? {})}`,
    entry,
  ]);

  test.each(titled.filter(([, entry]) => !entry.refused))('computes %s', (_, entry) => {
    expect(evaluate(entry)).toEqual(near(entry.value));
  });

  test.each(titled.filter(([, entry]) => entry.refused))('refuses %s', (_, entry) => {
    const { name: errorName, code, message } = errorOf(() => evaluate(entry));
    expect(errorName).toBe('NomographError');
    expect(`${code}: ${message}`).toMatch(new RegExp(entry.refused, 'iu'));
  });
});

const given = {
  F: '2 kN',
  L: '500 mm',
  n: '1500 rpm',
  t1: '20 degC',
  t2: '80 degC',
  k: 0.25,
  zero: 0,
  xs: [3, -4, 12],
  ds: ['10 mm', '2 cm'],
  on: true,
};

test.each([
  ['2^-1', '', 0.5],
  ['-2^2', '', -4],
  ['7 mod 3 + mod(-1, 3) + mod(0.3, 0.1)', '', 3],
  ['L² · 2 − 1 m^2', 'm^2', -0.5],
  ['5 [N m] + F*L', 'N m', 1005],
  ['2 m/s*kg', 'kg m/s', 2],
  ['50 % * F', 'kN', 1],
  ['3 s^-1 * 2 s', '', 6],
  ['30 mm*min(k, 1)', 'mm', 7.5],
  ['sqrt(L*L)', 'mm', 500],
  ['max(0, -F)', 'N', 0],
  ['hypot(3 m, 4 m, 12 m)', 'm', 13],
  ['log(8, 2)', '', 3],
  ['acos(0.1*3/0.3)', 'deg', 0],
  ['atan2(-zero, -1)', 'deg', 180],
  ['round(0.15, 0.1)', '', 0.2],
  ['floor(-0.3/0.1)', '', -3],
  ['ceil(2e9 + 0.5)', '', 2_000_000_001],
  ['0.1 + 0.2 == 0.3 and not (0.1 + 0.2 > 0.3)', undefined, true],
  ['1 < 2 < 2', undefined, false],
  ['on xor true', undefined, false],
  ['zero != 0 and 1/zero > 1', undefined, false],
  ['on ? "a" : "b"', undefined, 'a'],
  ['-5 degC', 'K', 268.15],
  ['t1 - 5 K', 'degC', 15],
  ['5 K + t1', 'degC', 25],
  ['300 K', 'degC', 26.85],
  ['300 K - t1', 'degC', 6.85],
  ['t1 + (t2 - t1)/2', 'degC', 50],
  ['t1 + k*(t2 - t1)', 'degC', 35],
  ['k*t1 + (1 - k)*t2', 'degC', 65],
  ['t1/3 + t1/3 + t2/3', 'degC', 40],
  ['t1 - t1*k', 'degC', 219.8625],
  ['abs(t1 - t2)', 'degC', 60],
  ['max(t1, t2)', 'degC', 80],
  ['mean(t1, t2)', 'degC', 50],
  ['sum([t1, t2])/2', 'degC', 50],
  ['diff([t1, t2])', 'degC', [60]],
  ['t1 + F*L/(100 [J/K])', 'degC', 30],
  ['round(t1 + 3 K, 5 degC)', 'degC', 25],
  ['xs > 0 ? sqrt(xs*xs) : 0', '', [3, 0, 12]],
  ['xs > 0 ? ln(xs) > 2 : on', undefined, [false, true, true]],
  ['on and xs > 0', undefined, [true, false, true]],
  ['xs - mean(xs)*3', '', [-8, -15, 1]],
  ['ds*2 + L', 'mm', [520, 540]],
  ['ds[2] + last(ds)', 'mm', 40],
  ['xs[[3, 1]]', '', [12, 3]],
  ['[argmax(xs), argmin(xs), count(xs > 0), length(xs)]', '', [3, 2, 2, 3]],
  ['range(0, 0.3, 0.1)', '', [0, 0.1, 0.2, 0.3]],
  ['linspace(0, L, 3)', 'mm', [0, 250, 500]],
  ['concat(filter(xs, xs < 5), 7)', '', [3, -4, 7]],
  ['matmul([[1, 2], [3, 4]]*2, ds)', 'mm', [100, 220]],
  ['transpose([[1, 2], [3, 4]])[1, 2]', '', 3],
])('%s is right', (expr, unit, value) => {
  expect(evaluate({ given, expr, unit })).toEqual(near(value));
});

test.each([
  // A failure inside a formula must not be swallowed by what surrounds it.
  ['1/(1/zero)', 'not-finite', /divides by zero, with zero = 0/],
  ['atan(1/zero)', 'not-finite', /zero/],
  ['sqrt(-k) > 0 ? 1 : 2', 'not-finite', /negative number, with k = 0.25/],
  ['min(1, exp(1000*k*4))', 'not-finite', /too large/],
  ['ln(zero)^0', 'not-finite', /logarithm of zero/],
  ['0*ln(zero)', 'not-finite', /logarithm of zero/],
  ['tan(90 deg)', 'not-finite', /infinite/],
  ['(-8)^(1/3)', 'not-finite', /cbrt/],
  ['asin(2)', 'not-finite', /-1 to 1/],
  ['sqrt(xs)', 'not-finite', /at item 2, with xs = -4/],
  ['xs + ds/L', 'not-finite', /lists of 3 and 2 items/],
  ['xs[4]', 'not-finite', /item 4 of 3/],
  ['mean(filter(xs, xs > 99))', 'not-finite', /empty/],
  ['range(1, 1e12)', 'limit', /more than/],
  ['round(L, 0 mm)', 'not-finite', /step above zero/],
  ['F + L', 'dimension-mismatch', /adds a length \(L\) to a force \(F\)/],
  ['exp(L)', 'dimension-mismatch', /pure number, not a length/],
  ['L^pi', 'dimension-mismatch', /empirical/],
  ['t2 - t1 <= 30 degC', 'dimension-mismatch', /difference in K/],
  ['round(t1, 5 K)', 'dimension-mismatch', /5 degC/],
  ['on + 1', 'type-mismatch', /true or false/],
  ['k ? 1 : 2', 'type-mismatch', /condition/],
  ['on ? xs : 1', 'type-mismatch', /list/],
  ['k = 2', 'syntax', /==/],
  ['2 k', 'syntax', /implicit product/],
  ['k(2)', 'syntax', /implicit product/],
  ['(k + 1', 'syntax', /never closed/],
  ['k +', 'syntax', /ends/],
  ['', 'syntax', /empty/],
  ['2 m^2^3', 'syntax', /could belong/],
  ['5 [furlong]', 'bad-value', /not a unit/],
  ['process.exit', 'unknown-name', /no node process/],
  ['constructor(1)', 'unknown-name', /no function/],
  [`${'('.repeat(5000)}1${')'.repeat(5000)}`, 'limit', /nesting/],
  [Array(20_000).fill('k').join('+'), 'limit', /depth/],
])('refusal %#: %.30s', (expr, code, message) => {
  expect(errorOf(() => evaluate({ given, expr }))).toMatchObject({
    name: 'NomographError',
    node: 'result',
    code,
    message: expect.stringMatching(message),
  });
});

test('a sum of a thousand terms computes', () => {
  expect(evaluate({ given, expr: Array(1000).fill('k').join(' + ') })).toBe(250);
});

test.each([
  ['F*L*n', 'W', ['F*L*n/rad', 'F*L*n/rev']],
  ['F * L * n', 'W', ['F * L * n / rad', 'F * L * n / rev']],
  ['L + 2', 'mm', ['L + 2 mm']],
  ['2,5*k', '', ['2.5*k']],
  ['k**2', '', ['k^2']],
  ['5 N m', 'N m', ['5 [N m]', '5 N*m']],
  ['log(k)', '', ['ln(k)', 'log10(k)']],
  ['tg(k)', '', ['tan(k)']],
  ['zer0 + 1', '', ['zero + 1']],
  ['2 L', undefined, ['2*L', '2 [L]']],
  ['round(L)', 'mm', ['round(L, 1 [mm])']],
])('the error in %s offers mends that work', (expr, unit, mended) => {
  const { place } = errorOf(() => evaluate({ given, expr, unit }));
  expect(place.mends.map((mend) => applyMend(expr, mend))).toEqual(mended);
  for (const each of mended) expect(evaluate({ given, expr: each, unit })).toBeTypeOf('number');
});

test('a unit after a list is mended to a product with one of it', () => {
  const expr = 'sum([1, 2, 3] mm)';
  const [mend] = errorOf(() => evaluate({ given, expr })).place.mends;
  expect(evaluate({ given, expr: applyMend(expr, mend), unit: 'mm' })).toBeCloseTo(6, 12);
});

describe('an empirical formula', () => {
  test('takes a reading from the zero of its scale, and a difference as it is', () => {
    const nodes = [input('t', '50 degC'), input('dt', '10 K', { difference: true })];
    const result = formula('y', 't + dt', { empirical: { t: 'degF', dt: 'degF' }, unit: 'degF' });
    expect(calculate(...nodes, result).get('y', 'degC')).toBeCloseTo(60, 10);
  });

  test('does not take degrees for radians', () => {
    const entry = { given: { beta: '30 deg' }, empirical: { beta: 'deg' }, unit: '' };
    expect(errorOf(() => evaluate({ ...entry, expr: 'sin(beta)' })).code).toBe('dimension-mismatch');
    expect(evaluate({ ...entry, expr: 'sin(beta*pi/180)' })).toBeCloseTo(0.5, 12);
    expect(evaluate({ ...entry, expr: 'sin(beta*deg)' })).toBeCloseTo(0.5, 12);
  });
});

test('"difference" on a node overrules what a computed temperature would be', () => {
  const entry = { given: { Q: '100 J', C: '10 J/K' }, expr: 'Q/C', unit: 'degC' };
  expect([evaluate(entry), evaluate({ ...entry, difference: true })]).toEqual(near([-263.15, 10]));
});

test('a bare 0 beside a Celsius reading is pointed out', () => {
  expect(calculate(input('t', '-5 degC'), check('thawed', 't > 0')).results().warnings).toMatchObject([
    { node: 'thawed', message: expect.stringContaining('0 degC') },
  ]);
});

test.each([
  ['round(2.567, 2)', /multiple of 2\. Write round\(2\.567, 0\.01\)/u],
  ['t + 5 degC', /5 degC is a reading.*rise in K/u],
  ['round(2.567, 0.01) + round(12, 5)', /^$/u],
  ['(t + 5 degC)/2 + 5 K', /^$/u],
])('a habit from spreadsheets is pointed out, and only that: %s', (expr, warning) => {
  const { warnings } = calculate(input('t', '20 degC'), formula('y', expr)).results();
  expect(warnings.map(({ message }) => message).join()).toMatch(warning);
});

test.each([
  ['pi*n/30', /pi looks like a conversion.*n carries its unit/u],
  ['9550*P/n*rad', /9550 looks like/u],
  ['pi*d*n/60/rev', /60 looks like/u],
  ['sin(a*pi/180)', /looks like.*a carries/u],
  ['atan(d/2 m)*180/pi', /180 looks like/u],
  ['d*12e-6 [1/K]*50 degC', /enters the product as 323\.15 K/u],
  ['t + rise', /adds two temperature readings/u],
  ['t + rise <= 90 degC', /adds two temperature readings/u],
  ['P/(1 kW/K)', /reading or a difference/u, { unit: 'degC' }],
  ['P/(1 kW/K)', /^$/u, { unit: 'degC', difference: true }],
  ['(t + rise)/2 + P/(1 kW/K)', /^$/u, { unit: 'degC' }],
  ['t + margin <= 90 degC', /^$/u],
  ['pi*d*n/rev*sin(pi*a/(90 deg))*2', /^$/u],
  ['9550*P/n', /^$/u, { empirical: { P: 'kW', n: 'rpm' }, unit: 'N m' }],
])('a slip that dimensions cannot catch is pointed out, and only that: %s', (expr, warning, more) => {
  const typed = { n: '960 rpm', P: '5 kW', d: '1 m', a: '20 deg', t: '20 degC', rise: '5 degC', margin: '5 K' };
  const inputs = Object.entries(typed).map(([id, value]) => input(id, value));
  const { warnings, errors } = calculate(...inputs, formula('y', expr, more)).results();
  expect([errors, warnings.map(({ message }) => message).join()]).toEqual([[], expect.stringMatching(warning)]);
});

test('a Celsius input named as a difference must say that it is one', () => {
  const nodes = [input('dT', '50 degC'), input('delta_t', '50 degC', { difference: true }), input('t_d', '50 degC')];
  expect(calculate(...nodes).results().warnings).toMatchObject([{ node: 'dT', code: 'doubtful-formula' }]);
});

test('a state that starts at a bare 0 is told that it needs a unit', () => {
  const path = { id: 'x', kind: 'ode', variable: 't', from: 0, at: '2 s', state: { x: { start: 0, rate: '3 m/s' } } };
  expect(calculate(path).results().errors[0].message).toMatch(/given a "unit": here x/u);
  expect(calculate({ ...path, state: { x: { ...path.state.x, unit: 'm' } } }).get('x')).toBeCloseTo(6, 9);
});

test("a node shows its own unit, else an operand's, else the coherent one", () => {
  const { values } = calculate(
    input('F', '2 kN'),
    input('L', '500 mm'),
    formula('T', 'F*L'),
    formula('half', 'L/2'),
    formula('E', 'F*L', { unit: 'kJ' }),
  ).results();
  expect([values.T, values.half, values.E]).toEqual([
    { value: 1000, unit: 'N m' },
    { value: 250, unit: 'mm' },
    { value: 1, unit: 'kJ' },
  ]);
});

test.each([
  ['x <= 40', true, 0.25],
  ['x <= 20', false, -0.5],
  ['x >= 20', true, 0.5],
  ['-x >= -20', false, -0.5],
  ['10 <= x <= 40', true, 0.25],
  ['x >= 20 and x <= 33', true, 1 / 11],
  ['x <= 20 or x <= 60', true, 0.5],
  ['not (x <= 20)', true, 0.5],
  ['x > 1 ? x <= 60 : x <= 1', true, 0.5],
  ['all([1, 2]*x <= 80)', true, 0.25],
  ['x*(1 + 1e-12) <= 30', true, 0],
  ['x >= 0', true, null],
  ['x == 30', true, null],
  ['false and x <= 40', false, null],
  ['inner and x <= 300', true, 0.4],
])('the check %s has the right margin', (expr, ok, margin) => {
  const { checks } = calculate(input('x', 30), check('outer', expr), check('inner', 'x <= 50')).results();
  expect(checks[0]).toEqual({ id: 'outer', ok, margin: near(margin) });
});

test('pure formulas mean what they mean in mathjs', () => {
  const { expr } = fc.letrec((tie) => ({
    expr: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '2', '3', '0.7', '1.5e-1'),
      {
        weight: 5,
        arbitrary: fc
          .tuple(tie('expr'), fc.constantFrom(' + ', ' - ', '*', '/', '^', '*-', '^-'), tie('expr'))
          .map((parts) => parts.join('')),
      },
      fc
        .tuple(fc.constantFrom('', '-', 'sin', 'cos', 'tanh', 'abs', 'cbrt', 'exp', 'asinh'), tie('expr'))
        .map(([f, x]) => `${f}(${x})`),
      fc.tuple(tie('expr'), tie('expr'), tie('expr')).map(([x, y, z]) => `(0.11 < ${x} <= 2.91 ? ${y} : ${z})`),
    ),
  }));
  let compared = 0;
  fc.assert(
    fc.property(expr, (text) => {
      const { value } = calculate(input('a', 1.3), input('b', 0.4), formula('y', text)).results().values.y;
      fc.pre(value !== null && Math.abs(value) < 1e6);
      compared++;
      expect(value).toBeCloseTo(mathjs(text, { a: 1.3, b: 0.4 }), 6);
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(compared).toBe(600);
});
