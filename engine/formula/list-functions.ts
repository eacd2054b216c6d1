import { limits, TOO_LONG } from '../limits.ts';
import { floor, isWhole } from '../numerics/round-off.ts';
import { PURE, TEMPERATURE, times } from '../units/dimension.ts';
import { BOOLEAN, NUMBER, numberType, type Raw, type ValueType, withRank } from '../values/type.ts';
import {
  commonType,
  described,
  expectAlike,
  expectBase,
  expectDimension,
  isScaleReading,
  refuse,
} from './agreement.ts';
import { folded } from './arithmetic.ts';
import type { Call, FormulaFunction } from './function.ts';
import { numbers, together } from './number-functions.ts';
import { apply, constant, list as listTerm, type Operation, type Term } from './term.ts';

type List = readonly number[];
type Matrix = readonly List[];

export function expectRank(call: Call, term: Term, rank: number): Term {
  if (term.type.rank === rank) return term;
  return refuse(
    'type-mismatch',
    `${call.name} needs ${['a single value', 'a list', 'a matrix'][rank]} here, not ${described(call, term)}`,
    term.span,
  );
}

export const whole = (name: string, run: Operation['run'], why?: Operation['why']): Operation => ({
  name,
  run,
  why,
  whole: true,
});
const empty = (items: List): string | undefined => (items.length === 0 ? 'is given an empty list' : undefined);
export const unequalLengths = (a: readonly Raw[], b: readonly Raw[]): string =>
  `is given lists of ${a.length} and ${b.length} items`;

/** A function of one list, whose items must be of that base if one is named. */
export function ofList(
  name: string,
  summary: string,
  base: ValueType['base'] | undefined,
  run: (items: List) => Raw,
  typeOf: (item: ValueType) => ValueType,
): FormulaFunction {
  const operation = whole(`${name}Of`, run, empty);
  function check(call: Call): Term {
    const [items] = call.args;
    if (base) expectBase(call, items, base, name);
    return apply(
      operation,
      [expectRank(call, items, 1)],
      typeOf({ ...items.type, rank: 0, integer: undefined }),
      call.span,
    );
  }
  return { usage: `${name}(list)`, summary, arity: [1, 1], check };
}

/** Neumaier's compensated sum: a long list loses no digits. */
export function total(items: List): number {
  let [sum, lost] = [0, 0];
  for (const item of items) {
    const next = sum + item;
    lost += Math.abs(sum) >= Math.abs(item) ? sum - next + item : item - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** The place, from 0, of the first item that no other beats. */
function best(items: List, sign: number): number {
  let found = 0;
  for (let k = 1; k < items.length; k++) if (sign * items[k] > sign * items[found]) found = k;
  return items.length > 0 ? found : NaN;
}

/** A sum of readings is no reading: 2 stands for "several". */
const summed = (item: ValueType): ValueType =>
  item.dimension === TEMPERATURE && item.thermal === 1 ? { ...item, thermal: 2 } : item;
export const differenced = (item: ValueType): ValueType =>
  item.dimension === TEMPERATURE ? { ...item, thermal: 0, unit: undefined } : item;
const listOf = (item: ValueType): ValueType => withRank(item, 1);

function extreme(name: 'min' | 'max', summary: string, sign: number): FormulaFunction {
  const ofOne = ofList(
    name,
    '',
    'number',
    (items) => items[best(items, sign)] ?? NaN,
    (item) => item,
  );
  const ofTwo: Operation = { name, run: Math[name] };
  function check(call: Call): Term {
    const [first] = numbers(call);
    if (call.args.length === 1) return first.type.rank === 0 ? first : ofOne.check(call);
    commonType(call, call.args, together(call));
    return call.args.reduce((a, b) => folded(ofTwo, [a, b], commonType(call, [a, b], together(call)), call.span));
  }
  return { usage: `${name}(a, b, …)`, summary, arity: [1, 1000], check };
}

/** Lets a reduction take its items as separate arguments too: mean(a, b). */
function variadic(reduction: FormulaFunction): FormulaFunction {
  function check(call: Call): Term {
    if (call.args.length === 1) return reduction.check(call);
    const type = commonType(
      call,
      call.args.map((arg) => expectRank(call, arg, 0)),
      together(call),
    );
    return reduction.check({ ...call, args: [listTerm(call.args, listOf(type), call.span)] });
  }
  return { ...reduction, arity: [1, 1000], check };
}

const counted = (length: number, item: (k: number) => number): Raw =>
  length >= 0 && length <= limits.listLength ? Array.from({ length }, (_, k) => item(k)) : NaN;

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
  (items: List, keep: List) => (items.length === keep.length ? items.filter((_, k) => keep[k] === 1) : NaN),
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
const dot = (a: List, b: List): number => (a.length === b.length ? total(a.map((x, k) => x * b[k])) : NaN);
const transposed = (rows: Matrix): Matrix => rows[0]?.map((_, k) => rows.map((row) => row[k])) ?? [];
const dotProduct = whole('dot', dot, unequalLengths);
const transpose = whole('transpose', transposed);
const misfit = (a: Matrix, b: readonly Raw[]): string => `multiplies ${a[0]?.length} columns by ${b.length} rows`;
const matrixTimesList = whole('matrixTimesList', (a: Matrix, b: List) => a.map((row) => dot(row, b)), misfit);
const matrixProduct = whole(
  'matrixProduct',
  (a: Matrix, b: Matrix) => {
    const columns = transposed(b);
    return a.length * columns.length > limits.listLength
      ? NaN
      : a.map((row) => columns.map((column) => dot(row, column)));
  },
  (a: Matrix, b: Matrix) => (a.length * b[0]?.length > limits.listLength ? TOO_LONG : misfit(a, b)),
);

const place = (items: readonly Raw[], index: number): Raw =>
  isWhole(index) ? (items[Math.round(index) - 1] ?? NaN) : NaN;
const noSuchItem = (items: readonly Raw[], index: number | List): string =>
  `asks for item ${String([index].flat().find((k) => Number.isNaN(place(items, k))))} of ${items.length} (they count from 1)`;
const item = whole('item', place, noSuchItem);
const items = whole('items', (from: List, indices: List) => indices.map((index) => place(from, index)), noSuchItem);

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
  extreme('min', 'The least of its arguments, or of one list.', -1),
  extreme('max', 'The greatest of its arguments, or of one list.', 1),
  variadic(ofList('sum', 'The sum of the items.', 'number', total, summed)),
  variadic(
    ofList(
      'mean',
      'The mean of the items.',
      'number',
      (all) => total(all) / all.length,
      (type) => type,
    ),
  ),
  ofList(
    'argmin',
    'The place of the least item, from 1; the first on a tie.',
    'number',
    (all) => best(all, -1) + 1,
    () => NUMBER,
  ),
  ofList(
    'argmax',
    'The place of the greatest item, from 1; the first on a tie.',
    'number',
    (all) => best(all, 1) + 1,
    () => NUMBER,
  ),
  ofList(
    'length',
    'The number of items.',
    undefined,
    (all) => all.length,
    () => NUMBER,
  ),
  ofList('count', 'How many items are true.', 'boolean', total, () => NUMBER),
  ofList(
    'all',
    'Whether every item is true.',
    'boolean',
    (all) => Number(!all.includes(0)),
    () => BOOLEAN,
  ),
  ofList(
    'any',
    'Whether some item is true.',
    'boolean',
    (all) => Number(all.includes(1)),
    () => BOOLEAN,
  ),
  ofList(
    'first',
    'The first item.',
    undefined,
    (all) => all[0] ?? NaN,
    (type) => type,
  ),
  ofList(
    'last',
    'The last item.',
    undefined,
    (all) => all.at(-1) ?? NaN,
    (type) => type,
  ),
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
      const [from, to, step] = numbers(call).map((arg) => expectRank(call, arg, 0));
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
      const [from, to, count] = numbers(call).map((arg) => expectRank(call, arg, 0));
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
  {
    usage: 'dot(a, b)',
    summary: 'The sum of the products of two lists.',
    arity: [2, 2],
    check(call) {
      const [a, b] = numbers(call).map((arg) => expectRank(call, arg, 1).type);
      return apply(dotProduct, call.args, numberType(times(a.dimension, b.dimension)), call.span);
    },
  },
  {
    usage: 'transpose(A)',
    summary: 'A matrix with its rows and columns exchanged.',
    arity: [1, 1],
    check: (call) => apply(transpose, [expectRank(call, call.args[0], 2)], call.args[0].type, call.span),
  },
  {
    usage: 'matmul(A, B)',
    summary: 'A matrix times a matrix or a list.',
    arity: [2, 2],
    check(call) {
      const [a, b] = numbers(call);
      expectRank(call, a, 2);
      if (b.type.rank === 0) expectRank(call, b, 1);
      return apply(
        b.type.rank === 1 ? matrixTimesList : matrixProduct,
        call.args,
        numberType(times(a.type.dimension, b.type.dimension), b.type.rank),
        call.span,
      );
    },
  },
];
