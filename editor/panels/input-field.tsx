import { type MouseEvent, type ReactNode, useId, useMemo } from 'react';
import { clamp } from '../../engine/numerics/vectors.ts';
import { formatNumber } from '../../engine/units/format-number.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { fromSI, toSI } from '../../engine/units/unit.ts';
import type { GraphNode, Typed, Value } from '../../index.ts';
import { decimalMarked } from '../../report/notation.ts';
import { chosenUnit, type Reading } from '../compute/reading.ts';
import { Grid } from '../forms/grid.tsx';
import { pastedCells, type Rows } from '../forms/pasted.ts';
import { textOfTyped, typedOf } from '../forms/typed-text.ts';
import { inShownUnit, readInput, settingEdits } from '../model/setting.ts';
import { scaleOf } from '../model/slider.ts';
import { useBench, useEditor, useSession } from '../shell/context.ts';
import { inWords, say, spokenLanguage } from '../text/say.ts';
import { choiceWords, quantityWords, unitWords } from '../text/value-text.ts';
import { Refusal, TextField } from '../widgets/text-field.tsx';
import { useTyping } from '../widgets/typing.ts';

/** A list with a longer choice than this takes a line of its own. */
const SHORT_CHOICE = 11;

interface Props {
  readonly node: GraphNode;
  readonly reading: Reading;
  readonly label: string;
}

/** A value as a field shows it. Russian gets its comma, but not in 1,500, which would have two readings. */
export function fieldText(value: Value): string {
  if (Array.isArray(value)) return value.map(fieldText).join('; ');
  if (typeof value !== 'number') return String(value ?? '');
  const digits = formatNumber(value, Number(value.toPrecision(12)) === value ? 12 : 6);
  return /^-?[1-9]\d{0,2}\.\d{3}(?!\d)/u.test(digits) ? digits : decimalMarked(digits, spokenLanguage());
}

/** Converts a limit or a choice, which is in the input's own unit, to the unit on show. */
function toShown({ unit, ownUnit, type }: Reading): (value: number) => number {
  if (unit === ownUnit) return (value) => value;
  return (value) => fromSI(toSI(value, readUnit(ownUnit!), type!.difference), readUnit(unit!), type!.difference);
}

function useSetter({ id }: GraphNode): (typed: Typed) => void {
  const { bench } = useSession();
  return (typed) => bench.apply(settingEdits(bench.state.source, { [id]: typed }));
}

function Choices({ node, reading, label }: Props): ReactNode {
  const [editor, set] = [useEditor(), useSetter(node)];
  const { value, input, unit } = reading;
  const choices = input!.choices ?? [true, false];
  const shown = choices.map((choice) => (typeof choice === 'number' ? toShown(reading)(choice) : choice));
  const words = shown.map((choice) =>
    typeof choice === 'string' ? choiceWords(node, choice) : quantityWords(choice, unit, 10),
  );
  const current = shown.findIndex((choice) => fieldText(choice) === fieldText(value));
  return (
    <select
      className={words.some(({ length }) => length > SHORT_CHOICE) ? 'field wide' : 'field'}
      title={words[current]}
      aria-label={label}
      value={current}
      onChange={({ target }) => editor.attempt(() => set(choices[Number(target.value)] ?? null))}
    >
      {(input!.optional || current < 0) && <option value={-1}>{say('not given')}</option>}
      {words.map((choice, k) => (
        <option key={k} value={k}>
          {choice}
        </option>
      ))}
    </select>
  );
}

function Switch({ node, reading, label }: Props): ReactNode {
  const [editor, set] = [useEditor(), useSetter(node)];
  return (
    <input
      type="checkbox"
      role="switch"
      aria-label={label}
      checked={reading.value === true}
      onChange={({ target }) => editor.attempt(() => set(target.checked))}
    />
  );
}

function Quantity({ node, reading, label }: Props): ReactNode {
  const editor = useEditor();
  const { value, unit, input, type } = reading;
  const typing = useTyping(fieldText(value), {
    live: (text, source) => settingEdits(source, { [node.id]: inShownUnit(text.trim() === '' ? null : text, reading) }),
  });
  // A unit that is being typed takes the place of the one beside the field.
  const showsUnit = unit && !(typing.isTyping && /[^\d\s.,;+\-eE]/u.test(typing.text));
  const offer = ({ currentTarget }: MouseEvent): void =>
    editor.show({ dialog: { type: 'value', path: node.id, anchor: currentTarget.getBoundingClientRect() } });
  const shared = { ...typing.props, 'aria-label': label, placeholder: input!.optional ? say('not given') : undefined };
  return (
    <>
      <span className={`quantity field ${type!.rank > 0 ? 'wide' : ''}`}>
        {type!.rank === 0 ? (
          <input {...shared} onFocus={({ target }) => target.select()} />
        ) : (
          <textarea
            rows={1}
            {...shared}
            onPaste={(event) => {
              const text = event.clipboardData.getData('text/plain');
              if (!/[\t\n]/u.test(text)) return;
              event.preventDefault();
              typing.type(`${pastedCells(text).flat().join('; ')};`);
            }}
          />
        )}
        {showsUnit && (
          <button
            type="button"
            tabIndex={-1}
            className="unit"
            title={say('Show in another unit')}
            aria-haspopup="dialog"
            onClick={offer}
          >
            {unitWords(unit)}
          </button>
        )}
      </span>
      <Refusal reason={typing.refusal} />
    </>
  );
}

function Matrix({ node, reading, label }: Props): ReactNode {
  const set = useSetter(node);
  const rows = (reading.value ?? []) as Rows;
  const columns = (rows[0] ?? [0]).map((_, k) => ({ id: `#${k + 1}`, unit: reading.unit }));
  return (
    <Grid label={label} columns={columns} rows={rows} widens change={(changed) => set(inShownUnit(changed, reading))} />
  );
}

/** An input that cannot be read has no type to go by, so its value is edited as the file has it. */
function Unread({ node, label }: Omit<Props, 'reading'>): ReactNode {
  const { bench } = useSession();
  const commit = (text: string): void =>
    bench.apply([{ type: 'change', id: node.id, fields: { value: typedOf(text) } }]);
  return <TextField label={label} text={textOfTyped(node.value as Typed)} effect={{ commit }} />;
}

/** One drag is one undo step. Nothing for an input without a range. */
function Slider({ node, reading, label }: Props): ReactNode {
  const [editor, { bench }, key] = [useEditor(), useSession(), useId()];
  const { value, unit, input, type } = reading;
  const scale = typeof value === 'number' && scaleOf(input!, Boolean(type!.integer), toShown(reading));
  if (!scale) return null;
  const slide = (position: number): void =>
    bench.preview(key, (source) => settingEdits(source, { [node.id]: inShownUnit(scale.valueAt(position), reading) }));
  const settle = (): void => bench.settle();
  const position = clamp(scale.positionOf(value), 0, scale.steps);
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={quantityWords(value, unit)}
      title={[0, scale.steps].map((end) => quantityWords(scale.valueAt(end), unit)).join(' … ')}
      max={scale.steps}
      value={position}
      style={{ '--share': position / scale.steps } as object}
      onChange={({ target }) => editor.attempt(() => slide(Number(target.value)))}
      onPointerUp={settle}
      onKeyUp={settle}
    />
  );
}

/** The control that sets a top-level input, by its type. */
export function InputField({ node, slides = false }: { node: GraphNode; slides?: boolean }): ReactNode {
  const location = useBench(({ source }) => source.location);
  const files = useBench(({ source }) => source.files);
  const unit = useBench(({ units }) => chosenUnit(units, node.id));
  const reading = useMemo(() => readInput(node, location, files, unit), [node, location, files, unit]);
  const label = inWords(node.label) || node.id;
  if (!reading.input) return <Unread node={node} label={label} />;
  const { base, rank } = reading.type!;
  const isChoice = reading.input.choices || (base === 'boolean' && reading.input.optional);
  const Control =
    rank > 1 ? Matrix : rank === 1 ? Quantity : isChoice ? Choices : base === 'boolean' ? Switch : Quantity;
  return (
    <>
      <Control node={node} reading={reading} label={label} />
      {slides && <Slider node={node} reading={reading} label={label} />}
    </>
  );
}
