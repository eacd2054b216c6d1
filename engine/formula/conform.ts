import { TEMPERATURE } from '../units/dimension.ts';
import { describeDimension } from '../units/dimension-names.ts';
import type { Unit } from '../units/unit.ts';
import { refuseFalseScale } from '../values/show.ts';
import { describeType, isDifference, quantityType, typeWith, type ValueType, withRank } from '../values/type.ts';
import {
  described,
  dimensionMends,
  doubtSum,
  expectBase,
  isScaleReading,
  refuse,
  type Source,
  textAt,
} from './agreement.ts';
import { recast, type Term } from './term.ts';

/** What a node's `unit` asks of its value, for "…, but its unit, mm, is a length". */
export function describeOwnUnit({ text, dimension }: Unit): string {
  return text === '' ? 'the node is a pure number' : `its unit, ${text}, is ${describeDimension(dimension)}`;
}

/** A temperature written in degC or degF. */
function readingIn(term: Term): Term | undefined {
  if (term.form === 'constant') return isScaleReading(term) ? term : undefined;
  return term.form === 'apply' ? term.args.map(readingIn).find(Boolean) : undefined;
}

/** For a temperature that may be either kind, where the choice shifts the number shown. */
export function doubtScale(warn: Source['warn'], unit: Unit): void {
  if (unit.offset !== 0)
    warn(
      `its formula does not show whether it is a reading or a difference, so ${unit.text} shows it as a reading, counted from absolute zero. Give the node "difference": true or false.`,
    );
}

/** A formula's result as its node shows it: in the node's unit if it has one, and a difference or a reading if it says so. */
export function shownAs(source: Source, term: Term, unit: Unit | undefined, difference: boolean | undefined): Term {
  let type: ValueType =
    term.type.zero || term.type.integer ? typeWith(term.type, { zero: undefined, integer: undefined }) : term.type;
  const literal = type.thermal === 2 ? readingIn(term) : undefined;
  if (literal)
    source.warn(
      `${textAt(source, literal.span)} is a reading, so this is a sum of two absolute temperatures. Write a rise in K.`,
    );
  else if (!unit && difference === undefined) doubtSum(source, term);
  if (unit && (type.base === 'number' || unit.text !== '')) {
    expectBase(source, term, 'number', `the unit ${unit.text}`);
    if (term.type.zero) {
      type = withRank(quantityType(unit), type.rank);
      if (unit.offset !== 0 && !difference)
        source.warn(`a bare 0 is absolute zero. For the zero of the scale, write 0 ${unit.text}.`);
    } else if (type.dimension !== unit.dimension) {
      const [hint, mends] = dimensionMends(source, term, quantityType(unit));
      refuse(
        'dimension-mismatch',
        `the formula gives ${describeType(type)}, but ${describeOwnUnit(unit)}.${hint}`,
        term.span,
        mends,
      );
    }
    type = typeWith(type, { unit });
    if (type.thermal === 'open' && difference === undefined) doubtScale(source.warn, unit);
  }
  if (difference !== undefined) {
    if (type.dimension !== TEMPERATURE)
      refuse('dimension-mismatch', `"difference" is for temperatures, but this is ${describeType(type)}`, term.span);
    type = typeWith(type, { thermal: Number(!difference) });
  }
  if (unit) refuseFalseScale(type, unit);
  // A sum of readings carries degC only so that a mean of them can inherit it.
  else if (type.unit?.offset && type.thermal !== 1) type = typeWith(type, { unit: undefined });
  return type === term.type ? term : recast(term, type);
}

/** Requires a term to fit where a value of the wanted type is needed. `user` names that place. */
export function fitted(source: Source, term: Term, wanted: ValueType, user: string): Term {
  const { base, rank, dimension, zero } = term.type;
  const said = (): string => `${user} needs ${describeType(wanted)}, not ${described(source, term)}.`;
  if (base !== wanted.base || rank !== wanted.rank) refuse('type-mismatch', said(), term.span);
  if (zero) return recast(term, wanted);
  if (dimension !== wanted.dimension) {
    const [hint, mends] = dimensionMends(source, term, wanted);
    refuse('dimension-mismatch', said() + hint, term.span, mends);
  }
  const wantsScaleReading = wanted.thermal === 1 && Boolean(wanted.unit?.offset);
  if ((isDifference(wanted) && isScaleReading(term)) || (wantsScaleReading && isDifference(term.type))) {
    refuse('dimension-mismatch', `${said()} A reading and a difference are not the same.`, term.span);
  }
  return term;
}
