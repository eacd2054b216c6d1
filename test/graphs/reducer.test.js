import { beforeAll, describe, expect, test } from 'vitest';
import { open } from '../../node.ts';
import { errorOf } from '../support/graphs.js';

let example;
beforeAll(async () => {
  example = await open('reducer-drive');
});

function driveWith(choices) {
  const drive = example.copy();
  drive.set(choices);
  return drive;
}
const valuesOf = (calculation, ids) => Object.fromEntries(ids.map((id) => [id, calculation.get(id)]));
const failing = (calculation) => calculation.results().checks.flatMap(({ id, ok }) => (ok ? [] : [id]));
const near = (value) => expect.closeTo(value, 6);

/** A stage run alone, on the torque and speed that the drive gives it. */
async function stageAlone(id, drive, passed, more) {
  const stage = await open(id);
  stage.set({ ...valuesOf(drive, passed), ...more });
  return stage;
}

describe("a designer's choice replaces the rule, and all after it follows", () => {
  test('a faster motor changes the ratios, the torques, the gears and the shaft end', async () => {
    const drive = driveWith({ motor: '4A160M4' });
    expect(drive.results().values.motor).toMatchObject({ value: '4A160M4', pinned: true, computed: '4A180M6' });
    // 1500 rpm less a slip of 2.2 %, on a shaft of 48 mm, of which 0.8 rounds up to 40 mm.
    expect(valuesOf(drive, ['n1', 'U1', 'T1', 'd_end1'])).toEqual({
      n1: near(1467),
      U1: 3.55,
      T1: near((example.get('T1') * 973) / 1467),
      d_end1: 40,
    });
    const gears = ['z1', 'z2', 'm_te', 'Ft1'];
    const alone = await stageAlone('reducer-bevel-stage', drive, ['T1', 'n1', 'U1']);
    expect(Object.values(valuesOf(drive, gears))).toEqual(gears.map((id) => near(alone.get(id))));
    expect(Math.abs(drive.get('v_actual') / 2 - 1)).toBeLessThan(0.04);
    expect(drive.get('bearing1')).toBe('7309');

    drive.set({ motor: null });
    expect(drive.results().values).toEqual(example.results().values);
  });

  test('a motor that is too weak fails its check, and the drive is still designed', () => {
    const drive = driveWith({ motor: '4A160M6' });
    expect(failing(drive)).toEqual(['motor_ok', 'drive_ok']);
    expect(drive.results().errors).toEqual([]);
  });

  test('a module changes the teeth, the forces and the loads on the bearings', async () => {
    const drive = driveWith({ m_n_set: '5 mm' });
    const { aw, m_n, z3, z4, beta } = valuesOf(drive, ['aw', 'm_n', 'z3', 'z4', 'beta']);
    expect(m_n).toBe(5);
    expect(((z3 + z4) * 5) / (2 * Math.cos((beta * Math.PI) / 180))).toEqual(near(aw));
    const alone = await stageAlone('reducer-helical-stage', drive, ['T2', 'n2', 'U2', 'm_n_set'], {
      df3_min: drive.get('d2_min'),
    });
    expect(drive.get('Fa3')).toEqual(near(alone.get('Fa3')));
    expect(drive.get('Fa_II')).toEqual(near(alone.get('Fa3') - drive.get('Fr1')));
    for (const id of ['z3', 'Fa3', 'R_D', 'L_h2', 'L_h3']) expect(drive.get(id), id).not.toBe(example.get(id));
    expect(drive.get('L_h1')).toBe(example.get('L_h1'));
  });

  test('a module too small for the chosen centre distance fails in bending', () => {
    expect(failing(driveWith({ m_n_set: '3.15 mm', aw_set: '200 mm' }))).toContain('bending_ok_h');
  });

  test('a bearing changes its shaft, and the next shaft too', () => {
    const drive = driveWith({ bearing2: '7312' });
    // A bore of 60 mm, a step of 5 mm and a hub of 1.2 diameters, each to a normal size.
    expect(valuesOf(drive, ['d_brg2', 'D_brg2', 'd_seat2', 'l_hub2'])).toEqual({
      d_brg2: 60,
      D_brg2: 130,
      d_seat2: 67,
      l_hub2: 80,
    });
    expect(drive.get('L_h2')).toBeGreaterThan(2 * example.get('L_h2'));
    expect(drive.get('l4') - example.get('l4')).toEqual(near(80 - 67));
    expect(drive.get('clear_brg') - example.get('clear_brg')).toEqual(near(-10));
    expect(drive.get('L_h1')).toBe(example.get('L_h1'));
  });

  test('a bearing of the wrong type is refused', () => {
    expect(errorOf(() => driveWith({ bearing3: '7310' }))).toMatchObject({ code: 'bad-value', node: 'bearing3' });
  });

  test('a ratio of the bevel stage leaves the rest to the helical one', () => {
    const drive = driveWith({ U1: 4 });
    expect(drive.get('U2')).toBe(3.15);
    expect(drive.get('speed_ok')).toBe(true);
  });

  test('a pin on a size that a search gives redesigns nothing, and the drive warns of that', () => {
    const drive = driveWith({ aw: '224 mm' });
    expect(drive.get('z4')).toBe(example.get('z4'));
    expect(failing(drive)).toEqual(['pins_ok_h']);
  });
});

test('the shafts are in equilibrium, in both senses of rotation', () => {
  const drive = driveWith({ F_belt: '4 kN', v_belt: '1.3 m/s' });
  const at = new Proxy({}, { get: (_, id) => drive.get(id) });
  // Moments in N mm, each about the bearing that the graph does not take them about.
  for (const [s, way] of [
    [1, ''],
    [-1, '_rev'],
  ]) {
    const [axial, radial] = [at[`Fa1${way}`], at[`Fr1${way}`]];
    const residuals = [
      at[`R_Bx${way}`] * at.ln1 + s * at.Ft1 * (at.ln1 + at.l1),
      at[`R_By${way}`] * at.ln1 + radial * (at.ln1 + at.l1) - (axial * at.dm1) / 2,
      at[`R_Cx${way}`] * at.ln2 + s * (at.Ft1 * (at.ln2 - at.l2) + at.Ft3 * at.l3),
      at[`R_Cy${way}`] * at.ln2 +
        axial * (at.ln2 - at.l2) -
        at.Fr3 * at.l3 +
        (radial * at.dm2 + s * at.Fa3 * at.dw3) / 2,
    ];
    expect(residuals).toEqual(residuals.map(() => near(0)));
  }
  const span = at.l4 + at.l5;
  expect(at.R_Ex * span + at.Ft3 * at.l5 + at.Fm * (span + at.l6)).toEqual(near(0));
  expect(at.R_Ey * span + at.Fr3 * at.l5 + (at.Fa3 * at.dw4) / 2).toEqual(near(0));
});

test("each shaft's diagram of bending closes, and peaks at the moment that the shaft is checked for", () => {
  const { figures } = example.results();
  const curves = (id) => figures.find((figure) => figure.id === id).series.map(({ y }) => y);
  for (const id of ['moments1', 'moments2', 'moments3']) {
    for (const y of curves(id).slice(0, 2)) expect([y[0], y.at(-1)]).toEqual([0, 0]);
  }
  const [alongX, alongY] = curves('moments1');
  expect(Math.hypot(alongX[1], alongY[1])).toEqual(near(example.get('M_B')));
  expect(curves('moments3')[0][1]).toEqual(near(example.get('M_E')));
});

test('spur teeth that are shifted too far to mesh are not passed in silence', async () => {
  const stage = await open('reducer-helical-stage');
  stage.set({ cyl_teeth: 'spur', aw_set: '250 mm', m_n_set: '4 mm', z_sum_set: 118 });
  expect(stage.get('eps_alpha')).toBeLessThan(1);
  expect(failing(stage)).toContain('mesh_ok_h');
  stage.set({ z_sum_set: 100 });
  expect(stage.results().errors).toMatchObject([{ code: 'requirement' }]);
});
