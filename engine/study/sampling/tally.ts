import { QuantileBins, quantileOf } from './quantiles.ts';

/** What the samples say of one result. Every figure is `null` if no sample has a value, and `sd` if only one has. */
export interface Statistics {
  readonly mean: number | null;
  /** The sample standard deviation. */
  readonly sd: number | null;
  readonly unit: string;
  /** The samples in which it has a value. */
  readonly count: number;
  readonly min: number | null;
  readonly max: number | null;
  /** By per cent: `percentiles[50]` is the median. */
  readonly percentiles: Readonly<Record<string, number>>;
  /** A bin holds its lower edge and not its upper one, save the last, which holds both. */
  readonly histogram: { readonly edges: readonly number[]; readonly counts: readonly number[] };
}

/** Enough figures to show a scatter that is small beside the value. */
export function figuresFor({ mean, sd }: Statistics): number {
  return sd && mean ? Math.max(4, Math.min(12, 3 + Math.ceil(Math.log10(Math.abs(mean) / sd)))) : 4;
}

const PERCENTILES = [0.1, 1, 2.5, 5, 10, 25, 50, 75, 90, 95, 97.5, 99, 99.9];
/** So many values are kept. Up to here percentiles are exact; and these settle the bins for all that follow. */
const KEPT = 2 ** 17;
const BINS = 20;

/** Round edges around the bulk of the values. Far outliers are left out, or one of them would squeeze all else into one bin. */
function histogramEdges(sorted: Float64Array): number[] {
  const [low, high] = [quantileOf(sorted, 0.005), quantileOf(sorted, 0.995)];
  const reach = high > low ? high - low : Infinity;
  const [from, to] = [Math.max(sorted[0], low - reach), Math.min(sorted.at(-1)!, high + reach)];
  if (to - from <= 1e-12 * Math.abs(from) + 1e-300) return [from];
  const decade = 10 ** Math.floor(Math.log10((to - from) / BINS));
  const width = [1, 2, 2.5, 5, 10].find((factor) => factor * decade * BINS >= to - from)! * decade;
  const first = Math.floor(from / width);
  return Array.from({ length: Math.floor(to / width) - first + 2 }, (_, k) =>
    Number(((first + k) * width).toPrecision(15)),
  );
}

/** Sums over any number of values, about a centre near their mean so that a small deviation of a large value keeps its digits. */
class Sums {
  readonly #centre: number;
  readonly #edges: Float64Array;
  readonly #perWidth: number;
  /** The first and the last are for the values beyond the edges. */
  readonly #counts: Float64Array;
  readonly #bins: QuantileBins | undefined;
  readonly #sorted: Float64Array;
  /** The count, the sum, the sum of squares, the least and the greatest. In a typed array, they cost the loop no boxed numbers. */
  readonly #totals = Float64Array.of(0, 0, 0, Infinity, -Infinity);

  constructor(first: Float64Array, moreFollow: boolean) {
    const sorted = (this.#sorted = first.toSorted());
    const edges = (this.#edges = Float64Array.from(histogramEdges(sorted)));
    this.#centre = sorted[sorted.length >> 1];
    this.#perWidth = edges.length > 1 ? 1 / (edges[1] - edges[0]) : 0;
    this.#counts = new Float64Array(edges.length + 1);
    this.#bins = moreFollow ? new QuantileBins(sorted) : undefined;
    this.add(first);
  }

  add(values: Float64Array): void {
    const totals = this.#totals;
    const edges = this.#edges;
    const counts = this.#counts;
    const centre = this.#centre;
    const perWidth = this.#perWidth;
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (Number.isNaN(value)) continue;
      totals[0]++;
      totals[1] += value - centre;
      totals[2] += (value - centre) * (value - centre);
      if (value < totals[3]) totals[3] = value;
      if (value > totals[4]) totals[4] = value;
      const guess = (value - edges[0]) * perWidth + 1;
      let bin = guess > 0 ? (guess < edges.length ? guess | 0 : edges.length) : 0;
      if (bin > 0 && value < edges[bin - 1]) bin--;
      else if (bin < edges.length && value >= edges[bin]) bin++;
      counts[bin]++;
    }
    this.#bins?.add(values);
  }

  statistics(unit: string): Statistics {
    const [count, sum, squares, min, max] = this.#totals;
    const [edges, counts] = [[min, ...this.#edges, max], [...this.#counts]];
    const [from, to] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean) + 1];
    const quantile = (share: number): number =>
      this.#bins?.ranked(Math.round(share * (count - 1))) ?? quantileOf(this.#sorted, share);
    return {
      mean: this.#centre + sum / count,
      sd: count > 1 ? Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1)) : null,
      unit,
      count,
      min,
      max,
      percentiles: Object.fromEntries(PERCENTILES.map((percent) => [percent, quantile(percent / 100)])),
      histogram: { edges: edges.slice(from, to + 1), counts: counts.slice(from, to) },
    };
  }
}

/** The statistics of one result in fixed memory. They depend on the order of the values, and not on how those are cut into parts. */
export class Tally {
  readonly #kept: Float64Array;
  #count = 0;
  #sums: Sums | undefined;

  constructor(samples: number) {
    this.#kept = new Float64Array(Math.min(samples, KEPT));
  }

  /** NaN stands for a sample without a value. */
  add(values: Float64Array): void {
    let k = 0;
    for (; k < values.length && !this.#sums; k++) {
      if (Number.isNaN(values[k])) continue;
      if (this.#count === this.#kept.length) break;
      this.#kept[this.#count++] = values[k];
    }
    if (k < values.length) (this.#sums ??= new Sums(this.#kept, true)).add(values.subarray(k));
  }

  statistics(unit: string): Statistics {
    if (this.#count > 0) return (this.#sums ?? new Sums(this.#kept.subarray(0, this.#count), false)).statistics(unit);
    const histogram = { edges: [], counts: [] };
    return { mean: null, sd: null, unit, count: 0, min: null, max: null, percentiles: {}, histogram };
  }
}
