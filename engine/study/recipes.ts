import type { Calculation } from '../calculation/calculation.ts';
import type { Job } from './job.ts';
import { sweepMaker } from './rows/sweep.ts';
import { writtenWork } from './rows/written.ts';
import { sampler } from './sampling/sampler.ts';
import { batchMaker } from './variants/batch-maker.ts';

type Recipe = (calculation: Calculation, terms: never) => (part: never) => unknown;

const recipes: Readonly<Record<string, Recipe>> = {
  sweep: writtenWork(sweepMaker),
  batch: writtenWork(batchMaker),
  montecarlo: (calculation, terms) => sampler(calculation, terms).draw,
};

/** A job's `work`, made again on another thread. */
export function workFor(calculation: Calculation, { study, terms }: Job['recipe']): Job['work'] {
  return recipes[study](calculation, terms as never) as Job['work'];
}
