import { alike, atMost, floor, ROUND_OFF } from '../numerics/round-off.ts';
import type { Operation } from './term.ts';

type Scalar = (a: number, b: number) => number;

/** 1 or 0; a failed operand must not pass for false. */
const truth = (holds: boolean, a: number, b: number): number =>
  holds ? 1 : Number.isNaN(a) || Number.isNaN(b) ? NaN : 0;
const falsehood = (holds: boolean, a: number, b: number): number => 1 - truth(holds, a, b);

function operator(name: string, run: Scalar, rest?: Partial<Operation>): Operation {
  return { name, run, ...rest };
}

const byZero = (_: number, b: number): string | undefined => (b === 0 ? 'divides by zero' : undefined);

export const add = operator('add', (a, b) => a + b, { infix: '+' });
export const subtract = operator('subtract', (a, b) => a - b, { infix: '-' });
export const multiply = operator('multiply', (a, b) => a * b, { infix: '*' });
export const divide = operator('divide', (a, b) => a / b, { infix: '/', why: byZero });
export const negate = operator('negate', (a) => -a, { inline: (a) => `(-${a})` });
export const square = operator('square', (a) => a * a, { inline: (a) => `((t = ${a}) * t)` });
export const cube = operator('cube', (a) => a * a * a, { inline: (a) => `((t = ${a}) * t * t)` });
export const not = operator('not', (a) => 1 - a, { inline: (a) => `(1 - ${a})` });

export const power = operator('power', (a, b) => (Number.isNaN(a) ? a : a ** b), {
  inlinePair: (a, b) => `${a} === ${a} ? ${a} ** ${b} : NaN`,
  why: (a: number, b: number) =>
    a === 0 && b < 0
      ? 'raises zero to a negative power'
      : a < 0 && !Number.isInteger(b)
        ? 'raises a negative number to a fractional power (for a cube root, use cbrt)'
        : undefined,
});

export const modulo = operator(
  'modulo',
  (a, b) => {
    const whole = b * floor(a / b);
    return alike(a, whole) && !Number.isInteger(a)
      ? 0
      : Number.isInteger(a) && Number.isInteger(b)
        ? ((a % b) + b) % b
        : a - whole;
  },
  { why: byZero },
);

/** Only a failed operand, or two within round-off of each other, need the call. */
function comparison(name: string, run: Scalar): Operation {
  const apart = (a: string, b: string): string =>
    `Math.abs(${a} - ${b}) > ${ROUND_OFF} * (Math.abs(${a}) + Math.abs(${b}))`;
  return operator(name, run, {
    inlinePair: (a, b, call) =>
      `${a} === ${b} ? ${run(0, 0)} : ${apart(a, b)} ? (${a} < ${b} ? ${run(0, 1)} : ${run(1, 0)}) : ${call}`,
  });
}

export const comparisons = {
  '<=': comparison('atMost', (a, b) => truth(atMost(a, b), a, b)),
  '>=': comparison('atLeast', (a, b) => truth(atMost(b, a), a, b)),
  '<': comparison('below', (a, b) => falsehood(atMost(b, a), a, b)),
  '>': comparison('above', (a, b) => falsehood(atMost(a, b), a, b)),
  '==': comparison('equal', (a, b) => truth(alike(a, b), a, b)),
  '!=': comparison('unequal', (a, b) => falsehood(alike(a, b), a, b)),
};
