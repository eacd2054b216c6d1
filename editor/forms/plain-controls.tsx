// The controls of fields that hold one thing.
import { ChevronRight, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { readQuantity } from '../../engine/units/read-quantity.ts';
import { NO_UNIT } from '../../engine/units/unit.ts';
import { PURE } from '../../engine/units/dimension.ts';
import type { GraphDocument, Text, Typed } from '../../index.ts';
import { type Source, tryLocate } from '../files/source.ts';
import { embed, enter } from '../model/building.ts';
import { isInput, levelAt, levelInside } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';
import { useEditor, useSession } from '../shell/context.ts';
import { say, spokenLanguage } from '../text/say.ts';
import { Button } from '../widgets/button.tsx';
import { TextField } from '../widgets/text-field.tsx';
import { inputValueOf } from './field-edits.ts';
import { blankOf } from './form.ts';
import { type ControlProps, useChanges } from './subject.ts';
import { TableFile } from './table-file.tsx';
import { textOfTyped, typedOf } from './typed-text.ts';

const trimmed = (text: string): string => text.trim();
const shared = ({ label, autoFocus }: ControlProps): { label: string; autoFocus?: boolean } => ({ label, autoFocus });

/** A name or a reference takes effect when it is whole: on the way it would mean other things. */
export function NameControl(props: ControlProps & { suggestions?: readonly string[] }): ReactNode {
  const { onCommit } = useChanges(props);
  return (
    <TextField
      {...shared(props)}
      className="code"
      suggestions={props.suggestions}
      text={String(props.value ?? '')}
      effect={onCommit(trimmed)}
    />
  );
}

export function StringControl(props: ControlProps): ReactNode {
  const { level, live } = useChanges(props);
  const { sections = [], nodes } = level.graph;
  if (props.path.join() === 'section')
    return (
      <NameControl
        {...props}
        suggestions={[...new Set([...sections.map(({ id }) => id), ...nodes.flatMap(({ section }) => section ?? [])])]}
      />
    );
  return <TextField {...shared(props)} long text={String(props.value ?? '')} effect={live((text) => text)} />;
}

export function NodeControl(props: ControlProps): ReactNode {
  const { level, node } = useChanges(props);
  return <NameControl {...props} suggestions={level.graph.nodes.filter((each) => each !== node).map(({ id }) => id)} />;
}

export function TableControl(props: ControlProps): ReactNode {
  const { level } = useChanges(props);
  const { tables } = useEditor().services.host.catalogue;
  const location = typeof props.value === 'string' ? tryLocate(props.value, level.location, level.files) : undefined;
  return (
    <>
      <NameControl {...props} suggestions={tables.map(({ id }) => id)} />
      {location && <TableFile text={level.files.texts[location]} />}
    </>
  );
}

/** An empty field is no unit at all, so the unit of a pure number is written 1. */
export function UnitControl(props: ControlProps): ReactNode {
  const { live } = useChanges(props);
  const text = props.value === NO_UNIT.text ? '1' : String(props.value ?? '');
  return (
    <TextField
      {...shared(props)}
      className="code"
      text={text}
      effect={live((typed) => (typed.trim() === '1' ? NO_UNIT.text : typed.trim()))}
    />
  );
}

export function ValueControl(props: ControlProps): ReactNode {
  const { live, level, node } = useChanges(props);
  const read = (text: string, before: Source): Typed =>
    node && isInput(node) && props.path.join() === 'value'
      ? inputValueOf(text, nodesById(levelAt(before, level.path).graph).get(node.id)!, before)
      : typedOf(text);
  return (
    <TextField {...shared(props)} className="code" long text={textOfTyped(props.value as Typed)} effect={live(read)} />
  );
}

export function NumberControl(props: ControlProps): ReactNode {
  const { onCommit } = useChanges(props);
  return (
    <TextField
      {...shared(props)}
      className="code"
      text={String(props.value ?? '')}
      effect={onCommit((text) => {
        const { value, unit } = readQuantity(text, PURE);
        return value * (unit?.factor ?? 1);
      })}
    />
  );
}

/** English and Russian, the user's own first. A text with no Russian is kept as a plain string. */
export function TextControl(props: ControlProps): ReactNode {
  const { live } = useChanges({ ...props, form: { ...props.form, optional: undefined } });
  const text = props.value as Text | undefined;
  const both = {
    en: typeof text === 'object' ? text.en : (text ?? ''),
    ru: typeof text === 'object' ? (text.ru ?? '') : '',
  };
  const joined = ({ en, ru }: typeof both): Text | undefined => {
    // A text that is written only in Russian is better shown than a blank.
    const english = en === '' || (en === both.ru && ru !== both.ru) ? ru : en;
    return ru === '' ? (english === '' && props.form.optional ? undefined : english) : { en: english, ru };
  };
  const languages = spokenLanguage() === 'ru' ? (['ru', 'en'] as const) : (['en', 'ru'] as const);
  return (
    <div className="bilingual">
      {languages.map((language, k) => (
        <div key={language} data-language={language}>
          <TextField
            label={k === 0 ? props.label : `${props.label} (${language})`}
            autoFocus={k === 0 && props.autoFocus}
            long
            text={both[language]}
            effect={live((typed) => joined({ ...both, [language]: typed }))}
          />
        </div>
      ))}
    </div>
  );
}

export function FlagControl(props: ControlProps): ReactNode {
  const { set } = useChanges(props);
  return (
    <input
      type="checkbox"
      role="switch"
      aria-label={props.label}
      checked={props.value === true}
      onChange={({ target }) => set(target.checked)}
    />
  );
}

export function ChoiceControl(props: ControlProps): ReactNode {
  const { set } = useChanges(props);
  const choices = props.form.choices!;
  return (
    <select
      className="field"
      aria-label={props.label}
      value={choices.indexOf(props.value)}
      onChange={({ target }) => set(choices[Number(target.value)])}
    >
      {props.form.optional && <option value={-1} />}
      {choices.map((choice, k) => (
        <option key={k} value={k}>
          {String(choice)}
        </option>
      ))}
    </select>
  );
}

export function GraphControl(props: ControlProps): ReactNode {
  const editor = useEditor();
  const session = useSession();
  const { level, node, put } = useChanges(props);
  const inside = levelInside(level, node!.id);
  const isInline = typeof props.value === 'object';
  return (
    <>
      <TextField
        {...shared(props)}
        className="code"
        suggestions={editor.services.host.catalogue.graphs.map(({ id }) => id)}
        placeholder={isInline ? say('written here; nodes: {0}', (props.value as GraphDocument).nodes.length) : ''}
        text={isInline ? '' : String(props.value ?? '')}
        effect={{ commit: (text) => put(text.trim() || blankOf(props.form)) }}
      />
      {inside && (
        <div className="chips">
          <Button icon={ChevronRight} label={say('Open')} onClick={() => enter(session, node!.id)} />
          {!isInline && (
            <Button
              icon={Pencil}
              label={say('Edit a copy')}
              onClick={() => editor.attempt(() => embed(session, inside.path))}
            />
          )}
        </div>
      )}
    </>
  );
}
