import { expect, test, vi } from 'vitest';
import { enter } from '../../editor/model/building.ts';
import { everyNode } from '../../editor/model/search.ts';
import { framing, MARGIN, ZOOM } from '../../editor/scene/camera.ts';
import { overlap } from '../../editor/scene/geometry.ts';
import { Layering } from '../../editor/scene/layers.ts';
import { nodeTex } from '../../editor/text/tex.ts';
import { formula, graphOf, input } from '../support/graphs.js';
import { documentOf, sessionAt, sessionOf, settled, shaft } from './fixtures.js';

const staged = (session) => session.stage.store.getState();
const overlapping = ({ boxes }) =>
  boxes.filter((a, k) => boxes.slice(0, k).some((b) => overlap(a, b))).map(({ id }) => id);

test('every node of the flagship, at any depth, is reached on a canvas where nothing overlaps', async () => {
  const session = await sessionAt('library/conveyor-reducer/reducer-drive.json');
  const window = { width: 750 + 2 * MARGIN, height: 750 + 2 * MARGIN };
  expect(staged(session).overview).toBe(true);
  expect(framing(staged(session).boxes, window, ZOOM.least).k).toBeGreaterThan(0.84);
  const seen = new Set();
  for (const { path, node, level } of everyNode(session.bench.state.level)) {
    if (seen.has(node)) continue;
    session.bench.reveal(path);
    await settled();
    const { cards } = staged(session);
    expect(cards.map((card) => card.path)).toContain(path);
    expect(overlapping(staged(session)), level.path.join('.')).toEqual([]);
    for (const card of cards) seen.add(card.node);
  }
  expect(seen.size).toBeGreaterThan(documentOf(session).nodes.length);
});

test('an input that is read all over has no standing wires', async () => {
  const readers = [1, 2, 3, 4, 5].map((k) => formula(`y${k}`, k === 1 ? 'g * m1' : 'g'));
  const { wires } = staged(await sessionOf(graphOf(input('g', 1), input('m1', 1), ...readers)));
  expect(wires.filter(({ quiet }) => !quiet).map(({ from }) => from)).toEqual(['m1']);
  expect(wires).toHaveLength(6);
});

test('a new value moves no card, and draws none again but its own', async () => {
  const session = await sessionOf(shaft);
  const before = staged(session);
  session.bench.apply([{ type: 'change', id: 'P', fields: { value: '11 kW' } }]);
  const after = staged(session);
  expect(after.boxes).toBe(before.boxes);
  expect(after.cards.filter((card) => !before.cards.includes(card)).map(({ id }) => id)).toEqual(['P']);
});

test('a card that grows pushes down the one below, and the automatic layout is one undo step', async () => {
  const session = await sessionOf({
    ...graphOf(formula('a', '1'), formula('b', '2')),
    layout: { a: [0, 0], b: [0, 130] },
  });
  session.bench.apply([{ type: 'change', id: 'a', fields: { expr: 'p + q + r + s' } }]);
  expect(overlapping(staged(session))).toEqual([]);
  await session.stage.tidy();
  expect(documentOf(session).layout).toBeUndefined();
  session.bench.undo();
  expect(staged(session).boxes[0]).toMatchObject({ id: 'a', x: 0, y: 0 });
});

test('a graph of thousands of nodes in no section is shown a part at a time', async () => {
  const chain = Array.from({ length: 2000 }, (_, k) => formula(`x${k + 1}`, `x${k} + 1`));
  const session = await sessionOf(graphOf(input('x0', 0), ...chain));
  enter(session, staged(session).cards[3].id);
  await settled();
  expect(staged(session).cards).toHaveLength(120);
});

test('a layout that never ends is given up for a plain one', async () => {
  const { cards, wires } = staged(await sessionOf(shaft));
  const terminateWorker = vi.fn();
  vi.useFakeTimers();
  const layers = new Layering(() => ({ layout: () => new Promise(() => {}), terminateWorker })).layers(cards, wires);
  vi.runAllTimers();
  vi.useRealTimers();
  expect((await layers).map((layer) => layer.map(({ id }) => id))).toEqual([['P', 'n', 'tau'], ['T'], ['d'], ['fits']]);
  expect(terminateWorker).toHaveBeenCalledOnce();
});

test("a solver's variable is not typeset with the symbol of a node of the same name", async () => {
  const root = { id: 'root', kind: 'solve', variable: 'x', from: 0, to: 2, expr: 'x^2', equals: 'a' };
  const session = await sessionOf(graphOf(input('x', 3, { symbol: 'Q' }), input('a', 2, { symbol: 'W' }), root));
  expect(nodeTex(root, session.bench.state.level, false)).toMatch(/^[^Q]*x[^Q]*W[^Q]*$/u);
});

test('the card of an optimum says which way it goes', async () => {
  const best = { id: 'best', kind: 'minimise', variables: { x: { from: 0, to: 1 } }, expr: 'x', maximise: true };
  const session = await sessionOf(graphOf(best));
  expect(nodeTex(best, session.bench.state.level, false)).toContain('Maximise:');
});
