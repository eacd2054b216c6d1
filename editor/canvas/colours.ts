import { readUnit } from '../../engine/units/read-unit.ts';
import type { TypeView } from '../../index.ts';

/** The commonest dimensions get hues that are far apart. Red is kept for what is wrong. */
const HUES = new Map(
  Object.entries({
    m: 255,
    N: 150,
    Pa: 320,
    'N m': 75,
    W: 50,
    'rad/s': 195,
    rad: 290,
    K: 355,
    'm/s': 225,
    kg: 115,
  }).map(([unit, hue]) => [readUnit(unit).dimension.key, hue]),
);
const PURE = readUnit('').dimension.key;

/** One colour for each dimension, the same in every graph. What has none is grey. */
export function colourOf(type: TypeView | undefined): string | undefined {
  if (type?.base !== 'number' || type.dimension === PURE) return undefined;
  const hash = [...type.dimension].reduce((sum, sign) => (sum * 31 + sign.charCodeAt(0)) % 9973, 7);
  const hue = HUES.get(type.dimension);
  return `oklch(var(--wire-light) ${hue === undefined ? `0.08 ${60 + (hash % 290)}` : `0.15 ${hue}`})`;
}
