import { NomographError } from '../errors.ts';
import { quoted } from '../wording.ts';

export type DecimalMark = '.' | ',';

const EXPONENT = /^(?:[eEеЕ]([-+]?\d+)| ?[·⋅∙•*×xх] ?10 ?\^ ?(?:\(([-+]?\d+)\)|([-+]?\d+)))/u;
const FRACTION = /^(?:(\d+)[ -])?(\d+)[/⁄](\d+)(?![\d.,])/u;
/** A space groups digits only before three more of them, so the 1 of "1450 1/min" is left to the unit. */
const DIGITS = /^(?:\d{1,3}(?:[ '’]\d{3}(?!\d))+(?:[.,]\d+)?|[\d.,]*\d[\d.,]*)(?:(?<=[.,]\d{3})(?: \d{3}(?!\d))+)?/u;

/** Takes the grouping marks out of a run of digits and makes its decimal mark a point. */
function plainDigits(digits: string, typed: string, mark: DecimalMark | undefined): string {
  const compact = digits.replace(/[ '’]/gu, '');
  const groupedBy = (group: string, decimal: string): string | undefined =>
    new RegExp(`^[1-9]\\d{0,2}(?:[${group}]\\d{3})+(?:[${decimal}]\\d*)?$`, 'u').test(digits)
      ? digits.replaceAll(group, '').replace(decimal, '.')
      : undefined;
  if (/^\d*\.?\d*$/u.test(compact)) return (mark === ',' && groupedBy('.', ',')) || compact;
  const grouped = groupedBy(',', '.');
  if (/^\d*,\d+$/u.test(compact)) {
    const decimal = compact.replace(',', '.');
    if (!grouped || mark === ',') return decimal;
    if (mark === '.') return grouped;
    throw new NomographError(
      'bad-value',
      `${quoted(typed)} has two readings, ${Number(decimal)} and ${grouped}. Write the one that you mean.`,
    );
  }
  const plain = grouped ?? groupedBy('.', ',');
  if (plain === undefined) throw new NomographError('bad-value', `cannot read the number in ${quoted(typed)}`);
  return plain;
}

/**
 * Reads the unsigned number at the start of `text`, and gives what follows it. `typed` is the whole value, for messages.
 * `mark` settles `1,500` and `1.500` where the file that they come from shows its decimal mark.
 */
export function leadingNumber(text: string, typed: string, mark?: DecimalMark): [value: number, rest: string] {
  const spelt = text.replace(/^(\d*) ?([¼-¾⅐-⅞])/u, (_, whole: string, sign: string) =>
    `${whole} ${sign.normalize('NFKD')}`.trim(),
  );
  const fraction = FRACTION.exec(spelt);
  if (fraction) {
    return [Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]), spelt.slice(fraction[0].length)];
  }
  const powerOfTen = /^10 ?\^/u.test(text);
  const digits = powerOfTen ? '1' : DIGITS.exec(text)?.[0];
  if (digits === undefined) throw new NomographError('bad-value', `${quoted(typed)} does not start with a number`);
  const rest = powerOfTen ? `*${text}` : text.slice(digits.length);
  const exponent = EXPONENT.exec(rest);
  const value = Number(`${plainDigits(digits, typed, mark)}e${exponent?.slice(1).find(Boolean) ?? 0}`);
  return [value, rest.slice(exponent?.[0].length ?? 0)];
}
