import { afterEach, expect, test, vi } from 'vitest';
import { Computer } from '../../editor/compute/computer.ts';
import { settingEdits } from '../../editor/model/setting.ts';
import { formula, graphOf, input, seededRandom } from '../support/graphs.js';
import { resultsOf, sessionOf, shaft } from './fixtures.js';

afterEach(() => vi.useRealTimers());

test('after any run of edits, the values on screen are those of a fresh computation', async () => {
  const start = graphOf(
    input('a', '2 m'),
    input('b', 3),
    input('c', '1 m', { optional: true }),
    formula('y', 'a * b + c'),
    formula('z', 'y * y'),
  );
  const session = await sessionOf(start);
  const { bench, computer } = session;
  const random = seededRandom(4);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const typed = () => pick(['5 m', '40 mm', '7', 7, '2 s', '20 degC', [1, 2], true, null, 'nonsense']);
  const moves = [
    () => bench.apply([{ type: 'change', id: pick(['a', 'b', 'c']), fields: { value: typed() } }]),
    () => bench.apply([{ type: 'change', id: pick(['a', 'c']), fields: { unit: pick(['mm', undefined]) } }]),
    () => bench.apply(settingEdits(bench.state.source, { [pick(['a', 'b', 'c', 'y'])]: typed() })),
    () => bench.preview('drag', (source) => settingEdits(source, { a: typed() })),
    () => bench.undo(),
    () => bench.undo(),
    () => bench.redo(),
  ];
  for (let step = 0; step < 500; step++) {
    try {
      pick(moves)();
    } catch (error) {
      if (error.name !== 'NomographError') throw error;
    }
    expect(computer.store.getState().results, `step ${step}`).toEqual(resultsOf(session));
  }
});

test('a sum of temperature readings is not shown on a scale where it has no value', async () => {
  const session = await sessionOf(graphOf(input('t', '300 K'), formula('sum', 't + t')));
  session.bench.showIn('t', 'degC');
  session.bench.showIn('sum', 'degC');
  const { readings } = session.computer.store.getState();
  expect(readings.get('t')).toMatchObject({ value: 26.85, unit: 'degC' });
  expect(readings.get('sum')).toMatchObject({ value: 600, unit: 'K', unitRefusal: expect.stringContaining('degC') });
});

/** A computer whose threads never finish by themselves. */
function stalled() {
  vi.useFakeTimers();
  const threads = [];
  const computer = new Computer((hear) => {
    const requests = [];
    threads.push({ hear, requests, send: (request) => requests.push(request), stop: vi.fn() });
    return threads.at(-1);
  });
  const files = {};
  const job = (nodes, more) => ({
    source: { document: { ...shaft, nodes }, location: 'a', files },
    within: '',
    units: {},
    gesture: 0,
    ...more,
  });
  computer.compute(job(shaft.nodes));
  threads[0].hear({ type: 'progress', node: 'd', work: 1 });
  return { computer, threads, job };
}

test('a long computation is dropped for new inputs, and only the newest are computed', () => {
  const { computer, threads, job } = stalled();
  computer.compute(job(shaft.nodes.slice(1)));
  computer.compute(job(shaft.nodes.slice(2)));
  vi.advanceTimersByTime(400);
  expect(threads[0].stop).toHaveBeenCalledOnce();
  expect(threads[1].requests.map(({ document }) => document.nodes)).toEqual([shaft.nodes.slice(2)]);
  threads[0].hear({ type: 'failed', message: 'too late' });
  expect(computer.store.getState().failure).toBeUndefined();
});

test('looking round neither drops a long computation nor starts a cancelled one', () => {
  const { computer, threads, job } = stalled();
  computer.compute(job(shaft.nodes, { traced: 'd' }));
  vi.advanceTimersByTime(5000);
  expect([threads.length, computer.store.getState().state]).toEqual([1, 'slow']);
  computer.cancel();
  computer.compute(job(shaft.nodes, { within: 'd' }));
  expect([threads.length, computer.store.getState().state]).toEqual([1, 'cancelled']);
});

test('edits that keep coming do not keep a slow thread from ever starting up', () => {
  const { computer, threads, job } = stalled();
  for (let edit = 0; edit < 100; edit++) {
    computer.compute(job([...shaft.nodes]));
    vi.advanceTimersByTime(100);
  }
  // One dropped in its procedure, then one after 1.5 s of silence and one after 3 s.
  expect(threads).toHaveLength(4);
});
