// What is said of a calculation as a whole, at the top of its results.
import { Check, CircleAlert, ShieldCheck, ShieldQuestionMark, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { tallyOf } from '../model/trouble.ts';
import { useBench, useValues } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';

export function Summary(): ReactNode {
  const { errors, failing, holding } = useValues(useShallow(({ results }) => tallyOf(results, [''])));
  if (errors + failing + holding === 0) return null;
  const [tone, Icon, words] =
    errors > 0
      ? (['fails', CircleAlert, errors === 1 ? say('1 error') : say('{0} errors', errors)] as const)
      : failing > 0
        ? (['fails', X, failing === 1 ? say('1 check fails') : say('{0} checks fail', failing)] as const)
        : (['holds', Check, holding === 1 ? say('The check holds') : say('All {0} checks hold', holding)] as const);
  return (
    <p className={`summary ${tone}`} role="status">
      <Icon />
      {words}
    </p>
  );
}

export function Trust(): ReactNode {
  const trust = useBench(({ outline }) => outline.document.trust);
  if (!trust) return null;
  const isUnchecked = trust.level === 'no outside check';
  return (
    <div className={`trust ${isUnchecked ? 'unchecked' : ''}`}>
      <h3>
        {isUnchecked ? <ShieldQuestionMark /> : <ShieldCheck />}
        <span>{say(trust.level)}</span>
      </h3>
      {trust.note && <p>{inWords(trust.note)}</p>}
    </div>
  );
}
