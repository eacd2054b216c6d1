/** `jump` is a change of sign with no zero in it: a step or a pole. */
export type RootOutcome = 'root' | 'no-sign-change' | 'jump';

export interface RootSearch {
  readonly outcome: RootOutcome;
  /** The root, or the place of the jump. */
  readonly x: number;
  /** The function's values at the ends of the last bracket. */
  readonly low: number;
  readonly high: number;
}

/**
 * Finds a zero between two points to full precision, by Chandrupatla's method (Advances in Engineering Software 28, 1997):
 * inverse quadratic interpolation where the last three points show it to be safe, else bisection, so flat roots cost no more
 * than bisection does. It needs a change of sign, and so misses a double root; of several roots it finds one.
 */
export function findRoot(f: (x: number) => number, from: number, to: number): RootSearch {
  let [a, b, c] = [to, from, to];
  let fb = f(b);
  if (fb === 0) return { outcome: 'root', x: b, low: 0, high: 0 };
  let fa = f(a);
  let fc = fa;
  if (fa === 0) return { outcome: 'root', x: a, low: 0, high: 0 };
  if (fa > 0 === fb > 0) return { outcome: 'no-sign-change', x: NaN, low: fb, high: fa };

  const floor = 1e-30 * Math.abs(to - from) + Number.MIN_VALUE;
  const negligible = 1e-6 * Math.min(Math.abs(fa), Math.abs(fb));
  // Across a continuous function the rise shrinks with the bracket; across a jump it does not.
  let earlierRise = Infinity;
  for (let t = 0.5; ;) {
    const x = a + t * (b - a);
    const fx = f(x);
    if (fx === 0) return { outcome: 'root', x, low: 0, high: 0 };
    if (fx > 0 === fa > 0) {
      c = a;
      fc = fa;
    } else {
      c = b;
      fc = fb;
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;

    const best = Math.abs(fa) <= Math.abs(fb) ? a : b;
    const least = (2 * Number.EPSILON * Math.abs(best) + floor) / Math.abs(b - a);
    if (least < 1e-6 || earlierRise === Infinity) earlierRise = Math.abs(fa - fb);
    if (least > 0.5) {
      const jump = Math.abs(fa - fb) > 0.9 * earlierRise && Math.min(Math.abs(fa), Math.abs(fb)) > negligible;
      return { outcome: jump ? 'jump' : 'root', x: best, low: a < b ? fa : fb, high: a < b ? fb : fa };
    }

    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    const safe = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
    const quadratic = (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb));
    t = Math.min(1 - least, Math.max(least, safe && Number.isFinite(quadratic) ? quadratic : 0.5));
  }
}
