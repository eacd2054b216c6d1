import { amplitudes, laggedProducts } from '../../numerics/fourier.ts';
import { isWhole } from '../../numerics/round-off.ts';
import { clamp, largest, total, totalOfProducts, type Vector } from '../../numerics/vectors.ts';
import { PURE, times } from '../../units/dimension.ts';
import { differenced, listOf, NUMBER, numberType } from '../../values/type.ts';
import { expectDimension } from '../agreement.ts';
import { apply } from '../term.ts';
import { type FormulaFunction, ranked, unequalLengths, whole } from './call.ts';
import { itemType, ofList } from './of-list.ts';

/** The items less their mean. Taking the first item off beforehand makes those of a constant list exactly zero. */
function centred(items: Vector): Vector {
  const shifted = items.map((item) => item - items[0]);
  const mean = total(shifted) / items.length;
  return shifted.map((item) => item - mean);
}

const squares = (items: Vector): number => totalOfProducts(items, items);

/** Whether the items differ by more than round-off. */
const varies = (items: Vector): boolean => largest(centred(items)) > 4 * Number.EPSILON * largest(items);
const CONSTANT = 'is given a list whose items are all the same';

function quantile(items: Vector, share: number): number {
  if (share < 0 || share > 1) return NaN;
  const sorted = Float64Array.from(items).toSorted();
  const place = share * (items.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

function correlation(a: Vector, b: Vector): number {
  if (a.length !== b.length || !varies(a) || !varies(b)) return NaN;
  const [x, y] = [centred(a), centred(b)];
  return clamp(totalOfProducts(x, y) / Math.sqrt(squares(x)) / Math.sqrt(squares(y)), -1, 1);
}

function autocorrelation(items: Vector, lags: number): Vector | number {
  const count = items.length;
  if (!varies(items) || !isWhole(lags) || lags < 0 || Math.round(lags) >= count) return NaN;
  const sums = laggedProducts(centred(items), Math.round(lags));
  return sums.map((sum, lag) => (sum / sums[0]) * (count / (count - lag)));
}

const operations = {
  sampleDeviation: whole(
    'sampleDeviation',
    (items: Vector) => (items.length < 2 ? NaN : Math.sqrt(squares(centred(items)) / (items.length - 1))),
    (items: Vector) => (items.length < 2 ? 'needs at least two items' : undefined),
  ),
  quantile: whole('quantile', quantile, (items: Vector) =>
    items.length === 0 ? 'is given an empty list' : 'needs a share from 0 to 1',
  ),
  correlation: whole('correlation', correlation, (a: Vector, b: Vector) =>
    a.length === b.length ? CONSTANT : unequalLengths(a, b),
  ),
  autocorrelation: whole('autocorrelation', autocorrelation, (items: Vector) =>
    varies(items) ? `needs a whole number of lags from 0 to ${items.length - 1}` : CONSTANT,
  ),
  trapezoid: whole(
    'trapezoid',
    (x: Vector, y: Vector) =>
      x.length === y.length ? total(x.slice(1).map((next, k) => ((next - x[k]) * (y[k] + y[k + 1])) / 2)) : NaN,
    unequalLengths,
  ),
};

export const statisticsFunctions: readonly FormulaFunction[] = [
  ofList(
    'stdevp',
    'The standard deviation of a whole population or record: it divides by n.',
    'number',
    (items) => Math.sqrt(squares(centred(items)) / items.length),
    differenced,
  ),
  {
    usage: 'stdevs(list)',
    summary: 'The standard deviation estimated from a sample: it divides by n − 1.',
    arity: [1, 1],
    check: (call) => apply(operations.sampleDeviation, call.args, differenced(itemType(ranked(call, 1)[0])), call.span),
  },
  ofList('rms', 'The root of the mean square.', 'number', (items) => Math.sqrt(squares(items) / items.length)),
  ofList('median', 'The middle item, or the mean of the middle two.', 'number', (items) => quantile(items, 0.5)),
  {
    usage: 'quantile(list, share)',
    summary: 'The value below which that share of the items lies, interpolated: 0 gives the least, 1 the greatest.',
    arity: [2, 2],
    check(call) {
      const [items, share] = ranked(call, 1, 0);
      expectDimension(call, share, PURE, 'the share of quantile');
      return apply(operations.quantile, call.args, itemType(items), call.span);
    },
  },
  {
    usage: 'correlation(a, b)',
    summary: "Pearson's coefficient of correlation of two lists, from −1 to 1.",
    arity: [2, 2],
    check: (call) => apply(operations.correlation, ranked(call, 1, 1), NUMBER, call.span),
  },
  {
    usage: 'autocorrelation(list, lags)',
    summary:
      'For each lag from 0 to `lags`, the mean product of the deviations from the mean that lie that far apart, over their variance.',
    arity: [2, 2],
    check(call) {
      expectDimension(call, ranked(call, 1, 0)[1], PURE, 'the number of lags');
      return apply(operations.autocorrelation, call.args, listOf(NUMBER), call.span);
    },
  },
  ofList(
    'spectrum',
    'The amplitudes of the harmonics 0 to n/2 of n evenly spaced samples, with no window. Harmonic k has k cycles in the record; harmonic 0 is the size of the mean.',
    'number',
    (items) => (items.length > 0 ? amplitudes(items) : NaN),
    (type) => listOf(differenced(type)),
  ),
  {
    usage: 'trapezoid(x, y)',
    summary: 'The area under the points (x, y), joined by straight lines.',
    arity: [2, 2],
    check(call) {
      const [x, y] = ranked(call, 1, 1);
      return apply(operations.trapezoid, call.args, numberType(times(x.type.dimension, y.type.dimension)), call.span);
    },
  },
];
