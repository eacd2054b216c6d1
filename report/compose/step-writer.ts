import type { NodeView } from '../../engine/calculation/inspect.ts';
import { inLanguage, type Language, type Text } from '../../engine/document/fields.ts';
import { childrenOf, partsOf, ungrouped } from '../../engine/formula/syntax.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import type { Formula, ReportStep } from '../../engine/report-step.ts';
import type { Iterations } from '../../engine/run/trace.ts';
import { NO_UNIT } from '../../engine/units/unit.ts';
import type { Block, Inline, Tone } from '../blocks.ts';
import { atom, Binding, bound, joined, LINE, linesOf, type Piece, separated, texOf, widthOf } from '../math/piece.ts';
import { MOST_ITEMS } from '../math/quantity.ts';
import { symbolPiece } from '../math/symbol.ts';
import { unitText } from '../notation.ts';
import { type Phrases, phrases } from '../phrases.ts';
import { dataTables } from './data-table.ts';
import { converted, evaluate, type Operand } from './evaluate.ts';
import { distinct, Formulas, operandOf, wordsFor } from './formulas.ts';
import { portOf, type Scope, symbolOf } from './scope.ts';
import { branchesTaken, type Stage } from './substitute.ts';

const BEFORE_ALL = -1;

/** Branches under a brace, which need no brackets, and which only a result may follow on their line. */
const isBraced = ({ chunks }: Piece): boolean => chunks.length === 1 && chunks[0].tex.startsWith('\\begin{cases}');

/** a = b = c. A line breaks at these signs rather than inside a part. */
export function equated(pieces: readonly Piece[]): Piece {
  const sides = pieces.map((piece, k) =>
    isBraced(piece) && k < pieces.length - 2
      ? atom(texOf(piece), Math.max(widthOf(piece), LINE - widthOf(pieces[0]) - 2))
      : bound(piece, isBraced(piece) ? Binding.choice : Binding.sum),
  );
  return joined(sides, atom('=', 1.35), Binding.relation, BEFORE_ALL);
}

/** A piece within a sentence, in parts that a line can break between. */
export const inline = (piece: Piece): Inline[] =>
  linesOf(piece, 30).flatMap((tex, k) => (k === 0 ? [{ tex }] : [' ', { tex }]));

/** Collects the blocks of one step, as its kind asks for them. */
export class StepWriter implements ReportStep {
  readonly blocks: Block[] = [];
  /** What stands on the line of the label. */
  lead: readonly Inline[] = [];
  readonly formulas: Formulas;
  readonly #scope: Scope;
  readonly #view: NodeView;
  readonly #language: Language;
  readonly #phrases: Phrases;

  constructor(scope: Scope, view: NodeView, language: Language) {
    this.formulas = new Formulas(scope, view, language);
    this.#scope = scope;
    this.#view = view;
    this.#language = language;
    this.#phrases = phrases[language];
  }

  inspect(name: string): NodeView | undefined {
    return this.#scope.inspect(name);
  }

  iterations(): Iterations | undefined {
    return this.#scope.calculation.trace(this.#view.path).iterations;
  }

  bind(names: Readonly<Record<string, Formula>>): void {
    for (const [name, other] of Object.entries(names)) this.formulas.bind(name, other);
  }

  equation(name: string, formula: Formula, empirical?: Readonly<Record<string, string>>): void {
    const view = this.inspect(name) ?? this.#view;
    const result = operandOf(view, true);
    // The units of a formula that could not be planned may be the very fault.
    const stage = this.formulas.read(formula, view.type && empirical);
    const taken = branchesTaken(stage);
    const source = ungrouped(stage.syntax);
    const value = result && result.value !== null ? this.#value(result, view) : undefined;
    const symbol = symbolPiece(symbolOf(view));
    if (value && !empirical && source.form === 'name' && stage.operands.has(source.name))
      return this.#copy(symbol, source.name, value, view);
    const isWorked = partsOf(taken.syntax).some((part) => part.form === 'name' && stage.operands.has(part.name));
    const target = result && empirical ? { ...result, unit: NO_UNIT } : result;
    const stages = distinct([
      this.formulas.symbolic(stage),
      ...(!isWorked || (empirical && !view.type) ? [] : this.formulas.substituted(taken, target)),
    ]);
    const isStated = source.form === 'number' && !empirical && (source.unit?.text ?? '') === view.unit;
    this.#display(equated([symbol, ...distinct([...stages, isStated ? undefined : value])]));
    const count = Array.isArray(result?.value) && result.rank === 1 ? result.value.length : 0;
    if (value && this.formulas.isRoundOff) this.add([this.#phrases.roundOff], 'aside');
    if (count > MOST_ITEMS) this.add([this.#phrases.items(count)], 'aside');
    this.#branches(taken.tests, stage);
    if (empirical) this.#empirical(empirical, view.unit);
  }

  condition(formula: Formula): void {
    const stage = this.formulas.read(formula);
    const taken = branchesTaken(stage);
    if (this.#isChosen && !this.#view.check) this.add([this.#phrases.withChosen]);
    this.#display(this.#tested(stage, !this.#view.check));
    this.#branches(taken.tests, stage);
  }

  equality(formula: Formula): void {
    const stage = this.formulas.read(formula);
    this.#display(this.formulas.symbolic(stage));
    const [left, other] = childrenOf(ungrouped(stage.syntax)).map((side) => evaluate(side, stage.operands));
    const right = other && converted(other, left?.unit);
    if (typeof left?.value !== 'number' || typeof right?.value !== 'number') return;
    const residual = { ...left, value: Math.abs(left.value - right.value) };
    const [first, second, third] = [left, right, residual].map((side, k) =>
      inline(this.formulas.value(side, k === 2 ? 2 : undefined)),
    );
    const { sides, chosenSides } = this.#phrases;
    const [opening, and, apart] = this.#isChosen ? [chosenSides, ...sides.slice(1)] : sides;
    this.add([opening, ...first, and, ...second, apart, ...third, '.']);
  }

  /** A condition with its values, within a sentence. */
  tested(formula: Formula): Inline[] {
    return inline(this.#tested(this.formulas.read(formula), false));
  }

  say(sentence: Text, parts: Readonly<Record<string, Formula>> = {}): void {
    const words = inLanguage(sentence, this.#language)!;
    // A sentence that names its step needs no marks on the symbols.
    this.formulas.marksSteps = !words.includes('{@');
    const content = words.split(/(\{[=@]?\w+=?\})/u).flatMap((text): Inline[] => {
      const [, before, key, after] = /^\{([=@]?)(\w+)(=?)\}$/u.exec(text) ?? [];
      if (!Object.hasOwn(parts, key)) return [text];
      const formula = parts[key];
      if (before === '@') return [this.#scope.numberOf(String(formula).trim()) ?? String(formula)];
      return inline(this.mention(formula, { symbolic: !before, value: Boolean(before || after) }));
    });
    this.formulas.marksSteps = true;
    this.add(content);
  }

  /** A formula in symbols, its value, or both. Without a value, the symbols stand. */
  mention(formula: Formula, shown: { readonly symbolic: boolean; readonly value: boolean }): Piece {
    const stage = this.formulas.read(formula);
    const operand = shown.value ? evaluate(stage.syntax, stage.operands) : undefined;
    const symbolic = this.formulas.symbolic(stage);
    if (!operand || ungrouped(stage.syntax).form === 'number') return symbolic;
    const value = this.formulas.value(operand, undefined, this.formulas.choice(stage.syntax));
    return shown.symbolic && stage.operands.size > 0 ? equated(distinct([symbolic, value])) : value;
  }

  results(names: readonly string[]): void {
    const pieces = names.flatMap((name) => {
      const view = this.inspect(name);
      const operand = operandOf(view, true);
      return operand && operand.value !== null ? [this.stated(view!, operand)] : [];
    });
    if (pieces.length === 0) return;
    const spaced = separated(pieces, ';\\quad');
    const starts = new Set(
      pieces.map((_, k) => pieces.slice(0, k).reduce((sum, { chunks }) => sum + chunks.length, 0)),
    );
    const chunks = spaced.chunks.map((chunk, k) => ({
      ...chunk,
      width: chunk.width + 0.5,
      cost: starts.has(k) ? BEFORE_ALL - 1 : chunk.cost,
    }));
    this.#display({ ...spaced, chunks });
  }

  /** symbol = value */
  stated(view: NodeView, operand: Operand): Piece {
    return equated([symbolPiece(symbolOf(view)), this.#value(operand, view)]);
  }

  table(names: readonly string[], rows?: readonly number[]): void {
    const columns = names.flatMap((name) => {
      const view = this.inspect(name);
      if (!Array.isArray(view?.value)) return [];
      const port = portOf(view);
      const owner = headOf(name);
      const labels = this.inspect(owner)?.about?.labels;
      const label = labels && Object.hasOwn(labels, port) ? inLanguage(labels[port], this.#language) : undefined;
      return [{ symbol: symbolOf(view), label, unit: view.unit ?? '', values: view.value }];
    });
    this.blocks.push(...dataTables(columns, rows, this.#language));
  }

  add(content: readonly Inline[], tone?: Tone): void {
    this.blocks.push({ type: 'paragraph', content, tone });
  }

  /** Whether the node's variables have values that the user chose, and not those that it found. */
  get #isChosen(): boolean {
    const { pinned, node, ports = [] } = this.#view;
    return (
      pinned ??
      ports.map((port) => this.inspect(`${node.id}.${port}`)).some((port) => port?.pinned && port.node === node)
    );
  }

  #value(operand: Operand, view: NodeView): Piece {
    return this.formulas.value(operand, undefined, wordsFor([view], this.#language));
  }

  /** A value that is only taken over from another name. */
  #copy(symbol: Piece, name: string, value: Piece, view: NodeView): void {
    const origin = name.includes('.') ? this.#scope.numberOf(name) : undefined;
    const other = origin ? symbolPiece(symbolOf(this.inspect(name)!)) : this.formulas.symbol(name);
    const whole = equated([...distinct([symbol, other]), value]);
    const remark = origin ? [` (${this.#phrases.step(origin)})`] : [];
    if (view === this.#view && this.blocks.length === 0 && widthOf(whole) < LINE / 2)
      this.lead = [...inline(whole), ...remark];
    else this.add([...inline(whole), ...remark]);
  }

  #display(piece: Piece): void {
    this.blocks.push({ type: 'equation', lines: linesOf(piece) });
  }

  #tested(stage: Stage, withAnswer: boolean): Piece {
    const answer = evaluate(stage.syntax, stage.operands);
    const taken = branchesTaken(stage);
    const isBare = ['name', 'call'].includes(ungrouped(taken.syntax).form) && partsOf(taken.syntax).length <= 2;
    const stages = distinct([
      this.formulas.symbolic(stage),
      ...(answer && !isBare ? this.formulas.substituted(taken, answer) : []),
      answer && withAnswer ? this.formulas.value(answer) : undefined,
    ]);
    return joined(stages, atom('\\;\\Rightarrow\\;', 2.2), Binding.choice, BEFORE_ALL);
  }

  #branches(tests: readonly Stage['syntax'][], { operands }: Stage): void {
    const pieces = distinct(tests.map((syntax) => this.#tested({ syntax, operands }, true)));
    if (pieces.length === 0) return;
    this.add([this.#phrases.branch, ...pieces.flatMap((piece, k) => [k > 0 ? '; ' : '', ...inline(piece)])], 'aside');
  }

  #empirical(units: Readonly<Record<string, string>>, resultUnit: string | undefined): void {
    const { empirical, takenIn, resultIn, pureNumbers } = this.#phrases;
    const clauses: Inline[][] = Object.entries(units)
      .filter(([, unit]) => unit !== '')
      .map(([name, unit]) => [...inline(this.formulas.symbol(name)), takenIn + unitText(unit, this.#language)]);
    if (resultUnit) clauses.push([resultIn + unitText(resultUnit, this.#language)]);
    const content = clauses.flatMap((clause, k) => (k > 0 ? ['; ', ...clause] : clause));
    this.add([empirical, ...(content.length > 0 ? content : [pureNumbers]), '.'], 'aside');
  }
}
