import { statusOf } from '../../engine/calculation/results.ts';
import { sensitivity } from '../../engine/study/search/sensitivity.ts';
import { tornadoFigure } from '../../report/study-figures.ts';
import { defineCommand } from '../command.ts';
import { messageLines } from '../print/errors.ts';
import { titleLines } from '../print/graph.ts';
import { print, printJson, tell } from '../print/terminal.ts';
import { languageFlag, openWithSettings, settingFlags } from '../settings.ts';
import { idsOf, plotFlag, resultFlags, wantedOf } from '../study/flags.ts';
import { plotFile } from '../study/plot-file.ts';
import { sensitivityLines } from '../study/print-sensitivity.ts';

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    ...resultFlags,
    vary: {
      value: 'ID',
      repeats: true,
      summary: 'Try only this value, which may be a computed one; by default every input',
    },
    ...settingFlags,
    ...plotFlag,
    ...languageFlag,
    json: { summary: 'Print the derivatives as JSON' },
  },
  examples: ['shaft.json --get d', 'shaft.json --get d --plot tornado.svg'],
  async run([graph], flags) {
    const calculation = openWithSettings(graph, flags);
    const draw = plotFile(flags.plot, flags.lang);
    const results = sensitivity(calculation, {
      ...wantedOf(flags),
      vary: flags.vary.length > 0 ? idsOf(flags.vary) : undefined,
    });
    const entries = Object.entries(results.values);
    if (entries.length > 0) await draw?.(tornadoFigure(...entries[0]));
    if (flags.json) printJson(results);
    else
      print([
        ...titleLines(calculation.document, flags.lang),
        ...entries.flatMap((entry) => sensitivityLines(...entry)),
      ]);
    const design = calculation.results();
    const failing = design.checks.filter(({ ok, warning }) => ok === false && !warning).map(({ id }) => id);
    tell([...messageLines(design), ...(failing.length > 0 ? [`note: this design fails ${failing.join(', ')}`] : [])]);
    return statusOf(design);
  },
});
