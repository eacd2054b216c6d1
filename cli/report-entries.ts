import type { Entry } from './command.ts';

export const reportEntries: readonly [string, Entry][] = [
  [
    'report',
    {
      summary: 'Write a calculation as a document to check and sign: HTML, Word or Markdown',
      load: () => import('./commands/report.ts'),
    },
  ],
];
