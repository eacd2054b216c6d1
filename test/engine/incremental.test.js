import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodesRead } from '../../engine/document/wires.ts';
import { compile, formatGraph, parseGraph, withHistory } from '../../index.ts';
import { formula, graphOf, input } from '../support/graphs.js';
import { anyAction, anyGraph, anyId, anyNumber } from '../support/random-graph.js';

const settings = { seed: Number(process.env.SEED ?? 20_240), numRuns: Number(process.env.RUNS ?? 250) };

/** A value, or the fault in its place. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== 'NomographError') throw error;
    return { code: error.code, message: error.message };
  }
}

const reloaded = (calculation) => compile(parseGraph(formatGraph(calculation.document)));

/** The edit that turns one node into another. */
function changeTo(history, { id, ...fields }) {
  const { id: _, ...old } = history.document.nodes.find((node) => node.id === id) ?? {};
  return {
    type: 'change',
    id,
    fields: { ...Object.fromEntries(Object.keys(old).map((key) => [key, undefined])), ...fields },
  };
}

function perform(action, calculation, history) {
  if (action.type === 'set') {
    calculation.set({ [action.id]: action.value });
    return history.apply(
      changeTo(
        history,
        calculation.document.nodes.find(({ id }) => id === action.id),
      ),
    );
  }
  if (action.type === 'undo' || action.type === 'redo') return calculation.update(history[action.type]());
  return calculation.update(history.apply(action.type === 'replace' ? changeTo(history, action.node) : action));
}

/** The fused path, with any two values as arguments, must give what setting them on a fresh load gives. */
function compareFused(calculation, ids, numbers) {
  const sound = (id) => outcome(() => calculation.inspect(id).type);
  const variables = [...new Set(ids)].filter((id) => sound(id)?.base === 'number' && sound(id).rank === 0);
  const args = numbers.slice(0, variables.length);
  const fresh = reloaded(calculation);
  fresh.set(Object.fromEntries(variables.map((id, k) => [id, args[k]])));
  for (const { id } of calculation.document.nodes.filter(({ kind }) => kind !== 'subgraph')) {
    const f = calculation.asFunction(variables, [id]);
    // A first call at other values leaves its traces in the function's memory.
    outcome(() => f(variables.map(() => 0)));
    expect(outcome(() => f(args)[0])).toEqual(outcome(() => fresh.get(id)));
  }
}

test('after any edits and undos, incremental, fused and freshly loaded results are equal', () => {
  const seen = { numbers: 0, errors: new Set(), edits: 0 };
  const round = fc.tuple(anyAction, fc.boolean());
  const fusing = fc.tuple(fc.tuple(anyId, anyId), fc.tuple(anyNumber, anyNumber));
  fc.assert(
    fc.property(anyGraph, fc.array(round, { minLength: 5, maxLength: 25 }), fusing, (graph, rounds, [ids, numbers]) => {
      const calculation = compile(graph);
      const history = withHistory(calculation.document);
      for (const [action, looks] of rounds) {
        const before = formatGraph(calculation.document);
        const refused = outcome(() => void perform(action, calculation, history));
        expect(formatGraph(calculation.document)).toBe(refused ? before : formatGraph(history.document));
        if (!refused) seen.edits++;
        // Changes that nobody looks at pile up, and must be made good together.
        if (!looks) continue;
        const results = calculation.results();
        expect(results).toEqual(reloaded(calculation).results());
        seen.numbers += Object.values(results.values).filter(({ value }) => typeof value === 'number').length;
        for (const { code } of results.errors) seen.errors.add(code);
      }
      expect(calculation.results()).toEqual(reloaded(calculation).results());
      compareFused(calculation, ids, numbers);
      while (history.canUndo) history.undo();
      expect(formatGraph(history.document)).toBe(formatGraph(graph));
    }),
    settings,
  );
  // The graphs must be neither all sound nor all broken, or the comparison would prove little.
  expect(seen.numbers).toBeGreaterThan(10 * settings.numRuns);
  expect(seen.edits).toBeGreaterThan(3 * settings.numRuns);
  expect([...seen.errors]).toEqual(
    expect.arrayContaining(['cycle', 'not-finite', 'unknown-name', 'syntax', 'requirement']),
  );
  expect(seen.errors).not.toContain('node-failed');
});

test('the order of nodes does not matter', () => {
  fc.assert(
    fc.property(anyGraph, (graph) => {
      expect(compile({ ...graph, nodes: graph.nodes.toReversed() }).results().values).toEqual(
        compile(graph).results().values,
      );
    }),
    { ...settings, numRuns: 60 },
  );
});

function counted(graph) {
  const ran = [];
  const calculation = compile(graph, { onEvaluate: (node) => ran.push(node) });
  const runsOf = (change) => {
    calculation.results();
    ran.length = 0;
    change();
    calculation.results();
    return [...ran];
  };
  return { calculation, runsOf, ran };
}

test('nothing upstream of a change or beside it runs', () => {
  let evaluations = 0;
  fc.assert(
    fc.property(anyGraph, fc.nat(), anyNumber, (graph, pick, value) => {
      const { calculation, runsOf } = counted(graph);
      const inputs = graph.nodes.filter(({ kind }) => kind === 'input');
      const changed = inputs[pick % inputs.length].id;
      const downstream = new Set([changed]);
      for (const id of downstream) {
        for (const node of graph.nodes) if (nodesRead(node, calculation.kinds).includes(id)) downstream.add(node.id);
      }
      const ran = runsOf(() => calculation.set({ [changed]: value }));
      evaluations += ran.length;
      expect(ran.filter((path) => !downstream.has(path.split('.')[0]))).toEqual([]);
      expect(runsOf(() => calculation.set({ [changed]: value }))).toEqual([]);
    }),
    settings,
  );
  expect(evaluations).toBeGreaterThan(settings.numRuns);
});

const diamond = graphOf(
  input('x', 1),
  input('y', 1),
  formula('left', 'x + 1'),
  formula('right', 'floor(x/10)'),
  formula('after', 'right + y'),
  formula('both', 'left + after'),
  formula('aside', '2*y'),
);

test('a change runs each node downstream once, and stops at a value that comes out the same', () => {
  const { calculation, runsOf } = counted(diamond);
  expect(runsOf(() => calculation.set({ x: 2 }))).toEqual(['left', 'right', 'both']);
  expect(runsOf(() => calculation.set({ x: 12 }))).toEqual(['left', 'right', 'after', 'both']);
});

test('an edit of one formula runs it, and its readers only if its value changed', () => {
  const { calculation, runsOf } = counted(diamond);
  const history = withHistory(calculation.document);
  const change = (expr) => () => calculation.update(history.apply({ type: 'change', id: 'after', fields: { expr } }));
  expect(runsOf(change('y + right'))).toEqual(['after']);
  expect(runsOf(change('y + right + 1'))).toEqual(['after', 'both']);
});

test('a function runs only the nodes between its arguments and its results', () => {
  const { calculation, ran } = counted(diamond);
  const f = calculation.asFunction(['y'], ['both']);
  ran.length = 0;
  expect(f([5])).toEqual([7]);
  expect(ran).toEqual(['after', 'both']);
});

test("what a solver's body does not need the unknown for is computed once", () => {
  const body = {
    nodes: [
      input('u', 0),
      input('k', 1),
      formula('fixed', 'k^2'),
      formula('f', 'u^3 - fixed'),
      formula('extra', '2*u'),
    ],
  };
  const { calculation, runsOf } = counted(
    graphOf(input('k', 1), {
      id: 'x',
      kind: 'solve',
      variable: 'u',
      from: 0,
      to: 9,
      graph: body,
      inputs: { u: 'u', k: 'k' },
      expr: 'body.f',
    }),
  );
  const ran = runsOf(() => calculation.set({ k: 8 }));
  const times = (path) => ran.filter((each) => each === path).length;
  expect([times('x.fixed'), times('x.extra')]).toEqual([1, 1]);
  expect(times('x.f')).toBeGreaterThan(3);
  expect(calculation.get('x.extra')).toBeCloseTo(8, 12);
});

test('a long graph stays right while nodes are added to it and a widely read input changes', () => {
  const chain = Array.from({ length: 2000 }, (_, k) => formula(`n${k}`, k === 0 ? 'x' : `n${k - 1} + x`));
  const calculation = compile(graphOf(input('x', 1), ...chain));
  const history = withHistory(calculation.document);
  expect(calculation.get('n1999')).toBe(2000);
  const added = Array.from({ length: 700 }, (_, k) => ({
    type: 'add',
    node: formula(`extra${k}`, `n${k}*2`),
    before: k < 3 ? 'n0' : undefined,
  }));
  calculation.update(history.apply(...added));
  calculation.set({ x: 3 });
  expect([calculation.get('n1999'), calculation.get('extra699')]).toEqual([6000, 4200]);
});
