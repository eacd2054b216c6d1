import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { Evaluator } from '../../editor/compute/evaluator.ts';
import { Drafts } from '../../editor/files/drafts.ts';
import { compileSource } from '../../editor/files/source.ts';
import { openSession } from '../../editor/model/session.ts';
import { plainLayers } from '../../editor/scene/layers.ts';
import { check, formula, graphOf, input } from '../support/graphs.js';

export const shaft = graphOf(
  input('P', '7.5 kW', { label: { en: 'Power', ru: 'Мощность' }, min: '0 kW', advised: ['1 kW', '20 kW'] }),
  input('n', '1450 rpm'),
  input('tau', '25 MPa'),
  formula('T', 'P / n * rad', { unit: 'N m' }),
  formula('d', 'cbrt(16 * T / (pi * tau))', { unit: 'mm' }),
  check('fits', 'd <= 30 mm'),
);

const built = (path) => readFileSync(new URL(`../../dist/editor/${path}`, import.meta.url), 'utf8');
export const catalogue = JSON.parse(built('catalogue.json'));

/** The browser's storage, which holds `room` characters at most. */
export function memoryStorage(room = Infinity) {
  const items = new Map();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join('').length > room) throw new Error('the quota is exceeded');
      items.set(key, value);
    },
  };
}

/** The real evaluator, without the thread. */
function startThread(hear) {
  const evaluator = new Evaluator((answer) => hear(structuredClone(answer)));
  return { send: (request) => evaluator.answer(structuredClone(request)), stop() {} };
}

export function servicesWith(files = {}, storage = memoryStorage(), tab = memoryStorage()) {
  const read = async (location) => {
    if (location.startsWith('library/'))
      return { text: JSON.parse(built(`library/${location.split('/')[1]}.json`))[location] };
    const text = JSON.stringify(files[location.slice('folder/'.length)]);
    return { text, version: text ?? 'none' };
  };
  return {
    host: { catalogue, folder: '/designs', read },
    storage,
    drafts: new Drafts(storage, tab, '/designs'),
    startThread,
    measure: { formula: (tex) => ({ width: 4 * tex.length, height: 30 }), title: (text) => 7 * text.length },
    layering: { layers: async (cards, wires) => plainLayers(cards, wires) },
    window: () => ({ width: 750, height: 750 }),
  };
}

/** Lets files arrive and layouts finish. */
export const settled = () => new Promise((resolve) => setTimeout(resolve));

export async function sessionAt(location, services = servicesWith()) {
  const session = await openSession({ location, draft: services.drafts.find(location) }, services);
  onTestFinished(() => session.close());
  await settled();
  return session;
}

export const sessionOf = (graph, files = {}) =>
  sessionAt('folder/main.json', servicesWith({ 'main.json': graph, ...files }));

export const documentOf = (session) => session.bench.state.source.document;
export const nodeOf = (session, id) => documentOf(session).nodes.find((node) => node.id === id);
/** As the editor shows it. */
export const valueOf = (session, path) => session.computer.store.getState().readings.get(path)?.value;
/** Computed afresh from the document. */
export const resultsOf = (session) => compileSource(session.bench.state.source).results();
