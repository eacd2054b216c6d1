import type { Entry } from './command.ts';

export const studyEntries: readonly [string, Entry][] = [];
