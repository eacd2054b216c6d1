import type { FormulaOptions, Instance, Locals, PlanContext } from '../define-node.ts';
import type { GraphDocument, GraphNode, Path } from '../document/schema.ts';
import { valueAt } from '../document/shape.ts';
import { isInputNode } from '../document/validate.ts';
import { located, NomographError, type Place, type Span } from '../errors.ts';
import { checkFormula, type Environment } from '../formula/check.ts';
import { fitted, shownAs } from '../formula/conform.ts';
import { doubtConversions } from '../formula/conversions.ts';
import { empiricalResult } from '../formula/empirical.ts';
import { marginOf } from '../formula/margin.ts';
import { parseFormula } from '../formula/parse.ts';
import { type Sides, sidesOf } from '../formula/sides.ts';
import { namesIn, type Syntax } from '../formula/syntax.ts';
import { type Cell, cellWith, type Term } from '../formula/term.ts';
import { headOf } from '../formula/tokens.ts';
import { limits, refuseAbove } from '../limits.ts';
import { readUnit } from '../units/read-unit.ts';
import { NO_UNIT, type Unit } from '../units/unit.ts';
import type { Typed } from '../values/read.ts';
import { BOOLEAN, type Raw, type ValueType } from '../values/type.ts';
import { didYouMean } from '../wording.ts';
import { Blocked, Scope, type Services } from './planned.ts';
import type { Mark, Sink } from './sink.ts';
import type { Body, Notice, Routine, Step } from './steps.ts';

const pathOf = (field: string | Path): Path => (typeof field === 'string' ? [field] : field);

/** Formulas of called graphs, which are expanded many times over. */
const parsed = new Map<string, Syntax>();

/** The planning of one node: what its kind asks for becomes steps in the sink. */
export class NodeContext implements PlanContext {
  readonly given: PlanContext['given'];
  readonly path: string;
  readonly steps: Step[] = [];
  /** Names looked for among the ids, and whether they were there. The plan holds while the answers do. */
  readonly probes: [id: string, found: boolean][] = [];
  guard: Cell | undefined;
  readonly #node: GraphNode;
  readonly #scope: Scope;
  readonly #sink: Sink;
  readonly #services: Services;
  readonly #pins: ReadonlyMap<string, Typed>;
  #loopStart: Mark | undefined;

  constructor(node: GraphNode, scope: Scope, sink: Sink, services: Services, pins: ReadonlyMap<string, Typed>) {
    this.#node = node;
    this.#scope = scope;
    this.#sink = sink;
    this.#services = services;
    this.#pins = pins;
    this.path = scope.pathOf(node.id);
    this.guard = scope.caller?.guard;
    this.given = scope.caller?.inputs.get(node.id);
  }

  get place(): Place {
    return this.#scope.location === undefined ? { node: this.path } : { node: this.path, file: this.#scope.location };
  }

  /** Checks a formula, and gives it with its place. */
  term(field: string | Path, options: FormulaOptions = {}): [term: Term, place: Place] {
    const path = pathOf(field);
    const written = valueAt(this.#node, path);
    if (written === undefined) throw new NomographError('bad-document', `needs the field "${path.join('.')}"`);
    const formula = String(written);
    const place = Object.assign(this.place, { field: path.join('.'), formula });
    this.#services.countTerms(0);
    return located(place, () => {
      const syntax = parsed.get(formula) ?? parseFormula(formula);
      if (this.#scope.caller && parsed.size < 20_000) parsed.set(formula, syntax);
      const environment = this.#environment(formula, syntax, options);
      const unit = options.unit === undefined ? undefined : readUnit(options.unit);
      let term = checkFormula(syntax, environment);
      this.#services.countTerms(term.size);
      doubtConversions(environment, term);
      if (options.empirical) term = empiricalResult(environment, term, unit ?? NO_UNIT, options.difference);
      if (options.type) term = fitted(environment, term, options.type, `"${place.field}"`);
      return [shownAs(environment, term, unit, options.difference), place];
    });
  }

  /** Makes a term a step. */
  evaluate(term: Term, place: Place): Cell {
    return this.#own(this.#sink.term(place, term, this.guard))[0];
  }

  formula(field: string | Path, options: FormulaOptions = {}): Cell {
    const [term, place] = this.term(field, options);
    // A plain name needs no step, unless this node can be absent while that one is not.
    const alias = term.form === 'read' && !this.guard && !options.margin;
    const cell = alias ? cellWith(term.cell, { type: term.type }) : this.evaluate(term, place);
    return options.margin ? cellWith(cell, { margin: this.evaluate(marginOf(term), this.place) }) : cell;
  }

  sides(field: string | Path, locals?: Locals): Sides<Cell>[] {
    const [term, place] = this.term(field, { locals, type: BOOLEAN });
    const cellOf = (side: Term): Cell => ({
      ...this.evaluate(side, place),
      name: place.formula!.slice(side.span.start, side.span.end),
    });
    return sidesOf(term).map((sides) => ({ ...sides, left: cellOf(sides.left), right: cellOf(sides.right) }));
  }

  ports(field: string): ReadonlyMap<string, Cell> {
    const name = String(this.#node[field]).trim();
    return located({ field, formula: name }, () => {
      const [planned, port] = this.#scope.find(name, { start: 0, end: name.length });
      if (planned.fault) throw new Blocked(planned.fault);
      if (port !== '' || !planned.ports?.size)
        throw new NomographError(
          'type-mismatch',
          `${name} has no columns. Name a table, or a map with several results.`,
        );
      return planned.ports;
    });
  }

  constant(type: ValueType, value: Raw | null, optional = false): Cell {
    return this.#own(this.#sink.source(this.place, type, value, optional))[0];
  }

  unit(field: string | Path): Unit {
    const path = pathOf(field);
    return located({ field: path.join('.') }, () => readUnit(String(valueAt(this.#node, path) ?? '')));
  }

  variable(name: string, type: ValueType): Cell {
    this.#loopStart ??= this.#sink.mark();
    // Optional, because a procedure that is absent leaves its variables absent.
    return this.#sink.cell(name, type, true);
  }

  instance(locals?: Locals, ports: readonly string[] = []): Instance {
    const { graph, location } = this.#calledGraph();
    const formulas = Object.keys((this.#node.inputs ?? {}) as object);
    const offered = graph.nodes.filter((node) => isInputNode(node, this.#services.kinds)).map((node) => node.id);
    const stray = formulas.find((id) => !offered.includes(id));
    if (stray !== undefined) {
      throw new NomographError('unknown-name', `its graph has no input ${stray}.${didYouMean(stray, offered)}`, {
        field: `inputs.${stray}`,
      });
    }
    const inputs = new Map(formulas.map((id) => [id, (type: ValueType) => this.#argument(id, type, locals)]));
    const scope = new Scope(graph, location, {
      scope: this.#scope,
      path: this.path,
      guard: this.guard,
      inputs,
      pins: ports.length > 0 ? new Map([...this.#pins].filter(([path]) => !ports.includes(path))) : this.#pins,
    });
    this.#services.expand(scope, this.#sink);
    return scope;
  }

  call(run: Routine, args: readonly (Cell | Body)[], results: readonly ValueType[]): Cell[] {
    const since = this.#loopStart ?? this.#sink.mark();
    const step = this.#sink.call(this.place, run, args, results, this.guard, since);
    if (step.form === 'call' && step.body) this.#loopStart = undefined;
    return this.#own(step);
  }

  load<Content>(reference: string, read: (json: unknown) => Content): Content {
    return this.#services.loader.load(reference, this.#scope.location, read).content;
  }

  notice(notice: Omit<Notice, 'node'>): void {
    this.#sink.notices.push({ node: this.path, ...notice });
  }

  #own(step: Step): Cell[] {
    this.steps.push(step);
    return [...step.cells];
  }

  #argument(id: string, type: ValueType, locals: Locals | undefined): Cell {
    const [term, place] = this.term(['inputs', id], { type, locals });
    return term.form === 'read' ? term.cell : this.evaluate(term, place);
  }

  #calledGraph(): { graph: GraphDocument; location: string | undefined } {
    const { graph } = this.#node;
    const callers: Scope[] = [];
    for (let scope: Scope | undefined = this.#scope; scope; scope = scope.caller?.scope) callers.unshift(scope);
    refuseAbove(callers.length, limits.graphDepth, 'the nesting of graphs');
    if (graph === undefined) throw new NomographError('bad-document', 'needs the field "graph"');
    if (typeof graph !== 'string') return { graph: graph as GraphDocument, location: this.#scope.location };
    const { content, location } = located({ field: 'graph' }, () =>
      this.#services.loader.load(graph, this.#scope.location, this.#services.readGraph),
    );
    const again = callers.findIndex((scope) => scope.location === location);
    if (again >= 0) {
      const chain = [...new Set(callers.slice(again).map((scope) => scope.location)), location];
      throw new NomographError('cycle', `a graph includes itself: ${chain.join(' → ')}`, { field: 'graph' });
    }
    return { graph: content, location };
  }

  #environment(formula: string, syntax: Syntax, { locals, empirical }: FormulaOptions): Environment {
    const lookUp = (name: string, span: Span): Cell => {
      const id = headOf(name);
      const local = locals?.get(id);
      if (!local) return this.#scope.cell(name, span);
      if ('slot' in local && name === id) return local;
      if ('cell' in local && name !== id)
        return local.cell(name.slice(id.length + 1), { start: span.start + id.length + 1, end: span.end });
      const reason = name === id ? `${id} has several values. Read one of them, as ${id}.name.` : `${id} has no ports`;
      throw new NomographError('type-mismatch', reason, { span: { start: span.start, end: span.end } });
    };
    const has = (id: string): boolean => {
      this.probes.push([id, this.#scope.ids.has(id)]);
      return this.#scope.ids.has(id) || Boolean(locals?.has(id));
    };
    const warn = (summary: string): void => this.notice({ code: 'doubtful-formula', summary });
    if (!empirical) return { formula, lookUp, has, warn };
    const names = namesIn(syntax);
    const unused = Object.keys(empirical).find((name) => !names.includes(name));
    if (unused !== undefined)
      warn(`"empirical" gives a unit for ${unused}, which the formula does not read.${didYouMean(unused, names)}`);
    return {
      formula,
      lookUp,
      has,
      warn,
      empirical: new Map(Object.entries(empirical).map(([name, unit]) => [name, readUnit(unit)])),
    };
  }
}
