import { describe, expect, test } from 'vitest';
import { compile, defineNode, field, NomographError, NUMBER } from '../../index.ts';
import { calculate, check, errorOf, formula, graphOf, input, shaft } from '../support/graphs.js';

const torque = (kW, rpm) => (kW * 30_000) / (Math.PI * rpm);
const diameter = (kW, rpm) => 1000 * Math.cbrt((16 * torque(kW, rpm)) / (Math.PI * 25e6));

describe('setting and getting', () => {
  test("values come in their node's unit, or in the one asked for", () => {
    const calculation = compile(shaft);
    calculation.set({ P: '11 kW', n: 960 });
    expect(calculation.get('d')).toBeCloseTo(diameter(11, 960), 10);
    expect(calculation.get('d', 'in')).toBeCloseTo(diameter(11, 960) / 25.4, 10);
    expect(errorOf(() => calculation.get('d', 'kg')).code).toBe('dimension-mismatch');
  });

  test.each([
    [{ n: 960, P: '-1 kW' }, 'bad-value', 'P'],
    [{ n: 960, P: '11 mm' }, 'dimension-mismatch', 'P'],
    [{ n: 960, P: Number.NaN }, 'bad-value', 'P'],
    [{ n: 960, d: 'wide' }, 'bad-value', 'd'],
    [{ d: 30, Power: 1 }, 'unknown-name', 'Power'],
    [{ n: 960, P: null }, 'bad-value', 'P'],
  ])('%j is refused whole', (values, code, node) => {
    const calculation = compile(shaft);
    expect(errorOf(() => calculation.set(values))).toMatchObject({ name: 'NomographError', code, node });
    expect(calculation.results()).toEqual(compile(shaft).results());
    expect(calculation.document).toEqual(shaft);
  });

  test('what results give is accepted as an input, a list too', () => {
    const calculation = calculate(input('x', { value: [1, 2], unit: 'mm' }), formula('y', '2*x', { unit: 'm' }));
    calculation.set({ x: calculation.results().values.y });
    expect(calculation.get('x')).toEqual([2, 4]);
  });

  test("a calculation neither changes the caller's object nor sees it change", () => {
    const graph = structuredClone(shaft);
    const calculation = compile(graph);
    calculation.set({ P: 11 });
    expect(graph).toEqual(shaft);
    graph.nodes[1].value = '1 rpm';
    expect(calculation.copy().get('n')).toBe(1450);
  });
});

describe('pinning', () => {
  test('a pinned value overrules its rule, shows what that gives, and is released by null', () => {
    const calculation = compile(shaft);
    calculation.set({ d: '32 mm' });
    calculation.set({ P: 11 });
    expect(calculation.results().values.d).toEqual({
      value: 32,
      unit: 'mm',
      pinned: true,
      computed: expect.closeTo(diameter(11, 1450), 10),
    });
    expect(calculation.get('fits')).toBe(false);
    expect(calculation.document.nodes[5].pinned).toBe('32 mm');
    calculation.set({ d: null });
    expect(calculation.get('fits')).toBe(true);
    expect(calculation.document.nodes[5]).toEqual(shaft.nodes[5]);
  });

  test('a pin carries the design past a rule that fails', () => {
    const calculation = calculate(input('x', -1), formula('r', 'sqrt(x)', { pinned: 3 }), formula('y', '2*r'));
    expect(calculation.results()).toMatchObject({ errors: [], values: { r: { computed: null }, y: { value: 6 } } });
  });

  test("a pin on a copy of a subgraph's result warns of what does not follow it", () => {
    const calculation = calculate(
      { id: 's', kind: 'subgraph', graph: shaft },
      formula('T', 's.T'),
      formula('rule', 's.T_rule'),
    );
    calculation.set({ T: '100 N m', rule: '100 N m' });
    expect(calculation.results().warnings).toEqual([
      { node: 'T', code: 'partial-pin', message: expect.stringContaining('s.T, from which s.d is still computed') },
    ]);
  });

  test('a value inside a subgraph can be pinned, and results show it', () => {
    const calculation = calculate({ id: 's', kind: 'subgraph', graph: shaft }, formula('r', 's.d/2'));
    calculation.set({ 's.T': '100 N m' });
    expect(calculation.get('r')).toBeCloseTo(500 * Math.cbrt(1600 / (Math.PI * 25e6)), 10);
    expect(calculation.results().values['s.T'].pinned).toBe(true);
  });
});

describe('faults', () => {
  const faulty = () =>
    calculate(
      input('x', 0),
      formula('inverse', '1/x'),
      formula('reader', 'min(inverse, 5)'),
      formula('aside', 'x + 1'),
      check('ok', 'reader < 9'),
    );

  test('a fault names its node and values, blocks its readers, and leaves the rest', () => {
    const calculation = faulty();
    expect(calculation.results()).toMatchObject({
      errors: [{ node: 'inverse', code: 'not-finite', message: 'inverse: 1/x divides by zero, with x = 0' }],
      values: { reader: { value: null, error: 'inverse' }, aside: { value: 1 } },
      checks: [{ id: 'ok', ok: null, margin: null }],
    });
    expect(errorOf(() => calculation.get('reader'))).toMatchObject({ node: 'inverse', code: 'not-finite' });
    calculation.set({ x: 1 });
    expect(calculation.results().errors).toEqual([]);
  });

  test('a function throws for the arguments that fail, and goes on working', () => {
    const f = faulty().asFunction(['x'], ['reader']);
    expect(errorOf(() => f([0])).node).toBe('inverse');
    expect(f([4])).toEqual([0.25]);
  });

  test.each([
    '1/(1e200*x*x)^2',
    '1/(1e308*x + 1e308*x)',
    'atan(1e308*x*10)/rad',
    '1e308*x*10 > 0 ? 1 : 0',
    'exp(-1/(x - x))',
    '(1/(x - x))^0',
    'max(-1/(x - x), 1)',
  ])('an infinity inside %s is not swallowed', (expr) => {
    const calculation = calculate(input('x', 2), formula('y', expr));
    expect(errorOf(() => calculation.get('y')).code).toBe('not-finite');
    expect(errorOf(() => calculation.asFunction(['x'], ['y'])([3])).code).toBe('not-finite');
  });

  test('a cycle is named node by node', () => {
    const { errors, values } = calculate(
      formula('a', 'b + 1'),
      formula('b', 'c'),
      formula('c', 'a'),
      formula('d', '2'),
    ).results();
    expect(errors[0]).toMatchObject({ code: 'cycle', message: expect.stringContaining('a → b → c → a') });
    expect(values.d.value).toBe(2);
  });

  test('only a malformed document keeps a graph from compiling', () => {
    expect(errorOf(() => calculate(input('a', 1), input('a', 2))).code).toBe('duplicate-id');
    expect(errorOf(() => compile(null)).code).toBe('bad-document');
    expect(
      calculate(input('a', '1 parsnip'), formula('b', '1 +'))
        .results()
        .errors.map(({ code }) => code),
    ).toEqual(['bad-value', 'syntax']);
  });

  test("a node's requirement speaks in its own words", () => {
    const calculation = calculate(
      input('d', '5 mm'),
      formula('t', 'd/2', { require: { expr: 'd > 8 mm', message: 'Too thin to bore.' } }),
    );
    expect(errorOf(() => calculation.get('t'))).toMatchObject({
      code: 'requirement',
      message: expect.stringMatching(/Too thin to bore.*d = 5 mm/u),
    });
  });
});

test('an absent value is no error, and makes its readers absent unless they test for it', () => {
  const calculation = calculate(
    input('x', null, { optional: true, unit: 'mm' }),
    input('on', false),
    formula('twice', '2*x'),
    formula('either', 'default(x, 3 mm)'),
    formula('skipped', 'on ? x : 1 mm'),
    formula('conditional', '5', { when: 'on' }),
    check('small', 'x < 1 mm'),
  );
  const values = () => ['twice', 'either', 'skipped', 'conditional'].map((id) => calculation.get(id));
  expect(values()).toEqual([null, 3, 1, null]);
  expect(calculation.results()).toMatchObject({ errors: [], checks: [] });
  calculation.set({ x: 4, on: true });
  expect(values()).toEqual([8, 4, 4, 5]);
});

test.each([
  ['a <= 10', true, 2 / 10],
  ['a >= 10', false, -2 / 10],
  ['a >= -4', true, 3],
  ['a <= 10 and a >= 7.5', true, 0.5 / 7.5],
  ['a > 0', true, null],
  ['true', true, null],
])('the check %s at 8 is %s with the margin %s', (expr, ok, margin) => {
  expect(calculate(input('a', 8), check('c', expr)).results().checks).toEqual([{ id: 'c', ok, margin }]);
});

describe('a long procedure', () => {
  const counting = graphOf(
    input('n', 500_000),
    { id: 'count', kind: 'repeat', state: { k: { start: 0, next: 'k + 1' } }, until: 'k >= n', limit: 1_000_000 },
    formula('half', 'count/2'),
  );

  test('ends in an error at its budget', () => {
    expect(errorOf(() => compile(counting, { budget: 1000 }).get('half'))).toMatchObject({
      code: 'limit',
      node: 'count',
    });
  });

  test('spends its budget on the items of lists too', () => {
    const sums = graphOf({ id: 'y', kind: 'map', over: { k: 'range(1, 100)' }, expr: 'sum(k*range(1, 1000))' });
    expect(errorOf(() => compile(sums, { budget: 50_000 }).get('y')).code).toBe('limit');
  });

  test('reports progress, can be cancelled, and is taken up again', () => {
    const seen = [];
    const calculation = compile(counting, {
      onProgress({ node }) {
        if (seen.push(node) === 2) throw new RangeError('cancelled');
      },
    });
    expect(errorOf(() => calculation.get('half'))).toBeInstanceOf(RangeError);
    expect(calculation.get('half')).toBe(250_000);
    expect(new Set(seen)).toEqual(new Set(['count']));
  });
});

test("a user's own kind is wired, checked and computed as a built-in one is", () => {
  const digits = defineNode({
    kind: 'digits',
    title: 'Digits',
    summary: 'Counts the digits of a number.',
    fields: { of: field.formula('The number.') },
    example: { of: 10 },
    plan(_, context) {
      const count = (x) => {
        if (x < 1) throw new NomographError('out-of-range', 'needs at least 1');
        return String(Math.floor(x)).length;
      };
      return { value: context.call(count, [context.formula('of', { type: NUMBER })], [NUMBER])[0] };
    },
  });
  const graph = graphOf(formula('twice', '2*n'), { id: 'n', kind: 'digits', of: 'x' }, input('x', 120));
  const calculation = compile(graph, { kinds: [digits] });
  expect([calculation.get('twice'), ...calculation.asFunction(['x'], ['twice'])([12_345])]).toEqual([6, 10]);
  calculation.set({ x: 0 });
  expect(errorOf(() => calculation.get('twice'))).toMatchObject({ node: 'n', code: 'out-of-range' });
  expect(errorOf(() => compile(graph)).message).toContain('no kind of node "digits"');
});

test.each([
  ['P', '\u0420', 'Latin'],
  ['\u0420', 'P', 'Cyrillic'],
])('a name that only looks like the id %s is told of the alphabet', (id, typed, alphabet) => {
  const { message } = errorOf(() => calculate(input(id, 1), formula('y', `2*${typed}`)).get('y'));
  expect(message).toContain(`Did you mean ${id}, in ${alphabet} letters?`);
});
