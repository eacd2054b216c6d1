import type { Entry } from './command.ts';

export const editorEntries: readonly [string, Entry][] = [];
