import { statusOf } from '../../engine/calculation/results.ts';
import { defineCommand } from '../command.ts';
import { messageLines } from '../print/errors.ts';
import { resultLines } from '../print/results.ts';
import { print, printJson, tell } from '../print/terminal.ts';
import { languageFlag, openWithSettings, pairsOf, settingFlags } from '../settings.ts';

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    ...settingFlags,
    unit: { value: 'ID=UNIT', repeats: true, summary: 'Show a value in another unit; empty for a pure number' },
    all: { summary: 'Show every node, and not only the outputs' },
    ...languageFlag,
    json: { summary: 'Print every value at full precision, as JSON' },
  },
  examples: ['gas-bearing-design --set "W=40 kgf" --unit omega1=rpm', 'shaft.json --inputs duty.json --json'],
  run([graph], flags) {
    const calculation = openWithSettings(graph, flags);
    const units = pairsOf('--unit', flags.unit, 'd=in');
    const results = calculation.results({ units });
    if (flags.json) printJson(results);
    else print(resultLines(calculation, results, { language: flags.lang, all: flags.all, also: Object.keys(units) }));
    tell(messageLines(results));
    return statusOf(results);
  },
});
