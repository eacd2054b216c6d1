import { describe, expect, test } from 'vitest';
import { calculate, errorOf, graphOf, input } from '../support/graphs.js';

const list = (items) => `[${items.join(', ')}]`;
const fitting = (x, y, expr, parameters, more) => ({
  id: 'f',
  kind: 'fit',
  over: { x: list(x) },
  observed: list(y),
  parameters,
  expr,
  ...more,
});
const started = (starts) => Object.fromEntries(starts.map((start, k) => [`b${k + 1}`, { start }]));
const error = (found, exact) => Math.abs(found / exact - 1);
const counted = (length, item) => Array.from({ length }, (_, k) => item(k));

// Data, starts and certified values are those of NIST's Statistical Reference Datasets.
const nonlinear = [
  [
    'Misra1a',
    'b1*(1 - exp(-b2*x))',
    [77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760],
    [10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78],
    [
      [500, 1e-4],
      [250, 5e-4],
    ],
    [2.3894212918e2, 5.5015643181e-4],
  ],
  [
    'BoxBOD',
    'b1*(1 - exp(-b2*x))',
    [1, 2, 3, 5, 7, 10],
    [109, 149, 149, 191, 213, 224],
    [
      [1, 1],
      [100, 0.75],
    ],
    [2.1380940889e2, 5.4723748542e-1],
  ],
  [
    'MGH09',
    'b1*(x^2 + x*b2)/(x^2 + x*b3 + b4)',
    [4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625],
    [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246],
    [
      [25, 39, 41.5, 39],
      [0.25, 0.39, 0.415, 0.39],
    ],
    [1.9280693458e-1, 1.9128232873e-1, 1.2305650693e-1, 1.3606233068e-1],
  ],
  [
    'MGH10',
    'b1*exp(b2/(x + b3))',
    counted(16, (k) => 50 + 5 * k),
    [34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872],
    [
      [2, 400000, 25000],
      [0.02, 4000, 250],
    ],
    [5.609636471e-3, 6.1813463463e3, 3.4522363462e2],
  ],
  [
    'Rat43',
    'b1/(1 + exp(b2 - b3*x))^(1/b4)',
    counted(15, (k) => k + 1),
    [16.08, 33.83, 65.8, 97.2, 191.55, 326.2, 386.87, 520.53, 590.03, 651.92, 724.93, 699.56, 689.96, 637.56, 717.41],
    [
      [100, 10, 1, 1],
      [700, 5, 0.75, 1.3],
    ],
    [6.996415127e2, 5.2771253025, 7.5962938329e-1, 1.2792483859],
  ],
];
const longley = [
  [60323, 83.0, 234289, 2356, 1590, 107608, 1947],
  [61122, 88.5, 259426, 2325, 1456, 108632, 1948],
  [60171, 88.2, 258054, 3682, 1616, 109773, 1949],
  [61187, 89.5, 284599, 3351, 1650, 110929, 1950],
  [63221, 96.2, 328975, 2099, 3099, 112075, 1951],
  [63639, 98.1, 346999, 1932, 3594, 113270, 1952],
  [64989, 99.0, 365385, 1870, 3547, 115094, 1953],
  [63761, 100.0, 363112, 3578, 3350, 116219, 1954],
  [66019, 101.2, 397469, 2904, 3048, 117388, 1955],
  [67857, 104.6, 419180, 2822, 2857, 118734, 1956],
  [68169, 108.4, 442769, 2936, 2798, 120445, 1957],
  [66513, 110.8, 444546, 4681, 2637, 121950, 1958],
  [68655, 112.6, 482704, 3813, 2552, 123366, 1959],
  [69564, 114.2, 502601, 3931, 2514, 125368, 1960],
  [69331, 115.7, 518173, 4806, 2572, 127852, 1961],
  [70551, 116.9, 554894, 4007, 2827, 130081, 1962],
];

describe('fit', () => {
  test.each(nonlinear)(
    "reaches NIST's certified values for %s from both starts",
    (_, expr, x, y, starts, certified) => {
      for (const start of starts) {
        const found = calculate(fitting(x, y, expr, started(start)));
        certified.forEach((value, k) => expect(error(found.get(`f.b${k + 1}`), value)).toBeLessThan(1e-7));
      }
    },
  );

  test("reaches NIST's certified values, standard errors and R² for Longley, with no starts", () => {
    const column = (j) => list(longley.map((row) => row[j]));
    const found = calculate({
      id: 'f',
      kind: 'fit',
      over: Object.fromEntries(counted(6, (k) => [`x${k + 1}`, column(k + 1)])),
      observed: column(0),
      parameters: Object.fromEntries(counted(7, (k) => [`b${k}`, {}])),
      expr: ['b0', ...counted(6, (k) => `b${k + 1}*x${k + 1}`)].join(' + '),
      uncertainty: true,
    });
    const certified = [
      [-3482258.63459582, 890420.383607373],
      [15.0618722713733, 84.9149257747669],
      [-0.035819179292591, 0.0334910077722432],
      [-2.02022980381683, 0.488399681651699],
      [-1.03322686717359, 0.214274163161675],
      [-0.0511041056535807, 0.22607320006937],
      [1829.15146461355, 455.478499142212],
    ];
    certified.forEach(([value, spread], k) => {
      expect(error(found.get(`f.b${k}`), value)).toBeLessThan(1e-8);
      expect(error(found.get(`f.b${k}_error`), spread)).toBeLessThan(1e-8);
    });
    expect(found.get('f.r2')).toBeCloseTo(0.995479004577296, 11);
  });

  test('recovers an exact polynomial, whose coefficients may be zero', () => {
    const x = counted(21, (k) => k);
    const expr = 'b1 + b2*x + b3*x^2 + b4*x^3 + b5*x^4 + b6*x^5';
    for (const exact of [
      [1, 1, 1, 1, 1, 1],
      [0, 2, 0, 0, 0, 0],
      [7, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0],
    ]) {
      const y = x.map((at) => exact.reduce((sum, b, k) => sum + b * at ** k, 0));
      const found = calculate(fitting(x, y, expr, started(counted(6, () => undefined))));
      exact.forEach((value, k) => expect(found.get(`f.b${k + 1}`)).toBeCloseTo(value, 7));
      expect(found.get('f.r2')).toBeCloseTo(1, 12);
    }
  });

  const spring = (more) =>
    fitting(
      ['1 mm', '2 mm', '3 mm'],
      ['3 N', '4 N', '8 N'],
      'F0 + k*x',
      { F0: { unit: 'N' }, k: { unit: 'N/mm' } },
      more,
    );

  test('parameters have units, and residuals follow a pinned one', () => {
    const found = calculate(spring());
    expect(found.get('f.k')).toBeCloseTo(2.5, 10);
    expect(found.get('f.residuals')).toEqual([0.5, -1, 0.5].map((value) => expect.closeTo(value, 10)));
    expect(found.get('f.r2')).toBeCloseTo(1 - 1.5 / 14, 10);
    found.set({ 'f.k': 3 });
    expect(found.get('f.residuals')).toEqual([0, -2, -1].map((value) => expect.closeTo(value, 10)));
    expect(errorOf(() => calculate(spring({ expr: 'k' })).get('f.k')).code).toBe('dimension-mismatch');
  });

  test('weights count, and a bound that holds a parameter is told', () => {
    expect(calculate(spring({ weights: '[1, 1, 0]' })).get('f.k')).toBeCloseTo(1, 10);
    const held = calculate(spring({ parameters: { F0: { unit: 'N' }, k: { to: '2 N/mm' } } }));
    expect([held.get('f.k'), held.get('f.F0')]).toEqual([2, expect.closeTo(1, 10)]);
    expect(held.results().warnings[0].message).toContain('held at its bound');
  });

  test('a differential equation can be the model', () => {
    const decay = {
      id: 'y',
      kind: 'ode',
      variable: 't',
      from: 0,
      at: '[1, 2, 3]',
      state: { y: { start: 1, rate: '-k*y' } },
    };
    const found = calculate({
      id: 'f',
      kind: 'fit',
      observed: 'exp(-0.7*[1, 2, 3])',
      parameters: { k: {} },
      graph: graphOf(input('k', 1), decay),
      inputs: { k: 'k' },
      expr: 'body.y',
    });
    expect(found.get('f.k')).toBeCloseTo(0.7, 7);
  });

  test.each([
    ['b1*b2*x', [1, 2, 3], [2, 4, 7], /do not fix b2/u],
    ['b1 + b2*x', [2, 2, 2], [1, 2, 3], /do not fix b2/u],
    ['b1 + b2*x', [2], [1], /at least 2 observations, but has 1/u],
    ['b1 + b2*x', [1, 2], [1, 2, 3], /observed has 3 items, x has 2/u],
    ['b1 + b2*ln(x)', [0, 1, 2], [1, 2, 3], /tried x = 0/u],
    ['b1*(1 - exp(-b2*x))', [1, 2, 3, 4], [1, 2, 3, 4.5], /does not converge|do not fix/u],
  ])('%s on %j is refused with the reason', (expr, x, y, message) => {
    expect(
      errorOf(() =>
        calculate(fitting(x, y, expr, { b1: { start: 1, from: 0 }, b2: { start: 1, from: 0 } })).get('f.b1'),
      ).message,
    ).toMatch(message);
  });
});
