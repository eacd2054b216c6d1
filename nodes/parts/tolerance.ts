import { NomographError } from '../../engine/errors.ts';

export function relativeTolerance(given: number | undefined, usual: number): number {
  if (given === undefined || (given >= 1e-13 && given <= 0.01)) return given ?? usual;
  throw new NomographError('bad-value', `"tolerance" must be from 1e-13 to 0.01, not ${given}`, { field: 'tolerance' });
}
