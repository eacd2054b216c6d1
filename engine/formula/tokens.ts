import type { Span } from '../errors.ts';
import { exactSymbol } from '../units/symbols.ts';

/** The unit of a quantity, as written. */
export interface WrittenUnit extends Span {
  readonly text: string;
  /** Without brackets. Each word of a bare unit could be mistaken for a node's id. */
  readonly bare: boolean;
  readonly words: readonly string[];
}

export interface Token extends Span {
  /** `stray` is a character that no formula may hold; the parser reports it, so that edits can read broken formulas. */
  readonly type: 'number' | 'name' | 'function' | 'text' | 'sign' | 'stray' | 'end';
  readonly text: string;
  readonly unit?: WrittenUnit;
}

export const constantNames = ['pi', 'π', 'rad', 'rev', 'deg', 'true', 'false'];
const wordSigns = ['and', 'or', 'not', 'xor', 'mod'];
/** Names that no node may take. The last three are keywords of mathjs, whose syntax this is. */
export const reservedNames: ReadonlySet<string> = new Set([...constantNames, ...wordSigns, 'to', 'in', 'null']);

const ID = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;

/** Compiling the letters of every script takes milliseconds, so these are made only for a name that is not plainly Latin. */
function inAnyScript(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

export const idPattern = inAnyScript(`^${ID}$`, 'u');
const namePattern = inAnyScript(`${ID}(?:\\.${ID})*`, 'uy');
const unitWordPattern = inAnyScript(`°[CСF]?|%|${ID}`, 'uy');

export const isId = (text: string): boolean => /^[A-Za-z_]\w*$/u.test(text) || idPattern().test(text);

const SPACE = /\s*/uy;
const LATIN_NAME = /[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*(?=[ -\-/:-@[-^]|$)/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/uy;
const TEXT = /"[^"]*"|'[^']*'/uy;
const SIGN = /<=|>=|==|!=|\*\*|&&|\|\||<>|[-+*/^<>()[\],?:−·×≤≥≠²³=]/uy;
const BRACKETED_UNIT = /\s*\[([^[\]]*)\]/uy;
const LATIN_WORD = /[A-Za-z_]\w*(?=[ -/:-@[-^]|$)/uy;
const UNIT_POWER = /\^(?:-?\d+(?:\.\d+)?|\(-?\d+(?:\.\d+)?(?:\/\d+)?\))(?![\d^]|[eE][-+]?\d)|[²³]/uy;
const CALL_OR_PORT = /\s*\(|\./uy;

const plainSign: Record<string, string> = { '−': '-', '·': '*', '×': '*', '≤': '<=', '≥': '>=', '≠': '!=' };

function match(pattern: RegExp, formula: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(formula) ? formula.slice(at, pattern.lastIndex) : undefined;
}

function afterSpace(formula: string, from: number): number {
  let at = from;
  while (at < formula.length && formula[at] === ' ') at++;
  if (at >= formula.length || (formula[at] > ' ' && formula[at] <= '~')) return at;
  return at + match(SPACE, formula, at)!.length;
}

/** The unit after a number. A bare one runs on across `*`, `/` and `^` while there is no space and the next name is a unit. */
function unitAfter(formula: string, at: number): WrittenUnit | undefined {
  const start = afterSpace(formula, at);
  if (start === formula.length || '+-*/^),<>:?=!]'.includes(formula[start])) return undefined;
  const bracketed = match(BRACKETED_UNIT, formula, at);
  if (bracketed)
    return { start, end: at + bracketed.length, text: bracketed.trim().slice(1, -1), bare: false, words: [] };
  const words: string[] = [];
  let end = start;
  for (let next = start; ; next = end + 1) {
    const word = match(LATIN_WORD, formula, next) ?? match(unitWordPattern(), formula, next);
    if (!word || !exactSymbol(word) || match(CALL_OR_PORT, formula, next + word.length)) break;
    words.push(word);
    end = next + word.length;
    end += match(UNIT_POWER, formula, end)?.length ?? 0;
    if (formula[end] !== '*' && formula[end] !== '/') break;
  }
  return words.length > 0 ? { start, end, text: formula.slice(start, end), bare: true, words } : undefined;
}

function token(type: Token['type'], start: number, written: string, text = written): Token {
  return { type, text, start, end: start + written.length };
}

function tokenAt(formula: string, start: number): Token {
  const first = formula[start];
  // Half of all tokens are these, which start nothing longer.
  if ('+-/^()[],?:'.includes(first)) return token('sign', start, first);
  const name = first < 'A' ? undefined : (match(LATIN_NAME, formula, start) ?? match(namePattern(), formula, start));
  if (name) {
    const called = formula.startsWith('(', afterSpace(formula, start + name.length));
    return token(wordSigns.includes(name) ? 'sign' : called ? 'function' : 'name', start, name);
  }
  const number = match(NUMBER, formula, start);
  if (number) {
    const unit = unitAfter(formula, start + number.length);
    return unit ? { type: 'number', text: number, start, end: unit.end, unit } : token('number', start, number);
  }
  const sign = match(SIGN, formula, start);
  if (sign) return token('sign', start, sign, plainSign[sign]);
  const text = match(TEXT, formula, start);
  return text
    ? token('text', start, text, text.slice(1, -1))
    : token('stray', start, String.fromCodePoint(formula.codePointAt(start)!));
}

export function tokenize(formula: string): Token[] {
  const tokens: Token[] = [];
  for (let at = afterSpace(formula, 0); at < formula.length;) {
    const next = tokenAt(formula, at);
    tokens.push(next);
    at = afterSpace(formula, next.end);
  }
  tokens.push({ type: 'end', text: '', start: formula.length, end: formula.length });
  return tokens;
}

/** The node that a name reads: `stage` for `stage.module`. */
export function headOf(name: string): string {
  const dot = name.indexOf('.');
  return dot < 0 ? name : name.slice(0, dot);
}

/** The tokens that read a port, also in a formula that does not parse. */
export function nameTokens(formula: string): Token[] {
  return tokenize(formula).filter(({ type, text }) => type === 'name' && !constantNames.includes(text));
}
