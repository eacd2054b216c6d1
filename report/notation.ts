// Numbers and units as plain text, in the custom of each language.
import type { Language } from '../engine/document/fields.ts';
import type { Ratio } from '../engine/units/dimension.ts';
import { formatNumber, marginPercent, RESULT_FIGURES } from '../engine/units/format-number.ts';
import { readUnit } from '../engine/units/read-unit.ts';
import type { UnitSymbol } from '../engine/units/symbols.ts';
import { spellUnit, type UnitPart } from '../engine/units/unit.ts';

const PRINTED = new Map(
  Object.entries({ degC: '°C', degF: '°F', degR: '°R', deg: '°', arcmin: '′', arcsec: '″', ohm: 'Ω' }),
);

const superscript = (digits: string): string =>
  digits.replace(/[-\d]/gu, (digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]));

export function decimalMarked(digits: string, language: Language): string {
  return language === 'ru' ? digits.replace('.', ',') : digits;
}

/** The digits of a rounded number, and its power of ten if it needs one. */
export function digitsOf(value: number, figures: number): [mantissa: string, exponent?: string] {
  // Ten million is where a result takes an exponent; a given value does so too if that saves it a row of zeros.
  const round = Math.abs(value) >= 1e7 && Number(value.toPrecision(RESULT_FIGURES)) === value;
  return formatNumber(value, round ? RESULT_FIGURES : figures).split('e') as [string, string?];
}

export function numberText(value: number, language: Language, figures = RESULT_FIGURES): string {
  const [mantissa, exponent] = digitsOf(value, figures);
  const digits = decimalMarked(mantissa, language).replace('-', '−');
  return exponent === undefined ? digits : `${digits}·10${superscript(exponent)}`;
}

function unitSymbol({ symbol, russian }: UnitSymbol, language: Language): string {
  if (language === 'ru') return russian;
  return PRINTED.get(symbol) ?? symbol.replace(/^u/u, 'µ').replace(/(?<=N)(?=mm?$)/u, '·');
}

function powerText([above, below]: Ratio, language: Language): string {
  return 1e4 % below === 0 ? decimalMarked(String(above / below), language) : `${above}/${below}`;
}

/** Spells a unit. A symbol that is itself compound, such as об/мин, is bracketed among others. */
export function spelled(
  parts: readonly UnitPart[],
  language: Language,
  style: { word(symbol: string): string; power(power: string): string; readonly product: string },
): string {
  const alone = parts.length === 1 && parts[0].power[0] === parts[0].power[1];
  return spellUnit(parts, {
    symbol(unit) {
      const symbol = unitSymbol(unit, language);
      const simple = alone || !/[/·³]/u.test(symbol);
      return simple ? style.word(symbol) : `(${style.word(symbol)})`;
    },
    power: (power) => style.power(powerText(power, language)),
    product: style.product,
  });
}

/** A study's axis may be in something that is no unit, such as "% per %": that stays as it is written. */
export function unitText(unit: string, language: Language): string {
  try {
    return spelled(readUnit(unit).parts, language, {
      word: (symbol) => symbol,
      power: (power) => (/^\d+$/u.test(power) ? superscript(power) : `^(${power})`),
      product: '·',
    });
  } catch {
    return unit;
  }
}

/** Degrees, minutes and seconds of arc follow their number without a space. */
export const clings = (unit: string): boolean => ['', 'deg', 'arcmin', 'arcsec'].includes(unit);

export function quantityText(value: number, unit: string, language: Language, figures?: number): string {
  return numberText(value, language, figures) + (clings(unit) ? '' : '\u00A0') + unitText(unit, language);
}

export function marginText(margin: number | null, language: Language): string {
  return margin === null
    ? ''
    : `${marginPercent(margin, (value, figures) => numberText(value, language, figures))}\u00A0%`;
}
