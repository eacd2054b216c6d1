import { expect, test } from 'vitest';
import { computed, messages } from '../support/built-in.js';

test('between 250 and 375 degC a barrel is sized by the lesser of strength and yield', async () => {
  const barrel = await computed('barrel-wall', { sigma_y: '180 MPa', T_out: '250 degC' });
  expect(barrel.get('sigma_allow')).toBeCloseTo(490 / 3.5, 9);
  barrel.set({ T_out: '375 degC' });
  expect(barrel.get('sigma_allow')).toBeCloseTo(180 / 1.5, 9);
  barrel.set({ T_out: '376 degC' });
  expect(barrel.get('sigma_allow')).toBeCloseTo(90, 9);
});

test('a pressure that no wall can hold fails a check and gives no wall', async () => {
  const { values, errors } = (await computed('barrel-wall', { p_max: '90 MPa' })).results();
  expect(errors).toEqual([]);
  expect([values.sizable.value, values.s_wall.value]).toEqual([false, null]);
});

test('under a slight thrust a slender screw sags as a plain cantilever does', async () => {
  const screw = await computed('screw-cantilever', { p_max: '1 kPa' });
  const plain = (screw.get('q', 'N/mm') * 640 ** 4) / (8 * 2e5 * screw.get('J', 'mm^4'));
  expect(screw.get('variant')).toBe(2);
  expect(screw.get('f_max') / plain).toBeCloseTo(1, 4);
});

test('a conical screw has no deflection at its tip, and no section beyond it', async () => {
  const screw = await computed('screw-tapered-core', { x_sec: '720 mm' });
  expect(screw.get('V0_sec')).toBeCloseTo(0, 12);
  screw.set({ x_sec: '900 mm' });
  expect(() => screw.get('V0_sec')).toThrow(/beyond the tip/u);
});

test.each([
  ['screw-min-mass', { p_max: '30 MPa' }, 'mass_opt'],
  ['barrel-grooved', { sigma_allow_body: '150 MPa' }, 'm_len_opt'],
])('%s offers no optimum when no design meets the limits', async (id, inputs, mass) => {
  const { values, errors } = (await computed(id, inputs)).results();
  expect(errors).toEqual([]);
  expect([values.feasible.value, values[mass].value]).toEqual([false, null]);
});

test('a pinned size of the lightest screw is held to the limits too', async () => {
  const screw = await computed('screw-min-mass', { h_opt: '3 mm' });
  expect(screw.get('w_opt')).toBeGreaterThan(0.32);
  expect(screw.get('feasible')).toBe(false);
});

test('without cooling, the closed balance turns all the power of shear into a rise of temperature', async () => {
  const extruder = await computed('rubber-extruder-rating', { regime: 'adiabatic' });
  const heat = 1200 * 2100 * extruder.get('Q', 'm^3/s') * (extruder.get('T_out_bal') - 323);
  expect(heat / (extruder.get('N_bal') - extruder.get('N2'))).toBeCloseTo(1, 6);
});

test('a rubber extruder that cannot deliver against the pressure says so', async () => {
  const extruder = await computed('rubber-extruder-rating', { dP: '30 MPa', m_ref: '30 kPa', h: '9 mm' });
  expect(messages(extruder)).toEqual([expect.stringContaining('cannot deliver against dP')]);
});

test('lists of readings that differ in length are refused by name', async () => {
  const rig = await computed('rubber-rig-test', { U_arm: [56, 95] });
  expect(messages(rig)).toEqual([expect.stringContaining('one entry for each run')]);
});

test('the exponent of the pressure may be zero only under the linear law, which ignores it', async () => {
  const screw = await computed('screw-interrupted-flights', {});
  const stress = screw.get('sigma_drive');
  screw.set({ alpha_p: 0 });
  expect(screw.get('sigma_drive')).toBe(stress);
  screw.set({ p_law: 'exponential' });
  expect(messages(screw)).toEqual([expect.stringContaining('alpha_p above zero')]);
});
