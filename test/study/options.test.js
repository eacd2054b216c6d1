import { expect, test } from 'vitest';
import { batch, edit, montecarlo, optimise, parseGraph, sensitivity, solve, sweep } from '../../node.ts';
import { rejectionOf, shaft } from './graphs.js';

test.each([
  [
    /solve has no option "set"\. Its options are for, target/u,
    () => solve(shaft(), { for: ['P'], target: { d: 1 }, set: {} }),
  ],
  [/Did you mean minimise/u, () => optimise(shaft(), { minimize: 'd', vary: { P: '1..2' } })],
  [/Did you mean units/u, () => sensitivity(shaft(), { unit: { d: 'in' } })],
  [/Did you mean units/u, () => sweep(shaft(), { vary: { P: [1] }, unit: { d: 'in' } })],
  [/Did you mean columns/u, () => batch(shaft(), 'P\n1', { column: {} })],
  [/Did you mean samples/u, () => montecarlo(shaft(), { vary: { P: 'uniform(1, 2)' }, sample: 5 })],
  [/Did you mean units/u, () => shaft().results({ unit: { d: 'in' } })],
  [/open once it is awaited/u, () => sensitivity(Promise.resolve(shaft()))],
  [/open once it is awaited/u, () => batch('shaft.json', 'P\n1')],
  [/an object of values/u, () => shaft().set(new Map([['P', 1]]))],
  [/an id must be text/u, () => shaft().get(['d'])],
  [/must be text/u, () => parseGraph(shaft().document)],
  [/edits are a list/u, () => edit(shaft().document, { type: 'remove', id: 'd' })],
  [/edits are a list/u, () => edit(shaft().document, [{ type: 'delete', id: 'd' }])],
  [/list of ids/u, () => shaft().asFunction('P', 'd')],
])('a wrong call, such as with an option that is not there, is refused (%#)', async (message, study) => {
  expect(await rejectionOf(Promise.resolve().then(study))).toMatchObject({
    code: 'usage',
    message: expect.stringMatching(message),
  });
});
