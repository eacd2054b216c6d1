import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { type Completions, completionsAt } from '../model/completion.ts';
import { dotted } from '../model/paths.ts';
import { useSession, useValues } from '../shell/context.ts';
import { Fault, Marked } from '../widgets/fault.tsx';
import { Refusal } from '../widgets/text-field.tsx';
import { useTyping } from '../widgets/typing.ts';
import { Value } from '../widgets/value.tsx';
import { type ControlProps, useChanges } from './subject.ts';

/** A formula as it is typed, with completion, and with its fault marked in the text. */
export function FormulaField(props: ControlProps): ReactNode {
  const { form, path, value, label, autoFocus } = props;
  const { computer } = useSession();
  const { level, node, live } = useChanges(props);
  const typing = useTyping(
    String(value ?? ''),
    live((text) => text),
  );
  const name = dotted(level.path, node!.id);
  const fault = useValues(({ results }) =>
    results?.errors.find((each) => each.node === name && each.field === path.join('.') && each.formula !== undefined),
  );
  const [offered, setOffered] = useState<Completions>();
  /** Enter takes a completion only after an arrow key has chosen one; Tab takes the first. */
  const [active, setActive] = useState<number>();
  const ref = useRef<HTMLTextAreaElement>(null);
  const caret = useRef<number>(undefined);
  const list = useId();
  useLayoutEffect(() => {
    if (caret.current !== undefined) ref.current!.setSelectionRange(caret.current, caret.current);
    caret.current = undefined;
  });

  function take(index: number): void {
    const { start, end, items } = offered!;
    caret.current = start + items[index].text.length;
    typing.type(typing.text.slice(0, start) + items[index].text + typing.text.slice(end));
    setOffered(undefined);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key } = event;
    const by = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
    const takes = (key === 'Tab' && !event.shiftKey) || (key === 'Enter' && active !== undefined);
    if (!offered || (by === 0 && !takes && key !== 'Escape')) {
      setOffered(undefined);
      return typing.props.onKeyDown(event);
    }
    event.preventDefault();
    const count = offered.items.length;
    if (by !== 0) setActive(((active ?? (by > 0 ? -1 : 0)) + by + count) % count);
    else if (takes) take(active ?? 0);
    else setOffered(undefined);
  }

  return (
    <div className="formula-field">
      <div className={`formula-text field code ${fault ? 'at-fault' : ''}`}>
        <div aria-hidden>
          <Marked formula={typing.text} span={fault?.formula === typing.text ? fault.span : undefined} />{' '}
        </div>
        <textarea
          {...typing.props}
          ref={ref}
          rows={1}
          autoFocus={autoFocus}
          aria-label={label}
          aria-autocomplete="list"
          aria-controls={offered && list}
          aria-activedescendant={offered && list + (active ?? 0)}
          onKeyDown={onKeyDown}
          onChange={({ target }) => {
            typing.type(target.value);
            const { readings } = computer.store.getState();
            setOffered(
              completionsAt(target.value, target.selectionStart, {
                level,
                node: node!,
                inner: Boolean(form.inner),
                readings,
              }),
            );
            setActive(undefined);
          }}
          onBlur={() => {
            setOffered(undefined);
            typing.finish();
          }}
        />
        {offered && (
          <ul id={list} className="completions" role="listbox">
            {offered.items.map((item, k) => (
              <li
                key={item.text}
                id={list + k}
                role="option"
                aria-selected={k === (active ?? 0)}
                onMouseDown={(event) => {
                  event.preventDefault();
                  take(k);
                }}
              >
                <code>{item.title}</code>
                <span>{item.detail}</span>
                {item.path && <Value path={item.path} />}
              </li>
            ))}
          </ul>
        )}
      </div>
      <Refusal reason={typing.refusal} />
      {fault && <Fault fault={fault} path={name} />}
    </div>
  );
}
