import { NomographError } from '../errors.ts';

/** A fraction in lowest terms, with a positive denominator. */
export type Ratio = readonly [numerator: number, denominator: number];

const bases = ['mass', 'length', 'time', 'current', 'temperature', 'amount', 'luminosity', 'angle'] as const;

/** A power of each base. Dimensions are interned, so equal ones are the same object. */
export interface Dimension {
  readonly powers: readonly Ratio[];
  readonly key: string;
}

const interned = new Map<string, Dimension>();

function reduced(numerator: number, denominator: number): Ratio {
  if (!Number.isSafeInteger(numerator) || !Number.isSafeInteger(denominator)) {
    throw new NomographError('limit', 'the power of a unit is too large to keep exact');
  }
  if (denominator === 1) return [numerator + 0, 1];
  let [a, b] = [Math.abs(numerator), denominator];
  while (b !== 0) [a, b] = [b, a % b];
  return [numerator / a + 0, denominator / a];
}

function intern(powers: readonly Ratio[]): Dimension {
  const key = powers.map((power) => `${power[0]},${power[1]}`).join(' ');
  let dimension = interned.get(key);
  if (!dimension) interned.set(key, (dimension = { powers, key }));
  return dimension;
}

export function dimensionOf(powers: Partial<Record<(typeof bases)[number], number>>): Dimension {
  return intern(bases.map((base) => [powers[base] ?? 0, 1]));
}

export const PURE = dimensionOf({});
export const ANGLE = dimensionOf({ angle: 1 });
export const ROTATIONAL_SPEED = dimensionOf({ angle: 1, time: -1 });
export const TEMPERATURE = dimensionOf({ temperature: 1 });

/** A calculation meets few dimensions, and multiplies the same ones over and over. */
const known = new Map<Dimension, Map<Dimension | string, Dimension>>();

/** `by` is the other factor, or the exponent. */
function remembered(of: Dimension, by: Dimension | string, powers: () => Ratio[]): Dimension {
  let results = known.get(of);
  if (!results) known.set(of, (results = new Map()));
  let dimension = results.get(by);
  if (!dimension) results.set(by, (dimension = intern(powers())));
  return dimension;
}

export function times(a: Dimension, b: Dimension): Dimension {
  if (a === PURE || b === PURE) return a === PURE ? b : a;
  return remembered(a, b, () =>
    a.powers.map(([n, d], k) => reduced(n * b.powers[k][1] + b.powers[k][0] * d, d * b.powers[k][1])),
  );
}

export function raised(dimension: Dimension, [numerator, denominator]: Ratio): Dimension {
  if (dimension === PURE || numerator === denominator) return dimension;
  return remembered(dimension, `${numerator}/${denominator}`, () =>
    dimension.powers.map(([n, d]) => reduced(n * numerator, d * denominator)),
  );
}

export function over(a: Dimension, b: Dimension): Dimension {
  return a === b ? PURE : times(a, raised(b, [-1, 1]));
}

/** The fraction that a written exponent stands for (0.1 is 1/10), by continued fractions; none for pi. */
export function ratioOf(value: number): Ratio | undefined {
  let [n0, d0, n, d] = [1, 0, Math.floor(value), 1];
  let rest = value - n;
  while (d <= 100_000 && Math.abs(n) < 1e9) {
    if (Math.abs(n / d - value) <= 1e-13 * Math.max(1, Math.abs(value))) return [n, d];
    const whole = Math.floor(1 / rest);
    rest = 1 / rest - whole;
    [n0, d0, n, d] = [n, d, whole * n + n0, whole * d + d0];
  }
  return undefined;
}
