import type { Entry } from './command.ts';

export const studyEntries: readonly [string, Entry][] = [
  [
    'solve',
    {
      summary: 'Find the inputs that give a result, or at which a check just holds',
      load: () => import('./commands/solve.ts'),
    },
  ],
  ['sweep', { summary: 'Compute a graph over ranges or lists of inputs', load: () => import('./commands/sweep.ts') }],
  [
    'batch',
    { summary: 'Compute one design for each row of a CSV or XLSX file', load: () => import('./commands/batch.ts') },
  ],
  [
    'montecarlo',
    {
      summary: 'Find the scatter of results, and the chance that a check fails',
      load: () => import('./commands/montecarlo.ts'),
    },
  ],
  [
    'sensitivity',
    { summary: 'Rank the inputs by their effect on a result', load: () => import('./commands/sensitivity.ts') },
  ],
  [
    'optimise',
    { summary: 'Find the best design for which all checks hold', load: () => import('./commands/optimise.ts') },
  ],
];
