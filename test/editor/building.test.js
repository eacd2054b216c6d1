import { describe, expect, test } from 'vitest';
import { fieldEdits } from '../../editor/forms/field-edits.ts';
import {
  addNode,
  connect,
  copySelection,
  disconnect,
  embed,
  enter,
  groupSelection,
  paste,
  removeSelection,
  renameNode,
} from '../../editor/model/building.ts';
import { settingEdits } from '../../editor/model/setting.ts';
import { check, errorOf, formula, graphOf, input } from '../support/graphs.js';
import {
  documentOf,
  nodeOf,
  resultsOf,
  servicesWith,
  sessionAt,
  sessionOf,
  settled,
  shaft,
  valueOf,
} from './fixtures.js';

const set = ({ bench }, values) => bench.apply(settingEdits(bench.state.source, values));
const preview = ({ bench }, values) => bench.preview('typing', (source) => settingEdits(source, values));

describe('history', () => {
  const actions = {
    adding: (session) => addNode(session, formula('r', 'd / 2'), [10, 10]),
    deleting: removeSelection,
    renaming: (session) => renameNode(session, 'T', 'torque'),
    wiring: (session) => connect(session, { id: 'fits', name: 'd' }, 'spare'),
    unwiring: (session) => disconnect(session, { id: 'd', name: 'T' }),
    moving: (session) => session.stage.move(new Map([['T', [900, 900]]])),
    grouping: groupSelection,
    pasting: (session) => paste(session, copySelection(session), [0, 900], servicesWith().host),
    pinning: (session) => set(session, { d: '25 mm' }),
  };

  test.each(Object.keys(actions))('%s is one undo step', async (name) => {
    const graph = graphOf(...shaft.nodes, input('spare', '3 mm'));
    const session = await sessionOf(graph);
    session.bench.select(['T', 'd']);
    await actions[name](session);
    const after = documentOf(session);
    expect(after).not.toEqual(graph);
    session.bench.undo();
    expect(documentOf(session)).toEqual(graph);
    expect(session.bench.state.canUndo).toBe(false);
    session.bench.redo();
    expect(documentOf(session)).toEqual(after);
  });

  test('a spell of typing is one step, and its changes are marked against the values from before it', async () => {
    const session = await sessionOf(shaft);
    for (const typed of ['1', '11', '11 kW', '110']) preview(session, { P: typed });
    session.bench.abandon('typing');
    expect(documentOf(session)).toEqual(shaft);
    preview(session, { P: '15' });
    session.bench.settle();
    expect(valueOf(session, 'd')).toBeCloseTo(27.2, 1);
    expect(session.computer.store.getState().before.get('d').value).toBeCloseTo(21.59, 2);
    session.bench.undo();
    expect([documentOf(session), session.bench.state.canUndo]).toEqual([shaft, false]);
  });
});

test('the nodes of a section follow a change of its id', async () => {
  const { bench } = await sessionOf({
    ...graphOf(input('a', 1, { section: 'old' }), input('b', 2)),
    sections: [{ id: 'old', title: 'Duty' }],
  });
  bench.apply(fieldEdits(bench.state.source, bench.state, ['sections', 0, 'id'], 'duty'));
  expect(bench.state.source.document.nodes.map(({ section }) => section)).toEqual(['duty', undefined]);
});

describe('wires', () => {
  test('a misfit and a cycle are refused with the reason', async () => {
    const session = await sessionOf(shaft);
    expect(errorOf(() => connect(session, { id: 'd', name: 'T' }, 'n')).message).toContain('does not fit');
    expect(errorOf(() => connect(session, { id: 'T', name: 'P' }, 'd')).message).toContain('cycle');
    expect(documentOf(session)).toEqual(shaft);
  });

  test('a formula that is wrong in two places is mended one wire at a time', async () => {
    const nodes = [input('t', '1 s'), input('u', '2 s'), input('x', '3 m'), input('y', '4 m')];
    const session = await sessionOf(graphOf(...nodes, formula('s', 'hypot(t, u)', { unit: 'm' })));
    connect(session, { id: 's', name: 't' }, 'x');
    connect(session, { id: 's', name: 'u' }, 'y');
    expect(valueOf(session, 's')).toBe(5);
  });

  test('an input of a subgraph takes a wire of its dimension only, and has its own value again when that is cut', async () => {
    const caller = graphOf(input('power', '15 kW'), input('l', '1 m'), {
      id: 's',
      kind: 'subgraph',
      graph: 'shaft.json',
    });
    const session = await sessionOf(caller, { 'shaft.json': shaft });
    const inlet = { id: 's', name: '', argument: 'P' };
    expect(errorOf(() => connect(session, inlet, 'l')).message).toMatch(/power.*length|length.*power/u);
    connect(session, inlet, 'power');
    expect(valueOf(session, 's.d')).toBeCloseTo(27.2, 1);
    disconnect(session, { ...inlet, name: 'power' });
    expect(documentOf(session)).toEqual(caller);
  });
});

describe('subgraphs', () => {
  async function grouped(graph, ids) {
    const session = await sessionOf(graph);
    const before = resultsOf(session);
    session.bench.select(ids);
    groupSelection(session);
    return { session, before: before.values, after: resultsOf(session) };
  }

  test('a selection keeps its values, its inputs stay outside, and its checks still count', async () => {
    const { session, before, after } = await grouped(graphOf(...shaft.nodes, formula('r', 'd / 2')), [
      'P',
      'T',
      'd',
      'fits',
    ]);
    expect(documentOf(session).nodes.map(({ id }) => id)).toEqual(['P', 'n', 'tau', 'group', 'r']);
    expect(after.values.r).toEqual(before.r);
    set(session, { P: '75 kW' });
    expect(resultsOf(session).checks).toMatchObject([{ id: 'group.fits', ok: false }]);
  });

  test('tables, ports, texts, lists and absent values all pass into it', async () => {
    const table = { id: 'sizes', kind: 'table', columns: [{ id: 'd', unit: 'mm' }], rows: [10, 20, 30] };
    const graph = graphOf(
      table,
      input('mode', 'up', { choices: ['up', 'down'] }),
      input('extra', null, { optional: true, unit: 'mm' }),
      { id: 'row', kind: 'lookup', table: 'sizes', by: 'd', at: '12 mm', direction: 'up' },
      formula('y', 'mode == "up" ? row.d + sum(sizes.d) : extra'),
      formula('z', 'y'),
    );
    expect((await grouped(graph, ['row', 'y'])).after.values.z).toEqual({ value: 80, unit: 'mm' });
    expect((await grouped(graph, ['y'])).after.values.z).toEqual({ value: 80, unit: 'mm' });
  });

  test('a temperature in K that is used as a difference stays one', async () => {
    const graph = graphOf(
      input('t', '50 degC'),
      formula('drop', '10 K'),
      formula('u', 't - drop', { unit: 'degC' }),
      formula('v', 'u'),
    );
    expect((await grouped(graph, ['u'])).after.values.v.value).toBeCloseTo(40, 9);
  });

  test('a selection with a gap in it is refused', async () => {
    const session = await sessionOf(shaft);
    session.bench.select(['T', 'fits']);
    expect(errorOf(() => groupSelection(session)).message).toBe('Select d too: it lies between the selected nodes.');
  });

  test('renaming inside a body rewrites the inputs, formulas and pins of every graph round it', async () => {
    const body = { nodes: [input('x', 1), formula('y', 'x^2'), formula('k', '2')] };
    const root = {
      id: 'root',
      kind: 'solve',
      variable: 'v',
      from: 0,
      to: 9,
      graph: body,
      inputs: { x: 'v' },
      expr: 'body.y',
      equals: 9,
    };
    const outer = { id: 'outer', kind: 'subgraph', graph: { nodes: [root] }, pins: { 'root.k': 5 } };
    const session = await sessionOf(graphOf(outer, formula('seen', 'outer.root.y + outer.root.x * outer.root.k')));
    session.bench.goTo(['outer', 'root']);
    for (const id of ['x', 'y', 'k']) renameNode(session, id, `${id}2`);
    expect(nodeOf(session, 'seen').expr).toBe('outer.root.y2 + outer.root.x2 * outer.root.k2');
    expect(resultsOf(session).values.seen.value).toBeCloseTo(24, 6);
  });

  test('a graph in another file is read-only until a copy of it is written into the document', async () => {
    const session = await sessionAt('library/gas-bearings/gas-bearing-design.json');
    const before = resultsOf(session);
    session.bench.reveal('bearing.film.x0');
    expect(errorOf(() => removeSelection(session)).message).toContain('another file');
    embed(session, session.bench.state.level.path);
    expect(resultsOf(session)).toEqual(before);
    const { source, level } = session.bench.state;
    session.bench.apply(fieldEdits(source, { level, node: { id: 'x0' } }, ['note'], 'mine'));
    expect(JSON.stringify(nodeOf(session, 'bearing'))).toContain('"note":"mine"');
  });

  test("a fault in a loop's body shows on its node", async () => {
    const graph = { nodes: [input('x', 1), formula('y', 'x + 1 m')] };
    const session = await sessionOf(graphOf({ id: 'm', kind: 'map', over: { k: '[1, 2]' }, graph, expr: 'body.y' }));
    enter(session, 'm');
    expect(session.computer.store.getState().readings.get('m.y').fault.code).toBe('dimension-mismatch');
  });
});

describe('the clipboard', () => {
  test('copies in one graph get new ids, and are wired to each other and to the old inputs', async () => {
    const session = await sessionOf(shaft);
    session.bench.select(['T', 'd']);
    await paste(session, copySelection(session), [0, 600], servicesWith().host);
    expect(session.bench.state.selection).toEqual(['T2', 'd2']);
    expect([nodeOf(session, 'T2').expr, nodeOf(session, 'd2').expr]).toEqual([
      'P / n * rad',
      'cbrt(16 * T2 / (pi * tau))',
    ]);
  });

  test('nodes that name files compute the same in a graph of another folder', async () => {
    const from = await sessionAt('library/gas-bearings/gas-bearing-design.json');
    from.bench.select(from.stage.store.getState().cards.map(({ id }) => id));
    const to = await sessionOf(graphOf());
    await paste(to, copySelection(from), [0, 0], servicesWith().host);
    await settled();
    expect(resultsOf(to).values).toEqual(resultsOf(from).values);
  });

  test('other text is refused', async () => {
    const session = await sessionOf(graphOf(check('c', '1 < 2')));
    await expect(paste(session, 'hello', [0, 0])).rejects.toThrow('holds no nodes');
    await expect(paste(session, '{"format": 1}', [0, 0])).rejects.toThrow('needs the field');
  });
});

test('a node is still shown in its chosen unit after it is renamed, and after that is undone', async () => {
  const session = await sessionOf(shaft);
  session.bench.showIn('d', 'in');
  renameNode(session, 'd', 'D');
  expect(valueOf(session, 'D')).toBeCloseTo(0.85, 3);
  session.bench.undo();
  expect(valueOf(session, 'd')).toBeCloseTo(0.85, 3);
});
