import { describe, expect, test } from 'vitest';
import { open } from '../../node.ts';
import { computed } from '../support/built-in.js';

const failed = (calculation) =>
  calculation
    .results()
    .checks.filter(({ ok }) => ok === false)
    .map(({ id }) => id);

describe('plain-bearing-design', () => {
  test.each(['circulating', 'bath'])('shows a %s state in which the heat made is removed', async (cooling) => {
    const design = await computed('plain-bearing-design', { cooling, v_air: 3 });
    expect(design.get('P_oil') + design.get('P_housing')).toBeCloseTo(design.get('P_fr'), 6);
    expect(design.get('k_film')).toBeCloseTo(design.get('t_film.k_film'), 12);
  });

  test('lets hot feed oil warm a slow bearing, and keeps the thickest oil when none will do', async () => {
    const design = await computed('plain-bearing-design', { n: 10, R: 20 });
    expect(design.get('P_oil')).toBeLessThan(0);
    expect([design.get('oil'), design.get('k_req')]).toEqual(['VG460', 1.8]);
    expect(failed(design)).toContain('film_ok');
  });

  test('says so when the heat never balances', async () => {
    const design = await computed('plain-bearing-design', { n: 12000, R: 1, cooling: 'bath' });
    expect(design.get('t_film')).toBeCloseTo(200, 9);
    expect(failed(design)).toContain('balance_ok');
  });

  test('takes a thicker oil for a margin pinned higher', async () => {
    const design = await computed('plain-bearing-design', { k_req: 2.5 });
    expect(design.get('oil')).toBe('VG46');
  });

  test('takes the closer of two fits that are equally near', async () => {
    // The mean clearances of H7/f7 and H7/e8 at 100 mm are 71 and 116.5 um.
    expect((await computed('plain-bearing-design', { psi_rec: 93.75e-5 })).get('fit')).toBe('H7/f7');
  });
});

describe('plain-bearing-rating', () => {
  test('is just at its margin under its greatest load, and just touching at its lift-off speed', async () => {
    const rating = await open('plain-bearing-rating');
    const at = rating.asFunction(['R', 'n'], ['k_film']);
    expect(at([rating.get('R_max'), rating.get('n')])[0]).toBeCloseTo(2, 9);
    expect(at([rating.get('R'), rating.get('n_cr')])[0]).toBeCloseTo(1, 9);
  });

  test('loses only its lift-off speed when the roughness fills the clearance', async () => {
    const rating = await computed('plain-bearing-rating', { S: 9 });
    expect(rating.results().errors).toMatchObject([{ node: 'n_cr', code: 'requirement' }]);
    expect(rating.get('R_max')).toBe(0);
  });
});

test('a small solid pivot takes the least normal size', async () => {
  expect((await computed('plain-bearing-thrust', { Fa: 0.1, d_inner: 0 })).get('d_outer')).toBe(10);
});

test('the rule for the gas feeders follows a pinned length', async () => {
  const [pinned, chosen] = await Promise.all(
    [{ L: 75 }, { lam: 1.5 }].map((each) => computed('gas-bearing-design', each)),
  );
  expect(pinned.get('gamma_opt')).toBeCloseTo(chosen.get('gamma_opt'), 12);
});

test.each([{ c: 0 }, { d: -0.5 }, { n: 2 }, { gamma: 0 }, { eps_work: 1.2 }])(
  'gas-bearing-design explains the impossible choice %j',
  async (pin) => {
    const codes = (await computed('gas-bearing-design', pin)).results().errors.map(({ code }) => code);
    expect(codes).not.toEqual([]);
    expect(codes).not.toContain('not-finite');
  },
);

test('the load curve leaves out the Reynolds solution where its grid does not suit', async () => {
  const bearing = await computed('gas-bearing-load-curve', { l_end: 24.9 });
  expect(bearing.results()).toMatchObject({ errors: [], values: { W_peak: { value: null } } });
});

test('a rotor with equal moments of inertia is refused with the reason', async () => {
  const rotor = await computed('gas-bearing-rotor-whirl', { Iyy: 0.5, Izz: 0.5 });
  expect(rotor.results().errors).toMatchObject([{ code: 'requirement', message: expect.stringContaining('differ') }]);
});

test('the whirl threshold of unequal supports is a root of the equilibrium, below both uncoupled ones', async () => {
  const rotor = await computed('gas-bearing-rotor-whirl', { l1: 120, l2: 290 });
  const [m, Jw, K, S, U] = [['m'], ['Jw'], ['Ksum', 'N/m'], ['S', 'N m'], ['U', 'N']].map((each) => rotor.get(...each));
  const squared = (rotor.get('omega_whirl') / 2) ** 2;
  expect(((K - m * squared) * (S - Jw * squared)) / U ** 2).toBeCloseTo(1, 9);
  expect(rotor.get('omega_whirl')).toBeLessThan(Math.min(rotor.get('omega2'), rotor.get('omega4')));
});

test('between the rows of many close feeders the pressure field is that of two slots', async () => {
  const field = await computed('gas-bearing-pressure-field', {
    D: 400,
    L: 600,
    l_end: 150,
    n: 120,
    c: 100,
    z_list: [300],
  });
  expect(field.results().errors).toEqual([]);
  expect(field.get('p_line')[0] / field.get('p_mean')[0]).toBeCloseTo(1, 9);
});

test('a design with almost no supply pressure says that its compressibility number is out of reach', async () => {
  const design = await computed('gas-bearing-design', { p_a: 1, p_s: 1.03, W: 3000, omega: 3000, ecc0: 1 });
  expect(design.results().errors).toMatchObject([{ code: 'requirement', message: expect.stringContaining('up to 1') }]);
});
