import { NomographError } from '../../errors.ts';
import { refuseLargeGrid, ReynoldsFilm } from './reynolds.ts';

export interface OilBearing {
  /** Over the radial clearance. */
  readonly eccentricity: number;
  /** Length over diameter. */
  readonly aspect: number;
  /** In radians: a full turn, or at most half of one. */
  readonly arc: number;
  /** How many times finer than usual the grid is. */
  readonly refinement: number;
}

/** All without dimension, as the `oil-film` kind describes them. */
export interface OilFilm {
  readonly load: number;
  readonly attitude: number;
  readonly friction: number;
  readonly inflow: number;
  readonly sideflow: number;
  readonly angle: readonly number[];
  readonly pressure: readonly number[];
}

const isFull = (arc: number): boolean => arc > 1.5 * Math.PI;

function gridOf({ aspect, arc, refinement }: OilBearing): [columns: number, rows: number] {
  return [(isFull(arc) ? 180 : 90) * refinement, 16 * refinement * Math.max(1, Math.ceil(aspect / 2 - 1e-9))];
}

/** The pressure peak is about sqrt(2*(1 - eccentricity)) radians wide, and needs four steps of 2 deg / refinement. */
export const greatestEccentricity = (refinement: number): number => 1 - (4 * (Math.PI / 90 / refinement)) ** 2 / 2;

/** The film whose leading edge lies at the angle `start` from the widest gap. */
function filmFrom(start: number, bearing: OilBearing, guess?: Uint8Array): [OilFilm, wet: Uint8Array] {
  const { eccentricity, aspect, arc } = bearing;
  const [columns, rows] = gridOf(bearing);
  const step = arc / columns;
  const angle = Array.from({ length: columns + 1 }, (_, j) => start + j * step);
  const inner = angle.slice(1, -1);
  const gapAt = (theta: number): number => 1 + eccentricity * Math.cos(theta);
  const faces = angle.slice(1).map((theta) => gapAt(theta - step / 2));
  const along = inner.map((theta) => gapAt(theta) ** 3 * step);
  const rowStep = aspect / rows;
  const film = new ReynoldsFilm({
    around: faces.map((gap) => gap ** 3 / step),
    along,
    steps: Array.from({ length: rows }, () => rowStep),
  });

  // The field is found per unit of eccentricity, so that a centred journal has an attitude angle too.
  const wedge = inner.map((theta) => 12 * Math.sin(theta) * Math.sin(step / 2));
  const source = new Float64Array(film.size);
  for (let j = 0; j < inner.length; j++)
    for (let k = 0; k < rows; k++) source[j * rows + k] = wedge[j] * film.widths[k];
  const field = film.solveCavitating(source, guess);

  const axialMean = (j: number): number => {
    let simpson = field[j * rows];
    for (let k = 1; k < rows; k++) simpson += (k % 2 === 1 ? 4 : 2) * field[j * rows + k];
    return simpson / (3 * rows);
  };
  let [radial, tangential, leak] = [0, 0, 0];
  inner.forEach((theta, j) => {
    const force = (axialMean(j) * step) / 2;
    radial -= force * Math.cos(theta);
    tangential += force * Math.sin(theta);
    // The second term is the oil that the wedge displaces in the half cell at the end.
    const last = field[(j + 1) * rows - 1];
    if (last > 0) leak += (along[j] * last) / rowStep + (wedge[j] * rowStep) / 2;
  });
  const shear = faces.reduce((sum, gap) => sum + step / gap, 0);
  const result = {
    load: eccentricity * Math.hypot(radial, tangential),
    attitude: Math.atan2(tangential, radial),
    friction: (shear + eccentricity ** 2 * tangential) / 2,
    inflow: Math.PI * (faces[0] - (faces[0] ** 3 * eccentricity * axialMean(0)) / (6 * step)),
    sideflow: (Math.PI * eccentricity * leak) / (6 * aspect),
    angle,
    pressure: [0, ...inner.map((_, j) => eccentricity * field[j * rows]), 0],
  };
  return [result, film.wet];
}

/**
 * The steady, laminar film of uniform viscosity in a rigid, aligned journal bearing: the model of Raimondi and Boyd.
 * A full bearing is fed at its widest gap. A partial arc is turned until the load points at its middle, by secant steps
 * that are kept inside a shrinking bracket.
 */
export function solveOilFilm(bearing: OilBearing): OilFilm {
  refuseLargeGrid(...gridOf(bearing), 'Take a shorter bearing or less refinement.');
  if (isFull(bearing.arc)) return filmFrom(0, bearing)[0];
  let [low, high] = [0, Math.PI / 2];
  let attitude = Math.acos(bearing.eccentricity);
  let earlier: { attitude: number; miss: number; wet: Uint8Array } | undefined;
  for (let round = 0; round < 60; round++) {
    const [film, wet] = filmFrom(Math.PI - attitude - bearing.arc / 2, bearing, earlier?.wet);
    const miss = film.attitude - attitude;
    if (Math.abs(miss) <= 1e-10) return film;
    if (miss > 0) low = attitude;
    else high = attitude;
    const next = attitude + miss * (earlier ? (attitude - earlier.attitude) / (earlier.miss - miss) : 1);
    earlier = { attitude, miss, wet };
    attitude = next > low && next < high ? next : (low + high) / 2;
  }
  throw new NomographError('no-solution', 'the attitude angle does not settle');
}
