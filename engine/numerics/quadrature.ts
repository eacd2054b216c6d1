import { dot, filled, type Vector } from './vectors.ts';

export interface Integral {
  /** `diverges`: the integrand grows too fast towards `where`. `unresolved`: the error stays too large, chiefly there. */
  readonly outcome: 'converged' | 'diverges' | 'unresolved';
  readonly value: number;
  readonly error: number;
  readonly where: number;
}

/** At an `edge` it may give NaN, which marks a singularity; anywhere else it must give a number or throw. */
export type Integrand = (x: number, edge: boolean) => number;

interface Panel {
  readonly from: number;
  readonly to: number;
  /** The integrand at its start, centre and end. */
  readonly samples: readonly [number, number, number];
  readonly value: number;
  /** The integral of the integrand's size. */
  readonly bulk: number;
  readonly error: number;
  /** Halving it further is of no use. */
  readonly final?: boolean;
}

const MOST_PANELS = 5000;

// The 15-point Kronrod rule and the 7-point Gauss rule inside it, from one end to the centre.
const mirrored = (half: Vector, sign = 1): number[] => [...half.map((x) => sign * x), ...half.toReversed().slice(1)];
const NODES = mirrored(
  [
    0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
    0.4058451513773972, 0.20778495500789848, 0,
  ],
  -1,
);
const KRONROD = mirrored([
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
]);
const GAUSS = mirrored([0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694]);
let edgeWeights: Vector[] | undefined;

/** The weights that carry the samples' polynomial to an edge, -1 or 1. */
const weightsAt = (edge: number): Vector =>
  NODES.map((node) => NODES.reduce((w, other) => (other === node ? w : (w * (edge - other)) / (node - other)), 1));

// Plain loops: an integral inside a search runs this some hundred thousand times.
function panelOf(f: Integrand, from: number, to: number, atFrom: number, atTo: number): Panel {
  const half = (to - from) / 2;
  const samples = NODES.slice();
  for (let k = 0; k < samples.length; k++) samples[k] = f(from + half + half * NODES[k], false);
  const sum = dot(KRONROD, samples);
  let bulk = 0;
  let scatter = 0;
  for (let k = 0; k < samples.length; k++) {
    bulk += KRONROD[k] * Math.abs(samples[k]);
    scatter += KRONROD[k] * Math.abs(samples[k] - sum / 2);
  }
  const gap = Math.abs(sum - dot(GAUSS, samples));
  // The estimate of QUADPACK, but never below the gap between the rules, which a kink needs.
  let error = Math.max(gap, scatter && scatter * Math.min(1, ((200 * gap) / scatter) ** 1.5));
  // A step between the outermost node and the edge escapes both rules. The samples' polynomial then misses the edge's value.
  edgeWeights ??= [weightsAt(-1), weightsAt(1)];
  if (!Number.isNaN(atFrom)) error += (1 + NODES[0]) * Math.abs(atFrom - dot(edgeWeights[0], samples));
  if (!Number.isNaN(atTo)) error += (1 + NODES[0]) * Math.abs(atTo - dot(edgeWeights[1], samples));
  return { from, to, samples: [atFrom, samples[7], atTo], value: half * sum, bulk: half * bulk, error: half * error };
}

/** The limit of a sequence by Wynn's epsilon algorithm: the entry of the table that agrees best with its neighbours. */
function limitOf(sums: Vector): [value: number, error: number] {
  let best: [number, number] = [NaN, Infinity];
  let [earlier, column] = [sums.map(() => 0), [...sums]];
  for (let order = 1; column.length > 3; order++) {
    const [before, last] = [earlier, column];
    [earlier, column] = [last, last.slice(1).map((item, k) => before[k + 1] + 1 / (item - last[k]))];
    if (order % 2 === 1) continue;
    for (let k = 2; k < column.length; k++) {
      const error = Math.abs(column[k] - column[k - 1]) + Math.abs(column[k] - column[k - 2]);
      if (error < best[1]) best = [column[k], error];
    }
  }
  return best;
}

/**
 * Doubles cannot get close enough to a singular end to sum all of it. So this integrates over strips that halve towards the
 * end, and extrapolates. It gives nothing unless the strips keep to one law for as far as doubles reach.
 */
function singularEnd(f: Integrand, panel: Panel, end: number): Panel | 'diverges' | undefined {
  const width = end === panel.from ? panel.to - end : panel.from - end;
  const strips = filled(30, (k) => {
    const [near, far] = [end + width / 2 ** (k + 1), end + width / 2 ** k];
    return panelOf(f, Math.min(near, far), Math.max(near, far), NaN, NaN);
  });
  const ratios = strips.slice(1).map(({ value }, k) => value / strips[k].value);
  if (ratios.slice(-8).every((ratio) => ratio > 0.999)) return 'diverges';
  if (!ratios.every((ratio, k) => ratio > 0 && ratio < 1 && Math.abs(ratio - (ratios[k - 1] ?? ratio)) < 0.01))
    return undefined;
  let sum = 0;
  const [value, error] = limitOf(strips.map((strip) => (sum += strip.value)).slice(0, 14));
  const rest = (strips.at(-1)!.value * ratios.at(-1)!) / (1 - ratios.at(-1)!);
  if (!(Math.abs(sum + rest - value) <= 0.05 * Math.abs(rest) + 10 * error + 1e-12 * Math.abs(value))) return undefined;
  return { ...panel, value, bulk: Math.abs(value), error, final: true };
}

/**
 * Integrates over rising points, of which the first and last are the limits, and any may be singular. It is adaptive
 * Gauss–Kronrod quadrature: the panel with the largest error is halved until the errors' sum is within the relative tolerance.
 * Like every rule that samples, it can miss a peak that is narrower than the gaps between its first 45 points.
 */
export function integrate(f: Integrand, points: Vector, tolerance: number): Integral {
  const panels: Panel[] = [];
  for (let k = 1; k < points.length; k++) {
    // Uneven, so that no node falls on the middle or another round place, where a formula may be 0/0.
    const edges = [0, 0.3183, 0.6577].map((share) => points[k - 1] + share * (points[k] - points[k - 1]));
    const values = [...edges, points[k]].map((x) => f(x, true));
    edges.forEach((x, j) => panels.push(panelOf(f, x, edges[j + 1] ?? points[k], values[j], values[j + 1])));
  }
  const span = points.at(-1)! - points[0];
  const sizeAt = (x: number): number => Math.max(Math.abs(x), 1e-20 * span);
  // The ends not yet extrapolated to, from above and from below.
  let untried: Set<number>[] | undefined;

  for (;;) {
    let [value, bulk, error, stuck] = [0, 0, 0, 0];
    let [worst, next] = [panels[0], -1];
    for (let k = 0; k < panels.length; k++) {
      const panel = panels[k];
      value += panel.value;
      bulk += panel.bulk;
      error += panel.error;
      if (panel.error > worst.error) worst = panel;
      if (panel.final) stuck += panel.error;
      else if (next < 0 || panel.error > panels[next].error) next = k;
    }
    // Where the parts cancel, the sum cannot be known to a share of itself.
    const allowed = Math.max(tolerance * Math.max(Math.abs(value), 1e-4 * bulk), 1e-14 * bulk);
    const where = (worst.from + worst.to) / 2;
    if (error <= allowed && Number.isFinite(value)) return { outcome: 'converged', value, error, where };
    if (next < 0 || !(stuck <= allowed) || !Number.isFinite(value) || panels.length > MOST_PANELS + 3 * points.length)
      return { outcome: 'unresolved', value, error, where };

    const ends = (untried ??= [new Set(points), new Set(points)]);
    const panel = panels[next];
    const { from, to, samples } = panel;
    const end = [from, to].find((x, side) => to - from < 2e-3 * sizeAt(x) && ends[side].delete(x));
    const whole = end !== undefined && to - from > 1e-4 * sizeAt(end) ? singularEnd(f, panel, end) : undefined;
    if (whole === 'diverges') return { outcome: whole, value, error, where: end! };
    const middle = from + (to - from) / 2;
    if (whole && whole.error < allowed) panels[next] = whole;
    else if (to - from < 2e-13 * Math.max(Math.abs(middle), 1e-60 * span)) panels[next] = { ...panel, final: true };
    else {
      panels[next] = panelOf(f, from, middle, samples[0], samples[1]);
      panels.push(panelOf(f, middle, to, samples[1], samples[2]));
    }
  }
}
