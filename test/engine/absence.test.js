import { expect, test } from 'vitest';
import { calculate, formula, input } from '../support/graphs.js';

// Generated code leaves out the test for absence where it can tell that a value is there. These are the places where it cannot.

const maybe = (id) => input(id, null, { optional: true });
const limit = { expr: 'k < 9', message: 'too large' };
const body = {
  nodes: [
    input('k', 1),
    maybe('extra'),
    formula('demanded', '2*k', { require: limit }),
    formula('sometimes', 'k + 1', { when: 'k > 2', require: limit }),
    formula('after_sometimes', 'sometimes + demanded'),
    formula('with_extra', 'extra + demanded'),
    formula('either', 'default(extra, sometimes) + 1'),
    formula('always', 'default(extra, demanded) + 1'),
  ],
};
const searching = () =>
  calculate(
    input('least', 2),
    input('wanted', true),
    maybe('x'),
    {
      id: 's',
      kind: 'search',
      when: 'wanted',
      over: { k: '[1, 2, 3]' },
      graph: body,
      inputs: { k: 'k', extra: 'x' },
      where: 'body.demanded >= least',
    },
    formula('reader', 's.demanded + s'),
  );
const NAMES = ['s.after_sometimes', 's.with_extra', 's.either', 's.always', 'reader'];

test.each([
  [
    [2, true, null],
    [null, null, null, 3, 3],
  ],
  [
    [6, true, null],
    [10, null, 5, 7, 9],
  ],
  [
    [2, true, 5],
    [null, 7, 6, 6, 3],
  ],
  [
    [2, false, 5],
    [null, null, null, null, null],
  ],
])('what is absent in or after a search stays absent, and is no error: %j', ([least, wanted, x], expected) => {
  const calculation = searching();
  expect(calculation.asFunction(['least', 'wanted', 'x'], NAMES)([least, wanted, x])).toEqual(expected);
  calculation.set({ least, wanted, x });
  expect(NAMES.map((name) => calculation.get(name))).toEqual(expected);
  expect(calculation.results().errors).toEqual([]);
});

test('a requirement leaves its node absent where its own condition, or that of a caller, is absent', () => {
  const required = { require: { expr: 'x > 0', message: 'x must be positive' } };
  const inner = { nodes: [formula('y', '3', { require: { expr: 'true', message: 'never' } }), formula('z', '1/y')] };
  const calculation = calculate(
    maybe('x'),
    formula('own', '4', required),
    formula('after_own', '1/own'),
    { id: 'called', kind: 'subgraph', graph: inner, ...required },
    { id: 'unwanted', kind: 'subgraph', graph: inner, when: 'given(x)' },
    formula('after_both', '1/called.z + 1/unwanted.z'),
  );
  const names = ['after_own', 'called.z', 'unwanted.z', 'after_both'];
  const f = calculation.asFunction(['x'], names);
  const expected = [0.25, 1 / 3, 1 / 3, 6];
  expect(names.map((name) => calculation.get(name))).toEqual([null, null, null, null]);
  expect([f([null]), f([1])]).toEqual([[null, null, null, null], expected]);
  calculation.set({ x: 1 });
  expect(names.map((name) => calculation.get(name))).toEqual(expected);
  calculation.set({ x: -1 });
  for (const name of ['after_own', 'called.z', 'after_both'])
    expect(() => calculation.get(name)).toThrow('x must be positive');
});
