import { renderToString } from 'katex';
import { printable } from '../markup.ts';
import { remembered } from '../remembered.ts';
import { atom, Binding, joined, type Piece, SCRIPT } from './piece.ts';

const GREEK = new Set(
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi omega
   Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`.split(/\s+/u),
);

const IN_TEXT = new Map(
  Object.entries({
    '\\': '\\textbackslash{}',
    '^': '\\textasciicircum{}',
    '~': '\\textasciitilde{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    $: '\\textdollar{}',
    '`': '‘',
    '[': '{[}',
    ']': '{]}',
  }),
);

/** Any words as TeX that shows them and does nothing else, also where Markdown is read without its formulas. */
export function textTex(text: string): string {
  const plain = printable(text.normalize()).replace(/\s+/gu, ' ').replace(/\p{M}/gu, '');
  return `\\text{${plain.replace(/[\\^~<>|$`[\]{}%&#_]/gu, (sign) => IN_TEXT.get(sign) ?? `\\${sign}`)}}`;
}

export function textWidth(text: string): number {
  const count = (signs: RegExp): number => text.match(signs)?.length ?? 0;
  return 0.54 * text.length - 0.2 * count(/[ .,:;'()[\]fijlrt]/gu) + 0.31 * count(/[\p{Lu}mwжмшщю%\u2E80-\uFFFF]/gu);
}

/** Words, which a line may break between if there are many. */
export function words(text: string): Piece {
  const runs = text.match(/.{1,40}(?:\s|$)|.{1,30}/gsu) ?? [''];
  const pieces = runs.map((run) => atom(textTex(run), textWidth(run)));
  return joined(pieces, atom('', 0), Binding.atom);
}

/** A text as a value, in quotation marks that keep it apart from a symbol that is a word. */
export const quoted = (text: string): Piece => words(`“${text}”`);

/** The symbol that an id suggests: `sigma_max` is σ with the index "max", and `d1` is d with the index 1. */
function symbolOfId(id: string): string {
  const [, head = id, index] = /^(\p{L}+?)(?:[_.]|(?=\d))(.+)$/u.exec(id) ?? [];
  const letters = (name: string): string =>
    GREEK.has(name) ? `\\${name}` : /^(?:[a-zA-Zα-ω]|\d+)$/u.test(name) ? name : textTex(name);
  if (index === undefined) return letters(head);
  return `${letters(head)}_{${index.split(/[_.]/u).filter(Boolean).map(letters).join(',')}}`;
}

/** What could hide or redefine a part of the formula around a symbol, or end the formula in Markdown. */
const OVERREACHING =
  /[$`<>&#\n\r]|(?<!\\)%|\]\(|\\(?:\\|[gex]?def|let|futurelet|global|(?:re)?newcommand|providecommand|href|url|html|includegraphics|[a-z]*color|[hv]?phantom|(?:math)?[lrc]lap|smash|[a-z]*kern|[hm]skip|hspace|raisebox|rule|tag|verb|begin|newline|message|errmessage|show)/u;

/** A letter with a plain index, as most symbols are. It needs no trial. */
const PLAIN = /^[a-zA-Z](?:_(?:[a-zA-Z\d]|\{[a-zA-Z\d]+\}|\\text\{[a-zA-Z\d]+\}))?$/u;

function typesets(symbol: string): boolean {
  if (PLAIN.test(symbol)) return true;
  if (symbol.trim() === '' || symbol.length > 200 || OVERREACHING.test(symbol)) return false;
  try {
    return Boolean(renderToString(symbol, { output: 'mathml', strict: false }));
  } catch {
    return false;
  }
}

const isSound = remembered(typesets);
const suggested = remembered(symbolOfId);

/** A node's symbol as TeX that is sure to typeset: its own if that is sound, else one made from its id. */
export function symbolTex({ id, symbol }: { readonly id: string; readonly symbol?: string }): string {
  return symbol !== undefined && isSound(symbol) ? symbol : suggested(id);
}

/** Whether a symbol is only a word, which a label says better. */
export const isWordy = (tex: string): boolean => /^\\text\{[a-z][^{}]{2,}\}$/u.test(tex);

const STYLES =
  /\\(?:text[a-z]{0,2}|math[a-z]+|operatorname|bar|hat|tilde|dot|ddot|vec|overline|left|right)\b|\\[,;!]/gu;
const SCRIPTS = /[_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+(?:\{[^{}]*\})?|.)/gu;

function printedWidth(tex: string): number {
  const signs = tex.replace(STYLES, '').replace(/\\(?:max|min)/gu, 'max');
  return textWidth(signs.replace(/\\([a-zA-Z])[a-zA-Z]*/gu, '$1').replace(/[{}^_]/gu, '')) * 1.1;
}

/** A symbol as a piece. One that is really a product or a sum, such as `\Delta p` or `L/D`, binds as one. */
export const symbolPiece = remembered((tex): Piece => {
  const base = tex.replace(SCRIPTS, '');
  const width = printedWidth(base) + SCRIPT * printedWidth((tex.match(SCRIPTS) ?? []).join(''));
  const bare = base.replace(/\\(?:text|math)[a-z]*\{[^{}]*\}|\([^()]*\)|\[[^[\]]*\]|\|[^|]*\|/gu, 'x');
  if (/[-+/]|\\(?:sum|pm)/u.test(bare)) return atom(tex, width + 1, Binding.sum);
  const letters = bare
    .replace(STYLES, '')
    .replace(/\\Delta|\\delta(?=\s*\S)/u, '')
    .match(/\\[a-zA-Z]+|\p{L}/gu);
  const compound = (letters?.length ?? 0) > 1 || /\^(?!\{?(?:\*|\\ast|\\prime))/u.test(tex);
  return atom(tex, width, compound ? Binding.factor : Binding.atom, /\\d?frac/u.test(tex));
});
