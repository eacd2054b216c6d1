import type { Command } from './command.ts';
import { command as run } from './commands/run.ts';

interface Entry {
  readonly summary: string;
  /** Loaded on demand, so that no command pays at start-up for another's libraries. All stand on what `run` needs. */
  readonly load: () => Promise<{ readonly command: Command }>;
}

/** In the order of the help. */
export const commands: ReadonlyMap<string, Entry> = new Map(
  Object.entries<Entry>({
    run: {
      summary: 'Compute a graph, and print its inputs, results and checks',
      load: () => Promise.resolve({ command: run }),
    },
    list: {
      summary: 'List the built-in graphs, and how far each can be trusted',
      load: () => import('./commands/list.ts'),
    },
    show: {
      summary: 'Describe a graph: its inputs with their ranges, its outputs, checks and limits',
      load: () => import('./commands/show.ts'),
    },
    check: {
      summary: 'Find the errors in graph files',
      load: () => import('./commands/check.ts'),
    },
    verify: {
      summary: 'Compare graphs with the cases stored beside them',
      load: () => import('./commands/verify.ts'),
    },
    fmt: {
      summary: 'Rewrite graph and table files in the canonical form',
      load: () => import('./commands/fmt.ts'),
    },
    edit: {
      summary: 'Open the node editor in a browser',
      load: () => import('./commands/edit.ts'),
    },
    report: {
      summary: 'Write a calculation as a document to check and sign: HTML, Word or Markdown',
      load: () => import('./commands/report.ts'),
    },
    solve: {
      summary: 'Find the inputs that give a result, or at which a check just holds',
      load: () => import('./commands/solve.ts'),
    },
    sweep: {
      summary: 'Compute a graph over ranges or lists of inputs',
      load: () => import('./commands/sweep.ts'),
    },
    batch: {
      summary: 'Compute one design for each row of a CSV or XLSX file',
      load: () => import('./commands/batch.ts'),
    },
    montecarlo: {
      summary: 'Find the scatter of results, and the chance that a check fails',
      load: () => import('./commands/montecarlo.ts'),
    },
    sensitivity: {
      summary: 'Rank the inputs by their effect on a result',
      load: () => import('./commands/sensitivity.ts'),
    },
    optimise: {
      summary: 'Find the best design for which all checks hold',
      load: () => import('./commands/optimise.ts'),
    },
  }),
);
