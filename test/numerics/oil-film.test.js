import { describe, expect, test } from 'vitest';
import { ReynoldsFilm } from '../../engine/numerics/films/reynolds.ts';
import { calculate, errorOf, input } from '../support/graphs.js';

const { PI, sin, cos, sqrt } = Math;
const node = (fields) => ({ id: 'film', kind: 'oil-film', eccentricity: 0.6, aspect: 1, ...fields });

function film(fields) {
  const calculation = calculate(node(fields));
  const ports = ['load', 'attitude', 'friction', 'inflow', 'sideflow', 'angle', 'pressure'];
  return Object.fromEntries(ports.map((port) => [port, calculation.get(`film.${port}`)]));
}

const relativeError = (actual, expected) => Math.abs(actual / expected - 1);

describe('against closed forms', () => {
  test.each([0.1, 0.5, 0.8])("a very short bearing at %f has Ocvirk's load, attitude and end flow", (e) => {
    const { load, attitude, sideflow } = film({ eccentricity: e, aspect: 0.01 });
    expect(
      relativeError(load, (0.01 ** 2 * e * sqrt(PI ** 2 * (1 - e * e) + 16 * e * e)) / (2 * (1 - e * e) ** 2)),
    ).toBeLessThan(0.002);
    expect(Math.abs(attitude - (Math.atan((PI * sqrt(1 - e * e)) / (4 * e)) * 180) / PI)).toBeLessThan(0.05);
    expect(relativeError(sideflow, 2 * PI * e)).toBeLessThan(0.002);
  });

  test('the middle of a long bearing has the pressure of an endless one, and breaks where that does', () => {
    const e = 0.6;
    // Sommerfeld's substitution integrates dP/dtheta = 6*(H - H_break)/H^3.
    const substituted = (theta) => 2 * Math.atan2(sqrt(1 - e) * sin(theta / 2), sqrt(1 + e) * cos(theta / 2));
    const endless = (theta, broken) => {
      const g = substituted(theta);
      const cubed = (g * (1 + (e * e) / 2) - 2 * e * sin(g) + (e * e * sin(2 * g)) / 4) / (1 - e * e) ** 2.5;
      return 6 * ((g - e * sin(g)) / (1 - e * e) ** 1.5 - (1 + e * cos(broken)) * cubed);
    };
    let [low, high] = [PI, 1.5 * PI];
    while (high - low > 1e-10) {
      const middle = (low + high) / 2;
      if (endless(middle, middle) > 0) low = middle;
      else high = middle;
    }
    const { angle, pressure } = film({ eccentricity: e, aspect: 12 });
    const misses = angle
      .map((each) => (each * PI) / 180)
      .map((theta, j) => pressure[j] - (theta < low ? endless(theta, low) : 0));
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.002 * Math.max(...pressure));
    expect(Math.abs(angle[pressure.findLastIndex((p) => p > 0) + 1] - (low * 180) / PI)).toBeLessThan(2);
  });

  test("a centred journal carries nothing, and has Petroff's friction and the flow of plain shear", () => {
    const { load, friction, inflow, sideflow } = film({ eccentricity: 0 });
    expect([load, sideflow]).toEqual([0, 0]);
    expect(friction).toBeCloseTo(PI, 12);
    expect(inflow).toBeCloseTo(PI, 12);
  });
});

test.each([
  // l/d, eccentricity, then S, attitude, (r/c)*f, Q/(r*c*N*l) and Qs/Q of Raimondi and Boyd's table for a full bearing.
  [1, 0.1, 1.33, 79.5, 26.4, 3.37, 0.15],
  [1, 0.6, 0.121, 50.58, 3.22, 4.33, 0.68],
  [1, 0.8, 0.0446, 36.24, 1.7, 4.62, 0.842],
  [0.5, 0.4, 0.779, 61.45, 17, 4.29, 0.552],
  [0.5, 0.9, 0.0313, 23.66, 1.6, 5.69, 0.939],
  [0.25, 0.6, 1.07, 46.72, 26.7, 4.99, 0.746],
])('agrees with Raimondi and Boyd at l/d = %f and an eccentricity of %f', (aspect, eccentricity, ...table) => {
  const { load, attitude, friction, inflow, sideflow } = film({ eccentricity, aspect });
  expect(relativeError(1 / (2 * PI * load), table[0])).toBeLessThan(0.015);
  expect(Math.abs(attitude - table[1])).toBeLessThan(0.6);
  expect(relativeError(friction / load, table[2])).toBeLessThan(0.01);
  expect(relativeError(inflow, table[3])).toBeLessThan(0.005);
  expect(relativeError(sideflow / inflow, table[4])).toBeLessThan(0.01);
});

describe('as the grid is refined', () => {
  test('the error of an unbroken film falls with the square of the step', () => {
    const [coarse, fine, finest] = [1, 2, 3].map(
      (refinement) => film({ eccentricity: 0.3, arc: '60 deg', refinement }).load,
    );
    expect(relativeError((coarse - fine) / (fine - finest), (1 - 1 / 4) / (1 / 4 - 1 / 9))).toBeLessThan(0.02);
  });

  // Its error falls unevenly, because the film can only break at a column.
  test('the load of a thin, broken film barely moves', () => {
    const [coarse, fine] = [1, 3].map((refinement) => film({ eccentricity: 0.98, aspect: 0.5, refinement }).load);
    expect(relativeError(coarse, fine)).toBeLessThan(0.002);
  });
});

test.each([30, 120, 180])('an arc of %i deg is turned until the load points at its middle', (arc) => {
  for (const eccentricity of [0, 0.3, 0.99]) {
    const { angle, attitude } = film({ eccentricity, arc: `${arc} deg` });
    expect((angle[0] + angle.at(-1)) / 2 + attitude).toBeCloseTo(180, 6);
    expect(angle.at(-1) - angle[0]).toBeCloseTo(arc, 9);
  }
});

test('the broken film is the same from any first guess, and nowhere below zero', () => {
  const gap = (j) => 1 + 0.7 * cos((j * PI) / 20);
  const grid = {
    around: Array.from({ length: 40 }, (_, j) => gap(j + 0.5) ** 3 * 6),
    along: Array.from({ length: 39 }, (_, j) => gap(j + 1) ** 3 / 6),
    steps: [0.3, 0.3, 0.2, 0.1],
  };
  const source = Float64Array.from({ length: 156 }, (_, i) => sin(((1 + (i >> 2)) * PI) / 20));
  const [usual, ...others] = [undefined, () => 0, () => 1, (_, i) => i % 2].map((guess) =>
    new ReynoldsFilm(grid).solveCavitating(source, guess && Uint8Array.from(source, guess)),
  );
  expect(Math.min(...usual)).toBeGreaterThanOrEqual(0);
  expect(usual.filter((value, i) => value > 0 && source[i] < 0).length).toBeGreaterThan(0);
  for (const other of others) other.forEach((value, i) => expect(value).toBeCloseTo(usual[i], 10));
});

test('a solver finds the eccentricity that carries a load', () => {
  const body = { nodes: [input('e', 0.5), node({ eccentricity: 'e', arc: '180 deg' })] };
  const wanted = film({ eccentricity: 0.55, arc: '180 deg' }).load;
  const solver = { variable: 'e', from: 0, to: 0.99, graph: body, inputs: { e: 'e' }, expr: 'body.film.load' };
  expect(calculate({ id: 'e', kind: 'solve', ...solver, equals: wanted }).get('e')).toBeCloseTo(0.55, 8);
});

test.each([
  [{ eccentricity: '20 um' }, 'dimension-mismatch', /eccentricity/u],
  [{ arc: 180 }, 'dimension-mismatch', /angle/u],
  [{ eccentricity: 0.995 }, 'out-of-range', /from 0 to 0\.9902 .*refinement.*not 0\.995/u],
  [{ eccentricity: -0.1 }, 'out-of-range', /not -0\.1/u],
  [{ aspect: 0 }, 'out-of-range', /"aspect" must be from 0\.01 to 16/u],
  [{ arc: '270 deg' }, 'out-of-range', /not 270 deg/u],
  [{ refinement: 1.5 }, 'out-of-range', /1, 2, 3 or 4/u],
  [{ aspect: 16, refinement: 4 }, 'limit', /less refinement/u],
])('refuses %j', (fields, code, message) => {
  expect(errorOf(() => film(fields))).toMatchObject({ code, message: expect.stringMatching(message) });
});
