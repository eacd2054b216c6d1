import { Search } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { say } from '../text/say.ts';
import { Modal } from './modal.tsx';

export interface Choice {
  readonly group?: string;
  readonly content: ReactNode;
  take(): void;
}

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly query?: string;
  readonly hint?: ReactNode;
  choicesFor(query: string): readonly Choice[];
}

/** A list that narrows as one types, worked with the arrow keys and Enter. */
export function Picker({ label, placeholder, query: first = '', hint, choicesFor }: Props): ReactNode {
  const [query, setQuery] = useState(first);
  const [active, setActive] = useState(0);
  const id = useId();
  const choices = choicesFor(query);
  function onKeyDown(event: KeyboardEvent): void {
    const by = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    if (choices.length === 0 || (by === 0 && event.key !== 'Enter')) return;
    event.preventDefault();
    if (by === 0) return choices[active].take();
    const next = (active + by + choices.length) % choices.length;
    setActive(next);
    document.getElementById(id + next)!.scrollIntoView({ block: 'nearest' });
  }
  return (
    <Modal label={label} className="picker">
      <label className="picker-query">
        <Search />
        <input
          role="combobox"
          aria-label={label}
          aria-expanded
          aria-controls={id}
          aria-activedescendant={id + active}
          placeholder={placeholder}
          spellCheck={false}
          value={query}
          onChange={({ target }) => {
            setQuery(target.value);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
        />
      </label>
      <ul id={id} role="listbox" tabIndex={-1}>
        {choices.map(({ group, content, take }, k) => (
          <Fragment key={k}>
            {group !== choices[k - 1]?.group && (
              <li role="presentation" className="caption">
                {group}
              </li>
            )}
            <li id={id + k} role="option" aria-selected={k === active} onClick={take} onMouseMove={() => setActive(k)}>
              {content}
            </li>
          </Fragment>
        ))}
        {choices.length === 0 && <li className="empty">{say('Nothing matches.')}</li>}
      </ul>
      {hint && <footer>{hint}</footer>}
    </Modal>
  );
}
