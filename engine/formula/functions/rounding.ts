import { ceil, floor, round } from '../../numerics/round-off.ts';
import { PURE, TEMPERATURE } from '../../units/dimension.ts';
import { NUMBER, withRank } from '../../values/type.ts';
import { described, expectAlike, isScaleReading, refuse, textAt } from '../agreement.ts';
import { folded, resultType } from '../arithmetic.ts';
import { add, subtract } from '../operators.ts';
import { apply, constant, type Operation, type Term } from '../term.ts';
import { type Call, type FormulaFunction, numbers, together } from './call.ts';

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
    if (name === 'round' && dimension === PURE && step.form === 'constant' && [1, 2, 3, 4].includes(step.value)) {
      const [x, n] = [textAt(call, value.span), step.value];
      call.warn(
        `round takes a step, not a number of decimals, so this gives a multiple of ${n}. Write round(${x}, ${1 / 10 ** n}) for decimals, or ${n === 1 ? `round(${x})` : `${n}*round((${x})/${n})`} if it is meant.`,
      );
    }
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

export const roundingFunctions: readonly FormulaFunction[] = [
  rounding('round', 'The nearest whole number or multiple of the step; halves go away from zero.', round),
  rounding('floor', 'The whole number or multiple of the step at or below x.', floor),
  rounding('ceil', 'The whole number or multiple of the step at or above x.', ceil),
];
