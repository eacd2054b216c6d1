import { describe, expect, test } from 'vitest';
import { sweep } from '../../index.ts';
import { open } from '../../node.ts';
import { helicalStage } from '../../bench/helical-by-hand.mjs';
import { calculate, check, errorOf, formula, input } from '../support/graphs.js';
import { diameter, shaft, standardSize } from './graphs.js';

const firstColumn = (calculation, vary) => Array.from(sweep(calculation, { vary, get: [] }), ({ values }) => values[0]);

test('a grid holds every combination, the last input changing fastest', () => {
  const calculation = shaft();
  const rows = sweep(calculation, { vary: { P: '5 kW..15 kW:3', n: [730, '1450 rpm'] }, get: ['d'] });
  expect(rows.columns).toEqual([
    { id: 'P', unit: 'kW', role: 'input' },
    { id: 'n', unit: 'rpm', role: 'input' },
    { id: 'd', unit: 'mm', role: 'result' },
  ]);
  const expected = [5, 10, 15].flatMap((P) => [730, 1450].map((n) => [P, n, expect.closeTo(diameter(P, n), 11)]));
  expect(Array.from(rows, ({ values }) => values)).toEqual(expected);
  expect(Array.from(rows, ({ failed }) => failed)).toEqual([[], [], [], [], ['fits'], []]);
  expect(calculation.get('P')).toBe(7.5);
});

describe('the values of an input', () => {
  test.each([
    ['0.1..0.5:5', [0.1, 0.2, 0.3, 0.4, 0.5]],
    ['15 kW .. 5 kW : 3', [15, 10, 5]],
    ['500..1500 W:3', [0.5, 1, 1.5]],
    ['500 W..1,5 кВт:2', [0.5, 1.5]],
    ['1..2 kW step 0.3', [1, 1.3, 1.6, 1.9]],
    ['0.1..0.7 kW step 200 W', [0.1, 0.3, 0.5, 0.7]],
    ['1..1000:4 log', [1, 10, 100, 1000]],
    ['5, 7.5, 11', [5, 7.5, 11]],
    ['5,5; 7,5', [5.5, 7.5]],
    ['[500, 750] W', [0.5, 0.75]],
    ['3 kW', [3]],
  ])('%s', (P, expected) => expect(firstColumn(shaft(), { P })).toEqual(expected));

  test.each([
    ['5..15', /number of points or a step/u],
    ['5..15:1', /2 or more/u],
    ['5..15:0.5', /For a step/u],
    ['5..15 step 0', /not be zero/u],
    ['0..15:4 log', /above zero/u],
    ['5 mm..15 mm:3', /a length/u],
    ['5 hp..15:3', /could be in hp or in kW/u],
    ['5,7', /two readings/u],
    ['730 960', /one number or a list/u],
    ['5:15:3', /FROM\.\.TO:POINTS/u],
    ['5; x', /does not start with a number/u],
    ['1..2:2e9', /above the limit/u],
  ])('%s is refused', (P, message) => expect(errorOf(() => sweep(shaft(), { vary: { P } })).message).toMatch(message));

  test('choices, flags, whole numbers and temperatures', () => {
    const calculation = calculate(
      input('steel', 'soft', { choices: ['soft', 'hard'] }),
      input('on', true),
      input('z', 17, { type: 'integer' }),
      input('t', '20 degC'),
      input('extra', undefined, { unit: 'mm', optional: true }),
    );
    expect(firstColumn(calculation, { steel: 'all' })).toEqual(['soft', 'hard']);
    expect(firstColumn(calculation, { steel: 'hard,soft' })).toEqual(['hard', 'soft']);
    expect(firstColumn(calculation, { on: 'all' })).toEqual([false, true]);
    expect(firstColumn(calculation, { z: '17..20' })).toEqual([17, 18, 19, 20]);
    expect(firstColumn(calculation, { t: '32..50 degF step 9' })).toEqual([0, 5, 10]);
    expect(firstColumn(calculation, { extra: 'null; 2' })).toEqual([null, 2]);
    expect(errorOf(() => firstColumn(calculation, { z: '17..20:3' })).message).toMatch(/whole number/u);
    expect(errorOf(() => firstColumn(calculation, { steel: 'herd' })).message).toMatch(/Did you mean hard/u);
  });
});

test('a value beyond a limit, or one that cannot be computed, is an error of its own row', () => {
  const rows = [...sweep(shaft(), { vary: { P: [-1, 5], n: [0, 1000] }, get: ['d'] })];
  expect(rows.map(({ error }) => error && [error.node, error.code])).toEqual([
    ['P', 'bad-value'],
    ['P', 'bad-value'],
    ['T', 'not-finite'],
    undefined,
  ]);
  expect(rows.map(({ values }) => values[2])).toEqual([null, null, null, expect.closeTo(diameter(5, 1000), 11)]);
});

test('a row names what run would warn of', () => {
  const calculation = calculate(
    input('d', '21 mm', { advised: [20, 40] }),
    { ...standardSize, beyond: 'hold' },
    check('slim', 'd < 24 mm', { warning: true }),
  );
  const rows = sweep(calculation, { vary: { d: [10, 20, 25, 35] }, get: ['size'] });
  expect(Array.from(rows, ({ warnings }) => warnings)).toEqual([['d'], [], ['slim'], ['slim', 'size']]);
});

test('a check that cannot be compiled lets no row pass', () => {
  const [row] = sweep(calculate(input('x', '1 mm'), formula('y', '2*x'), check('ok', 'y < 1 kg')), {
    vary: { x: [1] },
    get: ['y'],
  });
  expect(row).toMatchObject({ values: [1, 2], error: { node: 'ok', code: 'dimension-mismatch' } });
});

test('a computed value can be varied, and a result shown in another unit', () => {
  const [{ values }] = sweep(shaft(), { vary: { T: [100] }, get: ['d'], units: { d: 'in' } });
  expect(values[1]).toBeCloseTo(Math.cbrt(16e5 / (25 * Math.PI)) / 25.4, 12);
});

test.each([1, 3, 7, 20])('%i shards join to the whole', (count) => {
  const options = { vary: { P: '1..5:5', n: '100..300:3' } };
  const parts = Array.from({ length: count }, (_, k) => [
    ...sweep(shaft(), { ...options, shard: `${k + 1}/${count}` }),
  ]);
  expect(parts.flat()).toEqual([...sweep(shaft(), options)]);
});

test.each(['0/4', '5/4', '2', '1/0'])('the shard %s is refused', (shard) => {
  expect(errorOf(() => sweep(shaft(), { vary: { P: [1] }, shard })).code).toBe('usage');
});

test('a sweep of the helical stage agrees with run, and with the function that the benchmark races it against', async () => {
  const stage = await open('reducer-helical-stage');
  const given = Object.fromEntries(
    stage.inspectAll().flatMap(({ path, input: offer, value }) => (offer ? [[path, value]] : [])),
  );
  const get = Object.keys(helicalStage(given));
  const rows = sweep(stage, { vary: { T2: '60..2400:6', n2: '70..1400:3', U2: '2.1..6.9:4', cyl_teeth: 'all' }, get });
  for (const { values, failed, error } of rows) {
    const [T2, n2, U2, cyl_teeth, ...results] = values;
    stage.set({ T2, n2, U2, cyl_teeth });
    expect(error).toBeUndefined();
    expect(results).toEqual(get.map((id) => stage.get(id)));
    expect(failed).toEqual(stage.results().checks.flatMap(({ id, ok }) => (ok ? [] : [id])));
    const byHand = Object.values(helicalStage({ ...given, T2, n2, U2, cyl_teeth }));
    expect(results.map(Number)).toEqual(byHand.map((value) => expect.closeTo(Number(value), 7)));
  }
});

test('a varied input is shown in the unit that is asked for', () => {
  const heat = calculate(input('t', '20 degC'), formula('rise', 't - 20 degC', { unit: 'K' }));
  const rows = sweep(heat, { vary: { t: '68..212 degF:2' }, units: { t: 'degF' } });
  expect(rows.columns[0].unit).toBe('degF');
  expect(Array.from(rows, ({ values }) => values)).toEqual([
    [68, expect.closeTo(0, 10)],
    [212, expect.closeTo(80, 10)],
  ]);
});

test('a bare end that would turn the range round is not given the unit of the other', () => {
  const power = calculate(input('P', '100 W'));
  expect(errorOf(() => sweep(power, { vary: { P: '500..2 kW:3' } })).message).toMatch(/could be in kW or in W/u);
  expect(firstColumn(power, { P: '1..2 kW:2' })).toEqual([1000, 2000]);
});

test('choices that are all quantities are numbers, and two ends take those between them', () => {
  const gear = calculate(input('m', '2 mm', { choices: ['1 mm', '2 mm', '0.25 cm', '3 mm'] }), formula('D', '20*m'));
  expect([gear.get('D', 'mm'), firstColumn(gear, { m: '2..2.7' })]).toEqual([40, [2, 2.5]]);
  expect(calculate(input('oil', '10W', { choices: ['5W', '10W'] })).get('oil')).toBe('10W');
});

test('says what is pinned, and what is varied to no effect', () => {
  const calculation = shaft();
  calculation.set({ T: 50 });
  expect(sweep(calculation, { vary: { P: [1, 2], tau: [20] }, get: ['d'] }).warnings).toEqual([
    'P has no effect on these results or on any check',
    'T is pinned, and so the same in every design',
  ]);
  expect(sweep(calculation, { vary: { T: [1, 2] }, get: ['d'] }).warnings).toEqual([]);
});

test('says that a pin does not reach inside a search, and what run says of a doubtful formula', async () => {
  const stage = await open('reducer-helical-stage');
  const warningsFor = (vary) => sweep(stage, { vary, get: ['sigma_H_h'] }).warnings;
  expect(warningsFor({ aw: [180, 224] })).toContain('pinning aw has no effect on these results or on any check');
  expect(warningsFor({ aw_set: [180, 224] })).toEqual([]);
  const rounded = calculate(input('x', 1), formula('y', 'round(x, 2)'));
  expect(sweep(rounded, { vary: { x: [1] } }).warnings).toEqual([expect.stringMatching(/^y: round takes a step/u)]);
});
