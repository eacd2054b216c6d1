import { located, NomographError } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { atMost, isWhole } from '../numerics/round-off.ts';
import { type Quantity, readQuantity } from '../units/read-quantity.ts';
import { fromSI, toSI } from '../units/unit.ts';
import { refuseSpacedItems, splitList, type Typed } from '../values/read.ts';
import { formatValue } from '../values/show.ts';
import { isDifference } from '../values/type.ts';
import { quoted } from '../wording.ts';
import type { Variable } from './variable.ts';

/** The values that a variable takes in turn: `"5 kW..15 kW:11"`, `"5, 7.5, 11 kW"`, or an array. */
export type Values = string | readonly Typed[];

/** Those values, each made when it is asked for. */
export interface Axis {
  readonly count: number;
  at(index: number): Typed;
}

const RANGE = /^(.*?\S)\s*(?:\.{2,3}|…)\s*([^.\s].*?)(?:\s*:\s*(\S+?)(\s+log)?|\s+step\s+(.+))?$/isu;

const isRange = (values: Values): boolean => typeof values === 'string' && RANGE.test(values.trim());

/** Whether it is two ends and no more: a range without points or a step. */
export function isBounds(values: Values): boolean {
  const [, from, , count, , step] = (typeof values === 'string' && RANGE.exec(values.trim())) || [];
  return from !== undefined && (count ?? step) === undefined;
}

export function refuse(reason: string): never {
  throw new NomographError('bad-value', reason);
}

/** Quantities typed together. One unit at the end is meant for all, as in `5..15 kW`. */
export function withUnits(
  texts: readonly string[],
  { type, unit: own }: Variable,
  sharing = true,
): Required<Quantity>[] {
  const quantities = texts.map((text) => readQuantity(text.trim(), type.dimension));
  const shared = sharing && quantities.slice(0, -1).every(({ unit }) => !unit) ? quantities.at(-1)?.unit : undefined;
  const other = quantities.find(({ unit }) => unit && unit.text !== own.text)?.unit;
  return quantities.map(({ value, unit }, k) => {
    if (!unit && !shared && other && (value !== 0 || other.offset !== own.offset))
      refuse(`${quoted(texts[k].trim())} could be in ${other.text} or in ${own.text || 'no unit'}. Write its unit.`);
    return { value, unit: unit ?? shared ?? own };
  });
}

/** A quantity in the variable's own unit. As an `interval`, a temperature is a difference. */
export function inOwnUnit({ value, unit }: Required<Quantity>, variable: Variable, interval = false): number {
  const difference = interval || isDifference(variable.type);
  return unit.text === variable.unit.text ? value : fromSI(toSI(value, unit, difference), variable.unit, difference);
}

/** The two ends of a range. `500..2 kW` for an input in W may run down from 500 kW, but more likely it runs up from 500 W. */
function endsOf(first: string, second: string, variable: Variable): Required<Quantity>[] {
  const ends = withUnits([first, second], variable);
  const [from, to] = ends.map((end) => inOwnUnit(end, variable));
  const isBare = !readQuantity(first.trim(), variable.type.dimension).unit;
  return isBare && from > to && ends[0].value < to ? withUnits([first, second], variable, false) : ends;
}

/** The ends of `20 mm..80 mm`, the lower first. */
export function readBounds(text: string, variable: Variable): [low: number, high: number] {
  variable.needNumber('searched between two ends');
  return located({ node: variable.id }, () => {
    if (!isBounds(text)) refuse(`needs two ends, as in "20 mm..80 mm", not ${quoted(String(text))}`);
    const [, from, to] = RANGE.exec(text.trim())!;
    const [a, b] = endsOf(from, to, variable).map((end) => inOwnUnit(end, variable));
    const [low, high] = [Math.max(Math.min(a, b), variable.low), Math.min(Math.max(a, b), variable.high)];
    if (a === b) refuse(`the ends of ${quoted(text)} are the same`);
    if (low > high) refuse(`${quoted(text)} lies outside the input's limits`);
    return [low, high];
  });
}

/** Even steps, with the round-off taken out of each, so that 0.1..0.5 passes through 0.3 as it would be typed. */
function evenAxis(from: number, step: number, count: number, last: number): Axis {
  const size = Math.max(Math.abs(from), Math.abs(last));
  const scale = 10 ** Math.min(22, Math.max(0, 12 - Math.ceil(Math.log10(size))));
  return {
    count,
    at(index) {
      if (index === 0 || index === count - 1) return index === 0 ? from : last;
      const value = from + index * step;
      const short = Math.round(value * scale) / scale;
      return Math.abs(short - value) <= 1e-15 * size ? short + 0 : value;
    },
  };
}

function logAxis(from: number, to: number, count: number, { type }: Variable): Axis {
  if (!(from * to > 0)) refuse('the ends of a logarithmic range must both be above zero, or both below');
  return {
    count,
    at(index) {
      const value = Number((from * (to / from) ** (index / (count - 1))).toPrecision(14));
      return type.integer ? Math.round(value) : value;
    },
  };
}

function rangeAxis(text: string, variable: Variable): Axis {
  const [, first, second, typedCount, log, typedStep] = RANGE.exec(text)!;
  const ends = endsOf(first, second, variable);
  const [from, to] = ends.map((end) => inOwnUnit(end, variable));
  const { integer } = variable.type;
  let [count, step, last] = [Number(typedCount), (to - from) / (Number(typedCount) - 1), to];
  if (typedCount === undefined) {
    if (typedStep === undefined && !integer)
      refuse(`a range needs a number of points or a step, as in "${text}:11" or "${text} step 1"`);
    const { value, unit = ends[1].unit } = readQuantity(typedStep ?? '1', variable.type.dimension);
    step = Math.abs(inOwnUnit({ value, unit }, variable, true)) * (to < from ? -1 : 1);
    if (step === 0) refuse('the step must not be zero');
    const steps = (to - from) / step;
    count = (isWhole(steps) ? Math.round(steps) : Math.floor(steps)) + 1;
    if (!isWhole(steps)) last = Number((from + (count - 1) * step).toPrecision(15));
  } else if (!Number.isInteger(count) || count < (from === to ? 1 : 2)) {
    refuse(
      `after the colon comes the number of points, 2 or more, not ${quoted(typedCount)}. For a step, write "step".`,
    );
  }
  refuseAbove(count, Number.MAX_SAFE_INTEGER, 'the number of points');
  if (log && count > 1) return logAxis(from, to, count, variable);
  if (integer && !(isWhole(from) && (count === 1 || isWhole(step))))
    refuse(`is a whole number, but ${quoted(text)} goes from ${from} in steps of ${formatValue(step)}`);
  return evenAxis(from, step, count, last);
}

function choicesWithin(text: string, variable: Variable): Axis {
  const [low, high] = readBounds(text, variable);
  const within = variable.choices!.filter((choice) => atMost(low, choice) && atMost(choice, high));
  if (within.length === 0) refuse(`none of its choices lies within ${quoted(text)}`);
  return { count: within.length, at: (index) => within[index] };
}

function listItems(text: string, variable: Variable): Typed[] {
  const { type, choices } = variable;
  const every = type.base === 'boolean' ? [false, true] : (choices ?? type.choices);
  if (text === 'all' && every && !type.choices?.includes(text)) return [...every];
  if (type.choices?.includes(text)) return [text];
  const { items, unit = '' } = splitList(text);
  if (!variable.isNumber) return items.map((item) => item.trim());
  refuseSpacedItems(items);
  if (text.includes(':')) refuse(`a range is written FROM..TO:POINTS, as in "5..15:11", not ${quoted(text)}`);
  const given = items.filter((item) => item.trim() !== 'null');
  const quantities = withUnits(unit ? given.map((item) => `${item} ${unit}`) : given, variable).toReversed();
  return items.map((item) => (item.trim() === 'null' ? null : inOwnUnit(quantities.pop()!, variable)));
}

/** A value that cannot be read is refused here. One that is only beyond the input's limits is an error of its own rows. */
export function readAxis(values: Values, variable: Variable): Axis {
  return located({ node: variable.id }, () => {
    if (typeof values !== 'string' && !Array.isArray(values))
      refuse('needs a range such as "5 kW..15 kW:11", or a list of values');
    if (variable.choices && isBounds(values)) return choicesWithin(values as string, variable);
    if (variable.isNumber && isRange(values)) return rangeAxis((values as string).trim(), variable);
    const items = typeof values === 'string' ? listItems(values.trim(), variable) : [...values];
    if (items.length === 0) refuse('needs at least one value');
    refuseAbove(items.length, limits.listLength, 'the length of a list');
    const read = items.map((item): Typed => {
      if (variable.isNumber && typeof item === 'string') return inOwnUnit(withUnits([item], variable)[0], variable);
      const refusal = variable.isNumber && typeof item === 'number' ? undefined : variable.write(item);
      if (refusal) throw refusal;
      return item;
    });
    return { count: read.length, at: (index) => read[index] };
  });
}

/** The ids in a study's `vary`. */
export function variedIn(vary: unknown, example: string): string[] {
  const ids = typeof vary === 'object' && vary !== null && !Array.isArray(vary) ? Object.keys(vary) : [];
  if (ids.length === 0) throw new NomographError('usage', `there is nothing to vary. Name an input, as in ${example}.`);
  return ids;
}
