import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inputValueOf } from '../../editor/forms/field-edits.ts';
import { blankOf, formOf } from '../../editor/forms/form.ts';
import { pastedCells, withPasted } from '../../editor/forms/pasted.ts';
import { textOfTyped, typedOf } from '../../editor/forms/typed-text.ts';
import { completionsAt } from '../../editor/model/completion.ts';
import { offersFor } from '../../editor/model/palette.ts';
import { everyNode, searchNodes } from '../../editor/model/search.ts';
import { scaleOf } from '../../editor/model/slider.ts';
import { russian } from '../../editor/text/russian.ts';
import { fits } from '../../engine/document/conformance.ts';
import { graphSchema } from '../../engine/document/validate.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { formula, graphOf, input } from '../support/graphs.js';
import { catalogue, nodeOf, resultsOf, sessionOf, shaft } from './fixtures.js';

test.each([
  ['P2 = 7,5 kW', { id: 'P2', kind: 'input', value: '7,5 kW' }],
  ['z := 19', { id: 'z', kind: 'input', value: 19 }],
  ['M = 5 N*m', { kind: 'input', value: '5 N*m' }],
  ['x = 1,500', { kind: 'input', value: '1,500' }],
  ['x = 2 + 3', { kind: 'formula', expr: '2 + 3' }],
  ['x = 2*m', { kind: 'formula', expr: '2*m' }],
  ['f = 1/T', { kind: 'formula', expr: '1/T' }],
  ['x = 100 N / P', { kind: 'formula' }],
  ['alpha = 12e-6/K', { kind: 'input', value: '12e-6/K' }],
  ['k = 100 N / mm', { kind: 'input' }],
  ['mu = 5 P', { kind: 'input' }],
  ['on = true', { kind: 'input', value: true }],
  ['x = [1/T, 2/T]', { kind: 'formula' }],
  ['x = [1, 2] * d', { kind: 'formula' }],
  ['x = d > 1 m ? 1 : 2', { kind: 'formula' }],
  ['d <= 30 mm', { id: 'check', kind: 'check', expr: 'd <= 30 mm' }],
  ['ok = n == 5', { id: 'ok', kind: 'check', expr: 'n == 5' }],
  ['solve', { kind: 'solve' }],
  ['reducer-key', { kind: 'subgraph', graph: 'reducer-key' }],
])('the palette makes a node of "%s"', (typed, node) => {
  expect(offersFor(typed, shaft, catalogue)[0].node).toMatchObject(node);
});

test('the palette offers both readings of a division by what is a node and a unit', () => {
  expect(offersFor('f = 1/T', shaft, catalogue).map(({ title }) => title)).toEqual(['Formula f', 'Input f']);
});

test.each(['[1, 2.5] mm', '[1 mm, 2.5 mm]', '1; 2,5 mm'])('the palette makes a list input of "%s"', async (list) => {
  const session = await sessionOf(graphOf(offersFor(`x = ${list}`, shaft, catalogue)[0].node));
  expect([nodeOf(session, 'x').kind, resultsOf(session).values.x]).toEqual(['input', { value: [1, 2.5], unit: 'mm' }]);
});

test('a bare number in the inspector keeps the unit that only the old value gave', async () => {
  const session = await sessionOf(graphOf(input('a', '20 deg'), input('b', '2 m', { unit: 'mm' }), input('c', 1)));
  const typed = (id, text) => inputValueOf(text, nodeOf(session, id), session.bench.state.source);
  expect([typed('a', '25'), typed('a', '2,5'), typed('a', '[1, 2]')]).toEqual([
    '25 deg',
    '2,5 deg',
    { value: [1, 2], unit: 'deg' },
  ]);
  expect([typed('a', '1 rad'), typed('b', '25'), typed('c', '25')]).toEqual(['1 rad', 25, 25]);
});

test('completion offers nodes, functions, variables and ports, and nothing in a unit or a text', async () => {
  const map = { id: 'each', kind: 'map', over: { torque: '[1]' }, graph: shaft, expr: '1' };
  const session = await sessionOf(
    graphOf(...shaft.nodes, { id: 's', kind: 'subgraph', graph: shaft }, map, formula('y', '1')),
  );
  const { readings } = session.computer.store.getState();
  const offered = (text, id = 'y') =>
    completionsAt(text, text.length, {
      level: session.bench.state.level,
      node: nodeOf(session, id),
      inner: true,
      readings,
    })?.items.map((item) => item.text);
  expect(offered('2 * ta').slice(0, 2)).toEqual(['tau', 'tan(']);
  expect(offered('Powe')).toContain('P');
  expect(offered('s.f')).toEqual(['s.fits']);
  expect([offered('torq', 'each')[0], offered('body.ta', 'each')[0]]).toEqual(['torque', 'body.tau']);
  expect([offered('5 m'), offered('5 [N m'), offered('x == "ta')]).toEqual([undefined, undefined, undefined]);
});

test('search finds a node by its id or its label in either language, the outer one first', async () => {
  const session = await sessionOf(graphOf({ id: 's', kind: 'subgraph', graph: shaft }, ...shaft.nodes));
  const found = (query) => searchNodes(query, everyNode(session.bench.state.level)).map(({ path }) => path);
  expect([found('мощн'), found('s.tau'), found('T').slice(0, 2)]).toEqual([['P', 's.P'], ['s.tau'], ['T', 's.T']]);
});

test('a slider takes round values, stays inside open limits, and spans decades by their logarithm', () => {
  const ends = (limits, integer = false) => {
    const scale = scaleOf(limits, integer, (limit) => limit);
    return [0, 1, scale.steps].map(scale.valueAt);
  };
  expect(ends({ advised: [0.6, 0.9] })).toEqual([0.6, 0.601, 0.9]);
  expect(ends({ above: 0, below: 1 })).toEqual([0.01, 0.02, 0.99]);
  expect(ends({ min: 6, max: 12 }, true)).toEqual([6, 7, 12]);
  expect(ends({ advised: [1, 1000] })).toEqual([1, 1.05, 1000]);
  expect(scaleOf({ above: 0 }, false, (limit) => limit)).toBeUndefined();
});

test.each([
  ['7.5 kW'],
  [3],
  ['3'],
  [true],
  [null],
  [['5 kW', null]],
  [{ value: [1, 2], unit: 'mm' }],
  [{ value: 5, unit: '' }],
  [
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [['a, b']],
  ['1e999'],
])('the value %j reads back from its field', (typed) => expect(typedOf(textOfTyped(typed))).toEqual(typed));

test('pasted cells land where they are put, or under their headings and in their units', () => {
  const columns = [
    { id: 'd', unit: 'mm' },
    { id: 'F', label: { en: 'Force', ru: 'Сила' }, unit: 'kN' },
  ];
  const paste = (text, at = [0, 0]) =>
    withPasted(
      [
        [1, 2],
        [3, 4],
      ],
      columns,
      pastedCells(text),
      at,
    );
  expect(paste('5\n6,5\n\n', [1, 1])).toEqual([
    [1, 2],
    [3, 5],
    ['', '6,5'],
  ]);
  expect(paste('сила, N\td (mm)\n500\t7\n')).toEqual([[7, '500 N']]);
  expect(() => paste('1\t2', [0, 1])).toThrow('do not fit the 2 columns');
});

test('every field of every kind starts with a value that fits it', () => {
  function visit(field, place) {
    expect(fits(field, blankOf(formOf(field))), place).toBe(true);
    if (field.role && field.role !== 'keyedByName') return;
    for (const [key, each] of field.fields ?? [])
      if (!['nodes', 'layout'].includes(key)) visit(each, `${place}.${key}`);
    if (field.items) visit(field.items, `${place}[]`);
  }
  for (const { kind, schema } of builtInKinds) visit(schema, kind);
  visit(graphSchema, 'graph');
});

test('every phrase of the editor has its Russian, with the same blanks', () => {
  const folder = new URL('../../editor/', import.meta.url);
  const sources = readdirSync(folder, { recursive: true }).filter((path) => /\.tsx?$/u.test(path));
  const phrases = sources.flatMap((path) =>
    [...readFileSync(new URL(path, folder), 'utf8').matchAll(/\bsay\(\s*'([^']+)'/gu)].map(([, phrase]) => phrase),
  );
  const blanks = (text) => text?.match(/\{\d\}/gu)?.toSorted() ?? typeof text;
  expect(phrases.length).toBeGreaterThan(100);
  for (const phrase of phrases) expect(blanks(russian[phrase]), phrase).toEqual(blanks(phrase));
});
