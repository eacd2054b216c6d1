const EDGES = 4096;
const GUIDE_CELLS = 4 * EDGES;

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
  readonly #counts: Float64Array;
  readonly #least: Float64Array;
  readonly #greatest: Float64Array;

  constructor(sorted: Float64Array) {
    const picked = Array.from({ length: EDGES }, (_, k) => sorted[Math.floor(((k + 0.5) * sorted.length) / EDGES)]);
    const edges = (this.#edges = Float64Array.from(new Set(picked)));
    const scale = GUIDE_CELLS / (edges.at(-1)! - edges[0]);
    this.#scale = Number.isFinite(scale) ? scale : 0;
    for (const edge of edges) this.#guide[this.#cellOf(edge) + 1]++;
    for (let cell = 1; cell < this.#guide.length; cell++) this.#guide[cell] += this.#guide[cell - 1];
    this.#counts = new Float64Array(2 * edges.length + 1);
    this.#least = this.#counts.map(() => Infinity);
    this.#greatest = this.#counts.map(() => -Infinity);
  }

  #cellOf(value: number): number {
    const cell = (value - this.#edges[0]) * this.#scale;
    return cell > 0 ? (cell < GUIDE_CELLS ? cell | 0 : GUIDE_CELLS) : 0;
  }

  add(value: number): void {
    const edges = this.#edges;
    const cell = this.#cellOf(value);
    let low = this.#guide[cell];
    for (let high = this.#guide[cell + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (edges[middle] < value) low = middle + 1;
      else high = middle;
    }
    const bin = low < edges.length && edges[low] === value ? 2 * low + 1 : 2 * low;
    this.#counts[bin]++;
    if (value < this.#least[bin]) this.#least[bin] = value;
    if (value > this.#greatest[bin]) this.#greatest[bin] = value;
  }

  quantile(share: number): number {
    let rank = Math.round(share * (this.#counts.reduce((sum, count) => sum + count) - 1));
    let bin = 0;
    while (rank >= this.#counts[bin]) rank -= this.#counts[bin++];
    const least = this.#least[bin];
    return rank === 0 ? least : least + ((this.#greatest[bin] - least) * rank) / (this.#counts[bin] - 1);
  }
}
