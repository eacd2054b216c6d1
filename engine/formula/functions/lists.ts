import { limits, TOO_LONG } from '../../limits.ts';
import { floor, isWhole } from '../../numerics/round-off.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { PURE } from '../../units/dimension.ts';
import { differenced, listOf, NUMBER, type Raw, withRank } from '../../values/type.ts';
import {
  commonType,
  described,
  expectAlike,
  expectBase,
  expectDimension,
  isScaleReading,
  refuse,
} from '../agreement.ts';
import { apply, constant, type Term } from '../term.ts';
import { type Call, expectRank, type FormulaFunction, ranked, together, unequalLengths, whole } from './call.ts';
import { ofList, summed } from './of-list.ts';

function counted(length: number, item: (k: number) => number): Raw {
  if (!(length >= 0 && length <= limits.listLength)) return NaN;
  // Array.from takes ten times as long.
  const items: number[] = [];
  for (let k = 0; k < length; k++) items.push(item(k));
  return items;
}

const range = whole(
  'range',
  (from: number, to: number, step: number) =>
    counted(step === 0 ? NaN : Math.max(0, floor((to - from) / step) + 1), (k) => from + k * step),
  (_from: number, _to: number, step: number) => (step === 0 ? 'has a step of zero' : TOO_LONG),
);
const linspace = whole(
  'linspace',
  (from: number, to: number, count: number) => {
    const last = Math.round(count) - 1;
    return last >= 1 && isWhole(count)
      ? counted(last + 1, (k) => (k === last ? to : from + ((to - from) * k) / last))
      : NaN;
  },
  (_from: number, _to: number, count: number) =>
    count > limits.listLength ? TOO_LONG : 'needs a whole number of points, at least 2',
);
const filter = whole(
  'filter',
  (items: Vector, keep: Vector) => (items.length === keep.length ? items.filter((_, k) => keep[k] === 1) : NaN),
  unequalLengths,
);
const concat = whole(
  'concat',
  (a: Raw, b: Raw) => {
    const joined = [a, b].flat();
    return joined.length <= limits.listLength ? joined : NaN;
  },
  () => TOO_LONG,
);
const place = (items: readonly Raw[], index: number): Raw =>
  isWhole(index) ? (items[Math.round(index) - 1] ?? NaN) : NaN;
const noSuchItem = (items: readonly Raw[], index: number | Vector): string =>
  `asks for item ${String([index].flat().find((k) => Number.isNaN(place(items, k))))} of ${items.length} (they count from 1)`;
const item = whole('item', place, noSuchItem);
const items = whole('items', (from: Vector, indices: Vector) => indices.map((index) => place(from, index)), noSuchItem);

/** `list[index]`, counting from 1. A list of indices picks a list of items. */
export function indexed(call: Call, from: Term, index: Term): Term {
  if (from.type.rank === 0)
    refuse(
      'type-mismatch',
      `only a list has items, not ${described(call, from)}. A unit in brackets follows a number only: x*1 [mm].`,
      call.span,
    );
  expectDimension(call, index, PURE, 'an index');
  if (index.type.rank > 1) expectRank(call, index, 1);
  return apply(
    index.type.rank === 0 ? item : items,
    [from, index],
    withRank(from.type, from.type.rank - 1 + index.type.rank),
    call.span,
  );
}

export const listFunctions: readonly FormulaFunction[] = [
  ofList('sort', 'The items in rising order.', 'number', (all) => all.toSorted((a, b) => a - b), listOf),
  ofList('reverse', 'The items from last to first.', undefined, (all) => all.toReversed(), listOf),
  ofList(
    'diff',
    'Each item less the one before it.',
    'number',
    (all) => all.slice(1).map((x, k) => x - all[k]),
    (type) => listOf(differenced(type)),
  ),
  ofList(
    'cumsum',
    'The running sum.',
    'number',
    (all) => {
      let so = 0;
      return all.map((x) => (so += x));
    },
    (type) => listOf(summed(type)),
  ),
  {
    usage: 'range(from, to, step)',
    summary: 'A list from one value up to and including another. The step is 1 unless given.',
    arity: [2, 3],
    check(call) {
      const [from, to, step] = ranked(call, 0, 0, 0);
      const type = commonType(call, [from, to], together(call));
      if (!step && type.dimension !== PURE)
        refuse('dimension-mismatch', 'a range of values with a dimension needs a step', call.span);
      if (step) expectAlike(call, call.args, together(call));
      if (step && isScaleReading(step))
        refuse('dimension-mismatch', 'a step of temperature is a difference: write it in K', step.span);
      return apply(range, [from, to, step ?? constant(1, NUMBER, call.span)], listOf(type), call.span);
    },
  },
  {
    usage: 'linspace(from, to, count)',
    summary: 'So many evenly spaced values, both ends included.',
    arity: [3, 3],
    check(call) {
      const [from, to, count] = ranked(call, 0, 0, 0);
      expectDimension(call, count, PURE, 'the count of linspace');
      return apply(linspace, call.args, listOf(commonType(call, [from, to], together(call))), call.span);
    },
  },
  {
    usage: 'filter(list, conditions)',
    summary: 'The items whose condition is true: `filter(x, x > 0)`.',
    arity: [2, 2],
    check(call) {
      const [from, keep] = call.args.map((arg) => expectRank(call, arg, 1));
      expectBase(call, keep, 'boolean', 'filter');
      return apply(filter, call.args, from.type, call.span);
    },
  },
  {
    usage: 'concat(a, b, …)',
    summary: 'Lists and single values joined into one list.',
    arity: [2, 100],
    check(call) {
      for (const arg of call.args) if (arg.type.rank > 1) expectRank(call, arg, 1);
      const type = listOf(commonType(call, call.args, together(call)));
      return call.args.reduce((a, b) => apply(concat, [a, b], type, call.span));
    },
  },
];
