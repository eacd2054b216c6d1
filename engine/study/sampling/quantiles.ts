const EDGES = 4096;
const GUIDE_CELLS = 4 * EDGES;
const EMPTY_BIN = [0, Infinity, -Infinity];

const cellAt = (place: number): number => (place > 0 ? (place < GUIDE_CELLS ? place | 0 : GUIDE_CELLS) : 0);

/** The value at a share of the way through sorted values, by linear interpolation, as a spreadsheet's PERCENTILE gives it. */
export function quantileOf(sorted: ArrayLike<number>, share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place - Math.floor(place));
}

/**
 * Quantiles of any number of values in fixed memory. Bins are cut at the quantiles of a first sample, so each holds about
 * 1/4096 of the values whatever their distribution, and an answer is never off by more than one bin.
 * A value equal to an edge has a bin to itself, so a result that takes few values, such as a standard size, comes out exact.
 */
export class QuantileBins {
  readonly #edges: Float64Array;
  /** For each of many equal stretches between the outer edges, the number of edges in the stretches before it. */
  readonly #guide = new Uint16Array(GUIDE_CELLS + 2);
  readonly #scale: number;
  /** For each bin its count, its least value and its greatest, side by side so that one line of the cache holds them. */
  readonly #bins: Float64Array;

  constructor(sorted: Float64Array) {
    const picked = Array.from({ length: EDGES }, (_, k) => sorted[Math.floor(((k + 0.5) * sorted.length) / EDGES)]);
    const edges = (this.#edges = Float64Array.from(new Set(picked)));
    const scale = GUIDE_CELLS / (edges.at(-1)! - edges[0]);
    this.#scale = Number.isFinite(scale) ? scale : 0;
    for (const edge of edges) this.#guide[cellAt((edge - edges[0]) * this.#scale) + 1]++;
    for (let cell = 1; cell < this.#guide.length; cell++) this.#guide[cell] += this.#guide[cell - 1];
    this.#bins = new Float64Array(3 * (2 * edges.length + 1)).map((_, k) => EMPTY_BIN[k % 3]);
  }

  /** NaN is passed over. */
  add(values: Float64Array): void {
    const edges = this.#edges;
    const guide = this.#guide;
    const bins = this.#bins;
    const scale = this.#scale;
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (Number.isNaN(value)) continue;
      const cell = cellAt((value - edges[0]) * scale);
      let low = guide[cell];
      for (let high = guide[cell + 1]; low < high;) {
        const middle = (low + high) >> 1;
        if (edges[middle] < value) low = middle + 1;
        else high = middle;
      }
      const at = low < edges.length && edges[low] === value ? 6 * low + 3 : 6 * low;
      bins[at]++;
      if (value < bins[at + 1]) bins[at + 1] = value;
      if (value > bins[at + 2]) bins[at + 2] = value;
    }
  }

  /** The value with that many others below it. */
  ranked(rank: number): number {
    let [at, within] = [0, rank];
    for (; within >= this.#bins[at]; at += 3) within -= this.#bins[at];
    const [count, least, greatest] = this.#bins.subarray(at, at + 3);
    return within === 0 ? least : least + ((greatest - least) * within) / (count - 1);
  }
}
