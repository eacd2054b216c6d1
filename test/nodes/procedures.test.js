import { describe, expect, test } from 'vitest';
import { compile } from '../../index.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { calculate, errorOf, formula, graphOf, input, shaft } from '../support/graphs.js';

describe('a subgraph', () => {
  const call = (inputs, more) =>
    calculate(input('power', '75 kW'), { id: 's', kind: 'subgraph', graph: shaft, inputs, ...more });

  test("takes its caller's values, keeps its own for the rest, and brings its checks", () => {
    expect(call({ P: 'power' }).get('s.d')).toBeCloseTo(compile(shaft).get('d') * Math.cbrt(10), 10);
    expect(call({ P: 'power' }).results().checks).toMatchObject([{ id: 's.fits', ok: false }]);
    expect(call({ P: 'power' }, { checks: false }).results().checks).toEqual([]);
  });

  test.each([
    [{ P: '-power' }, 'bad-value'],
    [{ n: 'power' }, 'dimension-mismatch'],
    [{ Power: 'power' }, 'unknown-name'],
  ])('refuses %j', (inputs, code) => {
    expect(errorOf(() => call(inputs).get('s.d')).code).toBe(code);
  });

  test('that includes itself is named', () => {
    const files = {
      'a.json': graphOf({ id: 's', kind: 'subgraph', graph: 'b.json' }),
      'b.json': graphOf({ id: 't', kind: 'subgraph', graph: 'a.json' }),
    };
    const { errors } = compile(files['a.json'], {
      location: 'a.json',
      resolve: (location) => ({ location, content: files[location] }),
    }).results();
    expect(errors).toMatchObject([{ code: 'cycle', message: expect.stringContaining('a.json → b.json → a.json') }]);
  });
});

describe('a map', () => {
  const areas = (h) =>
    calculate(
      { id: 'A', kind: 'map', over: { b: '[1 m, 2 m, 3 m]', h }, expr: 'b*h' },
      formula('all', '[sum(A), mean(A), min(A), max(A)]'),
      formula('largest', 'argmax(A)'),
    );

  test('runs lists side by side, and its list can be reduced', () => {
    const calculation = areas('[4 m, 5 m, 1/3*1 m]');
    expect([calculation.get('all'), calculation.get('largest')]).toEqual([[15, 5, 1, 10], 2]);
  });

  test('refuses lists of different lengths', () => {
    expect(errorOf(() => areas('[4 m]').get('A')).message).toContain('b has 3 items, h has 1');
  });

  test('says in which round its body failed', () => {
    const calculation = calculate({ id: 'y', kind: 'map', over: { k: '[2, 1, 0]' }, expr: '1/(k - 1)' });
    expect(errorOf(() => calculation.get('y')).message).toContain('k = 1');
  });
});

describe('a search', () => {
  const first = (need, more) =>
    calculate(input('need', need), {
      id: 'd',
      kind: 'search',
      over: { d: '[10 mm, 12 mm, 16 mm]', C: '[4 kN, 9 kN, 7 kN]' },
      where: 'C >= need',
      unit: 'mm',
      ...more,
    });

  test('takes the first that fits, and follows a pinned choice with its other columns', () => {
    const calculation = first('6 kN');
    expect([calculation.get('d'), calculation.get('d.C', 'kN')]).toEqual([12, 9]);
    calculation.set({ d: 16 });
    expect(calculation.get('d.C', 'kN')).toBe(7);
  });

  test('that finds nothing says so, or warns that it keeps the fallback', () => {
    expect(errorOf(() => first('10 kN').get('d')).code).toBe('no-solution');
    expect(first('10 kN', { otherwise: '12 mm' }).results()).toMatchObject({
      values: { d: { value: 12 }, 'd.found': { value: false } },
      warnings: [{ code: 'fallback' }],
    });
  });
});

describe('a loop', () => {
  test('carries its states together', () => {
    const state = { a: { start: 0, next: 'b' }, b: { start: 1, next: 'a + b' } };
    const calculation = calculate({ id: 'f', kind: 'repeat', state, until: 'a > 50' });
    expect(['f.a', 'f.b', 'f.rounds'].map((id) => calculation.get(id))).toEqual([55, 89, 11]);
  });

  test('that does not settle says where it stands', () => {
    const calculation = calculate({
      id: 'x',
      kind: 'repeat',
      state: { x: { start: 1, next: '-x' } },
      until: 'next.x == x',
      limit: 7,
    });
    expect(errorOf(() => calculation.get('x'))).toMatchObject({
      code: 'no-solution',
      message: expect.stringContaining('after 7 rounds: the last took x from 1 to -1'),
    });
  });

  test('keeps a trace of its rounds', () => {
    const calculation = calculate({ id: 'x', kind: 'repeat', state: { x: { start: 1, next: '2*x' } }, until: 'x > 5' });
    expect(calculation.trace('x').iterations).toMatchObject({ count: 4 });
  });
});

test('procedures nest: a solver in a map in a solver', () => {
  const root = {
    nodes: [input('a', 1), { id: 'r', kind: 'solve', variable: 'x', from: 0, to: 100, expr: 'x^2', equals: 'a' }],
  };
  const roots = {
    nodes: [
      input('scale', 1),
      { id: 'each', kind: 'map', over: { k: '[1, 4, 9]' }, graph: root, inputs: { a: 'k*scale' }, expr: 'body.r' },
    ],
  };
  const calculation = calculate(input('total', 12), {
    id: 's',
    kind: 'solve',
    variable: 'u',
    from: 1,
    to: 50,
    graph: roots,
    inputs: { scale: 'u' },
    expr: 'sum(body.each)',
    equals: 'total',
  });
  expect(calculation.get('s')).toBeCloseTo(4, 10);
  expect(calculation.asFunction(['total'], ['s'])([18])[0]).toBeCloseTo(9, 10);
});

test.each(builtInKinds.filter(({ example }) => !example.table))(
  'the example of $kind computes as it stands',
  ({ kind, example }) => {
    expect(calculate({ id: 'example', kind, ...example }).results().errors).toEqual([]);
  },
);
