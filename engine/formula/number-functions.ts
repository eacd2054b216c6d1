import { ceil, floor, round } from '../numerics/round-off.ts';
import { ANGLE, PURE, raised, TEMPERATURE } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import { BOOLEAN, NUMBER, numberType, quantityType, withRank } from '../values/type.ts';
import {
  commonType,
  described,
  expectAlike,
  expectBase,
  expectDimension,
  isScaleReading,
  mappedRank,
  type Phrase,
  refuse,
  textAt,
} from './agreement.ts';
import { folded, resultType } from './arithmetic.ts';
import type { Call, FormulaFunction } from './function.ts';
import { add, modulo, subtract } from './operators.ts';
import { apply, choose, constant, type Operation, type Term } from './term.ts';

type Why = (x: number) => string | undefined;

export const together =
  (call: Call): Phrase =>
  (a, b) =>
    `${call.name} is given ${a} and ${b}`;

export function numbers(call: Call): readonly Term[] {
  for (const arg of call.args) expectBase(call, arg, 'number', call.name);
  return call.args;
}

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

function rounding(name: string, summary: string, run: (x: number) => number): FormulaFunction {
  const plain: Operation = { name, run };
  const stepped: Operation = {
    name: `${name}Step`,
    run: (x: number, step: number) => (step > 0 ? run(x / step) * step : NaN),
    why: (_: number, step: number) => (step > 0 ? undefined : 'needs a step above zero'),
  };
  function check(call: Call): Term {
    const [value, step] = numbers(call);
    const { span } = call;
    if (!step) {
      if (value.type.dimension === PURE) return folded(plain, [value], withRank(NUMBER, value.type.rank), span);
      const unit = value.type.unit?.text ?? 'unit';
      const mend = { start: span.start, end: span.end, text: `${name}(${textAt(call, value.span)}, 1 [${unit}])` };
      refuse(
        'dimension-mismatch',
        `${name} of ${described(call, value)} needs a step, as in ${mend.text}`,
        span,
        value.type.unit ? [mend] : [],
      );
    }
    const { dimension } = expectAlike(call, [value, step], together(call)).type;
    const type = resultType(call, [value, step], dimension, value.type.thermal);
    if (dimension !== TEMPERATURE || !(isScaleReading(value) || isScaleReading(step)))
      return folded(stepped, [value, step], type, span);
    if (step.form !== 'constant' || !isScaleReading(step)) {
      refuse(
        'dimension-mismatch',
        `${name} of a temperature reading needs its step written on its own scale, as in 5 degC`,
        step.span,
      );
    }
    // The step counts from the zero of its scale, and so does a reading.
    const zero = constant(step.type.unit!.offset, NUMBER, span);
    const size = folded(subtract, [step, zero], NUMBER, step.span);
    if (value.type.thermal === 0) return apply(stepped, [value, size], type, span);
    return apply(
      add,
      [apply(stepped, [apply(subtract, [value, zero], type, span), size], type, span), zero],
      type,
      span,
    );
  }
  return {
    usage: `${name}(x, step)`,
    summary: `${summary} A value with a dimension needs the step.`,
    arity: [1, 2],
    check,
  };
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

function presence(call: Call): Term {
  const [arg] = call.args;
  const cell = cellUnder(arg);
  if (!cell) refuse('type-mismatch', `${call.name} needs the name of a node`, arg.span);
  return { form: 'given', cell, type: BOOLEAN, span: call.span, size: 1 };
}

/** The cell of a plain name, also where an empirical formula has converted it. */
function cellUnder(term: Term): Extract<Term, { form: 'read' }>['cell'] | undefined {
  if (term.form === 'read') return term.cell;
  return term.form === 'apply' && term.args[0].span === term.span ? cellUnder(term.args[0]) : undefined;
}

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
  rounding('round', 'The nearest whole number or multiple of the step; halves go away from zero.', round),
  rounding('floor', 'The whole number or multiple of the step at or below x.', floor),
  rounding('ceil', 'The whole number or multiple of the step at or above x.', ceil),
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
  { usage: 'given(x)', summary: 'Whether the node x has a value, and is not absent.', arity: [1, 1], check: presence },
  {
    usage: 'default(x, fallback)',
    summary: 'The node x if it has a value, else the fallback.',
    arity: [2, 2],
    check(call) {
      const [value, fallback] = call.args;
      if (value.type.rank !== fallback.type.rank)
        refuse('type-mismatch', together(call)(described(call, value), described(call, fallback)), call.span);
      return choose([presence(call), value, fallback], commonType(call, call.args, together(call)), call.span);
    },
  },
];
