import { describe, expect, test } from 'vitest';
import { threefry } from '../../engine/study/sampling/random.ts';
import { Tally } from '../../engine/study/sampling/tally.ts';
import { compile, defineNode, field, montecarlo as onOneThread } from '../../index.ts';
import { montecarlo } from '../../node.ts';
import { calculate, check, formula, graphOf, input, seededRandom } from '../support/graphs.js';
import { rejectionOf, shaft } from './graphs.js';

const samples = 200_000;
const sum = () =>
  calculate(
    input('a', '10 mm'),
    input('b', '5 mm'),
    formula('y', 'a + b'),
    formula('zero', 'a - a'),
    check('short', 'y <= 16 mm'),
  );
const vary = { a: 'normal(10 mm, 0.3 mm)', b: 'normal(5 mm, 0.4 mm)' };

/** Within four standard errors. */
const expectNear = (value, expected, deviation) =>
  expect(Math.abs(value - expected)).toBeLessThan((4 * deviation) / Math.sqrt(samples));

test('(10 ± 0.3) + (5 ± 0.4) is 15 ± 0.5, and x − x is 0 ± 0', async () => {
  const { values, checks, anyCheck, samplesInError } = await montecarlo(sum(), { vary, samples, seed: 3 });
  expectNear(values.y.mean, 15, 0.5);
  expectNear(values.y.sd, 0.5, 0.5 / Math.SQRT2);
  expectNear(values.y.percentiles[97.5], 15 + 1.959964 * 0.5, 2.7 * 0.5);
  expect(values.y.unit).toBe('mm');
  expect(values.zero).toMatchObject({
    mean: 0,
    sd: 0,
    min: 0,
    max: 0,
    histogram: { edges: [0, 0], counts: [samples] },
  });
  // 16 mm is two deviations above the mean.
  const [{ probability, interval }] = checks;
  expectNear(probability, 0.02275013, 0.15);
  expect((interval[1] - interval[0]) / 2).toBeCloseTo(1.96 * Math.sqrt((probability * (1 - probability)) / samples), 6);
  expect([anyCheck.probability, samplesInError]).toEqual([probability, 0]);
});

test.each([
  ['uniform(2 mm, 8 mm)', 5, Math.sqrt(3), 5],
  ['uniform(0,2; 0,8 cm)', 5, Math.sqrt(3), 5],
  ['triangular(0, 1, 4)', 5 / 3, Math.sqrt(13 / 18), 4 - Math.sqrt(6)],
  ['lognormal(10 mm, 5 mm)', 10, 5, 10 / Math.sqrt(1.25)],
  ['Normal(1 in, 10 %)', 25.4, 2.54, 25.4],
  ['normal(10,0.3)', 10, 0.3, 10],
])('%s has its mean, deviation and median', async (a, mean, sd, median) => {
  const { values } = await montecarlo(sum(), { vary: { a }, get: ['a'], samples });
  expect(values.a.count).toBe(samples);
  expectNear(values.a.mean, mean, sd);
  expectNear(values.a.sd, sd, 1.4 * sd);
  expectNear(values.a.percentiles[50], median, 1.8 * sd);
});

test('the deviation of a temperature is a difference, and a whole number stays whole', async () => {
  const calculation = calculate(input('t', '20 degC'), input('z', 1, { type: 'integer' }));
  const { values } = await montecarlo(calculation, {
    vary: { t: 'normal(68 degF, 9 degF)', z: 'uniform(1, 6)' },
    get: ['t', 'z'],
    samples,
  });
  expectNear(values.t.mean, 20, 5);
  expectNear(values.t.sd, 5, 5);
  expectNear(values.z.mean, 3.5, 1.71);
  expect([values.z.min, values.z.percentiles[25], values.z.max]).toEqual([1, 2, 6]);
});

test.each([
  ['nromal(1, 2)', /Did you mean normal/u],
  ['normal(1)', /takes mean and deviation/u],
  ['normal(1, -2)', /cannot be negative/u],
  ['normal(1 kg, 2 kg)', /a mass/u],
  ['normal(1 in, 2)', /Write its unit/u],
  ['normal(10, 300 um)', /"10" could be in um or in mm/u],
  ['uniform(2, 1)', /low end first/u],
  ['triangular(1, 3, 2)', /in that order/u],
  ['lognormal(0, 1)', /above zero/u],
])('%s is refused', async (a, message) => {
  expect(await rejectionOf(montecarlo(sum(), { vary: { a } }))).toMatchObject({
    node: 'a',
    message: expect.stringMatching(message),
  });
});

test('samples beyond a limit or without a value are counted, and left out of the figures', async () => {
  const calculation = calculate(input('x', 1, { min: -1 }), formula('y', 'sqrt(x)'), check('small', 'y < 1'));
  const { values, checks, errors, samplesInError } = await montecarlo(calculation, {
    vary: { x: 'uniform(-2, 2)' },
    samples: 4000,
  });
  expect(errors.map(({ node, count }) => [node, Math.round(count / 1000)]).toSorted()).toEqual([
    ['x', 1],
    ['y', 1],
  ]);
  expect([values.y.count, checks[0].count]).toEqual([4000 - samplesInError, 4000 - samplesInError]);
  expect(values.y.mean).toBeCloseTo((2 * Math.SQRT2) / 3, 1);
});

test('a check that never fails still has an upper bound', async () => {
  const { checks } = await montecarlo(shaft(), { vary: { P: 'uniform(1, 2)' }, samples: 1000 });
  expect(checks[0]).toMatchObject({ probability: 0, interval: [0, expect.closeTo(3.8415 / 1003.8415, 6)] });
});

describe('a seed', () => {
  test('gives the same result on any number of threads, and in any order of the inputs', async () => {
    const options = { vary: { P: 'normal(7.5 kW, 2 kW)', n: 'uniform(500, 1500)' }, samples, seed: 42 };
    const alone = await onOneThread(shaft(), options);
    expect(alone.samplesInError).toBeGreaterThan(0);
    expect(await montecarlo(shaft(), { ...options, threads: 3 })).toEqual(alone);
    expect(await montecarlo(shaft(), { ...options, vary: { n: options.vary.n, P: options.vary.P } })).toEqual(alone);
    expect((await montecarlo(shaft(), { ...options, seed: 43 })).values.d.mean).not.toBe(alone.values.d.mean);
  });

  test('keys Threefry, which gives its published test vectors', () => {
    const out = new Uint32Array(2);
    threefry(0, 0, 0, 0, out);
    expect([...out]).toEqual([0x6b200159, 0x99ba4efe]);
    threefry(0x13198a2e, 0x03707344, 0x243f6a88, 0x85a308d3, out);
    expect([...out]).toEqual([0xc4923a9c, 0x483df7a0]);
  });
});

test("threads get the values that were set and the files that were read; a user's own kind keeps to one thread", async () => {
  const inner = graphOf(input('x', 1), formula('y', '3*x'));
  const outer = graphOf(input('k', 1), input('x', 1), {
    id: 's',
    kind: 'subgraph',
    graph: 'inner.json',
    inputs: { x: 'k*x' },
  });
  const calculation = compile(outer, { resolve: (location) => ({ location, content: inner }) });
  calculation.set({ k: 2 });
  const options = { vary: { x: 'uniform(1, 1)' }, samples: 100, threads: 2 };
  expect((await montecarlo(calculation, { ...options, get: ['s.y'] })).values['s.y']).toMatchObject({ min: 6, max: 6 });

  const same = defineNode({
    kind: 'same',
    title: '',
    summary: '',
    fields: { expr: field.formula('') },
    example: { expr: '1' },
    plan: (_, context) => ({ value: context.formula('expr') }),
  });
  const own = compile(graphOf(input('x', 5), { id: 'y', kind: 'same', expr: 'x' }), { kinds: [same] });
  expect((await montecarlo(own, options)).values.y.mean).toBe(1);
});

test('a signal stops a run', async () => {
  const controller = new AbortController();
  const run = montecarlo(sum(), {
    vary,
    samples: 1e9,
    signal: controller.signal,
    onProgress: () => controller.abort('enough'),
  });
  expect(await rejectionOf(run)).toBe('enough');
});

test.each([
  ['heavy tails', (u) => Math.tan(Math.PI * (u - 0.5))],
  ['a tiny scatter about a large value', (u) => 1e9 + 1e-3 * u],
  ['standard sizes', (u) => [2, 2.5, 3.15, 4][Math.floor(4 * u * u)]],
])('statistics in fixed memory agree with those of all the values kept: %s', (_, shape) => {
  const random = seededRandom(5);
  const values = Float64Array.from({ length: 300_000 }, () => shape(random()));
  const tally = new Tally(values.length);
  for (let at = 0; at < values.length; at += 7001) tally.add(values.subarray(at, at + 7001));
  const { mean, sd, percentiles, histogram } = tally.statistics('');
  const sorted = values.toSorted();
  for (const [percent, value] of Object.entries(percentiles)) {
    const place = Math.round((percent / 100) * sorted.length);
    expect(value).toBeGreaterThanOrEqual(sorted[place - 75]);
    expect(value).toBeLessThanOrEqual(sorted[place + 75]);
  }
  expect(
    sd / Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / (values.length - 1)),
  ).toBeCloseTo(1, 6);
  const rank = (edge) => sorted.findIndex((value) => value >= edge);
  const starts = [...histogram.edges.slice(0, -1).map(rank), sorted.length];
  expect(histogram.counts).toEqual(starts.slice(1).map((start, k) => start - starts[k]));
});

test('says what it drew, in the units of the inputs, and what is pinned', async () => {
  const calculation = sum();
  calculation.set({ y: 12 });
  const { inputs, notes } = await montecarlo(calculation, { vary: { a: 'normal(2 cm, 10 %)' }, samples: 10 });
  expect(inputs).toEqual({ a: { distribution: 'normal', parameters: { mean: 20, deviation: 2 }, unit: 'mm' } });
  expect(notes).toEqual([expect.stringMatching(/^y is pinned/u)]);
});
