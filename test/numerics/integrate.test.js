import { describe, expect, test } from 'vitest';
import { calculate, errorOf, graphOf, formula, input, seededRandom } from '../support/graphs.js';

const integral = (expr, from, to, more) => ({ id: 'I', kind: 'integrate', variable: 'x', from, to, expr, ...more });
const valueOf = (...args) => calculate(integral(...args)).get('I');
const { PI, E, sqrt, atan, log } = Math;

describe('integrate', () => {
  test.each([
    ['x^22', -1, 1, 2 / 23],
    ['exp(x)', 1, 0, 1 - E],
    ['sin(x)/x', -1, 1, 2 * 0.946083070367183],
    ['sin(100*x)^2', 0, 'pi', PI / 2],
    ['1/(1e-6 + (x - 0.3)^2)', 0, 1, 1000 * (atan(700) + atan(300))],
    ['1/sqrt(x)', 0, 1, 2],
    ['x^(-0.9)', 0, 1, 10],
    ['x^(-0.99)', 0, 1, 100],
    ['(1 - x)^(-0.9)', 0, 1, 10],
    ['ln(x)', 0, 1, -1],
    ['ln(x)/sqrt(x)', 0, 1, -4],
    ['ln(1 - x)/sqrt(1 - x)', 0, 1, -4],
    ['ln(x)*ln(1 - x)', 0, 1, 2 - PI ** 2 / 6],
    ['1/sqrt(1 - x^2)', -1, 1, PI],
    ['sqrt(tan(x))', 0, 'pi/2', PI / sqrt(2)],
    ['1/sqrt(x - 1000)', 1000, 1001, 2],
    ['1/sqrt(1 - x + 1e-9)', 0, 1, 2 * (sqrt(1 + 1e-9) - sqrt(1e-9))],
    ['(x + 1e-12)^(-0.9)', 0, 1, 10 * (1 - 1e-12 ** 0.1)],
    ['1/x', 1e-9, 1, log(1e9)],
    ['exp(-x)', 0, 1e6, 1],
    ['floor(x)', 0, 10.5, 50],
  ])('%s from %s to %s has its closed form', (expr, from, to, exact) => {
    expect(Math.abs(valueOf(expr, from, to) / exact - 1)).toBeLessThan(2e-8);
  });

  test('a step or a kink is found wherever it lies', () => {
    const random = seededRandom(1);
    const [step, kink] = ['x < c ? 1 : 2', 'abs(x - c)'].map((expr) => calculate(input('c', 0), integral(expr, 0, 1)));
    for (const c of [1e-5, 0.3184, 0.99999, ...Array.from({ length: 200 }, random)]) {
      for (const each of [step, kink]) each.set({ c });
      expect(step.get('I')).toBeCloseTo(2 - c, 7);
      expect(kink.get('I')).toBeCloseTo((c * c + (1 - c) ** 2) / 2, 7);
    }
  });

  test('parts that cancel give zero, as do equal limits', () => {
    expect(valueOf('sin(x)', 0, '2*pi')).toBeCloseTo(0, 12);
    expect(valueOf('1/x', 0, 0)).toBe(0);
  });

  test('a singularity between the limits is integrated once it is named', () => {
    expect(errorOf(() => valueOf('abs(x - 0.4)^(-0.75)', 0, 1)).message).toMatch(/x = 0\.4\b/u);
    expect(valueOf('abs(x - 0.4)^(-0.75)', 0, 1, { breaks: '[0.4, 7]' })).toBeCloseTo(
      4 * (0.4 ** 0.25 + 0.6 ** 0.25),
      7,
    );
  });

  test.each([
    ['1/x', 0, 1, /grows too fast towards x = 0/u],
    ['(1 - x)^(-1.5)', 0, 1, /grows too fast towards x = 1/u],
    ['1/(x - 0.5)', 0, 1, /x = 0\.5/u],
    ['sqrt(x - 0.5)', 0, 1, /while I tried x = /u],
  ])('%s has no integral, and the error says where', (expr, from, to, message) => {
    expect(errorOf(() => valueOf(expr, from, to)).message).toMatch(message);
  });

  test('the result has the dimension of the integrand times the variable', () => {
    const spring = (unit) => calculate(input('k', '2 N/mm'), integral('k*x', 0, '30 mm', { unit }));
    expect(spring('J').get('I')).toBeCloseTo(0.9, 12);
    expect(errorOf(() => spring('N').get('I')).code).toBe('dimension-mismatch');
  });

  test('integrals nest, and keep a trace', () => {
    const graph = graphOf(input('y', 0), integral('x*y', 0, 'y'), formula('twice', '2*I'));
    const nested = calculate(integral('body.twice', 0, 2, { graph, inputs: { y: 'x' } }));
    expect(nested.get('I')).toBeCloseTo(4, 12);
    expect(nested.trace('I').iterations.columns.map(({ name }) => name)).toEqual(['x', 'body.twice']);
  });
});
