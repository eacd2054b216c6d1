import { optimise } from '../../engine/study/search/optimise.ts';
import { defineCommand } from '../command.ts';
import { openWithSettings } from '../settings.ts';
import { distinctPairs } from '../study/flags.ts';
import { designFlags, printDesign } from '../study/print-design.ts';

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    minimise: { value: 'ID', summary: 'The result to make least' },
    maximise: { value: 'ID', summary: 'The result to make greatest' },
    vary: {
      value: 'ID=VALUES',
      repeats: true,
      summary: 'An input that is free: FROM..TO, or values to choose among as sweep takes them',
    },
    ...designFlags,
  },
  examples: ['beam.json --minimise mass --vary "b=20 mm..80 mm" --vary "h=60, 80, 100, 120 mm"'],
  run([graph], flags) {
    const calculation = openWithSettings(graph, flags);
    const { minimise, maximise } = flags;
    const design = optimise(calculation, {
      minimise,
      maximise,
      vary: distinctPairs('--vary', flags.vary, 'b=20 mm..80 mm'),
    });
    return printDesign(calculation, design, 'Best design', [(minimise ?? maximise)!], flags);
  },
});
