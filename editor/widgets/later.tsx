import { type ReactNode, useDeferredValue } from 'react';

/** About as many rows as a panel has in sight. */
const FIRST_ROWS = 24;

/** Holds back the part of a long panel that starts at a row out of sight, until the first frame has been drawn. */
export function Later({ row, children }: { row: number; children: ReactNode }): ReactNode {
  return useDeferredValue(true, row < FIRST_ROWS) && children;
}
