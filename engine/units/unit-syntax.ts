import { NomographError } from '../errors.ts';
import { quoted } from '../wording.ts';
import { type Ratio, ratioOf } from './dimension.ts';

/** One word of a written unit, not yet looked up. */
export interface UnitWord {
  readonly word: string;
  /** The power written on the word itself. */
  readonly power: number;
  /** What slashes and the powers of brackets multiply that by. */
  readonly outer: number;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';

/** Superscripts as `^` and digits, and every kind of minus sign and space as the plain one. */
export function plainSigns(text: string): string {
  if (/^[!-~]+(?: [!-~]+)*$/u.test(text)) return text;
  return text
    .replace(
      /[⁰¹²³⁴-⁹⁻⁺]+/gu,
      (run) => `^${[...run].map((sign) => '0123456789-+'[SUPERSCRIPTS.indexOf(sign)]).join('')}`,
    )
    .replace(/[−–‒‑]/gu, '-')
    .replace(/[\u200B\uFEFF]/gu, '')
    .replace(/\s+/gu, ' ')
    .trim();
}

/** Units that people write with spaces or full stops inside. */
const phrases = (): readonly (readonly [RegExp, string])[] => [
  [/мм\.? ?рт\.? ?ст\.?|\bmm Hg\b/giu, 'mmHg'],
  [/мм\.? ?вод\.? ?ст\.?|\bmm H2O\b/giu, 'mmH2O'],
  [/м\.? ?вод\.? ?ст\.?/giu, 'mH2O'],
  [/л\. ?с\.?|^лс$/giu, 'PS'],
  [/(?:[°º˚] ?|\bdeg\.? |град\.? ?)[CС](?!\p{L})/giu, ' degC'],
  [/(?:[°º˚] ?|\bdeg\.? )F(?!\p{L})/giu, ' degF'],
  [/[º˚]/gu, '°'],
  [/^r\/(?=min$|s$)/u, 'rev/'],
  [/фунт-сила/gu, 'lbf'],
  [/унция-сила/gu, 'ozf'],
];

const anyWord = (): RegExp => /m?mH2O|°[KКR]|[\p{L}℃℉]+|[%°′″]/iuy;
/** Most units need neither the phrases nor the letters of every script, and compiling those takes milliseconds. */
const PLAIN = /^(?![ -~]*(?:[Dd][Ee][Gg]\.? |[Hh](?:[Gg]|2)|r\/))[ -~]*$/u;
const LATIN_WORD = /[A-Za-z]+|%/uy;
const POWER = / ?(?:\^|\*\*) ?(?:\(([-+]?\d+(?:[.,]\d+)?)(?:\/(\d+))?\)|([-+]?\d+(?:[.,]\d+)?))|(-?\d)(?![\d,]|\.\d)/uy;
const PRODUCT = /[ *·⋅∙•×.-]*/uy;

/**
 * Splits a unit into words. Everything after a slash is below the line, as people mean by `kJ/kg·K`;
 * with `leftToRight`, a slash binds only the next word, as in a formula.
 */
export function unitWords(written: string, leftToRight = false): UnitWord[] {
  const isPlain = PLAIN.test(written);
  const text = (isPlain ? [] : phrases())
    .reduce((so, [pattern, word]) => so.replace(pattern, word), plainSigns(written))
    .trim();
  let at = 0;

  const refuse = (): never => {
    throw new NomographError('bad-value', `cannot read the unit ${quoted(written)}`);
  };
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const power = (): number => {
    const match = take(POWER);
    return match ? Number((match[1] ?? match[3] ?? match[4]).replace(',', '.')) / Number(match[2] ?? 1) : 1;
  };

  function product(depth: number): UnitWord[] {
    const words: UnitWord[] = [];
    let sign = 1;
    take(/ ?1(?= ?\/|$)/uy);
    for (take(PRODUCT); at < text.length && text[at] !== ')'; take(PRODUCT)) {
      if (take(/\/ ?/uy)) sign = -1;
      else if (leftToRight) sign = 1;
      if (take(/\(/uy)) {
        if (depth > 8) refuse();
        const inner = product(depth + 1);
        if (!take(/\)/uy)) refuse();
        const outer = sign * power();
        for (const each of inner) words.push({ ...each, outer: each.outer * outer });
      } else {
        words.push({ word: (take(isPlain ? LATIN_WORD : anyWord()) ?? refuse())[0], power: power(), outer: sign });
      }
    }
    return words;
  }

  if (/^[.*·-]|[*·×^-]$/u.test(text)) refuse();
  const words = product(0);
  return at < text.length || words.length > 24 ? refuse() : words;
}

export function exactPower(power: number, written: string): Ratio {
  const ratio = Math.abs(power) <= 24 ? ratioOf(power) : undefined;
  if (!ratio) throw new NomographError('bad-value', `cannot read the power in the unit ${quoted(written)}`);
  return ratio;
}
