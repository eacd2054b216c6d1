import { type ChangeEvent, type KeyboardEvent, useEffect, useId, useRef, useState } from 'react';
import { attempt } from '../../engine/errors.ts';
import type { Edit } from '../../index.ts';
import type { Source } from '../files/source.ts';
import { useSession } from '../shell/context.ts';

/** A half-typed value is no mistake, so a refusal waits for a pause. */
const PAUSE_MS = 700;

export type Effect =
  /** The document follows each keystroke, and the whole spell of typing is one undo step. */
  | { live(text: string, source: Source): readonly Edit[] }
  /** Nothing happens until Enter is pressed or the field is left. */
  | { commit(text: string): void };

export interface Typing {
  readonly text: string;
  readonly refusal?: string;
  readonly isTyping: boolean;
  type(text: string): void;
  finish(): void;
  readonly props: {
    readonly value: string;
    readonly spellCheck: false;
    readonly autoComplete: 'off';
    readonly 'aria-invalid': boolean;
    readonly 'data-typing': boolean;
    onChange(event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void;
    onBlur(): void;
    onKeyDown(event: KeyboardEvent<HTMLElement>): void;
  };
}

const refusalOf = (work: () => void): string | undefined =>
  attempt<string | undefined>(
    () => void work(),
    (error) => error.reason,
  );

/** The state of a text field over the document. What is refused stays in the field, with the reason, and changes nothing. */
export function useTyping(settled: string, effect: Effect): Typing {
  const { bench } = useSession();
  const key = useId();
  const [draft, setDraft] = useState<{ text: string; refusal?: string; left?: boolean }>();
  const [paused, setPaused] = useState(false);
  const finishing = useRef(false);
  useEffect(() => {
    const timer = draft?.refusal === undefined ? undefined : setTimeout(() => setPaused(true), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  // A refused text that was left behind gives way when the value changes by other means.
  useEffect(() => setDraft((old) => (old?.left ? undefined : old)), [settled]);

  function type(text: string): void {
    const refusal =
      'live' in effect ? refusalOf(() => bench.preview(key, (source) => effect.live(text, source))) : undefined;
    if (refusal !== undefined) bench.abandon(key);
    finishing.current = false;
    setPaused(false);
    setDraft({ text, refusal });
  }

  function finish(): void {
    if (!draft || finishing.current) return;
    finishing.current = true;
    bench.settle();
    const commits = 'commit' in effect && draft.text !== settled;
    const refusal = commits ? refusalOf(() => effect.commit(draft.text)) : draft.refusal;
    setDraft(refusal === undefined ? undefined : { ...draft, refusal, left: true });
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === 'Enter' && !event.shiftKey) {
      event.preventDefault();
      finish();
    }
    if (event.key === 'Escape' && draft) {
      event.preventDefault();
      bench.abandon(key);
      setDraft(undefined);
    }
  }

  const text = draft?.text ?? settled;
  const refusal = paused || draft?.left ? draft?.refusal : undefined;
  return {
    text,
    refusal,
    isTyping: draft !== undefined,
    type,
    finish,
    props: {
      value: text,
      spellCheck: false,
      autoComplete: 'off',
      'aria-invalid': refusal !== undefined,
      'data-typing': draft !== undefined,
      onChange: ({ target }) => type(target.value),
      onBlur: finish,
      onKeyDown,
    },
  };
}
