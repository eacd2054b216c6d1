import { NomographError } from '../../errors.ts';
import { refuseLargeGrid, ReynoldsFilm } from './reynolds.ts';
import { findRoot } from '../root.ts';

/** Lengths are over the bore, and pressures over that of the supply. */
export interface GasBearing {
  /** Over the radial clearance. */
  readonly eccentricity: number;
  readonly aspect: number;
  /** From an end face to its row of feeders. */
  readonly inset: number;
  /** In one row. */
  readonly feeders: number;
  readonly diameter: number;
  readonly ambient: number;
  /** The feeder parameter. */
  readonly feed: number;
  readonly kappa: number;
  /** The throat is the drilling itself, and not the ring between its edge and the journal. */
  readonly pocketed: boolean;
  readonly refinement: number;
}

/** All without dimension, as the `gas-film` kind describes them. */
export interface GasFilm {
  readonly load: number;
  readonly flow: number;
  readonly angle: readonly number[];
  readonly pressure: readonly number[];
}

/** Isentropic flow through a throat, over area * density * speed of sound of the supply, at a squared pressure ratio. */
function nozzleOf(kappa: number): (squared: number) => number {
  const critical = (2 / (kappa + 1)) ** ((2 * kappa) / (kappa - 1));
  return (squared) => {
    const x = Math.max(squared, critical);
    return Math.sqrt(Math.max(0, (2 / (kappa - 1)) * (x ** (1 / kappa) - x ** ((kappa + 1) / (2 * kappa)))));
  };
}

/** Steps that cover a length, starting from `first` and growing. */
function gradedSteps(length: number, first: number, growth: number): number[] {
  const steps = [];
  let left = length;
  for (let step = first; left > 1.5 * step; step *= growth) {
    steps.push(step);
    left -= step;
  }
  return [...steps, left];
}

/**
 * The flow of each feeder, given how much each one's flow raises the squared pressure behind every one. They are balanced
 * in turn; that descends a convex energy, so it converges, choked or not.
 */
function balanceFeeders(
  resistance: readonly (readonly number[])[],
  ambient: number,
  flowAt: (feeder: number, squared: number) => number,
): [flows: number[], squared: number[]] {
  const flows = resistance.map(() => 0);
  const squared = resistance.map(() => 0);
  for (let sweep = 0; sweep < 5000; sweep++) {
    let change = 0;
    resistance.forEach((row, j) => {
      const others = row.reduce((sum, each, k) => (k === j ? sum : sum + each * flows[k]), ambient ** 2);
      const { x } = others < 1 ? findRoot((at) => at - others - row[j] * flowAt(j, at), others, 1) : { x: others };
      const flow = (x - others) / row[j];
      change = Math.max(change, row[j] * Math.abs(flow - flows[j]));
      [flows[j], squared[j]] = [flow, x];
    });
    if (change <= 1e-13) return [flows, squared];
  }
  throw new NomographError('no-solution', 'the flows of the feeders do not settle');
}

/**
 * The isothermal, laminar film of an ideal gas round a journal at rest, fed by two rows of point sources with the thinnest
 * film midway between two of them. The Reynolds equation is linear in the squared pressure, so one factoring gives each
 * feeder's field, and only the feeders' flows need iterating. By symmetry a quarter of the film is solved.
 */
export function solveGasFilm(bearing: GasBearing): GasFilm {
  const { eccentricity, aspect, inset, feeders, ambient, refinement } = bearing;
  const [end, middle] = [2 * inset, aspect - 2 * inset];
  const halfPitch = refinement * Math.max(3, Math.ceil(Math.PI / feeders / Math.min(0.05, end / 3, middle / 3)));
  const last = feeders * halfPitch;
  const step = Math.PI / last;
  const growth = 1.15 ** (1 / refinement);
  const inner = gradedSteps(middle, step, growth).toReversed();
  const steps = [...inner, ...gradedSteps(end, step, growth)];
  const rows = steps.length;
  refuseLargeGrid(last + 1, rows, 'Take fewer feeders, rows farther from the ends and the middle, or less refinement.');

  const gapAt = (column: number): number => 1 - eccentricity * Math.cos(column * step);
  const share = (column: number): number => (column === 0 || column === last ? 0.5 : 1);
  const film = new ReynoldsFilm({
    around: Array.from({ length: last + 2 }, (_, j) => (j === 0 || j > last ? 0 : gapAt(j - 0.5) ** 3 / step)),
    along: Array.from({ length: last + 1 }, (_, j) => gapAt(j) ** 3 * step * share(j)),
    steps,
  });
  const columns = Array.from({ length: Math.ceil(feeders / 2) }, (_, j) => (2 * j + 1) * halfPitch);
  const fieldOf = (flows: readonly number[]): Float64Array => {
    const source = new Float64Array(film.size);
    columns.forEach((column, j) => (source[column * rows + inner.length] = flows[j] * share(column)));
    return film.solve(source);
  };

  // A square cell with a point source in it has the true field's value at 0.1985 steps from the source (Peaceman's radius).
  // From there to the feeder's edge the field is a logarithm, so the feeder need not be resolved.
  const toEdge = Math.log((0.1985 * step) / bearing.diameter) / (2 * Math.PI);
  const influence = columns.map((_, j) => {
    const field = fieldOf(columns.map((__, k) => Number(k === j)));
    return columns.map(
      (column, k) => field[column * rows + inner.length] + (k === j ? toEdge / gapAt(column) ** 3 : 0),
    );
  });
  const nozzle = nozzleOf(bearing.kappa);
  const throats = columns.map((column) => (Math.PI / feeders) * bearing.feed * (bearing.pocketed ? 1 : gapAt(column)));
  const [flows, squared] = balanceFeeders(
    columns.map((_, k) => influence.map((row) => row[k])),
    ambient,
    (j, x) => throats[j] * nozzle(x),
  );

  const field = fieldOf(flows);
  let force = 0;
  for (let j = 0; j <= last; j++) {
    const at = (k: number): number => Math.sqrt(ambient ** 2 + (k < rows ? field[j * rows + k] : 0));
    for (let k = 0; k < rows; k++) {
      // Exact where the squared pressure is linear, as it is near the end, however steeply the pressure falls there.
      const [a, b] = [at(k), at(k + 1)];
      const mean = ((2 / 3) * (a * a + a * b + b * b)) / (a + b);
      force += (mean - ambient) * steps[k] * step * share(j) * Math.cos(j * step);
    }
  }
  return {
    load: force / (aspect * (1 - ambient)),
    flow: (2 / Math.PI) * flows.reduce((sum, flow, j) => sum + flow * share(columns[j]), 0),
    angle: Array.from({ length: feeders }, (_, j) => ((2 * j + 1) * Math.PI) / feeders),
    pressure: Array.from({ length: feeders }, (_, j) => Math.sqrt(squared[Math.min(j, feeders - 1 - j)])),
  };
}
