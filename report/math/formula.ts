import type { Language } from '../../engine/document/fields.ts';
import { type Comparison, type Syntax, type SyntaxOf, ungrouped } from '../../engine/formula/syntax.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { call, cases, following, indexed, power, product, quotient, spaced, sum } from './operations.ts';
import { affixed, atom, Binding, bound, fenced, joined, type Piece, ROOM, separated, widthOf } from './piece.ts';
import { listPiece, matrixPiece, numberPiece, separatorOf, truthText, unitPiece, withUnit } from './quantity.ts';
import { quoted, textTex, words } from './symbol.ts';

export interface Typesetting {
  readonly language: Language;
  /** What stands for a name: its symbol or its value. */
  name(name: SyntaxOf<'name'>): Piece;
  /** The words for a text in the formula. */
  choice?(text: string): string;
}

const RELATIONS: Record<Comparison, string> = {
  '<': '\\lt',
  '<=': '\\le',
  '>': '\\gt',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
};

const LOGIC = {
  en: { and: 'and', or: 'or', xor: 'xor', not: 'not' },
  ru: { and: 'и', or: 'или', xor: 'либо', not: 'не' },
};

/** As many as a double holds: a number in a formula is shown as it was written. */
const WRITTEN_FIGURES = 15;

function constantPiece(name: string, language: Language): Piece {
  if (name === 'pi') return atom('\\pi', 0.6);
  if (name === 'true' || name === 'false') return words(truthText(name === 'true', language));
  const unit = readUnit(name);
  return name === 'deg' ? withUnit(atom('1', 0.5), unit, language) : unitPiece(unit, language);
}

/** Sets a formula. Brackets follow from how tightly each part binds, so a value gets those that its symbol did not need. */
export function typeset(formula: Syntax, setting: Typesetting): Piece {
  const { language } = setting;

  function binary({ operator, left, right }: SyntaxOf<'binary'>, small: boolean): Piece {
    const [a, b] = [set(left, small), set(right, small || operator === '^')];
    if (operator === '+' || operator === '-')
      return sum(a, operator, right.form === 'group' ? bound(b, Binding.product) : b);
    if (operator === '*') return product(a, b);
    if (operator === '/') return quotient(a, b, small);
    if (operator === '^') return power(a, b);
    if (operator === 'mod') return call('mod', [a, b], language);
    // Few readers know that "and" binds tighter than "or", so mixed words get brackets.
    const operand = (piece: Piece, side: Syntax): Piece =>
      side.form === 'binary' && side.operator === operator ? piece : bound(piece, Binding.relation);
    const binding = operator === 'and' ? Binding.and : Binding.or;
    return joined([operand(a, left), operand(b, right)], spaced(LOGIC[language][operator]), binding);
  }

  function condition(first: SyntaxOf<'condition'>, small: boolean): Piece {
    const branches: [Piece, Piece][] = [];
    let rest: Syntax = first;
    for (; rest.form === 'condition'; rest = ungrouped(rest.ifFalse))
      branches.push([set(rest.ifTrue, small), set(rest.test, small)]);
    return cases(branches, set(rest, small), language);
  }

  /** With `small`, the part stands in an index or a power. */
  function set(part: Syntax, small: boolean): Piece {
    const each = (parts: readonly Syntax[]): Piece[] => parts.map((item) => set(item, small));
    switch (part.form) {
      case 'number': {
        const number = numberPiece(part.value, language, WRITTEN_FIGURES);
        return part.unit ? withUnit(number, part.unit, language) : number;
      }
      case 'text':
        return quoted(setting.choice?.(part.value) ?? part.value);
      case 'constant':
        return constantPiece(part.name, language);
      case 'name':
        return setting.name(part);
      case 'group':
        return set(part.inner, small);
      case 'unary': {
        const operand = set(part.operand, small);
        if (part.operator === '+') return operand;
        const negated =
          part.operator === '-'
            ? affixed(following(operand, Binding.product), '-', '', [0.8, 0])
            : affixed(bound(operand, Binding.atom), `${textTex(LOGIC[language].not)}\\; `, '', [1.8, 0]);
        return { ...negated, binding: Binding.signed };
      }
      case 'binary':
        return binary(part, small);
      case 'comparison':
        return joined(
          each(part.operands).map((operand) => bound(operand, Binding.sum)),
          part.operators.map((operator) => atom(RELATIONS[operator], 1.35)),
          Binding.relation,
        );
      case 'condition':
        return condition(part, small);
      case 'call':
        // The limits of an integral are set small.
        return call(
          part.name,
          part.args.map((arg, k) => set(arg, small || (part.name === 'integral' && k > 1))),
          language,
        );
      case 'list': {
        const rows = part.items.flatMap((row) => (row.form === 'list' ? [row.items] : []));
        const isMatrix = rows.length > 0 && rows.length === part.items.length;
        return (isMatrix && matrixPiece(rows.map(each))) || listPiece(each(part.items), language);
      }
      case 'index': {
        const indices = part.indices.map((index) => set(index, true));
        const list = set(part.list, small);
        const place = fenced(separated(indices, separatorOf(language)), '[', ']');
        return widthOf(place) < ROOM / 3
          ? indexed(list, place)
          : joined([bound(list, Binding.atom), place], atom('', 0), Binding.factor);
      }
    }
  }

  return set(formula, false);
}
