import { NomographError } from '../errors.ts';
import { didYouMean, listed, quoted } from '../wording.ts';

/** Throws for an option that the study does not have. Passed over, a misspelt `units` would give numbers in the wrong ones. */
export function refuseStrayOptions<Options extends object>(
  study: string,
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): void {
  const stray = Object.keys(options ?? {}).find((name) => !(known as readonly string[]).includes(name));
  if (stray === undefined) return;
  const hint = didYouMean(stray, known) || ` Its options are ${listed(known, 'and', known.length)}.`;
  throw new NomographError('usage', `${study} has no option ${quoted(stray)}.${hint}`);
}
