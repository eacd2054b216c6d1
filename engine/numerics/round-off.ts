/** Comparisons and roundings forgive this relative difference, so that 0.07 m over 0.01 m is seven. */
export const ROUND_OFF = 1e-9;

/** `a <= b`, forgiving round-off. */
export function atMost(a: number, b: number): boolean {
  return a <= b || a - b <= ROUND_OFF * Math.max(Math.abs(a), Math.abs(b));
}

export function alike(a: number, b: number): boolean {
  return a === b || (atMost(a, b) && atMost(b, a));
}

/** Capped, since beyond 1e6 a relative slack would start to swallow real fractions. */
function slack(x: number): number {
  return Math.min(ROUND_OFF * Math.abs(x), 1e-3);
}

export function floor(x: number): number {
  return Number.isInteger(x) ? x : Math.floor(x + slack(x));
}

export function ceil(x: number): number {
  return -floor(-x);
}

/** Halves round away from zero. */
export function round(x: number): number {
  if (Number.isInteger(x)) return x;
  return x < 0 ? -Math.floor(0.5 - x + slack(x)) : Math.floor(x + 0.5 + slack(x));
}

export function isWhole(x: number): boolean {
  return Math.abs(x - Math.round(x)) <= slack(x);
}
