import type { Entry } from './command.ts';

export const editorEntries: readonly [string, Entry][] = [
  ['edit', { summary: 'Open the node editor in a browser', load: () => import('./commands/edit.ts') }],
];
