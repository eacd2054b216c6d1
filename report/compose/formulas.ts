import type { NodeView } from '../../engine/calculation/inspect.ts';
import { inLanguage, type Language } from '../../engine/document/fields.ts';
import { unlessRefused } from '../../engine/errors.ts';
import { parseFormula } from '../../engine/formula/parse.ts';
import { namesIn, partsOf, type Syntax } from '../../engine/formula/syntax.ts';
import { headOf, nameTokens } from '../../engine/formula/tokens.ts';
import type { Formula } from '../../engine/report-step.ts';
import { RESULT_FIGURES } from '../../engine/units/format-number.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { NO_UNIT } from '../../engine/units/unit.ts';
import { typeset } from '../math/formula.ts';
import { type Piece, texOf } from '../math/piece.ts';
import { valuePiece } from '../math/quantity.ts';
import { symbolPiece, symbolTex, textTex } from '../math/symbol.ts';
import { remembered } from '../remembered.ts';
import { converted, evaluate, type Operand } from './evaluate.ts';
import { namesakeSymbol, type Scope, symbolOf } from './scope.ts';
import { decisive, figuresNeeded, figuresOf, isShort, type Stage, withAnswers, withKelvins } from './substitute.ts';

/** A node's value as an operand. With `rule`, a chosen value gives way to the computed one. */
export function operandOf(view: NodeView | undefined, rule = false): Operand | undefined {
  if (!view?.type || (view.state !== 'ok' && view.state !== 'absent')) return undefined;
  const { base, rank, difference } = view.type;
  const overruled = rule && view.pinned;
  const given = !overruled && (view.pinned || (view.input && !view.path.includes('.')));
  const value = overruled ? (view.computed ?? null) : view.value;
  return { value, unit: readUnit(view.unit ?? ''), base, rank, difference, given };
}

/** The words that some nodes have for a text. */
export function wordsFor(views: readonly (NodeView | undefined)[], language: Language): (text: string) => string {
  return (text) => {
    const labels = views.map((view) => view?.about?.labels).find((each) => each && Object.hasOwn(each, text));
    return inLanguage(labels?.[text], language) ?? text;
  };
}

const parsed = remembered(parseFormula);

/** Without repeats, such as a formula that is its own result. */
export const distinct = (pieces: readonly (Piece | undefined)[]): Piece[] => [
  ...new Map(
    pieces
      .filter((piece) => piece !== undefined)
      .map((piece) => [texOf(piece).replace(/\\(?:text|mathrm)|[{} ]/gu, ''), piece]),
  ).values(),
];

/** Sets the formulas of one node, with the symbols and values that their names have there. */
export class Formulas {
  /** Whether a symbol that has several meanings is marked with its step. */
  marksSteps = true;
  /** Whether some result could not be had again from the values shown. */
  isRoundOff = false;
  readonly #scope: Scope;
  readonly #language: Language;
  /** For each name that the node binds: the name whose value it has, if it has one value. */
  readonly #bound = new Map<string, string | undefined>();
  /** Bound names with a dot, such as `next.x`, and the formulas that give their values. */
  readonly #derived = new Map<string, Formula>();
  readonly #view: NodeView;

  constructor(scope: Scope, view: NodeView, language: Language) {
    this.#scope = scope;
    this.#language = language;
    this.#view = view;
    const kind = scope.calculation.kinds.get(view.node.kind)!;
    for (const name of kind.locals?.(view.node as never) ?? []) this.#bound.set(name, undefined);
    if (view.inside) this.#bound.set('body', view.node.id);
  }

  bind(name: string, other: Formula): void {
    if (name.includes('.')) this.#derived.set(name, other);
    else this.#bound.set(name, String(other));
  }

  /** A formula that does not parse is kept as text. */
  read(formula: Formula, empirical?: Readonly<Record<string, string>>): Stage {
    const syntax = unlessRefused(() => parsed(String(formula)));
    if (!syntax) return { syntax: { form: 'text', value: String(formula), start: 0, end: 0 }, operands: new Map() };
    const operands = new Map<string, Operand>();
    for (const part of partsOf(syntax)) {
      if (part.form !== 'name') continue;
      const operand = this.#operand(part.name);
      if (!operand) continue;
      const unit = empirical && Object.hasOwn(empirical, part.name) && readUnit(empirical[part.name]);
      operands.set(part.name, unit ? { ...converted(operand, unit), unit: NO_UNIT } : operand);
    }
    return { syntax, operands };
  }

  symbol(name: string): Piece {
    const head = headOf(name);
    if (this.#derived.has(name))
      return symbolPiece(`{${texOf(this.symbol(name.slice(head.length + 1)))}}^{${textTex(head)}}`);
    const meant = this.#meaning(name);
    const view = meant === undefined ? undefined : this.#scope.inspect(meant);
    // A loop's variable keeps its own name, unless it is the node's value and that has a symbol.
    const isNameless = this.#bound.has(name) && (meant !== this.#view.node.id || view?.node.symbol === undefined);
    if (isNameless) return symbolPiece(namesakeSymbol(name, this.#view));
    if (!view) return symbolPiece(symbolTex({ id: name }));
    return symbolPiece(this.marksSteps && meant === name ? this.#scope.symbol(meant!) : symbolOf(view));
  }

  value(operand: Operand, figures = RESULT_FIGURES, choice?: (text: string) => string): Piece {
    const style = { language: this.#language, figures: figuresOf(operand, figures), choice };
    return valuePiece(operand.value, operand.unit.text, style);
  }

  symbolic({ syntax }: Pick<Stage, 'syntax'>): Piece {
    return typeset(syntax, {
      language: this.#language,
      choice: this.choice(syntax),
      name: ({ name }) => this.symbol(name),
    });
  }

  /** The formula with its values, and then with those that it compares or rounds. A long list keeps its symbol. */
  substituted(stage: Stage, result: Operand | undefined): Piece[] {
    const choice = this.choice(stage.syntax);
    const first = withKelvins(withAnswers(stage));
    const second = result && decisive(first, result.unit);
    return [first, ...(second ? [withKelvins(second)] : [])].map((each) => {
      const figures = result ? figuresNeeded(each, result) : RESULT_FIGURES;
      this.isRoundOff ||= figures === undefined;
      const name = ({ name: id }: { name: string }): Piece => {
        const operand = each.operands.get(id);
        const fits = operand && operand.value !== null && isShort(operand.value);
        return fits ? this.value(operand, figures, choice) : this.symbol(id);
      };
      return typeset(each.syntax, { language: this.#language, choice, name });
    });
  }

  /** The words for the texts that a formula's names can be. */
  choice(syntax: Syntax): (text: string) => string {
    return (text) => {
      const names = namesIn(syntax);
      return wordsFor(
        names.map((name) => this.#scope.inspect(name)),
        this.#language,
      )(text);
    };
  }

  #meaning(name: string): string | undefined {
    const head = headOf(name);
    if (!this.#bound.has(head)) return name;
    const other = this.#bound.get(head);
    return other && other + name.slice(head.length);
  }

  #operand(name: string): Operand | undefined {
    if (this.#derived.has(name)) {
      // A formula at fault may read a bound name itself.
      const formula = this.#derived.get(name)!;
      if (nameTokens(String(formula)).some(({ text }) => this.#derived.has(text))) return undefined;
      const { syntax, operands } = this.read(formula);
      const value = evaluate(syntax, operands);
      return value && converted(value, this.#operand(name.slice(headOf(name).length + 1))?.unit);
    }
    const meant = this.#meaning(name);
    // The body of a loop that keeps every round has no one value.
    if (meant === undefined || (this.#view.inside?.loop && headOf(name) === 'body')) return undefined;
    return operandOf(this.#scope.inspect(meant));
  }
}
