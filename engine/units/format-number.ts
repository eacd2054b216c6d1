/**
 * A number to so many significant figures, without trailing zeros. Whole digits are kept up to ten million
 * (12346, not 12350); beyond that, and below 0.0001, it takes an exponent.
 */
export function formatNumber(value: number, figures = 4): string {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(size)) return String(value);
  if (size >= Math.max(1e7, 10 ** figures) || size < 1e-4) {
    return value.toExponential(figures - 1).replace(/\.?0*e\+?/u, 'e');
  }
  return String(size >= 10 ** figures ? Math.round(value) : Number(value.toPrecision(figures)));
}
