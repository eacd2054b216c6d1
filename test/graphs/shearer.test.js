import { expect, test } from 'vitest';
import { computed } from '../support/built-in.js';
import { errorOf } from '../support/graphs.js';

const shearer = (name, inputs) => computed(`shearer-${name}`, inputs);

test('the calibrated stress gives the measured energy', async () => {
  const loads = await shearer('drum-loads', { z: 4, Hw_ref: 2.5 });
  loads.set({ sigma: loads.get('sigma_cal'), k_pull: 1, k_dyn: 1 });
  expect(loads.get('Hw_lead')).toBeCloseTo(2.5, 10);
});

test.each([2, 3, 4])('with %d starts, the energies are the powers of the drums over their flows', async (z) => {
  const inputs = { z, H_seam: 2.7, alpha_seam: 12, travel: 'down' };
  const [loads, energy] = [await shearer('drum-loads', inputs), await shearer('productivity', inputs)];
  const feed = loads.get('W_feed', 'm/s');
  const power = loads.get('P_lead', 'MW') + loads.get('P_trail', 'MW') + loads.get('F_haul', 'MN') * feed;
  expect(energy.get('Hw_mean')).toBeCloseTo(power / (loads.get('B') * 2.7 * feed), 8);
});

test('with the generator on, the motors supply what the load and the damper take, and the spectrum shows its line', async () => {
  const drive = await shearer('drive-dynamics', { aux_on: true, drum: 'trailing' });
  const [wp, wd, times] = ['motion.wp', 'motion.wd', 'times'].map((id) => drive.get(id));
  const [mean, swing] = ['M_c_mean', 'M_c_amp'].map((id) => drive.get(id, 'N m'));
  const [pace, damping, ratio] = ['omega_load', 'mu', 'i_pl'].map((id) => drive.get(id));
  const taken = times.map(
    (t, k) => (mean + swing * Math.sin(pace * t)) * wd[k] + damping * (wp[k] / ratio - wd[k]) ** 2,
  );
  const supplied = drive.get('P_main', 'W') + drive.get('P_aux', 'W');
  // The samples cover no whole number of the generator's cycles, so some stored energy is left over.
  expect(taken.reduce((a, b) => a + b) / taken.length / supplied).toBeCloseTo(1, 2);

  const spectrum = await shearer('torque-spectrum', {
    x: { value: drive.get('motion.Ms', 'kN m'), unit: 'kN m' },
    dt: 0.001,
  });
  expect(spectrum.get('M_std')).toBeCloseTo(drive.get('Ms_std'), 8);
  expect(Math.abs(spectrum.get('f_top') - drive.get('f_gen'))).toBeLessThan(spectrum.get('df'));
});

test.each([
  ['drum-loads', { H_seam: 4.1 }, 'P_trail', /no thicker than two/u],
  ['drive-sizing', { n_picks: [20] }, 'M_drum', /as many entries/u],
  ['torque-spectrum', { amps: [100], freqs: [50] }, 'f_top', /do not vary/u],
])('shearer-%s says what to change in %j', async (name, inputs, output, message) => {
  const calculation = await shearer(name, inputs);
  expect(errorOf(() => calculation.get(output)).message).toMatch(message);
});

test('a seam of two diameters gives the trailing drum half a turn of contact, in whatever units it is typed', async () => {
  const loads = await shearer('drum-loads', { D: '4.5 ft', H_seam: '2.7432 m' });
  expect(loads.get('phi0')).toBeCloseTo(180, 10);
});

test('satellites that just touch are taken to fit', async () => {
  // Six satellites as large as the central wheel close the ring exactly.
  const generator = await shearer('vibration-friction', { i_0: 1, n_unb: 6, r2: 0.229, r1: 0.086 });
  expect([generator.get('gap'), generator.get('fit_ok')]).toEqual([0, true]);
});

test('the torques follow a pinned count of vanes in the cut', async () => {
  const loads = await shearer('drum-loads', { z: 4, dzl: 0.5 });
  expect(loads.get('dM_lead')).toBeCloseTo(loads.get('M_lead') / 4, 8);
});

test('the output per energy follows a pinned energy of cutting', async () => {
  const energy = await shearer('productivity', { Hw_cut_lead: 3, Hw_haul_lead: 1 });
  expect(energy.get('Q_lead')).toBeCloseTo((2000 * 9.81) / 4, 8);
});
