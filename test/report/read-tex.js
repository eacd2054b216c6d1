// Reads TeX back into a formula as a person would read the page: a power belongs to the one thing before it,
// and only what is bracketed or stacked holds together. It shares nothing with the code that writes the TeX.

const TOKEN =
  /\\text\{(?:[^{}\\]|\\.|\{[^{}]*\})*\}|\\mathrm\{\w+\}(?:_\{\d+\})?|\\(?:begin|end)\{\w+\}|\{\\cdot\}|\d+(?:(?:\.|\{,\})\d+)?|\\[a-zA-Z]+|\\.|\S/gu;
const SIGNS = {
  '\\cdot': '*',
  '\\le': '<=',
  '\\ge': '>=',
  '\\lt': '<',
  '\\gt': '>',
  '\\ne': '!=',
  '=': '==',
  '\\pi': 'pi',
  ';': ',',
};
const OPENING = {
  '\\lvert': 'abs(',
  '\\lfloor': 'floor(',
  '\\lceil': 'ceil(',
  '\\rvert': ')',
  '\\rfloor': ')',
  '\\rceil': ')',
};
const NAMES = {
  arcsin: 'asin',
  arccos: 'acos',
  arctan: 'atan',
  arctg: 'atan',
  arccot: 'acot',
  tg: 'tan',
  ctg: 'cot',
  lg: 'log10',
  sh: 'sinh',
  ch: 'cosh',
  th: 'tanh',
  cth: 'coth',
};
const WORDS = {
  '\\textasciicircum{}': '^',
  yes: 'true',
  no: 'false',
  да: 'true',
  нет: 'false',
  and: 'and',
  or: 'or',
  not: 'not',
  и: 'and',
  или: 'or',
  не: 'not',
  rad: 'rad',
  рад: 'rad',
  rev: 'rev',
  об: 'rev',
};

/** Thrown for TeX that still holds a symbol, and so is no formula of numbers. */
export class HasSymbols extends Error {}

const isText = (token = '') => token.startsWith('\\text{');
const isUnitWord = (token) =>
  (isText(token) && !/^\\text\{(?:and|or|и|или|\\textasciicircum\{\})\}$/u.test(token)) || token === '\\mu';

export function readTex(tex) {
  const tokens = tex.replace(/\\(?:left|right|bigg?[lr])(?![a-zA-Z])|\\,|^\{\} /gu, ' ').match(TOKEN);
  let at = 0;

  function group() {
    if (tokens[at++] !== '{') throw new HasSymbols(tex);
    const inner = sequence('}');
    at++;
    return `(${inner})`;
  }

  /** What follows a number, up to the first sign that cannot be part of a unit. */
  function unit() {
    let text = '';
    for (let open = 0; ; at++) {
      const [token, next] = tokens.slice(at, at + 2);
      if (isUnitWord(token)) text += token === '\\mu' ? 'µ' : token.slice(6, -1).replaceAll('\\', '');
      else if (token === '{\\cdot}') text += '·';
      else if (token === '/' && (isUnitWord(next) || (next === '(' && isUnitWord(tokens[at + 2])))) text += '/';
      else if (token === '(' && /(?:^|[/·])$/u.test(text) && ++open) text += '(';
      else if (token === ')' && open > 0 && open--) text += ')';
      else if (token === '^') {
        at++;
        text += `^${group().replaceAll(' ', '')}`;
        at--;
      } else return text;
    }
  }

  function quantity(number) {
    const spaced = tokens[at] === '\\;' && (isUnitWord(tokens[at + 1]) || tokens[at + 1] === '(');
    if (!spaced && tokens[at] !== '\\text{°}') return number;
    if (spaced) at++;
    return /^[\d.e-]+$/u.test(number) ? `${number} [${unit()}]` : `(${number}*1 [${unit()}])`;
  }

  function sequence(closing) {
    const parts = [];
    while (at < tokens.length && tokens[at] !== closing) {
      const token = tokens[at++];
      if (
        token === '10' &&
        tokens[at] === '^' &&
        /^\{-?\d+\}(?:\\;|\\text\{°)/u.test(tokens.slice(at + 1, at + 6).join(''))
      ) {
        at++;
        parts.push(quantity(`1e${group().replace(/[() ]/gu, '')}`));
      } else if (/^\d/u.test(token)) parts.push(quantity(token.replace('{,}', '.')));
      else if (token === '[') {
        const items = sequence(']');
        at++;
        parts.push(quantity(`[${items}]`));
      } else if (token === '\\dfrac') {
        parts.push(`(${group()}/${group()})`);
        if (tokens[at] === '^') throw new Error(`a power on a fraction without brackets: ${tex}`);
      } else if (token === '\\sqrt' && tokens[at] === '[') {
        at += 3;
        parts.push(`cbrt${group()}`);
      } else if (token === '\\sqrt') parts.push(`sqrt${group()}`);
      else if (token === '^') parts.push(`^${group()}`);
      else if (token === '_') parts.push(group().slice(1, -1));
      else if (token === '{') {
        parts.push(sequence('}'));
        at++;
      } else if (token.startsWith('\\mathrm') && tokens[at] === '(') {
        const name = token.replace(/\\mathrm|[{}_]/gu, '');
        parts.push(NAMES[name] ?? name);
      } else if (token.startsWith('\\text{“')) parts.push(`"${token.slice(7, -2)}"`);
      else if (isText(token) && token.slice(6, -1) in WORDS) parts.push(WORDS[token.slice(6, -1)]);
      else if (token in SIGNS || token in OPENING) parts.push(SIGNS[token] ?? OPENING[token]);
      else if ('+-/(),'.includes(token)) parts.push(token);
      else if (token !== '\\;') throw new HasSymbols(token);
    }
    return parts.join(' ');
  }

  return sequence();
}

/** The parts of an equation between its own equals signs. */
export function sidesOf(lines) {
  const sides = [''];
  let depth = 0;
  for (const piece of lines
    .map((line) => line.replace(/^\{\} /u, ''))
    .join(' ')
    .split(/(\\(?:left|right|bigg?[lr]|begin|end)\b|[{}=])/u)) {
    if (/^(?:\\left|\\bigg?l|\\begin|\{)$/u.test(piece)) depth++;
    if (/^(?:\\right|\\bigg?r|\\end|\})$/u.test(piece)) depth--;
    if (piece === '=' && depth === 0) sides.push('');
    else sides[sides.length - 1] += piece;
  }
  return sides.map((side) => side.trim());
}
