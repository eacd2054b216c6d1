import { describe, expect, test } from 'vitest';
import { open } from '../../node.ts';
import { figureSvg } from '../../report/figure.ts';
import { calculate, errorOf, input } from '../support/graphs.js';

const figureOf = (node, ...others) => calculate(...others, { id: 'f', ...node }).results().figures[0];
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</gu)].map(([, text]) => text);
const numbersOf = (text) => text.match(/-?[\d.]+/gu).map(Number);
/** The centres of a plot's points, in pixels. */
const placesOf = (figure) =>
  [...figureSvg(figure, { interactive: true }).matchAll(/<circle (cx="\S+ cy="\S+) r="6"/gu)].map(([, at]) =>
    numbersOf(at),
  );

describe('a plot', () => {
  const curve = { x: '[0, 0.5, 2]*1 mm', y: '[1, 10, 100]*1 [N/mm^2]' };

  test('names its axes with their units, and its curves, marks and zones in a legend', () => {
    const figure = figureOf({
      kind: 'plot',
      x: { label: { en: 'Gap', ru: 'Зазор' }, unit: 'mm' },
      y: { label: 'p', unit: 'N/mm^2' },
      series: [{ ...curve, label: 'Film' }],
      marks: [{ label: 'Limit', y: '150 MPa' }],
      zones: [{ label: 'Doubtful', from: '1 mm', to: '9 m' }],
    });
    expect(textsOf(figureSvg(figure))).toEqual(
      expect.arrayContaining(['Gap, mm', 'p, N/mm²', 'Film', 'Limit', 'Doubtful', '0.4', '140']),
    );
    expect(textsOf(figureSvg(figure, { language: 'ru' }))).toEqual(
      expect.arrayContaining(['Зазор, мм', 'p, Н/мм²', '0,4']),
    );
  });

  test('places points in proportion, and by their logarithms on such an axis', () => {
    const [a, b, c] = placesOf(figureOf({ kind: 'plot', y: { scale: 'log' }, series: [curve] }));
    expect((b[0] - a[0]) / (c[0] - a[0])).toBeCloseTo(0.25, 3);
    expect((b[1] - a[1]) / (c[1] - a[1])).toBeCloseTo(0.5, 3);
    expect(c[1]).toBeLessThan(a[1]);
  });

  test('says how many points a logarithmic axis leaves out', () => {
    const svg = figureSvg(figureOf({ kind: 'plot', x: { scale: 'log' }, series: [curve] }));
    expect(svg).toContain('Points off the logarithmic scale, not shown: 1');
  });

  test('colours a heat map from dark at its least value to light at its greatest', () => {
    const svg = figureSvg(figureOf({ kind: 'plot', heat: { x: '[0, 1]', y: '[0, 1]', z: '[[0, 1], [2, 9]]' } }));
    const cells = [...svg.matchAll(/d="M(\S+) (\S+?)H[^"]*" fill="(rgb[^"]*)"/gu)].map(([, x, y, fill]) => ({
      x: Number(x),
      y: Number(y),
      green: numbersOf(fill)[1],
    }));
    const [least, , , greatest] = cells.toSorted((a, b) => a.green - b.green);
    expect(cells).toHaveLength(4);
    expect([greatest.x > least.x, greatest.y < least.y]).toEqual([true, true]);
  });

  test('in polar form puts 90 degrees straight up', () => {
    const [centre, top] = placesOf(
      figureOf({ kind: 'plot', polar: true, series: [{ x: '[0, 90]*deg', y: '[0, 2]' }] }),
    );
    expect(top[0]).toBeCloseTo(centre[0], 1);
    expect(top[1]).toBeLessThan(centre[1] - 50);
  });

  test.each([
    ['one point', { x: '[1]', y: '[1]' }],
    ['no points', { x: '[]', y: '[]' }],
    ['zeros', { x: '[0, 0]', y: '[0, 0]', style: 'bars' }],
    ['vast numbers', { x: '[-1e300, 1e300]', y: '[1e-300, 1e300]' }],
  ])('of %s is drawn with finite coordinates', (_, series) => {
    for (const scale of ['linear', 'log'])
      expect(figureSvg(figureOf({ kind: 'plot', y: { scale }, series: [series] }))).not.toMatch(/NaN|Infinity/u);
  });
});

test('the bars of a tornado are as long as their effects', () => {
  const svg = figureSvg(
    { type: 'tornado', axis: {}, base: 5, bars: [{ label: 'P', values: [4, 8] }] },
    { interactive: true },
  );
  const [longer, shorter] = [...svg.matchAll(/width="(\S+)" height="14"/gu)].map(([, width]) => Number(width));
  expect(longer / shorter).toBeCloseTo(3, 2);
});

test('a figure of an unknown type is refused by name', () => {
  expect(errorOf(() => figureSvg({ type: 'pie' })).message).toMatch(/"pie"/u);
});

describe('a sketch', () => {
  const sizes = [input('w', '3 in'), input('h', '25.4 mm')];
  const plate = { rectangle: { x1: 0, y1: 0, x2: 'w', y2: 'h' }, fill: 'hatch' };
  const across = { x1: 0, y1: 0, x2: 'w', y2: 'h' };
  const sketchOf = (fields) => ({ kind: 'sketch', shapes: [plate], ...fields });

  test('is to scale, and its dimensions are measured on it', () => {
    const dimensions = ['below', 'left', 'along'].map((side) => ({ ...across, side }));
    const labels = [{ x: 0, y: 'h', text: 'Width {1}', values: ['w'], up: 20 }];
    const svg = figureSvg(figureOf(sketchOf({ dimensions, labels }), ...sizes));
    const [x1, y1, x2, , , y2] = numbersOf(/<path d="([^"]*)"/u.exec(svg)[1]);
    expect((x2 - x1) / (y1 - y2)).toBeCloseTo(3, 2);
    expect(textsOf(svg)).toEqual(['76.2', '25.4', '80.322', 'Width 3\u00A0in', 'Dimensions in mm']);
  });

  test('keeps its hatching inside the outline', () => {
    const [outline, hatching] = [...figureSvg(figureOf(sketchOf(), ...sizes)).matchAll(/ d="([^"]*)"/gu)].map(([, d]) =>
      numbersOf(d),
    );
    const [left, bottom, right, , , top] = outline;
    expect(hatching.length).toBeGreaterThan(100);
    expect(hatching.filter((at, k) => (k % 2 === 0 ? at < left || at > right : at < top || at > bottom))).toEqual([]);
  });

  test('draws a shape for each item of a list, and none whose condition is false', () => {
    const shapes = [
      { circle: { x: '[1, 2, 3]*h', y: 0, diameter: 'h/2' } },
      { arc: { x: 0, y: 0, radius: 'h', from: 0, to: '0.25 rev' } },
      { ...plate, when: 'w < h' },
    ];
    expect(figureOf(sketchOf({ shapes, unit: 'in' }), ...sizes).shapes).toEqual([
      ...[1, 2, 3].map((x) => ({ x, y: 0, radius: 0.25 })),
      { x: 0, y: 0, radius: 1, from: 0, to: 90 },
    ]);
  });

  test.each([
    [{ circle: { x: '2 kg', y: 0, diameter: 'h' } }, 'dimension-mismatch', /mass/u],
    [{ circle: { x: 0, y: 0, diameter: '-h' } }, 'bad-value', /"shapes.0.circle" has a diameter below zero/u],
    [{ line: { x: '[0, w]', y: '[0, h, h]' } }, 'bad-value', /pairs lists of 2 and 3 items/u],
    [{ line: { x: 'w', y: 'h' } }, 'type-mismatch', /needs a list or a matrix/u],
    [{ fill: 'hatch' }, 'bad-value', /needs one of/u],
  ])('refuses %j', (shape, code, message) => {
    const { errors } = calculate(...sizes, { id: 'f', ...sketchOf({ shapes: [shape] }) }).results();
    expect(errors).toMatchObject([{ node: 'f', code, message: expect.stringMatching(message) }]);
  });

  test.each([
    ['reducer-drive', { F_belt: '3 kN' }, 'aw'],
    ['gas-bearing-design', { W: '90 kgf' }, 'L'],
    ['extruder-single-screw', { h2: '4 mm' }, 'd2'],
  ])('of %s follows its inputs', async (id, change, dimension) => {
    const calculation = await open(id);
    const shown = () => textsOf(figureSvg(calculation.inspect('sketch').figure)).map((text) => text.replace('Ø', ''));
    const before = String(calculation.get(dimension, 'mm'));
    expect(shown()).toContain(before);
    calculation.set(change);
    expect(shown()).toContain(String(calculation.get(dimension, 'mm')));
    expect(shown()).not.toContain(before);
  });
});
