import type { FormulaFunction } from './function.ts';

export const statisticsFunctions: readonly FormulaFunction[] = [];
