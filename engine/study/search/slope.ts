export interface Slope {
  readonly value: number;
  /** Set where the function has a step, a corner or its end at this very point, and the slope is that of one side. */
  readonly side?: 'above' | 'below';
}

interface Side {
  readonly name: 'above' | 'below';
  /** The rise over the first step, and over the second. */
  readonly first: number;
  readonly second: number;
  readonly slope: number;
}

/** The steps to try, over the size of x. The least is above the round-off that comparisons forgive. */
const STEPS = [1e-4, 1e-5, 1e-6, 1e-7, 1e-8];

/**
 * The derivative by differences over two steps to each side, which shrink until the function is straight across them.
 * So a nearby jump is left outside, and a small difference of large inputs is resolved. Nothing if it jumps on both sides.
 */
export function slopeAt(f: (x: number) => number, x: number, size: number): Slope | undefined {
  const y = f(x);
  const noise = 1e-13 * Math.abs(y);
  let oneSided: Slope | undefined;
  let sides: Side[] = [];
  for (const share of STEPS) {
    const step = x + share * size - x;
    sides = (['above', 'below'] as const).map((name) => {
      const h = name === 'above' ? step : -step;
      const near = f(x + h);
      const [first, second] = [near - y, f(x + 2 * h) - near];
      return {
        name,
        first,
        second,
        slope: Math.abs(first) + Math.abs(second) <= noise / 50 ? 0 : (3 * first - second) / (2 * h),
      };
    });
    const [above, below] = sides;
    const straight = sides.filter(({ first, second }) => Math.abs(second - first) <= 1e-3 * Math.abs(first) + noise);
    if (
      straight.length === 2 &&
      Math.abs(above.slope - below.slope) <= 1e-3 * Math.abs(above.slope) + (4 * noise) / step
    ) {
      const rise = 7 * (above.first - below.first) - (above.second - below.second);
      return { value: Math.abs(rise) <= noise / 5 ? 0 : rise / (12 * step) };
    }
    // At a corner the steeper side is the one that a designer must allow for.
    const [steeper] = straight.toSorted((a, b) => Math.abs(b.slope) - Math.abs(a.slope));
    if (steeper && (!oneSided || Math.abs(steeper.slope) > 1.01 * Math.abs(oneSided.value)))
      oneSided = { value: steeper.slope, side: steeper.name };
  }
  if (oneSided) return oneSided;
  // Where a function that is zero touches zero, as x^2 does, it is straight at no scale, but flattens towards the point.
  const sound = sides.filter(({ slope }) => !Number.isNaN(slope));
  return sound.length > 0 && sound.every(({ first, second }) => Math.abs(second) > 1.5 * Math.abs(first))
    ? { value: 0 }
    : undefined;
}
