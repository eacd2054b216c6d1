import type { CheckResult, Results } from '../../index.ts';
import { memoised } from './memoised.ts';

/** How things stand in a node and in all that is inside it. */
export interface Tally {
  errors: number;
  failing: number;
  warnings: number;
  holding: number;
}

const none = (): Tally => ({ errors: 0, failing: 0, warnings: 0, holding: 0 });

const talliesOf = memoised(({ errors, checks, warnings }: Results): ReadonlyMap<string, Tally> => {
  const tallies = new Map<string, Tally>();
  function count(path: string, what: keyof Tally): void {
    const steps = path.split('.');
    for (let length = 0; length <= steps.length; length++) {
      const prefix = steps.slice(0, length).join('.');
      if (!tallies.has(prefix)) tallies.set(prefix, none());
      tallies.get(prefix)![what]++;
    }
  }
  for (const { node } of errors) count(node ?? '?', 'errors');
  for (const { node } of warnings) count(node, 'warnings');
  for (const { id, ok, warning } of checks)
    if (ok !== null) count(id, ok ? 'holding' : warning ? 'warnings' : 'failing');
  return tallies;
});

/** The sum over some dotted paths. The empty path is the whole document. */
export function tallyOf(results: Results | undefined, paths: readonly string[]): Tally {
  const sum = none();
  for (const path of paths) {
    const tally = results && talliesOf(results).get(path);
    for (const what of tally ? (Object.keys(sum) as (keyof Tally)[]) : []) sum[what] += tally![what];
  }
  return sum;
}

/** Failing checks, then those that could not be computed, then failing warnings, then the rest, each in the graph's order. */
export function failingFirst(checks: readonly CheckResult[]): CheckResult[] {
  const rank = ({ ok, warning }: CheckResult): number => (ok ? 3 : ok === null ? 1 : warning ? 2 : 0);
  return checks.toSorted((a, b) => rank(a) - rank(b));
}
