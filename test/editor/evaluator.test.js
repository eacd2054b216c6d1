import { expect, test } from 'vitest';
import { Evaluator } from '../../editor/compute/evaluator.ts';
import { check, formula, graphOf, input, seededRandom } from '../support/graphs.js';

const surroundings = { location: 'folder/a.json', files: { texts: {}, refusals: {}, builtIn: {} } };

/** Sends requests to one evaluator, and gives all the readings as the page then holds them. */
function page() {
  let held = new Map();
  const evaluator = new Evaluator(({ type, readings, message }) => {
    if (type === 'failed') throw new Error(message);
    if (type !== 'values') return;
    const whole = structuredClone(readings).map((each) => (typeof each === 'string' ? held.get(each) : each));
    held = new Map(whole.map((each) => [each.path, each]));
  });
  return (request) => (evaluator.answer(structuredClone(request)), held);
}

test('after any changes of inputs and units, the page holds the readings that a fresh start gives', () => {
  const others = [
    formula('stepped', 'round(a, 10 mm)'),
    formula('chosen', '2*a', { pinned: '5 mm' }),
    formula('root', 'sqrt(k - 1)'),
    formula('after', '0*root + 1'),
    formula('maybe', '7', { when: 'k > 1' }),
    { id: 'size', kind: 'round', expr: 'a', series: '[10 mm, 20 mm]', direction: 'up', beyond: 'hold' },
    { id: 'sub', kind: 'subgraph', graph: graphOf(input('x', 1), formula('y', 'min(x, 2)')), inputs: { x: 'k' } },
    check('fits', 'a <= 100 mm'),
  ];
  const random = seededRandom(1);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const ask = page();
  for (let round = 0; round < 200; round++) {
    const inputs = [input('a', `${pick(11, 12, 19, 25, 26)} mm`), input('k', pick(0.5, 1.5, 2.5, 3.5))];
    const wanted = { within: pick('', '', 'sub'), units: pick({}, {}, {}, { stepped: 'in' }) };
    const whole = { ...wanted, document: graphOf(...inputs, ...others), surroundings };
    const change = { ...wanted, document: graphOf(...inputs, ...others.map(({ id }) => id)) };
    expect(ask(round === 0 ? whole : change)).toEqual(page()(whole));
  }
});
