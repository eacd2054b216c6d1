// Refusals of a script's wrong calls, which types catch only in TypeScript.
import { NomographError } from './errors.ts';
import { describeJson, didYouMean, listed, quoted } from './wording.ts';

/** Passed over, a misspelt `units` would give numbers in the wrong ones. */
export function refuseStrayOptions(user: string, options: object | undefined, known: readonly string[]): void {
  const stray = Object.keys(options ?? {}).find((name) => !known.includes(name));
  if (stray === undefined) return;
  const hint = didYouMean(stray, known) || ` Its options are ${listed(known, 'and', known.length)}.`;
  throw new NomographError('usage', `${user} has no option ${quoted(stray)}.${hint}`);
}

/** Throws unless it is a list of ids. */
export function idsIn(option: string, ids: unknown): readonly string[] {
  if (Array.isArray(ids) && ids.every((id) => typeof id === 'string')) return [...new Set(ids)];
  throw new NomographError('usage', `"${option}" needs a list of ids, such as ["d"]`);
}

export function needText(value: unknown, what: string): void {
  if (typeof value !== 'string') throw new NomographError('usage', `${what} must be text, not ${describeJson(value)}`);
}
