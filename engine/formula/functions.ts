import { absenceFunctions } from './functions/absence.ts';
import type { FormulaFunction } from './functions/call.ts';
import { listFunctions } from './functions/lists.ts';
import { matrixFunctions } from './functions/matrices.ts';
import { numberFunctions } from './functions/numbers.ts';
import { reductionFunctions } from './functions/reductions.ts';
import { roundingFunctions } from './functions/rounding.ts';
import { statisticsFunctions } from './functions/statistics.ts';

/** Every function that a formula can call, by name, in the order of the reference. */
export const functions: ReadonlyMap<string, FormulaFunction> = new Map(
  [
    ...numberFunctions,
    ...roundingFunctions,
    ...absenceFunctions,
    ...reductionFunctions,
    ...listFunctions,
    ...matrixFunctions,
    ...statisticsFunctions,
  ].map((each) => [each.usage.slice(0, each.usage.indexOf('(')), each]),
);
