import { histogramFigure } from '../../report/study-figures.ts';
import { cautionWords } from '../../engine/study/model.ts';
import { defineCommand } from '../command.ts';
import { messageLines } from '../print/errors.ts';
import { titleLines } from '../print/graph.ts';
import { print, printJson, styled, tell } from '../print/terminal.ts';
import { languageFlag, openWithSettings, settingFlags } from '../settings.ts';
import { countOf, distinctPairs, plotFlag, resultFlags, threadsFlag, wantedOf } from '../study/flags.ts';
import { montecarlo } from '../study/montecarlo.ts';
import { plotFile } from '../study/plot-file.ts';
import { monteCarloLines } from '../study/print-montecarlo.ts';
import { watched } from '../study/watch.ts';

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    vary: {
      value: 'ID=DISTRIBUTION',
      repeats: true,
      summary:
        'An uncertain input: normal(MEAN, DEVIATION), uniform(LOW, HIGH), triangular(LOW, MODE, HIGH) or lognormal(MEAN, DEVIATION)',
    },
    ...resultFlags,
    samples: { value: 'N', summary: 'How many designs to draw; 10000 unless given' },
    seed: { value: 'S', summary: 'A whole number, 1 unless given; the same seed gives the same result' },
    ...settingFlags,
    ...threadsFlag,
    ...plotFlag,
    ...languageFlag,
    json: { summary: 'Print the statistics at full precision, as JSON' },
  },
  examples: [
    'shaft.json --vary "P=normal(7.5 kW, 10 %)" --vary "tau=uniform(20 MPa, 30 MPa)" --get d --samples 1e6 --seed 7',
  ],
  async run([graph], flags) {
    const calculation = openWithSettings(graph, flags);
    const draw = plotFile(flags.plot, flags.lang);
    const options = {
      vary: distinctPairs('--vary', flags.vary, 'a=normal(10 mm, 0.3 mm)'),
      ...wantedOf(flags),
      samples: countOf('--samples', flags.samples),
      seed: countOf('--seed', flags.seed),
      threads: countOf('--threads', flags.threads),
    };
    const results = await watched({ noun: 'samples', drawn: true }, (watch) =>
      montecarlo(calculation, { ...options, ...watch }),
    );
    const first = Object.entries(results.values).find(([, { count }]) => count > 0);
    if (first) await draw?.(histogramFigure(...first));
    if (flags.json) printJson(results);
    else print([...titleLines(calculation.document, flags.lang), ...monteCarloLines(results)]);
    tell(results.notes.map((note) => `${styled('yellow', 'warning')}: ${note}`));
    const among = (count: number): string => `in ${count} of ${results.samples} samples`;
    tell(
      messageLines({
        errors: results.errors.map((error) => ({
          ...error,
          message: `${among(error.count)}, first: ${error.message}`,
        })),
        warnings: results.warnings.map(({ node, code, count }) => ({
          node,
          code,
          message: `${node}: ${cautionWords[code].en} ${among(count)}`,
        })),
      }),
    );
    if (results.samplesInError === results.samples) return 2;
    return results.samplesInError > 0 || results.anyCheck.failures > 0 ? 1 : 0;
  },
});
