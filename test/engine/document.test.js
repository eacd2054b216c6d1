import * as fc from 'fast-check';
import * as z from 'zod/mini';
import { describe, expect, test } from 'vitest';
import { fits } from '../../engine/document/conformance.ts';
import { zodOf } from '../../scripts/docs/zod.mjs';
import { compile, edit, formatGraph, parseGraph, withHistory } from '../../index.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { errorOf, formula, graphOf, input, shaft } from '../support/graphs.js';

const text = formatGraph(shaft);
const nodeOf = (graph, id) => graph.nodes.find((node) => node.id === id);
const edited = (graph, ...edits) => edit(graph, edits).document;
const newLines = (graph) =>
  formatGraph(graph)
    .split('\n')
    .filter((line) => !text.split('\n').includes(line));

describe('saving', () => {
  test('gives the same bytes after loading, whatever the order of the fields', () => {
    const reversed = (object) => Object.fromEntries(Object.entries(object).toReversed());
    expect(formatGraph(parseGraph(text))).toBe(text);
    expect(formatGraph(reversed({ ...shaft, nodes: shaft.nodes.map(reversed) }))).toBe(text);
  });

  test('makes one changed input one changed line', () => {
    const calculation = compile(shaft);
    calculation.set({ P: '11 kW' });
    expect(newLines(calculation.document)).toEqual(['      "value": "11 kW",']);
  });

  test('keeps positions apart from the calculation', () => {
    const moved = formatGraph(edited(shaft, { type: 'move', id: 'T', to: [10, 20] }));
    expect(moved).toBe(text.replace(/\]\n\}\n$/u, '],\n  "layout": {\n    "T": [10, 20]\n  }\n}\n'));
  });
});

describe('edits', () => {
  test('a rename rewrites the readers, and the units of an empirical formula', () => {
    const graph = edited(shaft, { type: 'rename', id: 'n', to: 'частота' });
    expect(nodeOf(graph, 'T_rule')).toMatchObject({
      expr: '9550 * P / частота',
      empirical: { P: 'kW', частота: 'rpm' },
    });
    expect(compile(graph).get('d')).toBe(compile(shaft).get('d'));
  });

  test('a new id that is also a unit brackets that unit, so no value changes', () => {
    const graph = graphOf(input('k', '2 s'), formula('v', '6 m/k'), formula('l', '3 m'));
    for (const change of [
      { type: 'rename', id: 'k', to: 's' },
      { type: 'rename', id: 'k', to: 'm' },
      { type: 'add', node: input('m', '1 kg') },
    ]) {
      const after = compile(edited(graph, change));
      expect([after.get('v', 'm/s'), after.get('l', 'm')]).toEqual([3, 3]);
    }
  });

  test("a rename does not let a loop's variable capture a name", () => {
    const graph = graphOf(input('a', 2), { id: 'sum', kind: 'map', over: { k: '[1, 2]' }, expr: 'k*a' });
    expect(errorOf(() => edited(graph, { type: 'rename', id: 'a', to: 'k' })).code).toBe('duplicate-id');
  });

  test('a wire rewrites one name of one node', () => {
    const graph = edited(shaft, { type: 'rewire', id: 'd', port: 'T', to: 'T_rule' });
    expect(newLines(graph)).toEqual(['      "expr": "cbrt(16 * T_rule / (pi * tau))",']);
  });

  test('several edits are one undo step, and a refused one undoes them all', () => {
    const history = withHistory(shaft);
    expect(() => history.apply({ type: 'remove', id: 'T' }, { type: 'rename', id: 'P', to: 'pi' })).toThrow('reserved');
    expect(history.canUndo).toBe(false);
    const after = history.apply({ type: 'remove', id: 'T' }, { type: 'change', id: 'P', fields: { min: undefined } });
    expect(compile(after).results().errors).toMatchObject([{ node: 'd', code: 'unknown-name' }]);
    expect([history.undo(), history.redo()]).toEqual([shaft, after]);
  });
});

describe('a damaged file', () => {
  const lineOf = (damaged, part) => damaged.slice(0, damaged.lastIndexOf(part)).split('\n').length;

  test.each([
    ['a trailing comma', '"1450 rpm"', '"1450 rpm",', '"1450 rpm"', 'syntax', 'trailing comma'],
    ['a merge marker', '      "id": "tau"', '<<<<<<< HEAD\n      "id": "tau"', '<<<<<<<', 'syntax', 'merge'],
    ['a key given twice', '"unit": "mm"', '"unit": "mm",\n"unit": "in"', '"in"', 'syntax', '"unit" is given twice'],
    ['an id given twice', '"id": "tau"', '"id": "n"', '"id": "n"', 'duplicate-id', 'two nodes'],
    ['an unknown kind', '"check"', '"chek"', 'chek', 'bad-document', 'Did you mean check?'],
    ['a misspelt field', '"label"', '"lable"', 'lable', 'bad-document', 'Did you mean label?'],
    ['a field of the wrong type', '"Power"', '5', '"label"', 'bad-document', 'text in quotes'],
    ['a reserved id', '"id": "tau"', '"id": "pi"', '{\n      "id": "pi"', 'bad-document', 'reserved'],
    ['a comment', '"nodes"', '// mine\n"nodes"', '// mine', 'syntax', 'no comments'],
    ['a newer format', '"format": 1', '"format": 2, "novel": true', '"format"', 'newer-format', 'Update Nomograph'],
  ])('with %s gets the line and the cause', (_, from, to, at, code, cause) => {
    const damaged = text.replace(from, to);
    expect(errorOf(() => parseGraph(damaged)).toJSON()).toMatchObject({
      code,
      line: lineOf(damaged, at),
      message: expect.stringContaining(cause),
    });
  });

  test('that is cut off anywhere says so', () => {
    const causes = [...text.trimEnd()].slice(1).map((_, k) => errorOf(() => parseGraph(text.slice(0, k + 1))).message);
    expect([...new Set(causes)]).toEqual(['the file ends too soon; it may have been cut off']);
  });
});

test('a node fits its kind just when zod says that it does', () => {
  const other = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, Number.NaN, Infinity, 0, 1.5, 3, 'x', '1x', 'ж', new Map(), { en: 'a' }, { ru: 'a' }),
  );
  const placesIn = (value) =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([key, item]) => [[key], ...placesIn(item).map((path) => [key, ...path])])
      : [];
  const verdicts = { true: 0, false: 0 };
  for (const { kind, schema, example } of builtInKinds) {
    const keys = ['stray', 'constructor', ...schema.fields.keys()].map((key) => [key]);
    const oracle = zodOf(schema);
    fc.assert(
      fc.property(fc.constantFrom(...keys, ...placesIn(example)), other, (path, value) => {
        const node = structuredClone({ id: 'a', kind, ...example });
        path.slice(0, -1).reduce((holder, key) => holder[key], node)[path.at(-1)] = value;
        const expected = z.safeParse(oracle, node).success;
        expect(fits(schema, node)).toBe(expected);
        verdicts[expected]++;
      }),
      { seed: 1, numRuns: 400 },
    );
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});
