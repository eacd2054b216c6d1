import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { composeReport } from '../../report/compose/report.ts';
import { calculate, formula, input } from '../support/graphs.js';
import { readTex } from './read-tex.js';
import { readBack } from './reading.js';

const { constantFrom: among, tuple } = fc;
const form = (parts, write) => tuple(...parts).map((values) => write(...values));

/** Formulas that give a pure number or a length, with every operand bracketed: the report must find which brackets matter. */
const formulas = fc.letrec((tie) => {
  const [pure, length] = [tie('pure'), tie('length')];
  const depth = { maxDepth: 4, depthIdentifier: 'formula', depthSize: 'large' };
  const either = (same) => [
    form([same, among('+', '-'), same], (a, sign, b) => `(${a}) ${sign} (${b})`),
    form([same, among('*', '/'), pure], (a, sign, b) => `(${a})${sign}(${b})`),
    form([among('-', 'abs'), same], (sign, a) => `${sign}(${a})`),
    form([among('min', 'max', 'hypot'), same, same], (name, a, b) => `${name}(${a}, ${b})`),
    form([length, length, same, same], (a, b, c, d) => `(${a}) < (${b}) ? (${c}) : (${d})`),
  ];
  return {
    pure: fc.oneof(
      depth,
      among('p', 'q', 'r', '2.5', '3e-7', 'pi', 'sin(turn)', 'stress*a^2/force', 'speed*(2 s)/b'),
      ...either(pure),
      form([length, length], (a, b) => `(${a})/(${b})`),
      form([pure, among('2', '3', '-1', '(-2)')], (a, power) => `(${a})^${power}`),
      form([pure, pure], (a, b) => `1.5^((${a})/(1 + (${b})^2 + abs(${a})))`),
      form([among('floor', 'round', 'cbrt'), pure], (name, a) => `${name}(${a})`),
    ),
    length: fc.oneof(
      depth,
      among('a', 'b', 'near', '5 [mm]', 'speed*(3 s)'),
      ...either(length),
      form([length, length], (a, b) => `(${a})^2/(${b})`),
      form([length, length], (a, b) => `sqrt((${a})^2 + (${b})^2)`),
    ),
  };
});

/** Of either sign, over twelve decades, with all the digits that a computed value has. */
const number = form(
  [among(1, -1), fc.integer({ min: 1e8, max: 1e9 - 1 }), fc.integer({ min: -14, max: -2 })],
  (sign, digits, power) => sign * digits * 10 ** power,
);
const UNITS = { p: '', q: '', r: '', a: 'mm', b: 'in', turn: 'deg', stress: 'kgf/cm^2', force: 'kN', speed: 'm/s' };
const values = fc.record(Object.fromEntries(Object.keys(UNITS).map((id) => [id, number])));

test('a substituted formula, read back from its TeX, gives the value within the rounding shown', async () => {
  let [read, excused] = [0, 0];
  const some = fc.array(fc.oneof(formulas.pure, formulas.length), { minLength: 10, maxLength: 10 });
  const property = fc.asyncProperty(values, some, among('en', 'ru'), async (given, texts, language) => {
    const calculation = calculate(
      ...Object.entries(UNITS).flatMap(([id, unit]) => [
        input(`${id}0`, given[id], { unit }),
        formula(id, `${id}0`, { unit }),
      ]),
      formula('near', 'a*1.00003', { unit: 'mm' }),
      ...texts.map((text, k) => formula(`y${k}`, text)),
    );
    const { misses, roundOff, unread, stepsRead } = readBack(
      calculation,
      await composeReport(calculation, { language }),
    );
    expect(misses).toEqual([]);
    expect(unread).toEqual([]);
    read += stepsRead;
    excused += roundOff.length;
  });
  await fc.assert(property, {
    numRuns: Number(process.env.DRAWS ?? 25),
    seed: Number(process.env.SEED ?? 1),
    endOnFailure: true,
  });
  expect(read).toBeGreaterThan(100);
  expect(excused).toBeLessThan(read / 20);
});

test.each([
  ['-3^{2}', -9],
  ['\\left( -3 \\right)^{2}', 9],
  ['\\dfrac{3\\;\\text{mm}^{2}}{1\\;\\text{mm}^{2}}', 3],
  ['\\dfrac{\\left( 3\\;\\text{mm} \\right)^{2}}{1\\;\\text{mm}^{2}}', 9],
  ['1 / 2 \\cdot 10^{2}', 50],
])('the reader would notice a lost bracket: %s is %d', (tex, value) => {
  expect(calculate(formula('y', readTex(tex))).get('y')).toBeCloseTo(value, 9);
});
