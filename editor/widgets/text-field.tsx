import { type ComponentProps, type ReactNode, useId } from 'react';
import { type Effect, useTyping } from './typing.ts';

export function Refusal({ reason }: { reason: string | undefined }): ReactNode {
  return (
    reason !== undefined && (
      <p className="refusal" role="alert">
        {reason}
      </p>
    )
  );
}

interface Props extends Pick<ComponentProps<'input'>, 'className' | 'placeholder' | 'autoFocus' | 'readOnly'> {
  readonly label: string;
  readonly text: string;
  readonly effect: Effect;
  readonly suggestions?: readonly string[];
  /** It wraps, and grows with its text. */
  readonly long?: boolean;
}

export function TextField({ label, text, effect, suggestions, long, className = '', ...rest }: Props): ReactNode {
  const { props, refusal } = useTyping(text, effect);
  const list = useId();
  const all = { ...props, ...rest, className: `field ${className}`, 'aria-label': label };
  return (
    <div className="text-field">
      {long ? <textarea rows={1} {...all} /> : <input list={suggestions && list} {...all} />}
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
      <Refusal reason={refusal} />
    </div>
  );
}
