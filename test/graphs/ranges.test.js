import { expect, test } from 'vitest';
import { builtInGraphs } from '../../cli/files/library.ts';
import { open } from '../../node.ts';
import { seededRandom } from '../support/graphs.js';

/** For a longer search: DRAWS=500 npx vitest run ranges -t reducer-drive */
const DRAWS = Number(process.env.DRAWS ?? 12);

/** Errors that tell an engineer which value is out of reach. A bare "not finite" is not one of them. */
const ACTIONABLE = ['out-of-range', 'requirement', 'no-solution', 'bad-value'];

/** A value in the advised range, else within the hard limits; an open end is taken as 2.5 times from the default. */
function drawn({ value, type, input }, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  if (value === null || type.rank > 0) return value;
  if (input.choices) return pick(input.choices);
  if (type.base !== 'number') return type.base === 'boolean' ? random() < 0.5 : value;
  const [near, far] = [value / 2.5, value * 2.5].toSorted((a, b) => a - b);
  const low = input.advised?.[0] ?? Math.max(input.min ?? input.above ?? near, near);
  const high = input.advised?.[1] ?? Math.min(input.max ?? input.below ?? far, far);
  const share = 0.001 + 0.998 * random();
  const number = low > 0 && high > 20 * low ? low * (high / low) ** share : low + (high - low) * share;
  return type.integer ? Math.max(Math.ceil(low), Math.min(Math.floor(high), Math.round(number))) : number;
}

test.each(builtInGraphs())('$id gives finite results, or an error to act on, across its ranges', async ({ id }) => {
  const calculation = await open(id);
  const inputs = calculation.inspectAll().filter((view) => view.input);
  const random = seededRandom([...id].reduce((seed, letter) => seed * 31 + letter.codePointAt(0), 7) % 2 ** 31);
  let computed = 0;
  for (let draw = 0; draw < DRAWS; draw++) {
    // Every other draw moves only some inputs, so that graphs whose inputs must suit one another are reached too.
    const moved = draw % 2 === 0 ? 1 : 0.25;
    const values = Object.fromEntries(
      inputs.map((view) => [view.path, random() < moved ? drawn(view, random) : view.value]),
    );
    calculation.set(values);
    const results = calculation.results();
    const seen = `with ${JSON.stringify(values)}`;
    expect(
      results.errors.filter(({ code }) => !ACTIONABLE.includes(code)),
      seen,
    ).toEqual([]);
    const numbers = Object.values(results.values).flatMap(({ value }) => [value].flat(2));
    expect(
      numbers.filter((number) => typeof number === 'number' && !Number.isFinite(number)),
      seen,
    ).toEqual([]);
    if (results.errors.length === 0) computed++;
  }
  expect(computed).toBeGreaterThan(0);
});

test.each(builtInGraphs())('$id gives the same on the fused path as by setting an input', async ({ id }) => {
  const calculation = await open(id);
  const views = calculation.inspectAll();
  const isContinuous = ({ input, type, value }) =>
    input && !input.choices && !type.integer && typeof value === 'number';
  const varied = views.find(isContinuous) ?? views.find(({ input, value }) => input && value !== null);
  const { path, value } = varied;
  const outputs = views
    .filter(({ node, type }) => type && (node.output || node.kind === 'check'))
    .map((view) => view.path);
  const f = calculation.asFunction([path], outputs);
  const moved = isContinuous(varied) ? value * (value === varied.input.max ? 0.99 : 1.01) : value;
  calculation.set({ [path]: moved });
  expect(f([moved])).toEqual(outputs.map((output) => calculation.get(output)));
});
