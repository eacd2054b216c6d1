import { compile } from '../../index.ts';
import { check, formula, graphOf, input } from '../support/graphs.js';

export const shaftGraph = graphOf(
  input('P', '7.5 kW', { label: { en: 'Power', ru: 'Мощность' }, min: '0 kW' }),
  input('n', '1450 rpm', { label: { en: 'Speed', ru: 'Частота вращения' } }),
  input('tau', '25 MPa'),
  formula('T', 'P / n * rad', { unit: 'N m' }),
  formula('d', 'cbrt(16 * T / (pi * tau))', { unit: 'mm' }),
  check('fits', 'd <= 30 mm'),
);

export const shaft = () => compile(shaftGraph);

/** The shaft's diameter in mm, from kW, rpm and MPa. */
export const diameter = (P, n = 1450, tau = 25) => Math.cbrt((16 * 1e6 * P) / ((n * Math.PI) / 30) / (Math.PI * tau));

export const standardSize = {
  id: 'size',
  kind: 'round',
  expr: 'd',
  series: '[20 mm, 22 mm, 25 mm, 28 mm, 32 mm]',
  direction: 'up',
};

/** The error that a promise is rejected with. */
export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('nothing was thrown')),
    (error) => error,
  );
