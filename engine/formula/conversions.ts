// A handbook's conversion of units, copied into a formula whose values already carry theirs, passes the check of dimensions.
import { ANGLE, PURE, ROTATIONAL_SPEED, TEMPERATURE } from '../units/dimension.ts';
import { formatNumber } from '../units/format-number.ts';
import { isScaleReading, type Source, textAt } from './agreement.ts';
import { divide, multiply } from './operators.ts';
import type { Term } from './term.ts';

/** The factors between rpm, rad/s and the usual units of torque and power; and those between degrees and radians. */
const CONVERSIONS = new Map([
  [ROTATIONAL_SPEED, /^(?:30|60|60000|9\.55|9\.549\d*|9549(?:\.\d+)?|9550|974|975|5252|63025)$/u],
  [ANGLE, /^(?:180|360|57\.3|57\.29\d*)$/u],
]);

const isProduct = (term: Term): term is Term & { form: 'apply' } =>
  term.form === 'apply' && (term.operation === multiply || term.operation === divide);

function factorsOf(term: Term, found: Term[] = []): Term[] {
  if (isProduct(term)) term.args.forEach((arg) => factorsOf(arg, found));
  else found.push(term);
  return found;
}

function doubtOf(source: Source, product: Term, factors: readonly Term[]): string | undefined {
  const reading = factors.find((factor) => factor.form === 'constant' && isScaleReading(factor));
  if (reading?.form === 'constant' && product.type.dimension !== TEMPERATURE)
    return `${textAt(source, reading.span)} is a reading, and enters the product as ${formatNumber(reading.value, 6)} K. Write a difference in K.`;

  const turning = factors.find(({ form, type }) => form !== 'constant' && CONVERSIONS.has(type.dimension));
  if (!turning) return undefined;
  const numbers = factors.filter(({ form, type }) => form === 'constant' && type.dimension === PURE);
  const written = numbers.flatMap(({ span }) => textAt(source, span).match(/[\w.]+/gu) ?? []);
  const isAlone = numbers.length === factors.length - 1;
  const suspect = written.find(
    (word) => CONVERSIONS.get(turning.type.dimension)!.test(word) || (isAlone && word === 'pi'),
  );
  return (
    suspect &&
    `${suspect} looks like a conversion of units, but ${textAt(source, turning.span)} carries its unit and needs none. Leave the conversion out, or give the node "empirical" units.`
  );
}

/** Points out `pi*n/30`, `9550*P/n`, `a*pi/180` and `alpha*50 degC`. */
export function doubtConversions(source: Source, term: Term): void {
  if (!('args' in term)) return;
  const parts = isProduct(term) ? factorsOf(term) : term.args;
  const doubt = isProduct(term) && doubtOf(source, term, parts);
  if (doubt) source.warn(doubt);
  parts.forEach((part) => doubtConversions(source, part));
}
