import type { Entry } from './command.ts';

export const reportEntries: readonly [string, Entry][] = [];
