import type { FormulaFunction } from './function.ts';
import { listFunctions } from './list-functions.ts';
import { numberFunctions } from './number-functions.ts';
import { statisticsFunctions } from './statistics-functions.ts';

/** Every function that a formula can call, by name. */
export const functions: ReadonlyMap<string, FormulaFunction> = new Map(
  [...numberFunctions, ...listFunctions, ...statisticsFunctions].map((each) => [
    each.usage.slice(0, each.usage.indexOf('(')),
    each,
  ]),
);
