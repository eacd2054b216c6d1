import { compile } from '../../index.ts';

export const graphOf = (...nodes) => ({ format: 1, id: 'test', nodes });
export const input = (id, value, more) => ({ id, kind: 'input', value, ...more });
export const formula = (id, expr, more) => ({ id, kind: 'formula', expr, ...more });
export const check = (id, expr, more) => ({ id, kind: 'check', expr, ...more });
export const calculate = (...nodes) => compile(graphOf(...nodes));

/** The error that `work` throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/** Numbers from 0 up to 1, the same for the same seed (Mulberry32). */
export function seededRandom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A shaft in torsion: 7.5 kW at 1450 rpm is 49.39 N m, and needs 21.59 mm. */
export const shaft = {
  format: 1,
  id: 'shaft-torsion',
  title: 'Shaft diameter from torsion',
  nodes: [
    input('P', '7.5 kW', { label: 'Power', min: '0 kW' }),
    input('n', '1450 rpm'),
    input('tau', '25 MPa'),
    formula('T', 'P / n * rad', { unit: 'N m' }),
    formula('T_rule', '9550 * P / n', { empirical: { P: 'kW', n: 'rpm' }, unit: 'N m' }),
    formula('d', 'cbrt(16 * T / (pi * tau))', { unit: 'mm' }),
    check('fits', 'd <= 30 mm'),
  ],
};
