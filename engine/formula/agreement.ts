import { type ErrorCode, type Mend, NomographError, type Span } from '../errors.ts';
import { type Dimension, PURE, TEMPERATURE } from '../units/dimension.ts';
import { angleBetween, lacksGravity } from '../units/dimension-names.ts';
import {
  describeType,
  isDifference,
  numberType,
  type Thermal,
  typeWith,
  unitOfType,
  type ValueType,
} from '../values/type.ts';
import { shortened } from '../wording.ts';
import type { Term } from './term.ts';

/** The formula that terms come from, for messages. */
export interface Source {
  readonly formula: string;
  /** Notes something that computes but is probably not meant. */
  warn(message: string): void;
}

export function refuse(code: ErrorCode, reason: string, { start, end }: Span, mends: readonly Mend[] = []): never {
  throw new NomographError(code, reason, { span: { start, end }, ...(mends.length > 0 && { mends }) });
}

export const textAt = (source: Source, { start, end }: Span): string => source.formula.slice(start, end);

/** "a force (F)" */
export function described(source: Source, term: Term): string {
  return `${describeType(term.type)} (${shortened(textAt(source, term.span), 40)})`;
}

/** Ways to give a term the wanted dimension, and the sentence that offers them. */
export function dimensionMends(source: Source, term: Term, wanted: ValueType): [hint: string, mends: Mend[]] {
  const { start, end } = term.span;
  const text = textAt(source, term.span);
  const turns = angleBetween(term.type.dimension, wanted.dimension);
  const loose =
    term.form === 'choose' || (term.form === 'apply' && (term.operation.infix === '+' || term.operation.infix === '-'));
  const operand = loose && !/^\([^()]*\)$/u.test(text) ? `(${text})` : text;
  if (term.form === 'constant' && term.type.dimension === PURE && /^[\d.]+$/u.test(text)) {
    const unit = unitOfType(wanted).text;
    const mend = { start, end, text: `${text} ${/^\p{L}+$/u.test(unit) ? unit : `[${unit}]`}` };
    return [` Give the number its unit, as in ${mend.text}.`, [mend]];
  }
  if (turns !== undefined) {
    // Spaced as its neighbours are: `P / n*rad` would look as if rad were below the line.
    const gap = / [*/] /u.test(operand) ? ' ' : '';
    const factor = (angle: string): string =>
      `${gap}${turns > 0 ? '/' : '*'}${gap}${angle}${Math.abs(turns) === 1 ? '' : `^${Math.abs(turns)}`}`;
    const mends = ['rad', 'rev'].map((angle) => ({ start, end, text: operand + factor(angle) }));
    const [radians, revolutions] = mends.map((mend) => shortened(mend.text, 80));
    return [
      ` They differ by an angle: write ${radians} to count radians, or ${revolutions} to count revolutions.`,
      mends,
    ];
  }
  if (lacksGravity(term.type.dimension, wanted.dimension)) {
    return [
      ' A mass stands for its weight: multiply by the acceleration of gravity.',
      [{ start, end, text: `${operand}*9.80665 [m/s^2]` }],
    ];
  }
  return ['', []];
}

export function expectBase(source: Source, term: Term, base: ValueType['base'], user: string): void {
  if (term.type.base === base) return;
  const wanted = { number: 'a number', boolean: 'true or false', text: 'text' }[base];
  const hint = base === 'number' && term.type.base === 'boolean' ? ' To count a condition, write (c ? 1 : 0).' : '';
  refuse('type-mismatch', `${user} needs ${wanted}, not ${described(source, term)}.${hint}`, term.span);
}

export function expectDimension(source: Source, term: Term, dimension: Dimension, user: string): void {
  expectBase(source, term, 'number', user);
  if (term.type.dimension === dimension || term.type.zero) return;
  const wanted = numberType(dimension);
  const [hint, mends] = dimensionMends(source, term, wanted);
  refuse(
    'dimension-mismatch',
    `${user} needs ${describeType(wanted)}, not ${described(source, term)}.${hint}`,
    term.span,
    mends,
  );
}

const isSingle = (term: Term): boolean => term.type.rank === 0;

/** The rank of a result that is mapped over these terms. */
export function mappedRank(source: Source, terms: readonly Term[]): number {
  if (terms.every(isSingle)) return 0;
  const lists = terms.filter((term) => term.type.rank > 0);
  const odd = lists.find((term) => term.type.rank !== lists[0].type.rank);
  if (odd)
    refuse(
      'type-mismatch',
      `cannot pair the items of ${described(source, lists[0])} and ${described(source, odd)}`,
      odd.span,
    );
  return lists[0].type.rank;
}

/** Says how two terms are used together: (a, b) => `adds ${a} to ${b}`. */
export type Phrase = (first: string, second: string) => string;

/** Requires one base and dimension of all the terms, and gives the first that sets them. */
export function expectAlike(source: Source, terms: readonly Term[], phrase: Phrase): Term {
  const model = terms.find((term) => !term.type.zero) ?? terms[0];
  for (const term of terms) {
    if (term.type.base === model.type.base && (term.type.zero || term.type.dimension === model.type.dimension))
      continue;
    const said = phrase(described(source, model), described(source, term));
    const span = { start: Math.min(model.span.start, term.span.start), end: Math.max(model.span.end, term.span.end) };
    if (term.type.base !== model.type.base) refuse('type-mismatch', said, span);
    const [odd, other] = model.form === 'constant' && term.form !== 'constant' ? [model, term] : [term, model];
    const [hint, mends] = dimensionMends(source, odd, other.type);
    refuse('dimension-mismatch', `${said}.${hint}`, span, mends);
  }
  return model;
}

/** Whether a term is a temperature reading that people see in degC or degF. */
export const isScaleReading = (term: Term): boolean => term.type.thermal === 1 && Boolean(term.type.unit?.offset);

/** Points out `t + rise` where the rise was given in degC and not marked as a difference. */
export function doubtSum(source: Source, term: Term): void {
  if (term.form === 'apply' && term.operation.infix === '+' && term.args.every(isScaleReading))
    source.warn(
      `${textAt(source, term.span)} adds two temperature readings, each counted from absolute zero. If one is a rise, mark it "difference": true.`,
    );
}

function commonThermal(source: Source, terms: readonly Term[], phrase: Phrase): Thermal {
  const reading = terms.find(isScaleReading);
  const difference = terms.find((term) => isDifference(term.type));
  if (reading && difference) {
    const said = phrase(described(source, difference), `a temperature reading (${textAt(source, reading.span)})`);
    refuse(
      'dimension-mismatch',
      `${said}. Write a difference in K, or mark its input "difference": true.`,
      reading.span,
    );
  }
  if (reading && terms.some((term) => term.type.zero)) {
    source.warn(
      `a bare 0 beside ${textAt(source, reading.span)} is absolute zero. For the zero of its scale, write 0 ${reading.type.unit!.parts[0].unit.symbol}.`,
    );
  }
  for (const term of terms) doubtSum(source, term);
  const kinds = new Set(terms.filter((term) => !term.type.zero).map((term) => term.type.thermal ?? 'open'));
  if (kinds.size > 1) kinds.delete('open');
  if (kinds.size > 1) kinds.delete('scaled');
  // Kinds that disagree give a mixture, which like a sum has no place on the Celsius scale.
  return kinds.size === 1 ? [...kinds][0] : 2;
}

/** The type of a value that may be any of these terms: a branch, an item of a list, the least of several. */
export function commonType(source: Source, terms: readonly Term[], phrase: Phrase): ValueType {
  const { base, dimension, zero } = expectAlike(source, terms, phrase).type;
  const types = terms.map((term) => term.type);
  return typeWith({
    base,
    dimension,
    zero,
    rank: mappedRank(source, terms),
    unit: inheritedUnit(terms, dimension),
    thermal: dimension === TEMPERATURE ? commonThermal(source, terms, phrase) : undefined,
    choices: types.every((type) => type.choices) ? [...new Set(types.flatMap((type) => type.choices!))] : undefined,
  });
}

/** A result is shown in the unit of an operand of its dimension; a named operand counts before a literal. */
export function inheritedUnit(terms: readonly Term[], dimension: Dimension): ValueType['unit'] {
  if (dimension === PURE) return undefined;
  const offers = terms.filter((term) => term.type.unit?.dimension === dimension);
  return (offers.find((term) => term.form !== 'constant') ?? offers[0])?.type.unit;
}
