import { Calculation } from '../calculation/calculation.ts';
import { NomographError } from '../errors.ts';
import { refuseStrayOptions } from '../usage.ts';

/** Throws unless a study is given a calculation, and only options that it has. */
export function refuseMisuse<Options extends object>(
  study: string,
  calculation: unknown,
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): void {
  if (!(calculation instanceof Calculation))
    throw new NomographError('usage', `${study} takes what compile gives, or open once it is awaited`);
  refuseStrayOptions(study, options, known);
}
