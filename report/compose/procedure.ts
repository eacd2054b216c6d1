import type { NodeView } from '../../engine/calculation/inspect.ts';
import type { Results } from '../../engine/calculation/results.ts';
import type { Figure } from '../../engine/define-node.ts';
import { inLanguage, type Language, type Text } from '../../engine/document/fields.ts';
import { formulaSites } from '../../engine/document/wires.ts';
import { reasonIn } from '../../engine/errors.ts';
import type { Formula } from '../../engine/report-step.ts';
import { type Block, type Inline, paragraph, type Picture } from '../blocks.ts';
import { canDraw, figureSvg } from '../figure.ts';
import { symbolPiece } from '../math/symbol.ts';
import { marginText } from '../notation.ts';
import { citation, type Phrases, phrases } from '../phrases.ts';
import { distinct, operandOf, wordsFor } from './formulas.ts';
import { type Scope, symbolOf } from './scope.ts';
import { equated, inline, StepWriter } from './step-writer.ts';
import { verdictOf } from './verdict.ts';

export const labelOf = ({ node }: NodeView, language: Language): string => inLanguage(node.label, language) ?? node.id;

export function pictureOf(figure: Figure, number: number, language: Language): Picture {
  const svg = figureSvg(figure, { language });
  const [width, height] = /viewBox="0 0 (\S+) (\S+)"/u.exec(svg)!.slice(1).map(Number);
  const title = inLanguage(figure.title as Text | undefined, language);
  const caption = `${phrases[language].figure} ${number}${title ? `. ${title}` : ''}`;
  return { type: 'figure', svg, width, height, number, caption };
}

/** The step of a kind that has no `report` of its own: each of its formulas by its field's name, then its results. */
function listFields(scope: Scope, { node, ports = [], inside }: NodeView, writer: StepWriter): void {
  for (const { path, formula } of formulaSites(node, scope.calculation.kinds)) {
    if (path[0] === 'when' || path[0] === 'require' || (inside && path[0] === 'inputs')) continue;
    writer.add([`${path.join('.')}: `, ...inline(writer.mention(formula, { symbolic: true, value: true }))]);
  }
  writer.results([node.id, ...ports.map((port) => `${node.id}.${port}`)]);
}

/** Writes out the steps of a calculation, graph within graph. */
export class Procedure {
  readonly #top: Scope;
  readonly #results: Results;
  readonly #language: Language;
  readonly #say: Phrases;
  /** The step at which each table's origin and each note was first shown. */
  readonly #shown = new Map<unknown, string>();
  #figures = 0;

  constructor(top: Scope, results: Results, language: Language) {
    this.#top = top;
    this.#results = results;
    this.#language = language;
    this.#say = phrases[language];
  }

  blocks(scope = this.#top, depth = 0, inLoop = false): Block[] {
    return scope.sections.flatMap(({ number, title, note, items, absent }) => {
      const name = inLanguage(title, this.#language) ?? (depth === 0 ? this.#say.procedure : undefined);
      const text = [number, name].filter(Boolean).join(' ');
      const skipped = absent.map((view) => labelOf(view, this.#language));
      if (depth > 0 && items.length === 0) return [];
      return [
        ...(text ? [{ type: 'heading', level: depth === 0 ? 2 : 3, text } as const] : []),
        ...(note ? [paragraph(inLanguage(note, this.#language)!)] : []),
        ...items.flatMap((view) => this.#step(scope, view, depth, inLoop)),
        ...(skipped.length > 0 ? [paragraph(`${this.#say.notApplicable}${skipped.join('; ')}.`, 'aside')] : []),
      ];
    });
  }

  #step(scope: Scope, view: NodeView, depth: number, inLoop: boolean): Block[] {
    const { node, path, figure } = view;
    const language = this.#language;
    const number = scope.numberOf(node.id)!;
    const kind = scope.calculation.kinds.get(node.kind)!;
    const writer = new StepWriter(scope, view, language);
    if (node.when !== undefined && view.state === 'ok')
      writer.add([this.#say.appliesSince, ...writer.tested(node.when)], 'aside');
    if (kind.report) kind.report(node as never, writer);
    else listFields(scope, view, writer);
    if (figure && canDraw(figure) && !inLoop) writer.blocks.push(pictureOf(figure, ++this.#figures, language));
    this.#outcome(scope, view, writer);
    this.#origin(view, number, writer);
    if (node.note && !this.#shown.has(node)) writer.add([inLanguage(node.note, language)!], 'aside');
    this.#shown.set(node, number);
    const inner = this.#enter(scope, view, writer);
    const { lead, blocks } = writer;
    const mark = node.mark === 'restored' || node.mark === 'supplied' ? this.#say[node.mark] : '';
    const source = [node.source && citation(node.source, language), mark].filter(Boolean).join(' · ');
    return [
      { type: 'step', node: path, number, label: labelOf(view, language), lead, source, depth, blocks },
      ...(inner ? this.blocks(inner, depth + 1, inLoop || view.inside!.loop) : []),
    ];
  }

  /** Chosen values, the verdict of a check, warnings and errors. */
  #outcome(scope: Scope, view: NodeView, writer: StepWriter): void {
    const { node, path, check, fault } = view;
    const say = this.#say;
    const own = [view, ...(view.ports ?? []).map((port) => scope.inspect(`${node.id}.${port}`))];
    for (const each of own) {
      const operand = each?.pinned && each.node === node && operandOf(each);
      if (operand)
        writer.add([{ strong: say.chosenInstead, tone: 'warning' }, ...inline(writer.stated(each, operand))]);
    }
    if (check && check.ok !== null) {
      const margin = marginText(check.margin, this.#language);
      writer.add([verdictOf(check, this.#language), margin && `, ${say.margin} ${margin}`]);
    }
    for (const warning of this.#results.warnings.filter((each) => each.node === path))
      writer.add([{ strong: say.warningLead, tone: 'warning' }, reasonIn(warning)]);
    if (!fault) return;
    if (view.state === 'fault') return writer.add([{ strong: say.errorLead, tone: 'error' }, reasonIn(fault)]);
    const number = fault.node && this.#top.numberOf(fault.node);
    writer.add([say.blockedBy(number ? say.step(number) : String(fault.node))], 'error');
  }

  #origin({ about }: NodeView, number: string, writer: StepWriter): void {
    const origin = inLanguage(about?.origin, this.#language);
    if (origin === undefined) return;
    const before = this.#shown.get(origin);
    if (before) return writer.add([this.#say.sameData(before)], 'aside');
    this.#shown.set(origin, number);
    const doubt: Inline[] = about!.recalled ? [' ', { strong: this.#say.recalled, tone: 'warning' }] : [];
    writer.add([this.#say.origin, origin, ...doubt], 'aside');
  }

  /** Says what a called graph is given, and hands back its scope unless its steps would only repeat earlier ones. */
  #enter(scope: Scope, { node, inside }: NodeView, writer: StepWriter): Scope | undefined {
    if (!inside) return undefined;
    const inner = scope.inside(node.id);
    if (!inner) return void writer.add([this.#say.sameRounds(scope.stepsOf(inside.graph)!)], 'aside');
    if (scope.repeats.has(node.id)) return void writer.add([this.#say.sameSteps(inner.range)], 'aside');
    const formulas = (node.inputs ?? {}) as Readonly<Record<string, Formula>>;
    const given = inner.inputs.flatMap((input): Inline[] => {
      const operand = operandOf(input);
      if (!operand || operand.value === null) return [];
      const stage = Object.hasOwn(formulas, input.node.id) ? writer.formulas.read(formulas[input.node.id]) : undefined;
      const pieces = [
        symbolPiece(symbolOf(input)),
        stage && stage.operands.size > 0 ? writer.formulas.symbolic(stage) : undefined,
        writer.formulas.value(
          operand,
          undefined,
          input.about?.labels || !stage ? wordsFor([input], this.#language) : writer.formulas.choice(stage.syntax),
        ),
      ];
      return ['; ', ...inline(equated(distinct(pieces)))];
    });
    const opening = (inside.loop ? this.#say.lastRound : this.#say.given)(inner.range);
    if (given.length > 0 && inner.range) writer.add([opening, ...given.slice(1), '.']);
    return inner;
  }
}
