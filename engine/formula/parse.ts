import { located, type Mend, NomographError, type Span } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { readUnit } from '../units/read-unit.ts';
import { exactSymbol } from '../units/symbols.ts';
import { unitOf } from '../units/unit.ts';
import { exactPower, unitWords } from '../units/unit-syntax.ts';
import { quoted } from '../wording.ts';
import { childrenOf, type Comparison, type Operator, type Syntax } from './syntax.ts';
import { constantNames, type Token, tokenize, type WrittenUnit } from './tokens.ts';

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
/** Loosest first, as in mathjs. */
const LEVELS = [['or'], ['xor'], ['and'], COMPARISONS, ['+', '-'], ['*', '/', 'mod']];
const levels = new Map(LEVELS.flatMap((signs, level) => signs.map((sign) => [sign, level])));
/** Signs of other languages, and ours for each. */
const FOREIGN = new Map(
  Object.entries({ '**': '^', '&&': 'and', '||': 'or', '<>': '!=', '=': '==', '!': 'not', ';': ',' }),
);

function refuse(reason: string, { start, end }: Span, ...mends: Mend[]): never {
  throw new NomographError('syntax', reason, { span: { start, end }, ...(mends.length > 0 && { mends }) });
}

/** Says why `token` cannot follow `previous`. */
function refuseToken(formula: string, token: Token, previous: Token | undefined, wanted: string): never {
  const { start, end, text, type } = token;
  const ours = type === 'text' ? undefined : FOREIGN.get(text);
  if (ours)
    refuse(`${quoted(text)} is not used in formulas. Write ${ours}.`, token, {
      start,
      end,
      text: /\w/u.test(ours) ? ` ${ours} ` : ours,
    });
  if (type === 'end')
    refuse(previous ? `the formula ends where ${wanted} should follow` : 'the formula is empty', token);
  if (type === 'stray')
    refuse(
      /["']/u.test(text) ? 'this quotation mark is never closed' : `${quoted(text)} has no meaning in a formula`,
      token,
    );
  if (text === ',' && /\d,\d/u.test(formula.slice(start - 1, end + 1))) {
    refuse('in a formula the decimal mark is a point', token, { start, end, text: '.' });
  }
  const afterOperand = previous && (previous.type !== 'sign' || /[)\]]/u.test(previous.text));
  if (afterOperand && (type !== 'sign' || text === '(')) {
    const gap = { start: previous.end, end: start, text: '*' };
    if (type === 'name' && previous.unit?.bare && exactSymbol(text)) {
      const unit = { start: previous.unit.start, end, text: `[${previous.unit.text} ${text}]` };
      refuse(`a unit of several words needs brackets: ${unit.text}. For a product, write *.`, token, unit, gap);
    }
    if (type === 'name' && previous.text === ']' && exactSymbol(text) && !readUnit(text).offset)
      refuse(`a list takes its unit by a product: write * 1 ${text} after it.`, token, { ...gap, text: ' * 1 ' }, gap);
    const noUnit = previous.type === 'number' && !previous.unit && type === 'name' ? `${text} is not a unit, and ` : '';
    refuse(`${noUnit}there is no implicit product. Write * before ${quoted(formula.slice(start, end))}.`, token, gap);
  }
  return refuse(`${wanted} should stand here, not ${quoted(formula.slice(start, end))}`, token);
}

function quantity({ text, start, end, unit: written }: Token): Syntax {
  const value = Number(text);
  if (!Number.isFinite(value)) refuse('this number is too large', { start, end });
  if (!written) return { form: 'number', value, start, end };
  const bare = ({ text: unit }: WrittenUnit) =>
    unitOf(
      unitWords(unit, true).map(({ word, power, outer }) => ({
        unit: exactSymbol(word) ?? readUnit(word).parts[0].unit,
        power: exactPower(power * outer, unit),
      })),
    );
  const compound = written.bare && written.words.length > 1;
  const unit = located({ span: { start: written.start, end } }, () =>
    compound ? bare(written) : readUnit(written.text),
  );
  return { form: 'number', value, unit, written, start, end };
}

/** Reads a formula by recursive descent. */
export function parseFormula(formula: string): Syntax {
  refuseAbove(formula.length, limits.formulaLength, 'the length of a formula');
  const tokens = tokenize(formula);
  let at = 0;
  let nesting = 0;

  const sees = (signs: readonly string[]): boolean => tokens[at].type === 'sign' && signs.includes(tokens[at].text);
  const takes = (sign: string): boolean => tokens[at].type === 'sign' && tokens[at].text === sign && ++at > 0;
  const unexpected = (wanted: string): never => refuseToken(formula, tokens[at], tokens[at - 1], wanted);

  function close(sign: string, opening: Token): number {
    if (tokens[at].type === 'end')
      refuse('this bracket is never closed', opening, { start: formula.length, end: formula.length, text: sign });
    return takes(sign) ? tokens[at - 1].end : unexpected(`an operator or ${quoted(sign)}`);
  }

  function nested(read: () => Syntax): Syntax {
    refuseAbove(++nesting, limits.formulaNesting, 'the nesting of a formula');
    const syntax = read();
    nesting--;
    return syntax;
  }

  function items(closing: string): [items: Syntax[], end: number] {
    const opening = tokens[at - 1];
    const found: Syntax[] = [];
    if (!sees([closing])) {
      do found.push(nested(condition));
      while (takes(','));
    }
    return [found, close(closing, opening)];
  }

  function condition(): Syntax {
    const test = binary(0);
    if (!takes('?')) return test;
    const ifTrue = nested(condition);
    if (!takes(':')) unexpected('":" and the other branch');
    const ifFalse = nested(condition);
    return { form: 'condition', test, ifTrue, ifFalse, start: test.start, end: ifFalse.end };
  }

  /** The operators of that level and all tighter ones, by precedence climbing. */
  function binary(loosest: number): Syntax {
    let left = unary();
    for (;;) {
      const level = tokens[at].type === 'sign' ? levels.get(tokens[at].text) : undefined;
      if (level === undefined || level < loosest) return left;
      if (LEVELS[level] === COMPARISONS) {
        const operators: Comparison[] = [];
        const operands = [left];
        while (sees(COMPARISONS)) {
          operators.push(tokens[at++].text as Comparison);
          operands.push(binary(level + 1));
        }
        left = { form: 'comparison', operators, operands, start: left.start, end: operands.at(-1)!.end };
      } else {
        const operator = tokens[at++].text as Operator;
        const right = binary(level + 1);
        left = { form: 'binary', operator, left, right, start: left.start, end: right.end };
      }
    }
  }

  function unary(): Syntax {
    if (!sees(['-', '+', 'not'])) return power();
    const { text, start } = tokens[at++];
    const operand = nested(unary);
    // -5 degC is five degrees of frost, not the negative of 278.15 K.
    if (text === '-' && operand.form === 'number' && operand.unit?.offset)
      return { ...operand, value: -operand.value, start };
    return { form: 'unary', operator: text as '-' | '+' | 'not', operand, start, end: operand.end };
  }

  function power(): Syntax {
    let left = primary();
    while (takes('[')) {
      const [indices, end] = items(']');
      left = { form: 'index', list: left, indices, start: left.start, end };
    }
    if (!sees(['^', '²', '³'])) return left;
    const { text, start, end } = tokens[at++];
    if (left.form === 'number' && left.written?.bare && /^\s*[-(]*\d/u.test(formula.slice(end))) {
      const written = formula.slice(left.start, left.end);
      refuse(
        `this power could belong to the unit or to the whole quantity. Put the unit with its power in square brackets, or write (${written})^.`,
        { start, end },
      );
    }
    const right: Syntax = text === '^' ? nested(unary) : { form: 'number', value: text === '²' ? 2 : 3, start, end };
    return { form: 'binary', operator: '^', left, right, start: left.start, end: right.end };
  }

  function primary(): Syntax {
    const token = tokens[at];
    const { type, text, start, end } = token;
    if (takes('(')) {
      const inner = nested(condition);
      return { form: 'group', inner, start, end: close(')', token) };
    }
    if (takes('[')) {
      const [found, last] = items(']');
      return { form: 'list', items: found, start, end: last };
    }
    if (type === 'function' || (text === 'mod' && tokens[at + 1].text === '(')) {
      at += 2;
      const [args, last] = items(')');
      return { form: 'call', name: text, args, start, end: last };
    }
    if (type === 'number') return quantity(tokens[at++]);
    if (type !== 'text' && type !== 'name') return unexpected('a value');
    at++;
    if (type === 'text') return { form: 'text', value: text, start, end };
    return constantNames.includes(text)
      ? { form: 'constant', name: text === 'π' ? 'pi' : text, start, end }
      : { form: 'name', name: text, start, end };
  }

  const syntax = condition();
  if (sees([')', ']']))
    refuse('this bracket closes nothing', tokens[at], { start: tokens[at].start, end: tokens[at].end, text: '' });
  if (tokens[at].type !== 'end') unexpected('an operator');
  if (tokens.length > limits.formulaDepth) refuseAbove(depthOf(syntax), limits.formulaDepth, 'the depth of a formula');
  return syntax;
}

function depthOf(syntax: Syntax): number {
  let depth = 0;
  for (let level: readonly Syntax[] = [syntax]; level.length > 0; level = level.flatMap(childrenOf)) depth++;
  return depth;
}
