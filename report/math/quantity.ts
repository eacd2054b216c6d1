import type { Language } from '../../engine/document/fields.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import type { Unit } from '../../engine/units/unit.ts';
import type { Value } from '../../engine/values/show.ts';
import { clings, decimalMarked, digitsOf, spelled, unitText } from '../notation.ts';
import { remembered } from '../remembered.ts';
import { affixed, atom, Binding, fenced, type Piece, ROOM, separated, texOf, widthOf } from './piece.ts';
import { quoted, textTex, textWidth, words } from './symbol.ts';

/** A list longer than this is cut short, and keeps its symbol in a substituted formula. */
export const MOST_ITEMS = 8;

/** The signs of units that KaTeX's text fonts lack. */
const SIGNS = new Map(
  Object.entries({ µ: '\\mu', Ω: '\\Omega', '·': '{\\cdot}', '³': '^{3}', '′': "{}'", '″': "{}''" }),
);

const commaSafe = (digits: string): string => digits.replace(',', '{,}');

/** Where the comma is the decimal mark, a semicolon parts the items of a list. */
export const separatorOf = (language: Language): string => (language === 'ru' ? ';' : ',');

export function truthText(value: boolean, language: Language): string {
  return { en: ['no', 'yes'], ru: ['нет', 'да'] }[language][Number(value)];
}

function spellUnitPiece(unit: Unit, language: Language): Piece {
  const tex = spelled(unit.parts, language, {
    word: (symbol) => symbol.replace(/[µΩ·³′″]|[^µΩ·³′″]+/gu, (run) => SIGNS.get(run) ?? textTex(run)),
    power: (power) => `^{${commaSafe(power)}}`,
    product: '{\\cdot}',
  });
  const text = unitText(unit.text, language);
  return { ...atom(tex, textWidth(text), Binding.factor), slashed: text.includes('/') };
}

const unitPieces = {
  en: remembered((unit) => spellUnitPiece(readUnit(unit), 'en')),
  ru: remembered((unit) => spellUnitPiece(readUnit(unit), 'ru')),
};

export const unitPiece = ({ text }: Unit, language: Language): Piece => unitPieces[language](text);

export function numberPiece(value: number, language: Language, figures: number): Piece {
  const [mantissa, exponent] = digitsOf(value, figures);
  const digits = commaSafe(decimalMarked(mantissa, language));
  const width = textWidth(mantissa) + (value < 0 ? 0.3 : 0);
  const binding = (unsigned: number): number => (value < 0 ? Binding.signed : unsigned);
  if (exponent === undefined) return atom(digits, width, binding(Binding.atom));
  const power = `10^{${exponent}}`;
  const powerWidth = 1.1 + 0.5 * exponent.length;
  return mantissa === '1'
    ? atom(power, powerWidth, Binding.factor)
    : atom(`${digits} \\cdot ${power}`, width + 0.75 + powerWidth, binding(Binding.product));
}

export function withUnit(number: Piece, unit: Unit, language: Language): Piece {
  if (unit.text === '') return number;
  const piece = unitPiece(unit, language);
  // 5 1/s would read as a mixed number.
  const tex = texOf(piece).replace(/^1\/(.*)$/u, (_, below: string) =>
    below.includes('^') && !below.startsWith('(') ? below.replace('^{', '^{-') : `${below}^{-1}`,
  );
  return {
    ...affixed(number, '', (clings(unit.text) ? '' : '\\;') + tex, [0, widthOf(piece) + 0.3]),
    binding: Math.min(number.binding, Binding.factor),
    slashed: tex.includes('/'),
  };
}

export interface ValueStyle {
  readonly language: Language;
  readonly figures: number;
  /** The words for a choice. */
  readonly choice?: (text: string) => string;
}

export function matrixPiece(rows: readonly (readonly Piece[])[]): Piece | undefined {
  const columns = rows[0].map((_, k) => Math.max(...rows.map((row) => (row[k] ? widthOf(row[k]) : 0))));
  const width = columns.reduce((sum, each) => sum + each + 1, 1);
  if (width > ROOM - 5 || rows.length > MOST_ITEMS) return undefined;
  const body = rows.map((row) => row.map(texOf).join(' & ')).join(' \\\\ ');
  return atom(`\\begin{bmatrix} ${body} \\end{bmatrix}`, width, Binding.atom, true);
}

export function listPiece(items: readonly Piece[], language: Language): Piece {
  return fenced(separated(items, separatorOf(language)), '[', ']');
}

function barePiece(value: Value, style: ValueStyle): Piece {
  const { language, figures, choice } = style;
  if (value === null) return words('—');
  if (typeof value === 'number') return numberPiece(value, language, figures);
  if (typeof value === 'boolean') return words(truthText(value, language));
  if (typeof value === 'string') return quoted(choice?.(value) ?? value);
  const each = (items: readonly Value[]): Piece[] => items.map((item) => barePiece(item, style));
  if (Array.isArray(value[0])) {
    const rows = value as readonly (readonly Value[])[];
    const small = rows.length <= MOST_ITEMS && rows[0].length <= MOST_ITEMS;
    return (small && matrixPiece(rows.map(each))) || atom(`[\\,\\cdots]_{${rows.length} \\times ${rows[0].length}}`, 6);
  }
  if (value.length <= MOST_ITEMS) return listPiece(each(value), language);
  return listPiece([...each(value.slice(0, 3)), atom('\\ldots', 1.3), ...each(value.slice(-1))], language);
}

/** Any value with its unit. A long list shows its ends, and a large matrix its size. */
export function valuePiece(value: Value, unit: string | undefined, style: ValueStyle): Piece {
  const bare = barePiece(value, style);
  return unit && value !== null ? withUnit(bare, readUnit(unit), style.language) : bare;
}
