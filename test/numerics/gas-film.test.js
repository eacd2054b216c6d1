import { describe, expect, test } from 'vitest';
import { open } from '../../node.ts';
import { calculate, errorOf } from '../support/graphs.js';

/** The bearing of Appendix 2 of RTM 108.129.101-76. */
const example = { aspect: 1, inset: 0.25, feeders: 8, diameter: 0.012, ambient: 0.3, feed: 1.41, kappa: 1.4 };

function film(fields) {
  const calculation = calculate({ id: 'film', kind: 'gas-film', eccentricity: 0, ...example, ...fields });
  return Object.fromEntries(['load', 'flow', 'pressure'].map((port) => [port, calculation.get(`film.${port}`)]));
}

const relativeError = (actual, expected) => Math.abs(actual / expected - 1);
const CHOKED_AIR = (2 / 2.4) ** 3;

describe('a centred journal', () => {
  test.each([
    [7, 0.012],
    [8, 0.002],
    [8, 0.06],
    [24, 0.012],
  ])('has the feeder pressure of a row of %i point sources of diameter %f, and no load', (feeders, diameter) => {
    const { load, flow, pressure } = film({ feeders, diameter });
    const resistance = example.inset + Math.log(1 / (feeders * diameter)) / (2 * feeders);
    for (const each of pressure)
      expect(relativeError(each ** 2 - example.ambient ** 2, flow * resistance)).toBeLessThan(0.01);
    expect(pressure).toHaveLength(feeders);
    expect(load).toBeCloseTo(0, 10);
  });

  test('takes the flow of a nozzle at the pressure behind its feeders', () => {
    const { flow, pressure } = film({ feed: 4 });
    expect(
      relativeError(flow, 4 * Math.sqrt(5 * (pressure[0] ** (2 / 1.4) - pressure[0] ** (2.4 / 1.4)))),
    ).toBeLessThan(1e-9);
  });
});

test.each(['ring', 'pocket'])('choked %s feeders pass the same flow wherever the journal is', (restrictor) => {
  expect(
    relativeError(film({ eccentricity: 0.3, feed: 0.2, ambient: 0.1, feeders: 9, restrictor }).flow, 0.2 * CHOKED_AIR),
  ).toBeLessThan(1e-9);
});

test('with many choked feeders and little overpressure, the stiffness is that of a line source in a liquid', () => {
  const [feed, ambient, e, end, half] = [1e-4, 0.3, 1e-3, 0.5, 1];
  // To first order the squared pressure gains f(z)*e*cos(theta), where f'' = f, and the row is a source of (3 - 1)*slope.
  const slope = (feed * CHOKED_AIR) / 2;
  const atRow = (2 * slope) / (1 / Math.tanh(end) + Math.tanh(half - end));
  const area = atRow * (Math.tanh(end / 2) + Math.tanh(half - end));
  const load = ((Math.PI / 2) * e * area) / (2 * ambient * half * (1 - ambient));
  expect(relativeError(film({ eccentricity: e, feed, ambient, feeders: 24 }).load, load)).toBeLessThan(0.005);
});

test('pocketed feeders give half as much stiffness again as choked rings', () => {
  const [ring, pocket] = ['ring', 'pocket'].map((restrictor) => film({ eccentricity: 0.001, feed: 0.5, restrictor }));
  expect(relativeError(pocket.load / ring.load, 1.5)).toBeLessThan(0.001);
});

test('the load converges as the grid is refined, and falls again beyond 0.8', () => {
  const [coarse, fine, finest] = [1, 2, 4].map((refinement) => film({ eccentricity: 0.7, refinement }).load);
  expect(relativeError(coarse, finest)).toBeLessThan(0.002);
  expect(Math.abs(fine - finest)).toBeLessThan(Math.abs(coarse - fine));
  expect(film({ eccentricity: 0.9 }).load).toBeLessThan(film({ eccentricity: 0.8 }).load);
});

test("the standard's sector model agrees at small eccentricity, and overrates the load at large", async () => {
  const bearing = await open('gas-bearing-load-curve');
  const [sectors, grid] = ['curve.cW', 'cW_reynolds'].map((id) => bearing.get(id));
  for (const at of [2, 6, 8]) expect(relativeError(sectors[at], grid[at])).toBeLessThan(0.02);
  expect(sectors[18] / grid[18]).toBeGreaterThan(1.2);
  expect(bearing.get('W_peak')).toBeGreaterThan(bearing.get('W_safe'));
});

test.each([
  [{ ambient: '3 bar' }, 'dimension-mismatch', /ambient/u],
  [{ ambient: 1 }, 'out-of-range', /"ambient" must be between 0 and 1/u],
  [{ eccentricity: 0.96 }, 'out-of-range', /from 0 to 0\.95/u],
  [{ inset: 0.5 }, 'out-of-range', /half of "aspect"/u],
  [{ feeders: 7.5 }, 'out-of-range', /whole number/u],
  [{ diameter: 0.125 }, 'out-of-range', /1\/feeders/u],
  [{ kappa: 1 }, 'out-of-range', /"kappa" must be above 1/u],
  [{ inset: 1e-4, diameter: 1e-5 }, 'limit', /too large/u],
])('refuses %j', (fields, code, message) => {
  expect(errorOf(() => film(fields))).toMatchObject({ code, message: expect.stringMatching(message) });
});
