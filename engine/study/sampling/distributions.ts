import { located } from '../../errors.ts';
import { PURE } from '../../units/dimension.ts';
import { readQuantity } from '../../units/read-quantity.ts';
import { didYouMean, listed, quoted } from '../../wording.ts';
import { inOwnUnit, refuse, withUnits } from '../ranges.ts';
import type { Variable } from '../variable.ts';
import type { Pair } from './random.ts';

/** Makes a value, in the variable's unit, of two uniform numbers. */
export type Draw = (pair: Pair) => number;

interface Distribution {
  readonly parameters: readonly string[];
  make(values: number[], variable: Variable): Draw;
}

/** Box and Muller's transform. With 32 bits to each number it reaches 6.7 deviations, a chance of 1 in 10^10. */
const standardNormal: Draw = (pair) => Math.sqrt(-2 * Math.log(pair[0])) * Math.cos(2 * Math.PI * pair[1]);

export const distributions: Readonly<Record<string, Distribution>> = {
  normal: {
    parameters: ['mean', 'deviation'],
    make:
      ([mean, deviation]) =>
      (pair) =>
        mean + deviation * standardNormal(pair),
  },
  uniform: {
    parameters: ['low', 'high'],
    make([low, high], { type }) {
      if (low > high) refuse('uniform takes the low end first');
      if (!type.integer) return (pair) => low + (high - low) * pair[0];
      if (!Number.isInteger(low) || !Number.isInteger(high)) refuse('is a whole number, and so must its ends be');
      return (pair) => low + Math.floor((high - low + 1) * pair[0]);
    },
  },
  triangular: {
    parameters: ['low', 'mode', 'high'],
    make([low, mode, high]) {
      if (low > mode || mode > high)
        refuse('triangular takes the low end, the likeliest value and the high end, in that order');
      const [width, left, right] = [high - low, mode - low, high - mode];
      return (pair) =>
        pair[0] * width < left
          ? low + Math.sqrt(pair[0] * width * left)
          : high - Math.sqrt((1 - pair[0]) * width * right);
    },
  },
  lognormal: {
    parameters: ['mean', 'deviation'],
    // The mean and deviation are those of the value itself. A temperature is lognormal in kelvins, whatever it is shown in.
    make([shownMean, deviation], variable) {
      const zero = variable.fromSI(0);
      const mean = shownMean - zero;
      if (!(mean > 0)) refuse('the mean of a lognormal value must be above zero');
      const sigma = Math.sqrt(Math.log1p((deviation / mean) ** 2));
      return (pair) => zero + mean * Math.exp(sigma * standardNormal(pair) - (sigma * sigma) / 2);
    },
  },
};

/** Semicolons part the parameters if there are any, and then commas with a space after them, so that decimal commas can stand. */
function parametersIn(text: string, count: number): string[] | undefined {
  return (text.includes(';') ? [';'] : [/,\s/u, ','])
    .map((mark) => text.split(mark))
    .find(({ length }) => length === count);
}

function readParameters(texts: string[], names: readonly string[], variable: Variable): number[] {
  const spread = names.indexOf('deviation');
  const relative = spread >= 0 && texts[spread].trim().endsWith('%') && variable.unit.text !== '%';
  if (relative && variable.type.dimension === PURE)
    refuse(
      `a deviation of ${texts[spread].trim()} could be a share of the mean, or a number itself. Write it as a plain number.`,
    );
  if (relative && variable.fromSI(0) !== 0) refuse('give the deviation of a temperature in degrees, not in per cent');
  // A deviation is often in a smaller unit than its mean, so its unit is not taken for the mean's.
  const values = withUnits(relative ? texts.slice(0, spread) : texts, variable, spread < 0).map((quantity, k) =>
    inOwnUnit(quantity, variable, k === spread),
  );
  if (relative) values.push((Math.abs(values[0]) * readQuantity(texts[spread].trim(), PURE).value) / 100);
  if (values[spread] < 0) refuse('a deviation cannot be negative');
  return values;
}

/** A distribution as it was understood. */
export interface Uncertainty {
  readonly distribution: string;
  /** By name, such as `mean` and `deviation`. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly unit: string;
}

/** Reads `normal(10 mm, 0.3 mm)`. */
export function readDistribution(text: string, variable: Variable): { draw: Draw; uncertainty: Uncertainty } {
  variable.needNumber('drawn from a distribution');
  return located({ node: variable.id }, () => {
    const [, typedName = '', inside] = /^\s*(\p{L}+)\s*\((.*)\)\s*$/su.exec(text) ?? [];
    const name = typedName.toLowerCase();
    if (!Object.hasOwn(distributions, name)) {
      const forms = Object.entries(distributions).map(([each, { parameters }]) => `${each}(${parameters.join(', ')})`);
      refuse(
        `needs ${listed(forms, 'or')}, not ${quoted(String(text))}.${didYouMean(name, Object.keys(distributions))}`,
      );
    }
    if (variable.choices) refuse('has a list of choices, which no distribution draws from. Sweep over them.');
    if (variable.type.integer && name !== 'uniform') refuse('is a whole number, which only uniform draws');
    const { parameters, make } = distributions[name];
    const texts =
      parametersIn(inside, parameters.length) ??
      refuse(`${name} takes ${listed(parameters, 'and')}, not ${quoted(inside)}`);
    const values = readParameters(texts, parameters, variable);
    const named = Object.fromEntries(parameters.map((each, k) => [each, values[k]]));
    return {
      draw: make(values, variable),
      uncertainty: { distribution: name, parameters: named, unit: variable.unit.text },
    };
  });
}
