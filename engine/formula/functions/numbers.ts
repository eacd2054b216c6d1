import { ANGLE, PURE, raised } from '../../units/dimension.ts';
import { readUnit } from '../../units/read-unit.ts';
import { NUMBER, numberType, quantityType, withRank } from '../../values/type.ts';
import { commonType, expectDimension, mappedRank, refuse } from '../agreement.ts';
import { folded, resultType } from '../arithmetic.ts';
import { modulo } from '../operators.ts';
import type { Operation, Term } from '../term.ts';
import { type Call, type FormulaFunction, numbers, together } from './call.ts';

type Why = (x: number) => string | undefined;

function single(
  name: string,
  summary: string,
  run: (x: number) => number,
  why: Why | undefined,
  typeOf: (call: Call, arg: Term) => Term['type'],
): FormulaFunction {
  const operation = { name, run, why };
  return {
    usage: `${name}(x)`,
    summary,
    arity: [1, 1],
    check: (call) => folded(operation, numbers(call), typeOf(call, call.args[0]), call.span),
  };
}

function pure(name: string, summary: string, run: (x: number) => number, why?: Why, result = NUMBER): FormulaFunction {
  return single(name, summary, run, why, (call, arg) => {
    expectDimension(call, arg, PURE, name);
    return withRank(result, arg.type.rank);
  });
}

function circular(name: string, summary: string, run: (x: number) => number, why?: Why): FormulaFunction {
  return single(name, `${summary} of an angle, or of a pure number taken as radians.`, run, why, (call, arg) => {
    if (arg.type.dimension !== PURE) expectDimension(call, arg, ANGLE, name);
    return withRank(NUMBER, arg.type.rank);
  });
}

function root(name: string, degree: number, summary: string, run: (x: number) => number, why?: Why): FormulaFunction {
  return single(name, summary, run, why, (_, { type }) => numberType(raised(type.dimension, [1, degree]), type.rank));
}

const angle = quantityType(readUnit('deg'));
/** Round-off may carry a cosine just past 1; that is forgiven, as in comparisons. */
const withinOne = (x: number): number => (Math.abs(x) > 1 && Math.abs(x) < 1 + 1e-12 ? Math.sign(x) : x);
const beyondOne: Why = () => 'needs a number from -1 to 1';
const notPositive: Why = (x) => `takes the logarithm of ${x === 0 ? 'zero' : 'a negative number'}`;
/** No double is exactly 90 deg, so the pole shows as a tangent of about 1e16. */
const bounded = (x: number): number => (Math.abs(x) > 1e14 ? NaN : x);
const atPole: Why = () => 'is infinite at this angle';

const logarithm: Operation = {
  name: 'logarithm',
  run: (x: number, base: number) => (base > 0 ? Math.log(x) / Math.log(base) : NaN),
  why: (x: number) => (x <= 0 ? notPositive(x) : 'needs a base above zero and other than 1'),
};
const atan2: Operation = { name: 'atan2', run: (y: number, x: number) => Math.atan2(y + 0, x + 0) };
const hypot: Operation = {
  name: 'hypot',
  run: (a: number, b: number) =>
    Math.abs(a) + Math.abs(b) < 1e150 && Math.abs(a) + Math.abs(b) > 1e-150
      ? Math.sqrt(a * a + b * b)
      : Math.hypot(a, b),
};
const clamp: Operation = {
  name: 'clamp',
  run: (x: number, low: number, high: number) => (low <= high ? Math.max(low, Math.min(high, x)) : NaN),
  why: () => 'has its lower limit above its upper one',
};

export const numberFunctions: readonly FormulaFunction[] = [
  root('sqrt', 2, 'Square root.', Math.sqrt, () => 'takes the square root of a negative number'),
  root('cbrt', 3, 'Cube root, also of a negative number.', Math.cbrt),
  single('abs', 'Size without the sign.', Math.abs, undefined, (call, arg) =>
    resultType(call, [arg], arg.type.dimension, arg.type.thermal),
  ),
  single('sign', '-1, 0 or 1.', Math.sign, undefined, (_, arg) => withRank(NUMBER, arg.type.rank)),
  pure('exp', 'e to the power x.', Math.exp),
  pure('ln', 'Natural logarithm.', Math.log, notPositive),
  pure('log10', 'Logarithm to base 10.', Math.log10, notPositive),
  pure('log2', 'Logarithm to base 2.', Math.log2, notPositive),
  {
    usage: 'log(x, base)',
    summary: 'Logarithm to a stated base. A bare `log(x)` is refused.',
    arity: [1, 2],
    check(call) {
      const { start } = call.span;
      if (call.args.length === 1) {
        const mends = ['ln', 'log10'].map((text) => ({ start, end: start + 3, text }));
        refuse(
          'syntax',
          'log(x) is natural in programs and base 10 in Excel. Write ln(x), log10(x) or log(x, base).',
          call.span,
          mends,
        );
      }
      for (const arg of call.args) expectDimension(call, arg, PURE, 'log');
      return folded(logarithm, call.args, withRank(NUMBER, mappedRank(call, call.args)), call.span);
    },
  },
  circular('sin', 'Sine', Math.sin),
  circular('cos', 'Cosine', Math.cos),
  circular('tan', 'Tangent', (x) => bounded(Math.tan(x)), atPole),
  circular('cot', 'Cotangent', (x) => (Math.abs(x) < 1 ? 1 / Math.tan(x) : bounded(1 / Math.tan(x))), atPole),
  circular('sec', 'Secant', (x) => bounded(1 / Math.cos(x)), atPole),
  circular('csc', 'Cosecant', (x) => (Math.abs(x) < 1 ? 1 / Math.sin(x) : bounded(1 / Math.sin(x))), atPole),
  pure('asin', 'The angle of that sine.', (x) => Math.asin(withinOne(x)), beyondOne, angle),
  pure('acos', 'The angle of that cosine.', (x) => Math.acos(withinOne(x)), beyondOne, angle),
  pure('atan', 'The angle of that tangent.', Math.atan, undefined, angle),
  pure('acot', 'The angle of that cotangent, between -90 and 90 deg.', (x) => Math.atan(1 / (x + 0)), undefined, angle),
  {
    usage: 'atan2(y, x)',
    summary: 'The angle of the point (x, y), from -180 to 180 deg.',
    arity: [2, 2],
    check: (call) =>
      folded(atan2, call.args, withRank(angle, commonType(call, numbers(call), together(call)).rank), call.span),
  },
  pure('sinh', 'Hyperbolic sine.', Math.sinh),
  pure('cosh', 'Hyperbolic cosine.', Math.cosh),
  pure('tanh', 'Hyperbolic tangent.', Math.tanh),
  pure(
    'coth',
    'Hyperbolic cotangent.',
    (x) => 1 / Math.tanh(x),
    () => 'is infinite at zero',
  ),
  pure('asinh', 'Inverse hyperbolic sine.', Math.asinh),
  pure(
    'acosh',
    'Inverse hyperbolic cosine.',
    (x) => Math.acosh(x < 1 && x > 1 - 1e-12 ? 1 : x),
    () => 'needs a number of at least 1',
  ),
  pure('atanh', 'Inverse hyperbolic tangent.', Math.atanh, () => 'needs a number between -1 and 1'),
  {
    usage: 'mod(x, y)',
    summary: 'The remainder of x over y, with the sign of y. Also written `x mod y`.',
    arity: [2, 2],
    check: (call) => folded(modulo, call.args, commonType(call, numbers(call), together(call)), call.span),
  },
  {
    usage: 'hypot(a, b, …)',
    summary: 'The root of the sum of squares.',
    arity: [2, 100],
    check(call) {
      commonType(call, numbers(call), together(call));
      return call.args.reduce((a, b) => folded(hypot, [a, b], commonType(call, [a, b], together(call)), call.span));
    },
  },
  {
    usage: 'clamp(x, low, high)',
    summary: 'x, held between two limits.',
    arity: [3, 3],
    check: (call) => folded(clamp, call.args, commonType(call, numbers(call), together(call)), call.span),
  },
];
