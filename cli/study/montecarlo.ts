import type { Calculation } from '../../engine/calculation/calculation.ts';
import { type MonteCarloOptions, type MonteCarloResults, simulate } from '../../engine/study/sampling/montecarlo.ts';
import { crewFor, type ThreadOptions } from './threads.ts';

/** Draws uncertain inputs many times, on as many threads as pay. The result does not depend on their number. */
export async function montecarlo(
  calculation: Calculation,
  options: MonteCarloOptions & ThreadOptions,
): Promise<MonteCarloResults> {
  return simulate(calculation, options, crewFor(calculation.kinds.keys(), options?.threads));
}
