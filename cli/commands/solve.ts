import { solve } from '../../engine/study/search/solve.ts';
import { defineCommand } from '../command.ts';
import { openWithSettings } from '../settings.ts';
import { distinctPairs, idsOf } from '../study/flags.ts';
import { designFlags, printDesign } from '../study/print-design.ts';

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    for: { value: 'ID', repeats: true, summary: 'An input to find; ID=FROM..TO keeps it within a range' },
    target: { value: 'ID=VALUE', repeats: true, summary: 'A result, and the value that it is to have' },
    until: { value: 'CHECK', repeats: true, summary: 'A check that is just to hold' },
    ...designFlags,
  },
  examples: [
    'shaft.json --for P --target "d=30 mm"',
    'shaft.json --for P,n --target "d=30 mm" --target "v=2 m/s"',
    'shaft.json --for "n=100..3000 rpm" --until fits',
  ],
  run([graph], flags) {
    const calculation = openWithSettings(graph, flags);
    const within = distinctPairs(
      '--for',
      flags.for.filter((word) => word.includes('=')),
      'P=1 kW..20 kW',
    );
    const target = distinctPairs('--target', flags.target, 'd=30 mm');
    const unknowns = idsOf(flags.for.map((word) => word.split('=')[0]));
    const design = solve(calculation, { for: unknowns, within, target, until: idsOf(flags.until) });
    return printDesign(calculation, design, 'Solution', Object.keys(target), flags);
  },
});
