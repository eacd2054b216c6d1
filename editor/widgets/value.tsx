import { Check, CircleAlert, Pin, TriangleAlert, X } from 'lucide-react';
import { memo, type MouseEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { CheckResult, GraphNode } from '../../index.ts';
import type { Reading } from '../compute/reading.ts';
import { sameData } from '../model/data.ts';
import { tallyOf } from '../model/trouble.ts';
import { useEditor, useReading, useValues } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { choiceWords, figuresFor, marginWords, quantityWords, unitWords, valueWords } from '../text/value-text.ts';

const MOST_IN_TOOLTIP = 60;

export const verdictOf = ({ ok, warning }: CheckResult): string => (ok ? 'holds' : warning ? 'warns' : 'fails');

function Verdict({ check }: { check: CheckResult }): ReactNode {
  const Icon = check.ok ? Check : check.warning ? TriangleAlert : X;
  const words = check.ok ? say('holds') : say('fails');
  return (
    <span
      className={`verdict ${verdictOf(check)}`}
      title={check.margin === null ? words : `${words}; ${say('the margin to the limit')}`}
    >
      <Icon aria-label={words} />
      {check.margin === null ? words : marginWords(check.margin)}
    </span>
  );
}

/** The reading from before the last change, if that altered this one. */
function useFormer(path: string): Reading | undefined {
  return useValues(({ before, readings }) => {
    const [was, now] = [before.get(path), readings.get(path)];
    return was && now && was !== now && was.unit === now.unit && !sameData(was.value, now.value) ? was : undefined;
  });
}

interface Props {
  readonly path: string;
  /** Gives a choice its words. */
  readonly node?: GraphNode;
  /** A click offers other units, and pinning. */
  readonly offers?: boolean;
}

/** A value with its unit, or why there is none. It alone is drawn again when the value changes. */
export const Value = memo(function Value({ path, node, offers = false }: Props) {
  const editor = useEditor();
  const reading = useReading(path);
  const former = useFormer(path);
  if (!reading) return null;
  const { value, unit, state, fault, check, pinned, warnings, type } = reading;
  if (fault) {
    const follow = (): void => editor.reveal(fault.node ?? path);
    return (
      <button
        type="button"
        className={`value ${state}`}
        title={fault.message}
        tabIndex={offers ? 0 : -1}
        onClick={follow}
      >
        {state === 'fault' && <CircleAlert />}
        <span>{state === 'fault' ? say('error') : say('blocked by {0}', fault.node?.split('.').at(-1) ?? '')}</span>
      </button>
    );
  }
  if (check) return <Verdict check={check} />;
  if (!type) return null;
  const words =
    state === 'absent'
      ? reading.input
        ? say('not given')
        : say('absent')
      : state === 'unused'
        ? say('not needed')
        : undefined;
  const trend =
    typeof value === 'number' && typeof former?.value === 'number' ? (value > former.value ? 'up' : 'down') : '';
  const notes = [
    typeof value === 'object' && value !== null && valueWords(value, undefined, MOST_IN_TOOLTIP),
    former && say('It was {0}.', quantityWords(former.value, unit)),
    pinned && say('Pinned. The rule gives {0}.', quantityWords(reading.computed ?? null, unit)),
    ...(warnings ?? []),
  ];
  const content = (
    <>
      {warnings && <TriangleAlert className="warns" />}
      {pinned && <Pin className="pin" aria-label={say('pinned')} />}
      <span className={typeof value === 'number' ? 'number' : 'number text'}>
        {words ?? (typeof value === 'string' ? choiceWords(node, value) : valueWords(value, figuresFor(reading)))}
      </span>
      {!words && unit && <span className="unit"> {unitWords(unit)}</span>}
    </>
  );
  const shared = {
    className: `value ${state} ${typeof value === 'number' ? 'numeric' : ''} ${former ? `changed ${trend}` : ''}`,
    title: notes.filter(Boolean).join('\n') || undefined,
  };
  if (!offers) return <span {...shared}>{content}</span>;
  const offer = ({ currentTarget }: MouseEvent): void =>
    editor.show({ dialog: { type: 'value', path, anchor: currentTarget.getBoundingClientRect() } });
  return (
    <button type="button" aria-haspopup="dialog" onClick={offer} {...shared}>
      {content}
    </button>
  );
});

/** The errors, failing checks and warnings in some nodes; or, if there are none, the checks that hold. */
export function Tally({ paths }: { paths: readonly string[] }): ReactNode {
  const { errors, failing, warnings, holding } = useValues(useShallow(({ results }) => tallyOf(results, paths)));
  const badges = [
    [errors, CircleAlert, 'fails', say('Errors')],
    [failing, X, 'fails', say('Checks that fail')],
    [warnings, TriangleAlert, 'warns', say('Warnings')],
    [errors + failing === 0 ? holding : 0, Check, 'holds', say('Checks that hold')],
  ] as const;
  return (
    <span className="tally">
      {badges.map(
        ([count, Icon, tone, title]) =>
          count > 0 && (
            <span key={title} className={`verdict ${tone}`} title={title}>
              <Icon aria-label={title} />
              {count}
            </span>
          ),
      )}
    </span>
  );
}
