import { unit as mathjsUnit, Unit } from 'mathjs';
import { expect, test } from 'vitest';
import { formatNumber } from '../../engine/units/format-number.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { everydaySpellings } from '../../engine/units/symbols.ts';
import { definitions } from '../../engine/units/table.ts';
import { compile, formatGraph, parseGraph } from '../../index.ts';
import { calculate, errorOf, input } from '../support/graphs.js';

const relative = (a, b) => Math.abs(a / b - 1);

test('every unit that mathjs also has is of the same size there', () => {
  // In mathjs these names mean other things: an attotonne, a prefix or an imperial measure.
  const homonyms = ['at', 'PS', 'kp'];
  const shared = [...everydaySpellings()].filter(
    ([spelling]) => /^[a-z2]+$/iu.test(spelling) && Unit.isValuelessUnit(spelling) && !homonyms.includes(spelling),
  );
  // Some of its factors are rounded to six figures.
  const differing = shared.filter(([spelling, { factor }]) => relative(mathjsUnit(1, spelling).value, factor) > 5e-6);
  expect(shared.length).toBeGreaterThan(150);
  expect(differing.map(([spelling]) => spelling)).toEqual([]);
});

test('every spelling in the table reads as its own unit', () => {
  for (const { symbol, russian, aliases, factor, dimension } of definitions) {
    for (const spelling of [symbol, russian, ...aliases]) {
      const unit = readUnit(spelling);
      expect(unit.dimension, spelling).toBe(dimension);
      expect(relative(unit.factor, factor), spelling).toBeLessThan(1e-14);
      expect(readUnit(unit.text).factor, spelling).toBe(unit.factor);
    }
  }
});

function typed(own, text, fields) {
  const calculation = calculate(input('x', own, fields));
  calculation.set({ x: text });
  return calculation;
}

test.each([
  ['1 W', '1 hp', 745.6998715822702],
  ['1 W', '1 PS', 735.49875],
  ['1 J', '1 kcal', 4186.8],
  ['1 J', '1 Btu', 1055.05585262],
  ['1 Pa', '760 мм рт. ст.', 101325.0144354],
  ['1 Pa', '10 мм вод.ст.', 98.0665],
  ['1 Pa', '1 mmH2O', 9.80665],
  ['1 Pa', '1 psi', 6894.757293168361],
  ['1 kg', '1 slug', 14.593902937206362],
  ['1 L', '1 gal', 3.785411784],
  ['1 Pa s', '3 сП', 0.003],
  ['1 Pa s', '3 mPas', 0.003],
  ['1 Pa s', '2 Па·с', 2],
  ['1 N', '2 тс', 19613.3],
  ['1 N', '5 KN', 5000],
  ['1 N', "12'500", 12500],
  ['1 N', '1\u00A0234\u202F567,5', 1234567.5],
  ['1 N', '1,234,567', 1234567],
  ['1 N', '1.234.567', 1234567],
  ['1 N', '1.500', 1.5],
  ['1 N', '1234,567', 1234.567],
  ['1 N', '1 500,250', 1500.25],
  ['1 N', '+.5', 0.5],
  ['1 N', '3×10⁻² kN', 30],
  ['1 N', '3 x 10^2', 300],
  ['1 N', '10^3 N', 1000],
  ['1 N', '2,5Е+03', 2500],
  ['1 N', '5 кH', 5000],
  ['1 kW', '7,5 kw', 7.5],
  ['1 kW', '7,5 квт', 7.5],
  ['1 MPa', '200 Mpa', 200],
  ['1 MPa', '200 Мпа', 200],
  ['1 MPa', '5 daN/mm²', 50],
  ['1 MPa', '2 N*mm^-2', 2],
  ['1 mm', '50 MM', 50],
  ['1 mm', '3/4"', 19.05],
  ['1 mm', '1-1/2 in', 38.1],
  ['1 mm', '-1½″', -38.1],
  ['1 mm', `5' 3"`, 1600.2],
  ['1 mm', '20 μm', 0.02],
  ['1 mm', '20 мкм', 0.02],
  ['1 mm', '20 мм.', 20],
  ['1 N m', '2 kNm', 2000],
  ['1 N m', '2 N.m', 2],
  ['1 N m', '2 N-m', 2],
  ['1 N m', '2 кгс·м', 19.6133],
  ['1 N m', '2 kgfcm', 0.196133],
  ['1 N m', '1 lbf·ft', 1.3558179483314003],
  ['1 rpm', '960 мин⁻¹', 960],
  ['1 rpm', '960 min-1', 960],
  ['1 rpm', '960/min', 960],
  ['1 rpm', '960 r/min', 960],
  ['1 rpm', '960 RPM', 960],
  ['1 rpm', '2 об/с', 120],
  ['1 deg', '-10° 30′', -10.5],
  ['1 deg', '12,5°', 12.5],
  ['1 deg', "30'", 0.5],
  ['1 degC', '40 C', 40],
  ['1 degC', '40 deg C', 40],
  ['1 degC', '-40°F', -40],
  ['1 degC', '300 К', 26.85],
  ['1 W/(m K)', '45 W/mK', 45],
  ['1 W/(m^2 K)', '12 W/m2K', 12],
  ['1 W/(m^2 K)', '12 Вт/(м²·°С)', 12],
  ['1 J/(kg K)', '2 kJ/kgK', 2000],
  ['1 J/(kg K)', '1 Btu/(lb degF)', 4186.8],
  ['1 N s/m', '3 N/m*s', 3],
  ['1 1/K', '12e-6 1/°C', 12e-6],
  ['1 kg/m^3', '0,9 г/см3', 900],
  ['1 %', '3', 3],
  ['1 %', { value: 0.03, unit: '' }, 3],
])('at an input of %s, %j is %d', (own, text, value) => {
  const calculation = typed(own, text);
  expect(relative(calculation.get('x'), value)).toBeLessThan(1e-12);
  expect(compile(parseGraph(formatGraph(calculation.document))).results()).toEqual(calculation.results());
});

test.each([
  ['1 N', '12,500', /12\.5 and 12500/],
  ['1 N', '1,2,3', /cannot read/],
  ['1 N', '12 50', /cannot read/],
  ['1 N', '5 N 3', /cannot read/],
  ['1 N', '2+3', /cannot read/],
  ['1 N', '1e999', /finite/],
  ['1 N', NaN, /finite/],
  ['1 N', 'NaN', /number/],
  ['1 N', true, /needs a force/],
  ['1 N', [1, 2], /needs a force/],
  ['1 N', undefined, /needs a force/],
  ['1 N', null, /optional/],
  ['1 N', { value: 1, units: 'kN' }, /Did you mean unit/],
  ['1 MPa', '5 mpa', /MPa or mPa/],
  ['1 MPa', '5 kg/cm2', /kgf/],
  ['1 MPa', '5 ати', /gauge/],
  ['1 MPa', '5 psig', /gauge/],
  ['1 MPa', '5 bar(g)', /gauge/],
  ['1 kW', '5 mw', /MW or mW/],
  ['1 mm^2', '5 mm', /length/],
  ['1 N m', '5 nm', /length/],
  ['1 rpm', '25 1/s', /rev\/s and rad\/s/],
  ['1 Hz', '25 rpm', /angle/],
  ['1 deg', "10°75'", /below 60/],
  ['1 mm', '1/0 in', /finite/],
  ['1 K', '-1 K', /absolute zero/],
])('at an input of %s, %j is refused', (own, text, message) => {
  expect(errorOf(() => typed(own, text))).toMatchObject({
    name: 'NomographError',
    node: 'x',
    message: expect.stringMatching(message),
  });
});

test('a difference of temperature ignores the zero of its scale', () => {
  expect(typed('1 K', '-9 degF', { difference: true }).get('x', 'degC')).toBeCloseTo(-5, 12);
});

test("a file's own decimal mark settles what is ambiguous", () => {
  const calculation = calculate(input('x', '1 N'));
  const read = (text, mark) => (calculation.set({ x: text }, mark), calculation.get('x'));
  expect([read('1,500', ','), read('1,500', '.'), read('1.500', '.'), read('1.500', ','), read('1.5', ',')]).toEqual([
    1.5, 1500, 1.5, 1500, 1.5,
  ]);
});

test.each([
  [
    [1, 2],
    [1, 2],
  ],
  ['1, 2, 3 cm', [10, 20, 30]],
  ['1,5; 2,5', [1.5, 2.5]],
  ['[1,2] cm', [10, 20]],
  ['1\t2\n3\n', [1, 2, 3]],
  [
    ['1 cm', '1 in'],
    [10, 25.4],
  ],
  [{ value: [1, 2], unit: 'm' }, [1000, 2000]],
  [[], []],
  ['7', [7]],
  ['1 1/2', [1.5]],
  ['1 200; 1 500', [1200, 1500]],
])('at a list of lengths, %j is %j', (text, value) => {
  const calculation = typed({ value: [5], unit: 'mm' }, text);
  expect(calculation.get('x')).toEqual(value);
  expect(compile(parseGraph(formatGraph(calculation.document))).results()).toEqual(calculation.results());
});

test('"1,5" at a list is refused, since it may be one number or two', () => {
  expect(errorOf(() => typed([1], '1,5')).message).toMatch(/two readings/);
});

test.each(['100 200 300', '[100 200] mm'])('%j at a list is refused, and not read as one number', (text) => {
  expect(errorOf(() => typed(['1 mm'], text)).message).toMatch(/one number or a list/u);
});

test('a value comes back as it was given', () => {
  for (const text of ['0.6 mm', '20.2 um', '36.6 degC', '1450 rpm', '7.3 kgf/cm^2', '11.478 deg'])
    expect(calculate(input('x', text)).get('x')).toBe(Number.parseFloat(text));
});

test.each([
  [21.5912, '21.59'],
  [123_456.7, '123457'],
  [5.838e8, '5.838e8'],
  [1e8, '1e8'],
  [-0.000_012_5, '-1.25e-5'],
  [9999.9, '10000'],
])('%d is shown as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});
