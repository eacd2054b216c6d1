// A form for any schema: the controls of fields that hold other fields, and the choice of a control for each.
import { ArrowUp, Plus, X } from 'lucide-react';
import { type ComponentType, type ReactNode, useState } from 'react';
import type { Path } from '../../engine/document/schema.ts';
import { valueAt } from '../../engine/document/shape.ts';
import { refuseBadId } from '../../engine/document/validate.ts';
import { NomographError, type Typed } from '../../index.ts';
import { isInput, levelInside } from '../model/level.ts';
import { namesRead } from '../model/lineage.ts';
import { freshName } from '../model/naming.ts';
import { say } from '../text/say.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { TextField } from '../widgets/text-field.tsx';
import { blankOf, type Control as ControlName, type Form } from './form.ts';
import { FormulaField } from './formula-field.tsx';
import { TableGrid } from './grid.tsx';
import type { GridColumn } from './pasted.ts';
import * as plain from './plain-controls.tsx';
import { type ControlProps, useChanges } from './subject.ts';
import { titleOf } from './titles.ts';

/** These start empty and join the document when something is typed. Any other optional field joins it at once. */
const TYPED_INTO: readonly ControlName[] = [
  'formula',
  'node',
  'name',
  'unit',
  'value',
  'text',
  'table',
  'string',
  'number',
];
const ON_ONE_LINE: readonly ControlName[] = ['flag', 'choice', 'unit', 'name', 'number', 'node', 'string', 'value'];

interface FieldProps extends ControlProps {
  readonly name: string;
  /** Asks to stay on show though it is emptied, as it must while it is being typed in; or no longer. */
  keep(shown: boolean): void;
}

function Field({ name, keep, ...props }: FieldProps): ReactNode {
  const { set } = useChanges(props);
  const { form, value, label } = props;
  const isCoordinate = form.control === 'formula' && name.length <= 2 && name !== 'to';
  function remove(): void {
    keep(false);
    set(undefined);
  }
  return (
    <div
      className={`form-field ${ON_ONE_LINE.includes(form.control) ? 'inline' : isCoordinate ? 'inline coordinate' : ''}`}
      data-field={name}
    >
      <span className="form-label" title={form.description}>
        {label}
      </span>
      {form.optional && value !== undefined && (
        <IconButton className="remove" icon={X} label={say('Remove {0}', label)} onClick={remove} />
      )}
      <div className="form-control" onFocus={() => keep(true)}>
        <Control {...props} />
      </div>
    </div>
  );
}

function Offer({ name, form, path, reveal }: { name: string; form: Form; path: Path; reveal(): void }): ReactNode {
  const { set } = useChanges({ form, path });
  function add(): void {
    reveal();
    if (!TYPED_INTO.includes(form.control)) set(form.control === 'flag' || blankOf(form));
  }
  return (
    <Button
      className="offer"
      icon={Plus}
      label={titleOf(name)}
      title={form.description}
      data-offer={name}
      onClick={add}
    />
  );
}

interface FieldsProps extends Omit<ControlProps, 'label'> {
  readonly keys?: readonly string[];
  /** Optional fields that are shown even while they are empty. The other empty ones are offered as buttons. */
  readonly shown?: readonly string[];
}

export function Fields({ form, path, value, keys, shown = [] }: FieldsProps): ReactNode {
  const [revealed, setRevealed] = useState<string>();
  const fields = keys?.map((key) => form.fields!.find(([name]) => name === key)!) ?? form.fields!;
  const isShown = ([key, each]: readonly [string, Form]): boolean =>
    !each.optional ||
    valueAt(value, [key]) !== undefined ||
    shown.includes(key) ||
    (key === revealed && TYPED_INTO.includes(each.control));
  const offered = fields.filter((field) => !isShown(field));
  return (
    <>
      {fields.filter(isShown).map(([key, each]) => (
        <Field
          key={key}
          name={key}
          form={each}
          path={[...path, key]}
          value={valueAt(value, [key])}
          label={titleOf(key)}
          autoFocus={key === revealed}
          keep={(isKept) => setRevealed(isKept ? key : undefined)}
        />
      ))}
      {offered.length > 0 && (
        <div className="chips offers">
          {offered.map(([key, each]) => (
            <Offer key={key} name={key} form={each} path={[...path, key]} reveal={() => setRevealed(key)} />
          ))}
        </div>
      )}
    </>
  );
}

function GroupControl(props: ControlProps): ReactNode {
  return (
    <div className="nested">
      <Fields {...props} />
    </div>
  );
}

function AddButton({ to, add }: { to: string; add(): void }): ReactNode {
  return <Button className="quiet" icon={Plus} label={say('Add')} aria-label={say('Add to {0}', to)} onClick={add} />;
}

function ListControl(props: ControlProps): ReactNode {
  const { form, path, label } = props;
  const { set, put, node } = useChanges(props);
  const items = (props.value ?? []) as readonly unknown[];
  const columns = path.at(-1) === 'rows' && valueAt(node, [...path.slice(0, -1), 'columns']);
  if (Array.isArray(columns) && columns.length > 0)
    return <TableGrid label={label} columns={columns as GridColumn[]} rows={items as Typed[]} change={put} />;
  return (
    <div className="entries">
      {items.map((item, k) => (
        <div key={k} className="entry">
          <Control form={form.item!} path={[...path, k]} value={item} label={`${label} ${k + 1}`} />
          <span className="entry-tools">
            <IconButton
              icon={X}
              label={say('Remove {0}', `${label} ${k + 1}`)}
              onClick={() => set(items.toSpliced(k, 1))}
            />
            {k > 0 && form.item!.fields && form.item!.control !== 'text' && (
              <IconButton
                icon={ArrowUp}
                label={say('Move up')}
                onClick={() => set(items.toSpliced(k - 1, 2, item, items[k - 1]))}
              />
            )}
          </span>
        </div>
      ))}
      <AddButton to={label} add={() => set([...items, blankOf(form.item!)])} />
    </div>
  );
}

function RecordControl(props: ControlProps): ReactNode {
  const { form, path, label } = props;
  const { set, put, level, node } = useChanges(props);
  const entries = Object.entries((props.value ?? {}) as object);
  const has = (key: string): boolean => entries.some(([name]) => name === key);
  const called =
    node && path.join() === 'inputs' ? levelInside(level, node.id)?.graph.nodes.filter(isInput) : undefined;
  const expected = form.role === 'keyedByName' ? namesRead(node!) : called?.map(({ id }) => id);
  const add = (key: string): void => set(Object.fromEntries([...entries, [key, blankOf(form.item!)]]));
  function rename(k: number, key: string): void {
    if (key === '' || key === '__proto__') refuseBadId(key);
    if (has(key)) throw new NomographError('duplicate-id', say('{0} is in the list already', key));
    put(Object.fromEntries(entries.with(k, [key, entries[k][1]])));
  }
  return (
    <div className="entries">
      {entries.map(([key, item], k) => (
        <div key={k} className="entry keyed">
          <TextField
            className="code key"
            label={say('Name in {0}', label)}
            text={key}
            effect={{ commit: (text) => rename(k, text.trim()) }}
          />
          <Control form={form.item!} path={[...path, key]} value={item} label={`${label}: ${key}`} />
          <span className="entry-tools">
            <IconButton
              icon={X}
              label={say('Remove {0}', key)}
              onClick={() => set(Object.fromEntries(entries.toSpliced(k, 1)))}
            />
          </span>
        </div>
      ))}
      {expected ? (
        <div className="chips offers">
          {expected
            .filter((key) => !has(key))
            .map((key) => (
              <Button key={key} className="offer code" icon={Plus} label={key} onClick={() => add(key)} />
            ))}
        </div>
      ) : (
        <AddButton to={label} add={() => add(freshName('x', has))} />
      )}
    </div>
  );
}

const controls: Readonly<Record<ControlName, ComponentType<ControlProps>>> = {
  formula: FormulaField,
  node: plain.NodeControl,
  name: plain.NameControl,
  unit: plain.UnitControl,
  value: plain.ValueControl,
  text: plain.TextControl,
  graph: plain.GraphControl,
  table: plain.TableControl,
  string: plain.StringControl,
  number: plain.NumberControl,
  flag: plain.FlagControl,
  choice: plain.ChoiceControl,
  group: GroupControl,
  list: ListControl,
  record: RecordControl,
};

function Control(props: ControlProps): ReactNode {
  const Chosen = controls[props.form.control];
  return <Chosen {...props} />;
}
