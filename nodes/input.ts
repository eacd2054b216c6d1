import { defineNode, type InputOffer, type PlanContext, type Setting } from '../engine/define-node.ts';
import { field, type FieldValues } from '../engine/document/fields.ts';
import { located, NomographError } from '../engine/errors.ts';
import { type Cell, cellWith } from '../engine/formula/term.ts';
import { alike, atMost, isWhole } from '../engine/numerics/round-off.ts';
import { readQuantity } from '../engine/units/read-quantity.ts';
import { isAbsent, readValue, type Typed } from '../engine/values/read.ts';
import { showRaw } from '../engine/values/show.ts';
import { textCode, textOf } from '../engine/values/text.ts';
import { describeType, type Raw, typeWith, unitOfType, type ValueType, withRank } from '../engine/values/type.ts';
import { listed } from '../engine/wording.ts';
import { declaredType, typeNames } from './parts/input-type.ts';
import { readTableFile } from './parts/table-data.ts';

const { optional } = field;

const fields = {
  value: optional(
    field.value('Its value, with a unit if it has one. A list is `[1, 2]` or `{"value": [1, 2], "unit": "mm"}`.'),
  ),
  type: optional(
    field.choice(typeNames, 'Its type, where the value does not show it. An input with text for choices is text.'),
  ),
  list: optional(field.flag('It is a list, where the value does not show that.')),
  unit: optional(
    field.unit(
      'Its own unit: the one that it is shown in, and that a bare number takes. By default that of its value.',
    ),
  ),
  difference: optional(field.flag('A temperature is a difference, not a reading.')),
  optional: optional(field.flag('It may be absent.')),
  choices: optional(field.list(field.value('One choice.'), 'All the values that it may have.')),
  choicesFrom: optional(field.table('A table file whose first column holds the choices.')),
  choiceLabels: optional(
    field.record(field.text('Its label.'), 'Words for the choices. They are accepted in their place.'),
  ),
  min: optional(field.value('A hard limit: a smaller value is refused.')),
  above: optional(field.value('A hard limit that the value must exceed.')),
  max: optional(field.value('A hard limit: a larger value is refused.')),
  below: optional(field.value('A hard limit that the value must stay under.')),
  advised: optional(
    field.value(
      'The range that the method is meant for, as `[low, high]`; `null` leaves an end open. Outside it the graph computes, and warns.',
    ),
  ),
};

type Input = FieldValues<typeof fields>;

/** Each hard limit, with the words for it and the test that a value must pass. */
const hardLimits = [
  ['min', 'at least', (value: number, limit: number) => atMost(limit, value)],
  ['above', 'above', (value: number, limit: number) => !atMost(value, limit)],
  ['max', 'at most', (value: number, limit: number) => atMost(value, limit)],
  ['below', 'below', (value: number, limit: number) => !atMost(limit, value)],
] as const;

/** Each is a number, a space and a unit, all of one dimension. Grades such as 45 and 10W stay text. */
function areQuantities(choices: readonly unknown[]): boolean {
  if (!choices.every((choice) => typeof choice === 'string' && /^[-+]?[\d.,]+\s+\S/u.test(choice))) return false;
  try {
    const dimensions = new Set(choices.map((choice) => readQuantity(choice as string).unit?.dimension));
    return dimensions.size === 1 && !dimensions.has(undefined);
  } catch (error) {
    if (error instanceof NomographError) return false;
    throw error;
  }
}

function typeOf(node: Input, context: PlanContext): [type: ValueType, choices: readonly Raw[] | undefined] {
  if (node.choicesFrom !== undefined) {
    const [column] = context.load(node.choicesFrom, readTableFile).columns;
    return [
      withRank(column.type, declaredType({ ...node, type: 'text', unit: undefined }, node.value).rank),
      [...new Set(column.values)],
    ];
  }
  const wordy =
    node.type === undefined &&
    node.unit === undefined &&
    node.choices?.some((choice) => typeof choice === 'string') &&
    !areQuantities(node.choices);
  const type = declaredType(wordy ? { ...node, type: 'text' } : node, node.value ?? node.choices?.[0]);
  const choices = node.choices?.map((choice) =>
    located({ field: 'choices' }, () => readValue(choice, withRank(type, 0)).raw as number),
  );
  return [choices && type.base === 'text' ? typeWith(type, { choices: choices.map(textOf) }) : type, choices];
}

function offerOf(node: Input, item: ValueType, choices: readonly Raw[] | undefined): InputOffer {
  const limit = (name: string, typed: Typed | undefined): number | undefined => {
    if (typed === undefined || typed === null) return undefined;
    if (item.base !== 'number')
      throw new NomographError('bad-value', `"${name}" is for numbers, but this is ${describeType(item)}`);
    try {
      return readValue(typed, typeWith(item, { integer: false })).raw as number;
    } catch (error) {
      throw error instanceof NomographError
        ? new NomographError(error.code, `"${name}": ${error.reason}`, { field: name })
        : error;
    }
  };
  const { advised } = node;
  if (advised !== undefined && !(Array.isArray(advised) && advised.length === 2)) {
    throw new NomographError('bad-value', '"advised" must be a list of two limits, [low, high]', { field: 'advised' });
  }
  return {
    optional: node.optional ?? false,
    min: limit('min', node.min),
    above: limit('above', node.above),
    max: limit('max', node.max),
    below: limit('below', node.below),
    advised: advised && [limit('advised', advised[0]), limit('advised', advised[1])],
    choices,
  };
}

function acceptor(offer: InputOffer, item: ValueType): (value: Raw) => void {
  const limits = hardLimits.filter(([name]) => offer[name] !== undefined);
  const refuse = (value: number, wanted: string): never => {
    throw new NomographError('bad-value', `must be ${wanted}, not ${showRaw(value, item, 10)}`);
  };
  return function accept(value): void {
    if (typeof value !== 'number') return value.forEach(accept);
    if (item.integer && !isWhole(value)) refuse(value, 'a whole number');
    for (const [name, words, holds] of limits)
      if (!holds(value, offer[name]!)) refuse(value, `${words} ${showRaw(offer[name]!, item, 10)}`);
    if (offer.choices && !offer.choices.some((choice) => alike(choice as number, value))) {
      refuse(
        value,
        listed(
          offer.choices.map((choice) => showRaw(choice, item)),
          'or',
        ),
      );
    }
  };
}

function reader(node: Input, type: ValueType, accept: (value: Raw) => void): Setting['read'] {
  const ownUnit = unitOfType(type).text;
  // A new value may not show the input's type or unit as the old one did, and then the file has to say them.
  const keptUnit = type.base === 'number' && { unit: ownUnit };
  const keptType = {
    ...keptUnit,
    ...(type.base === 'boolean' && { type: 'boolean' }),
    ...(type.rank > 0 && { list: true }),
  };
  const labels = Object.entries(node.choiceLabels ?? {}).flatMap(([choice, text]) =>
    (typeof text === 'string' ? [text] : Object.values(text)).map((label) => [label.toLowerCase(), choice] as const),
  );
  return (given, mark) => {
    if (isAbsent(given)) {
      if (!node.optional) throw new NomographError('bad-value', 'needs a value; only an optional input can be absent');
      return { raw: null, fields: { value: null, ...keptType } };
    }
    const labelled =
      typeof given === 'string' && !type.choices?.includes(given)
        ? labels.find(([label]) => label === given.trim().toLowerCase())
        : undefined;
    const { raw, stored, unit } = readValue(labelled?.[1] ?? given, type, mark);
    accept(raw);
    const empty = typeof raw !== 'number' && raw.length === 0;
    return {
      raw,
      fields: empty
        ? { value: stored, ...keptType }
        : unit && unit.text !== ownUnit
          ? { value: stored, ...keptUnit }
          : { value: stored },
    };
  };
}

function adviseRange(context: PlanContext, value: Cell, [low, high]: NonNullable<InputOffer['advised']>): void {
  const show = (raw: number): string => showRaw(raw, value.type);
  const range =
    low === undefined
      ? `up to ${show(high!)}`
      : high === undefined
        ? `from ${show(low)}`
        : `${show(low)} to ${show(high)}`;
  context.notice({
    code: 'advised-range',
    summary: `is outside the advised range, ${range}`,
    detail(read) {
      const items = [read(value) ?? []].flat(2) as number[];
      const outside = items.find((item) => !atMost(low ?? item, item) || !atMost(item, high ?? item));
      return outside === undefined ? undefined : `${show(outside)} is outside the advised range, ${range}`;
    },
  });
}

/** The caller's value, held to the same limits as a typed one. */
function passedOn(
  context: PlanContext,
  given: Cell,
  type: ValueType,
  accept: ((value: Raw) => void) | undefined,
): Cell {
  const cell = cellWith(given, { type, margin: undefined });
  if (!accept) return cell;
  const pass = (value: Raw): Raw => {
    accept(value);
    return type.integer && typeof value === 'number' ? Math.round(value) : value;
  };
  return context.call(pass, [cell], [type])[0];
}

const NAME_OF_A_RISE = /^(?:d|Δ|[Dd]elta_?)[Ttθ](?![a-z])/u;

export const input = defineNode({
  kind: 'input',
  title: 'Input',
  summary:
    'A value that the user gives: a quantity, a whole number, true or false, a choice, or a list of those. In a called graph, the caller may give it.',
  fields,
  example: { value: '1 mm' },
  valueField: 'value',
  plan(node, context) {
    const [type, choices] = typeOf(node, context);
    const item = withRank(type, 0);
    const offer = offerOf(node, item, choices);
    const accept = acceptor(offer, item);
    const read = reader(node, type, accept);
    let value: Cell;
    if (context.given) {
      const given = context.given(type);
      const known = given.type.choices?.every((choice) => choices?.includes(textCode(choice)));
      const limited =
        hardLimits.some(([name]) => offer[name] !== undefined) ||
        (choices && !known) ||
        (type.integer && !given.type.integer);
      value = passedOn(context, given, type, limited ? accept : undefined);
    } else {
      value = context.constant(
        type,
        located({ field: 'value' }, () => read(node.value ?? null).raw),
        offer.optional,
      );
    }
    if (type.unit?.offset && node.difference === undefined && NAME_OF_A_RISE.test(node.id))
      context.notice({
        code: 'doubtful-formula',
        summary:
          'is named like a difference of temperatures, but is taken as a reading. Give it "difference": true or false.',
      });
    if (offer.advised?.some((limit) => limit !== undefined)) adviseRange(context, value, offer.advised);
    return { value, accept, input: { cell: value, read, ...offer }, about: () => ({ labels: node.choiceLabels }) };
  },
});
