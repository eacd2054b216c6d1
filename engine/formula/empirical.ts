import { ANGLE, PURE } from '../units/dimension.ts';
import { describeDimension } from '../units/dimension-names.ts';
import type { Unit } from '../units/unit.ts';
import { refuseFalseScale } from '../values/show.ts';
import { describeType, isDifference, NUMBER, quantityType, type ValueType, withRank } from '../values/type.ts';
import { described, dimensionMends, expectBase, refuse, type Source } from './agreement.ts';
import { add, divide, multiply, subtract } from './operators.ts';
import { partsOf, type Syntax } from './syntax.ts';
import { apply, constant, type Operation, type Term } from './term.ts';

function converted(term: Term, operation: Operation, by: number, type: ValueType): Term {
  const idle = by === (operation === add || operation === subtract ? 0 : 1);
  return idle ? { ...term, type } : apply(operation, [term, constant(by, NUMBER, term.span)], type, term.span);
}

/** An argument of a handbook formula, as the pure number that it is in its stated unit. */
export function empiricalArgument(source: Source, term: Term, name: string, unit: Unit | undefined): Term {
  const { type, span } = term;
  if (!unit) {
    if (type.dimension === PURE) return term;
    refuse(
      'dimension-mismatch',
      `${name} is ${describeType(type)}, but "empirical" does not say in which unit it enters`,
      span,
    );
  }
  expectBase(source, term, 'number', '"empirical"');
  if (unit.dimension !== type.dimension) {
    refuse(
      'dimension-mismatch',
      `"empirical" takes ${name} in ${unit.text}, ${describeDimension(unit.dimension)}, but it is ${describeType(type)}`,
      span,
    );
  }
  refuseFalseScale(type, unit);
  const pure = withRank(NUMBER, type.rank);
  const counted = converted(term, subtract, isDifference(type) ? 0 : unit.offset, pure);
  return unit.divisor
    ? converted(counted, multiply, unit.divisor, pure)
    : converted(counted, divide, unit.factor, pure);
}

/** The pure result of a handbook formula, read in its unit. */
export function empiricalResult(source: Source, term: Term, unit: Unit, difference = false): Term {
  if (term.type.base !== 'number' && unit.text === '') return term;
  expectBase(source, term, 'number', 'a formula with a unit');
  if (term.type.dimension !== PURE) {
    const [hint, mends] = dimensionMends(source, term, NUMBER);
    refuse(
      'dimension-mismatch',
      `an empirical formula works on pure numbers, but this gives ${described(source, term)}.${hint}`,
      term.span,
      mends,
    );
  }
  const type = withRank(quantityType(unit, difference), term.type.rank);
  const scaled = unit.divisor
    ? converted(term, divide, unit.divisor, type)
    : converted(term, multiply, unit.factor, type);
  return converted(scaled, add, difference ? 0 : unit.offset, type);
}

/** `sin(beta)` with beta entering in degrees would take the degrees for radians, unless the formula converts them itself. */
export function refuseDegreesAsRadians(units: ReadonlyMap<string, Unit>, name: string, args: readonly Syntax[]): void {
  if (!/^(?:sin|cos|tan|cot|sec|csc)$/u.test(name)) return;
  const parts = partsOf(args[0]);
  const converts = parts.some(
    (part) => part.form === 'constant' || (part.form === 'number' && (part.unit || !Number.isInteger(part.value))),
  );
  for (const part of converts ? [] : parts) {
    const unit = part.form === 'name' ? units.get(part.name) : undefined;
    if (part.form !== 'name' || unit?.dimension !== ANGLE || unit.factor === 1) continue;
    const mend = { start: part.start, end: part.end, text: `${part.name}*1 [${unit.text}]` };
    refuse(
      'dimension-mismatch',
      `${part.name} enters as a number of ${unit.text}, which ${name} would take as radians. Write ${mend.text}, or let it enter in rad.`,
      part,
      [mend],
    );
  }
}
