import { expect, test } from 'vitest';
import { computed, messages } from '../support/built-in.js';

test.each([
  ['extruder-single-screw', {}, { t1: 0, h1: 0, L_meter: 0 }],
  ['extruder-twin-screw', { crest: 'profile' }, { e_f: 0 }],
])('%s takes zero for a size that the chosen design does not use', async (id, design, unused) => {
  const calculation = await computed(id, design);
  const output = calculation.get('G');
  calculation.set(unused);
  expect(messages(calculation)).toEqual([]);
  expect(calculation.get('G')).toBe(output);
});

test.each([
  [{ material: 'thermoplastic', L_meter: 0 }, 'L_meter must be above zero'],
  [{ design: 'variable-depth', h1: 0 }, 'needs h1 above h2'],
  [{ design: 'variable-pitch', t1: 0 }, 'needs t1 above t2'],
])('a single screw refuses zero for a size that it uses: %j', async (inputs, cause) => {
  expect(messages(await computed('extruder-single-screw', inputs))).toEqual([expect.stringContaining(cause)]);
});

test('a metering zone over the whole thread starts with the depth and the lead of the hopper', async () => {
  const screw = await computed('extruder-single-screw', { design: 'variable-depth', h1: 6, t1: 45 });
  expect([screw.get('hn'), screw.get('tn')]).toEqual([expect.closeTo(6, 9), null]);
  screw.set({ design: 'variable-pitch' });
  expect([screw.get('hn'), screw.get('tn')]).toEqual([null, expect.closeTo(45, 9)]);
});

test('with a slip factor of zero only the discs hold the mix', async () => {
  const mixer = await computed('extruder-twin-screw', { k_slip: 0 });
  expect(messages(mixer)).toEqual([]);
  expect(mixer.get('N_chan')).toBe(0);
  expect(mixer.get('K_fill')).toBeCloseTo((0.8 * 360) / mixer.get('L_work'), 12);
});

test.each([{ e_f: '0.4 mm' }, { e_f: '5 mm' }, { e_f: '3 mm', z_rev: 1, k_rev: 0.5 }])(
  'a crest that does not fit fails a check, and gives no output or power: %j',
  async (inputs) => {
    const { values, errors } = (await computed('extruder-twin-screw', inputs)).results();
    expect(errors).toEqual([]);
    expect(['crest_ok', 'G', 'N1', 'N_total'].map((id) => values[id].value)).toEqual([false, null, null, null]);
  },
);

test('the search for a mixer passes over crests that do not fit, and a pinned one is refused', async () => {
  const mixer = await computed('mixer-power-optimum', { ke_max: 0.4, ke_start: 0.35 });
  expect(mixer.get('N')).toBeCloseTo(11.33, 2);
  mixer.set({ ke: 0.3 });
  expect(() => mixer.get('N')).toThrow(/no wider than about half the pitch/u);
});

test('no real mix meets an accepted non-uniformity of zero', async () => {
  expect((await computed('mixer-uniformity', { V_allow: 0 })).get('uniform')).toBe(false);
});

test('a zone that vanishes has no time, though round-off may set its two roots in the wrong order', async () => {
  const mixer = await computed('mixer-length', {
    c0: [0.85, 0.8908229781344, 0.85],
    c1: [-0.01477260163773, -0.001837919245005, -0.002952386302591],
    c2: [0.001723391290732, 8.65618952544e-5, 0.0001249920497064],
    c3: [-6.409855586719e-5, -1.609165934711e-6, -1.510262890853e-5],
    t_max: [200, 863.9719597961, 200],
    V_start: 0.6224954123156,
    V_end: 0.03,
  });
  expect(messages(mixer)).toEqual([]);
  expect(mixer.get('t_zone')[1]).toBeCloseTo(0, 9);
});
