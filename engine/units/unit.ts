import { type Dimension, PURE, type Ratio, raised, times } from './dimension.ts';
import type { UnitSymbol } from './symbols.ts';

export interface UnitPart {
  readonly unit: UnitSymbol;
  readonly power: Ratio;
}

/** A product of powers of named units. */
export interface Unit {
  /** Its spelling, which reads back as the same unit. */
  readonly text: string;
  readonly parts: readonly UnitPart[];
  readonly dimension: Dimension;
  readonly factor: number;
  /** The SI value of its zero: only degC and degF, standing alone, have one. */
  readonly offset: number;
  /** Dividing by 1000 is exact where multiplying by 0.001 is not, so small factors are kept as their reciprocal. */
  readonly divisor: number;
}

/** Takes the round-off out of a factor that is a short decimal, such as 1e3/1e-6. */
function tidyFactor(factor: number): number {
  const short = Number(factor.toPrecision(11));
  return Math.abs(short - factor) <= 1e-15 * factor ? short : factor;
}

export interface UnitStyle {
  symbol(unit: UnitSymbol): string;
  power(power: Ratio): string;
  readonly product: string;
}

const plain: UnitStyle = {
  symbol: (unit) => unit.symbol,
  power: ([n, d]) => (d === 1 ? `^${n}` : 1e4 % d === 0 ? `^${n / d}` : `^(${n}/${d})`),
  product: ' ',
};

/** Writes a unit with one slash at most: `W/(m^2 K)`. */
export function spellUnit(parts: readonly UnitPart[], style: UnitStyle = plain): string {
  const side = (sign: number): string[] =>
    parts
      .filter(({ power }) => power[0] * sign > 0)
      .map(({ unit, power: [n, d] }) => style.symbol(unit) + (n * sign === d ? '' : style.power([n * sign, d])));
  const [above, below] = [side(1).join(style.product), side(-1)];
  if (below.length === 0) return above;
  return `${above || '1'}/${below.length > 1 ? `(${below.join(style.product)})` : below[0]}`;
}

export function unitOf(parts: readonly UnitPart[]): Unit {
  let dimension = PURE;
  let product = 1;
  for (const { unit, power } of parts) {
    dimension = times(dimension, raised(unit.dimension, power));
    product *= unit.factor ** (power[0] / power[1]);
  }
  const factor = tidyFactor(product);
  const reciprocal = tidyFactor(1 / factor);
  const alone = parts.length === 1 && parts[0].power[0] === parts[0].power[1];
  const offset = alone ? parts[0].unit.offset : 0;
  return {
    text: spellUnit(parts),
    parts,
    dimension,
    factor,
    offset,
    divisor: Number.isInteger(reciprocal) ? reciprocal : 0,
  };
}

export const NO_UNIT = unitOf([]);

/** With `difference`, a temperature is an interval, and the unit's zero plays no part. */
export function toSI(value: number, unit: Unit, difference = false): number {
  return (unit.divisor ? value / unit.divisor : value * unit.factor) + (difference ? 0 : unit.offset);
}

/** The conversion's own round-off is taken out again, so that 0.6 mm comes back as 0.6 and not as 0.6000000000000001. */
export function fromSI(value: number, unit: Unit, difference = false): number {
  const offset = difference ? 0 : unit.offset;
  if (unit.factor === 1 && offset === 0) return value;
  const converted = unit.divisor ? (value - offset) * unit.divisor : (value - offset) / unit.factor;
  const short = Math.round(converted * 1e8) / 1e8;
  return Math.abs(short - converted) <= (4e-16 * (Math.abs(value) + offset)) / unit.factor ? short + 0 : converted;
}
