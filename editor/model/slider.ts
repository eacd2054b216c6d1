import { clamp } from '../../engine/numerics/vectors.ts';
import type { InputView } from '../../index.ts';

/** A slider's positions, from 0 to `steps`, and the round values that they stand for. */
export interface Scale {
  readonly steps: number;
  valueAt(position: number): number;
  positionOf(value: number): number;
}

/** Over the advised range, or the hard limits where it leaves an end open. Nothing unless both ends are known. */
export function scaleOf(input: InputView, integer: boolean, convert: (limit: number) => number): Scale | undefined {
  const ends = [input.advised?.[0] ?? input.min ?? input.above, input.advised?.[1] ?? input.max ?? input.below];
  if (input.choices || ends[0] === undefined || ends[1] === undefined || !(ends[0] < ends[1])) return undefined;
  const [low, high] = [convert(ends[0]), convert(ends[1])];
  if (!integer && low > 0 && high / low >= 50) {
    const steps = Math.ceil(50 * Math.log10(high / low));
    return {
      steps,
      valueAt: (position) => clamp(Number((low * (high / low) ** (position / steps)).toPrecision(3)), low, high),
      positionOf: (value) => Math.round((steps * Math.log(Math.max(value, low) / low)) / Math.log(high / low)),
    };
  }
  const step = Math.max(Number(integer), 10 ** Math.floor(Math.log10((high - low) / 40)));
  // A limit that must not be reached is one step in.
  const first = ends[0] === input.above ? Math.floor(low / step + 1e-9) + 1 : Math.ceil(low / step - 1e-9);
  const last = ends[1] === input.below ? Math.ceil(high / step - 1e-9) - 1 : Math.floor(high / step + 1e-9);
  if (last <= first) return undefined;
  return {
    steps: last - first,
    valueAt: (position) => Number(((first + position) * step).toPrecision(12)),
    positionOf: (value) => Math.round(value / step) - first,
  };
}
