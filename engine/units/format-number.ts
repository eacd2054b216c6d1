import { ROUND_OFF } from '../numerics/round-off.ts';

/** Results are no better than the method, and get four figures. */
export const RESULT_FIGURES = 4;
/** Inputs and chosen values are echoed as they were given. */
export const GIVEN_FIGURES = 10;

/**
 * A number to so many significant figures, without trailing zeros. Whole digits are kept up to ten million
 * (12346, not 12350); beyond that, and below 0.0001, it takes an exponent.
 */
export function formatNumber(value: number, figures = RESULT_FIGURES): string {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(size)) return String(value);
  if (size >= Math.max(1e7, 10 ** figures) || size < 1e-4) {
    return value.toExponential(figures - 1).replace(/\.?0*e\+?/u, 'e');
  }
  return String(size >= 10 ** figures ? Math.round(value) : Number(value.toPrecision(figures)));
}

/** A check's margin in per cent, with its sign. What a comparison forgives as round-off is no margin. */
export function marginPercent(margin: number, format = formatNumber): string {
  return Math.abs(margin) < ROUND_OFF ? '0' : `${margin > 0 ? '+' : ''}${format(100 * margin, 3)}`;
}
