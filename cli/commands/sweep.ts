import { sweep } from '../../engine/study/rows/sweep.ts';
import { defineCommand } from '../command.ts';
import { openWithSettings } from '../settings.ts';
import { distinctPairs, wantedOf } from '../study/flags.ts';
import { deliver, tableFlags } from '../study/table-command.ts';

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    vary: {
      value: 'ID=VALUES',
      repeats: true,
      summary:
        'An input and its values: FROM..TO:POINTS, FROM..TO:POINTS log, FROM..TO step SIZE, a list, or all for every choice',
    },
    ...tableFlags,
  },
  examples: [
    'shaft.json --vary "P=5 kW..15 kW:11" --get d',
    'shaft.json --vary "P=5..15 kW step 0.5" --vary "n=730, 960, 1450 rpm" --get d,T -o shafts.xlsx',
  ],
  run([graph], flags) {
    const calculation = openWithSettings(graph, flags);
    const vary = distinctPairs('--vary', flags.vary, 'P=5 kW..15 kW:11');
    return deliver(sweep(calculation, { vary, ...wantedOf(flags), shard: flags.shard }), calculation, flags);
  },
});
