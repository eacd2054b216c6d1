import { describe, expect, test } from 'vitest';
import { calculate, errorOf, formula, input, seededRandom } from '../support/graphs.js';

const valueOf = (expr, unit) => calculate(formula('x', expr, { unit })).get('x');

describe('statistics', () => {
  test.each([
    ['stdevp([2, 4, 4, 4, 5, 5, 7, 9]*1 mm)', 2],
    ['stdevs([10000001, 10000003, 10000002])', 1],
    ['stdevp([0.1, 0.1, 0.1])', 0],
    ['stdevs([20 degC, 22 degC, 24 degC])', 2],
    ['rms([1 N, -7 N])', 5],
    ['median([10, 9, 100])', 10],
    ['median([4, 1, 3, 2])', 2.5],
    ['quantile([1, 2, 3, 4], 0.25)', 1.75],
    ['quantile([3, 1], 1)', 3],
    ['correlation([1 m, 2 m, 3 m], [1 s, 3 s, 2 s])', 0.5],
    ['trapezoid([0, 1 m, 3 m], [0, 2 N, 2 N])', 5],
  ])('%s is %d', (expr, exact) => {
    expect(valueOf(expr)).toBeCloseTo(exact, 12);
  });

  test.each([1, 2, 7, 64, 97, 100])(
    'the spectrum and autocorrelation of %d samples agree with their defining sums',
    (count) => {
      const record = Array.from({ length: count }, seededRandom(count));
      const sum = (item) => record.reduce((total, value, k) => total + item(value, k), 0);
      const found = calculate(
        input('r', record),
        formula('s', 'spectrum(r)'),
        formula('a', `autocorrelation(r, ${count - 1})`),
      );
      expect(found.get('s')).toHaveLength((count >> 1) + 1);
      found.get('s').forEach((amplitude, harmonic) => {
        const part = (wave) => sum((value, k) => value * wave((2 * Math.PI * harmonic * k) / count));
        const sides = (2 * harmonic) % count === 0 ? 1 : 2;
        expect(amplitude).toBeCloseTo((sides * Math.hypot(part(Math.cos), part(Math.sin))) / count, 12);
      });
      const mean = sum((value) => value) / count;
      const product = (lag) => sum((value, k) => (value - mean) * ((record[k + lag] ?? mean) - mean)) / (count - lag);
      (count > 1 ? found.get('a') : []).forEach((value, lag) =>
        expect(value).toBeCloseTo(product(lag) / product(0), 11),
      );
    },
  );

  test('a sinusoid shows at its harmonic, with its amplitude and unit', () => {
    expect(valueOf('spectrum(5 N + 2 N*sin(3*rev*range(0, 9)/10))', 'N')).toEqual(
      [5, 0, 0, 2, 0, 0].map((value) => expect.closeTo(value, 12)),
    );
  });

  test.each([
    ['STDEV([1, 2])', /stdevs for a sample .* stdevp for a whole population/u],
    ['stdevs([1])', /at least two/u],
    ['quantile([1, 2], 50)', /from 0 to 1/u],
    ['median(range(1, 0))', /empty/u],
    ['correlation([1, 2], [3, 3])', /all the same/u],
    ['correlation([1, 2], [1, 2, 3])', /2 and 3 items/u],
    ['autocorrelation([1, 2, 4], 3)', /from 0 to 2/u],
  ])('%s says what is wrong', (expr, message) => {
    expect(errorOf(() => valueOf(expr)).message).toMatch(message);
  });
});
