import type { Entry } from './command.ts';
import { editorEntries } from './editor-entries.ts';
import { reportEntries } from './report-entries.ts';
import { studyEntries } from './study-entries.ts';

export const commands: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  [
    'run',
    { summary: 'Compute a graph, and print its inputs, results and checks', load: () => import('./commands/run.ts') },
  ],
  [
    'list',
    { summary: 'List the built-in graphs, and how far each can be trusted', load: () => import('./commands/list.ts') },
  ],
  [
    'show',
    {
      summary: 'Describe a graph: its inputs with their ranges, its outputs, checks and limits',
      load: () => import('./commands/show.ts'),
    },
  ],
  ['check', { summary: 'Find the errors in graph files', load: () => import('./commands/check.ts') }],
  [
    'verify',
    { summary: 'Compare graphs with the cases stored beside them', load: () => import('./commands/verify.ts') },
  ],
  ['fmt', { summary: 'Rewrite graph and table files in the canonical form', load: () => import('./commands/fmt.ts') }],
  ...editorEntries,
  ...reportEntries,
  ...studyEntries,
]);
