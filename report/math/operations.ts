// How each operation and function is written, given its operands as pieces.
import type { Language } from '../../engine/document/fields.ts';
import {
  affixed,
  atom,
  Binding,
  bound,
  fenced,
  joined,
  type Piece,
  ROOM,
  SCRIPT,
  separated,
  texOf,
  widthOf,
} from './piece.ts';
import { separatorOf } from './quantity.ts';
import { textTex, textWidth } from './symbol.ts';

const RUSSIAN_NAMES = { tan: 'tg', cot: 'ctg', atan: 'arctg', acot: 'arcctg', csc: 'cosec', log10: 'lg' };
const RUSSIAN_HYPERBOLIC = { sinh: 'sh', cosh: 'ch', tanh: 'th', coth: 'cth' };
const ARCS = { asin: 'arcsin', acos: 'arccos', atan: 'arctan', acot: 'arccot' };
const NAMES = {
  en: new Map(Object.entries(ARCS)),
  ru: new Map(Object.entries({ ...ARCS, ...RUSSIAN_NAMES, ...RUSSIAN_HYPERBOLIC })),
};

/** A word between operands, with its spaces. */
export const spaced = (word: string): Piece => atom(`\\;${textTex(word)}\\;`, textWidth(word) + 0.6);

/** An operand after a sign: a negative one is bracketed. */
export function following(piece: Piece, binding: number): Piece {
  return piece.chunks[0].tex.startsWith('-') ? fenced(piece) : bound(piece, binding);
}

export function sum(left: Piece, sign: '+' | '-', right: Piece): Piece {
  const operands = [bound(left, Binding.sum), following(right, sign === '-' ? Binding.product : Binding.sum)];
  return joined(operands, atom(sign, 1.25), Binding.sum);
}

export function product(left: Piece, right: Piece): Piece {
  const first = left.slashed ? fenced(left) : bound(left, Binding.signed);
  const binding = Math.min(first.binding, Binding.product);
  return joined([first, following(right, Binding.product)], atom('\\cdot', 0.75), binding, Binding.product);
}

/** A fraction; or, in an index or where it would not fit a line, a division with a slash. */
export function quotient(above: Piece, below: Piece, small = false): Piece {
  const width = Math.max(widthOf(above), widthOf(below)) + 0.3;
  if (width <= ROOM && !small) return atom(`\\dfrac{${texOf(above)}}{${texOf(below)}}`, width, Binding.factor, true);
  const operands = [bound(above, Binding.atom), bound(below, Binding.atom)];
  // It binds as loosely as a sum, so that no factor beside it can seem to be under the slash.
  return joined(operands, atom('/', 0.6), Binding.sum, Binding.product);
}

function scripted(base: Piece, script: '^' | '_', index: Piece): Piece {
  const bracketed = bound(base, Binding.atom);
  // A symbol may have an index or a prime of its own.
  const tex = texOf(bracketed);
  const clashes = bracketed.chunks.length === 1 && (script === '^' ? /['^]/u : /_/u).test(tex);
  const whole = clashes ? atom(`{${tex}}`, widthOf(bracketed), Binding.atom, bracketed.tall) : bracketed;
  return affixed(whole, '', `${script}{${texOf(index)}}`, [0, SCRIPT * widthOf(index)]);
}

export function power(base: Piece, exponent: Piece): Piece {
  if (SCRIPT * widthOf(exponent) > ROOM * 0.4)
    return joined([bound(base, Binding.atom), fenced(exponent)], atom(textTex('^'), 0.6), Binding.sum, Binding.factor);
  return { ...scripted(base, '^', exponent), binding: Binding.factor };
}

export const indexed = (list: Piece, index: Piece): Piece => scripted(list, '_', index);

function root(inner: Piece, degree: 2 | 3): Piece {
  const width = widthOf(inner) + 1.2;
  // A cube root may be of a negative number, which a power of 1/3 may not.
  if (width > ROOM && degree === 3)
    return { ...affixed(fenced(inner), '\\mathrm{cbrt}', '', [2, 0]), binding: Binding.factor };
  if (width > ROOM) return power(fenced(inner), atom('1/2', 1.5));
  return atom(`\\sqrt${degree === 3 ? '[3]' : ''}{${texOf(inner)}}`, width, Binding.factor, inner.tall);
}

const ONE_ARGUMENT = new Map<string, (x: Piece) => Piece>([
  ['sqrt', (x) => root(x, 2)],
  ['cbrt', (x) => root(x, 3)],
  ['abs', (x) => fenced(x, '\\lvert', '\\rvert')],
  ['floor', (x) => fenced(x, '\\lfloor', '\\rfloor')],
  ['ceil', (x) => fenced(x, '\\lceil', '\\rceil')],
]);

export function call(name: string, args: readonly Piece[], language: Language): Piece {
  const special = args.length === 1 && ONE_ARGUMENT.get(name);
  if (special) return special(args[0]);
  if (name === 'given' && args.length === 1) {
    const word = language === 'ru' ? ' задано' : ' is given';
    return { ...affixed(args[0], '', textTex(word), [0, textWidth(word)]), binding: Binding.relation };
  }
  if (name === 'default' && args.length === 2)
    return cases([[args[0], call('given', [args[0]], language)]], args[1], language);
  if (name === 'integral' && args.length === 4) {
    const [integrand, variable, from, to] = args;
    const sign = `\\displaystyle\\int_{${texOf(from)}}^{${texOf(to)}} `;
    const widths = [1.5 + SCRIPT * Math.max(widthOf(from), widthOf(to)), 1 + widthOf(variable)] as const;
    const whole = affixed(following(integrand, Binding.product), sign, `\\;\\mathrm{d}${texOf(variable)}`, widths);
    return { ...whole, binding: Binding.sum, tall: true };
  }
  if (name === 'derivative' && args.length === 2) {
    const [above, below] = args.map((arg) => affixed(arg, '\\mathrm{d}', '', [0.6, 0]));
    return quotient(above, below);
  }
  if (name === 'hypot' && args.length > 1)
    return root(
      args.map((arg) => power(arg, atom('2', 0.5))).reduce((left, right) => sum(left, '+', right)),
      2,
    );
  const shown = NAMES[language].get(name) ?? name;
  const tex = /^[a-z\d]+$/iu.test(shown) ? `\\mathrm{${shown}}`.replace(/log(\d+)\}/u, 'log}_{$1}') : textTex(shown);
  const whole = affixed(fenced(separated(args, separatorOf(language))), tex, '', [textWidth(shown) + 0.2, 0]);
  return { ...whole, binding: Binding.factor };
}

/** The branches of a condition under a brace, or in words where they would not fit a line. */
export function cases(
  branches: readonly (readonly [value: Piece, test: Piece])[],
  otherwise: Piece,
  language: Language,
): Piece {
  const [when, elsewise] = language === 'ru' ? ['если', 'иначе'] : ['if', 'otherwise'];
  const values = [...branches.map(([value]) => value), otherwise];
  const width = Math.max(...values.map(widthOf)) + Math.max(2, ...branches.map(([, test]) => widthOf(test))) + 5;
  if (width <= ROOM && branches.length < 12) {
    const rows = branches.map(([value, test]) => `${texOf(value)} & ${textTex(when)}\\; ${texOf(test)}`);
    const body = [...rows, `${texOf(otherwise)} & ${textTex(elsewise)}`].join(' \\\\ ');
    return atom(`\\begin{cases} ${body} \\end{cases}`, width, Binding.choice, true);
  }
  const clauses = branches.map(([value, test]) =>
    affixed(joined([bound(value, Binding.or), test], spaced(when), Binding.choice, Binding.or), '', ';', [0, 0.5]),
  );
  return joined([...clauses, otherwise], spaced(elsewise), Binding.choice);
}
