import { expect, test } from 'vitest';
import { Drafts } from '../../editor/files/drafts.ts';
import { relocated } from '../../editor/files/relocate.ts';
import { settingEdits } from '../../editor/model/setting.ts';
import { compile, formatGraph } from '../../index.ts';
import { open, resolveFile } from '../../node.ts';
import { graphOf } from '../support/graphs.js';
import { documentOf, memoryStorage, nodeOf, servicesWith, sessionAt, sessionOf, shaft, valueOf } from './fixtures.js';

const LOCATION = 'folder/shaft.json';

function setPower({ bench, keeper }, P) {
  bench.apply(settingEdits(bench.state.source, { P }));
  keeper.keepDraft();
}

const tabOn = (storage, files = { 'shaft.json': shaft }) => servicesWith(files, storage);

test('a draft of format 1 opens over its file, and undo takes it off', async () => {
  const storage = memoryStorage();
  // As the first release wrote it. Every later one must read this.
  const text = '{"format": 1, "id": "test", "nodes": [{"id": "P", "kind": "input", "value": "9 kW"}]}';
  const draft = { format: 1, location: LOCATION, folder: '/designs', title: 'Shaft', time: 1, text, version: 'old' };
  storage.setItem('nomograph.draft.a1', JSON.stringify(draft));
  const session = await sessionAt(LOCATION, tabOn(storage));
  expect([valueOf(session, 'P'), session.keeper.saved.version]).toEqual([9, 'old']);
  session.bench.undo();
  expect(documentOf(session)).toEqual(shaft);
});

test('a draft that is damaged, of a later format or of another folder is left alone', async () => {
  const storage = memoryStorage();
  const draft = { format: 1, location: LOCATION, folder: '/designs', title: '', time: 1, text: formatGraph(graphOf()) };
  storage.setItem('nomograph.draft.a', '{"format": 1, "loc');
  storage.setItem('nomograph.draft.b', JSON.stringify({ ...draft, format: 2 }));
  storage.setItem('nomograph.draft.c', JSON.stringify({ ...draft, folder: '/elsewhere' }));
  expect(documentOf(await sessionAt(LOCATION, tabOn(storage)))).toEqual(shaft);
  expect(['a', 'b', 'c'].map((key) => storage.getItem(`nomograph.draft.${key}`))).not.toContain(null);
});

test("a tab with nothing unsaved does not take up another tab's work when it reloads", async () => {
  const storage = memoryStorage();
  const [one, two] = [tabOn(storage), tabOn(storage)];
  await sessionAt(LOCATION, one);
  setPower(await sessionAt(LOCATION, two), 15);
  expect(valueOf(await sessionAt(LOCATION, one), 'P')).toBe(7.5);
  expect(valueOf(await sessionAt(LOCATION, two), 'P')).toBe(15);
});

test('a draft goes when the work is undone, and outlives the loss of its file', async () => {
  const storage = memoryStorage();
  const services = tabOn(storage);
  const session = await sessionAt(LOCATION, services);
  setPower(session, 15);
  session.bench.undo();
  session.keeper.keepDraft();
  expect(services.drafts.all()).toEqual([]);
  setPower(session, 11);
  expect(valueOf(await sessionAt(LOCATION, tabOn(storage, { 'shaft.json': 'spoilt' })), 'P')).toBe(11);
});

test('a recent file that is gone says so, and does not open as an empty graph', async () => {
  await expect(sessionAt('folder/gone.json')).rejects.toThrow('there is no such file');
  await expect(sessionAt('opened/a1/gone.json')).rejects.toThrow('no longer in this browser');
});

test('a full storage gives up the recent files for a draft, and then says that the work is at risk', async () => {
  const storage = memoryStorage(1000);
  const drafts = new Drafts(storage, memoryStorage(), undefined);
  drafts.remember({ location: 'opened/a/a.json', title: 'x'.repeat(700) });
  expect(drafts.keep(drafts.newKey(), { location: 'opened/b/b.json', title: '', text: 'x'.repeat(700) })).toBe(true);
  expect(drafts.recent()).toEqual([]);
  const session = await sessionAt(LOCATION, tabOn(storage));
  setPower(session, 15);
  expect(session.keeper.store.getState()).toEqual({ unsaved: true, atRisk: true });
});

test('what other programs change in the folder is taken up, but never over unsaved work', async () => {
  const files = { 'shaft.json': shaft, 'main.json': graphOf({ id: 's', kind: 'subgraph', graph: 'shaft.json' }) };
  const services = servicesWith(files);
  const [caller, clean, edited] = [
    await sessionAt('folder/main.json', services),
    await sessionAt(LOCATION, services),
    await sessionAt(LOCATION, servicesWith(files)),
  ];
  setPower(edited, 11);
  files['shaft.json'] = JSON.parse(JSON.stringify(shaft).replace('7.5 kW', '15 kW'));
  for (const session of [caller, clean, edited]) await session.reread();
  expect(valueOf(caller, 's.d')).toBeCloseTo(27.2, 1);
  expect([valueOf(clean, 'P'), valueOf(edited, 'P')]).toEqual([15, 11]);
});

test('what is edited while a file is being written stays unsaved', async () => {
  const session = await sessionOf(shaft);
  const write = async () => (setPower(session, 15), { written: true, version: 'new' });
  await session.keeper.saveToDisk({ write }, 'folder/copy.json');
  expect([nodeOf(session, 'P').value, session.keeper.store.getState().unsaved]).toEqual(['15 kW', true]);
});

test('the flagship saved in a folder of its own computes as the built-in one does', async () => {
  const { document, location, files } = (await sessionAt('library/conveyor-reducer/reducer-drive.json')).bench.state
    .source;
  const moved = compile(relocated(document, location, 'folder/mine.json', files), {
    resolve: resolveFile,
    location: '/designs/mine.json',
  });
  expect(moved.results()).toEqual((await open('reducer-drive')).results());
});

test('a graph saved in another subfolder still names its files', async () => {
  const graph = graphOf({ id: 's', kind: 'subgraph', graph: 'parts/shaft.json' });
  const { location, files } = (await sessionOf(graph, { 'parts/shaft.json': shaft })).bench.state.source;
  expect(relocated(graph, location, 'folder/old/2020/a.json', files).nodes[0].graph).toBe('../../parts/shaft.json');
  expect(relocated(graph, location, 'folder/b.json', files)).toBe(graph);
});
