import { open } from '../dist/node.js';
import { median, report, timed } from './measure.mjs';

/** The bearings at their slowest: a new oil film's chart, or many feeders. Each with its settings, an input and its first value. */
const changes = [
  ['plain-bearing-film', { arc: 180 }, 'ld', 1.9],
  ['plain-bearing-rating', { arc: 180 }, 'l', 70],
  ['plain-bearing-design', { n: 100 }, 'd', 95],
  ['gas-bearing-load-curve', { n: 48 }, 'p_s', 10],
  ['gas-bearing-optimum', { n: 48 }, 'eps', 0.3],
];

for (const [id, settings, input, start] of changes) {
  const calculation = await open(id);
  calculation.set(settings);
  calculation.results();
  // Every value is new, so no film is remembered from an earlier round.
  const times = Array.from({ length: 5 }, (_, round) =>
    timed(() => {
      calculation.set({ [input]: start * (1 + 0.003 * (round + 1)) });
      const [error] = calculation.results().errors;
      if (error) throw new Error(error.message);
    }),
  );
  report(`${id}, ${input} changed`, median(times), 'ms', { atMost: 1000 }, `with ${JSON.stringify(settings)}`);
}
