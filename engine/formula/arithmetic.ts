import type { Span } from '../errors.ts';
import { type Dimension, over, PURE, raised, ratioOf, TEMPERATURE, times } from '../units/dimension.ts';
import { numberType, type Thermal, typeWith, type ValueType } from '../values/type.ts';
import {
  described,
  expectAlike,
  expectBase,
  expectDimension,
  inheritedUnit,
  mappedRank,
  refuse,
  type Source,
} from './agreement.ts';
import { add, cube, divide, multiply, negate, power, square, subtract } from './operators.ts';
import { apply, constant, type Operation, type Term } from './term.ts';

/** Applies an operation; on constants it is done at once, which is how `^(1/3)` gets its exact power. */
export function folded(operation: Operation, args: readonly Term[], type: ValueType, span: Span): Term {
  if (args.every((arg) => arg.form === 'constant')) {
    const value = (operation.run as (...values: number[]) => number)(...args.map((arg) => arg.value));
    if (Number.isFinite(value)) return constant(value, type, span);
  }
  return apply(operation, args, type, span);
}

/** A temperature that is no plain reading must not inherit degC, or a difference would look like one. */
export function resultType(source: Source, args: readonly Term[], dimension: Dimension, thermal?: Thermal): ValueType {
  const type = numberType(dimension, mappedRank(source, args));
  const unit = inheritedUnit(args, dimension);
  if (dimension !== TEMPERATURE) return unit ? typeWith(type, { unit }) : type;
  return typeWith(type, {
    thermal: thermal ?? 'open',
    unit: thermal === 1 || thermal === 2 || !unit?.offset ? unit : undefined,
  });
}

/** Takes the round-off out of a count of readings, so that t/3 + t/3 + t/3 is one. */
const counted = (weight: number): number => Math.round(weight * 1e12) / 1e12 + 0;
const snapped = (weight: number): number =>
  Math.abs(weight - Math.round(weight)) < 1e-9 ? Math.round(weight) + 0 : counted(weight);

function summedThermal(left: Term, right: Term, sign: number): Thermal {
  const [a, b] = [left, right].map((term) => (term.type.zero ? 0 : term.type.thermal!));
  const weight = (thermal: Thermal): number => (typeof thermal === 'number' ? thermal : 1);
  if (b === 0) return a;
  if (sign > 0) {
    if (a === 0 || a === 'open') return b;
    // Readings with variable weights are taken to add up to a weighted mean.
    if (b === 'open' || (a === 'scaled' && b === 'scaled')) return a;
  } else if (b === 'open' && a !== 'open') {
    return a;
  }
  return snapped(weight(a) + sign * weight(b));
}

function expectNumbers(source: Source, left: Term, right: Term, user: string): void {
  expectBase(source, left, 'number', user);
  expectBase(source, right, 'number', user);
}

export function sum(source: Source, left: Term, right: Term, sign: 1 | -1, span: Span): Term {
  expectNumbers(source, left, right, sign > 0 ? 'a sum' : 'a difference');
  const { dimension } = expectAlike(source, [left, right], (a, b) =>
    sign > 0 ? `adds ${b} to ${a}` : `takes ${b} from ${a}`,
  ).type;
  const thermal = dimension === TEMPERATURE ? summedThermal(left, right, sign) : undefined;
  return folded(sign > 0 ? add : subtract, [left, right], resultType(source, [left, right], dimension, thermal), span);
}

/** What a temperature is after multiplying it by a pure number, whose value is known if it is a constant. */
function scaledThermal(thermal: Thermal | undefined, factor: number | undefined): Thermal | undefined {
  if (typeof thermal !== 'number' || thermal === 0) return thermal;
  return factor === undefined ? 'scaled' : snapped(thermal * factor);
}

const valueOf = (term: Term): number | undefined => (term.form === 'constant' ? term.value : undefined);

export function product(source: Source, left: Term, right: Term, span: Span): Term {
  expectNumbers(source, left, right, 'a product');
  if (left.type.rank === 2 && right.type.rank > 0) {
    refuse('type-mismatch', 'for the product of matrices write matmul(A, B)', span);
  }
  const dimension = times(left.type.dimension, right.type.dimension);
  const factor = right.type.dimension === PURE ? right : left;
  const scaled = right.type.dimension === PURE ? left : right;
  const thermal = factor.type.dimension === PURE ? scaledThermal(scaled.type.thermal, valueOf(factor)) : undefined;
  return folded(multiply, [left, right], resultType(source, [left, right], dimension, thermal), span);
}

export function quotient(source: Source, left: Term, right: Term, span: Span): Term {
  expectNumbers(source, left, right, 'a division');
  if (right.type.rank === 2) refuse('type-mismatch', 'cannot divide by a matrix; a linear node solves a system', span);
  const dimension = over(left.type.dimension, right.type.dimension);
  const divisor = valueOf(right);
  const thermal =
    right.type.dimension === PURE ? scaledThermal(left.type.thermal, divisor ? 1 / divisor : undefined) : undefined;
  return folded(divide, [left, right], resultType(source, [left, right], dimension, thermal), span);
}

export function negative(source: Source, operand: Term, span: Span): Term {
  expectBase(source, operand, 'number', 'a minus sign');
  const type = resultType(source, [operand], operand.type.dimension, scaledThermal(operand.type.thermal, -1));
  return folded(negate, [operand], operand.type.zero ? operand.type : type, span);
}

export function exponentiation(source: Source, base: Term, exponent: Term, span: Span): Term {
  expectBase(source, base, 'number', 'a power');
  expectDimension(source, exponent, PURE, 'an exponent');
  if (base.type.rank === 2) refuse('type-mismatch', 'for a power of a matrix write matmul(A, A)', span);
  const value = valueOf(exponent);
  const ratio = base.type.dimension === PURE ? ([1, 1] as const) : value === undefined ? undefined : ratioOf(value);
  if (!ratio) {
    refuse(
      'dimension-mismatch',
      `raises ${described(source, base)} to a power that is not a fixed fraction, so the result has no fixed unit. Give the node "empirical" units for its arguments, or divide by a reference value first.`,
      span,
    );
  }
  const type = resultType(
    source,
    [base, exponent],
    raised(base.type.dimension, ratio),
    value === 1 ? base.type.thermal : undefined,
  );
  if (value === 2 || value === 3) return folded(value === 2 ? square : cube, [base], type, span);
  return folded(power, [base, exponent], type, span);
}
