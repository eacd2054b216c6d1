import type { CheckResult } from '../../engine/calculation/results.ts';
import type { Language } from '../../engine/document/fields.ts';
import type { Inline } from '../blocks.ts';
import { phrases } from '../phrases.ts';

export function verdictOf({ ok, warning }: CheckResult, language: Language): Inline {
  const say = phrases[language];
  if (ok) return { strong: say.holds, tone: 'good' };
  if (ok === null) return { strong: say.notComputed, tone: 'error' };
  return warning ? { strong: say.warning, tone: 'warning' } : { strong: say.fails, tone: 'error' };
}
