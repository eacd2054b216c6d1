import { nearest } from '../wording.ts';
import { refuse } from './agreement.ts';
import { functions } from './functions.ts';

/** Names from Russian texts and from spreadsheets, and ours for each. */
const FAMILIAR = new Map(
  Object.entries({
    tg: 'tan',
    ctg: 'cot',
    arctg: 'atan',
    lg: 'log10',
    sh: 'sinh',
    ch: 'cosh',
    th: 'tanh',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    average: 'mean',
  }),
);

/** Says what was probably meant by a call of something that is no function. `isValue`: the name is that of a node or a constant. */
export function refuseUnknownFunction(name: string, start: number, isValue: boolean): never {
  const span = { start, end: start + name.length };
  const mends = (...texts: string[]) => texts.map((text) => ({ ...span, text }));
  if (isValue)
    refuse(
      'syntax',
      `${name} is not a function, and there is no implicit product. Write ${name}*(…).`,
      span,
      mends(`${name}*`),
    );
  if (/^(?:std|stdev|stddev|sd)$/iu.test(name)) {
    refuse(
      'unknown-name',
      `${name} has two meanings. Write stdevs for a sample (it divides by n − 1), or stdevp for a whole population (by n).`,
      span,
      mends('stdevs', 'stdevp'),
    );
  }
  const meant = FAMILIAR.get(name.toLowerCase()) ?? nearest(name, functions.keys());
  if (meant) refuse('unknown-name', `there is no function ${name}. Did you mean ${meant}?`, span, mends(meant));
  const hint = /^if$/iu.test(name) ? ' Write condition ? a : b.' : /^pow(?:er)?$/iu.test(name) ? ' Write x^y.' : '';
  return refuse('unknown-name', `there is no function ${name}.${hint}`, span);
}
