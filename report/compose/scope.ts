import type { Calculation } from '../../engine/calculation/calculation.ts';
import type { NodeView } from '../../engine/calculation/inspect.ts';
import { bySection, type Section } from '../../engine/calculation/outline.ts';
import type { GraphDocument, GraphNode } from '../../engine/document/schema.ts';
import { isInputNode } from '../../engine/document/validate.ts';
import { portsRead } from '../../engine/document/wires.ts';
import { unlessRefused } from '../../engine/errors.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import { symbolTex } from '../math/symbol.ts';

export interface NumberedSection extends Section<NodeView> {
  /** Only the top graph's sections have numbers. */
  readonly number?: string;
  /** Its nodes that have no value with these inputs. */
  readonly absent: readonly NodeView[];
}

/** The name of a port within its node; empty for a node itself. */
export function portOf({ path, node }: NodeView): string {
  const last = path.slice(path.lastIndexOf('.') + 1);
  return last === node.id ? '' : last;
}

/** The symbol of a loop's variable or result: that of the node in its body that it is named after, if there is one. */
export function namesakeSymbol(name: string, loop: NodeView | undefined): string {
  return symbolTex(loop?.inside?.graph.nodes.find(({ id }) => id === name) ?? { id: name });
}

/** A port's view comes with its symbol. */
type Named = NodeView & { readonly symbol?: string };

export function symbolOf(view: Named): string {
  const port = portOf(view);
  return port === '' ? symbolTex(view.node) : (view.symbol ?? symbolTex({ id: port }));
}

/** Steps count on through a section of the top graph, also inside the graphs that it calls. */
class Numbering {
  section = '';
  count = 0;
  /** The steps in which each called graph is first shown. */
  readonly shown = new Map<GraphDocument, string>();
  /** Each instance of a called graph, by its values. */
  readonly instances = new Map<GraphDocument, Map<string, Scope>>();
  readonly reads = new Map<GraphNode, readonly string[]>();

  get latest(): string {
    return this.section + this.count;
  }
}

/** One graph of a calculation, the top one or one inside a node: its steps in order, their numbers, and what its names mean. */
export class Scope {
  readonly calculation: Calculation;
  readonly inputs: readonly NodeView[];
  readonly sections: readonly NumberedSection[];
  /** The numbers of its first and last steps: "4.2–4.30". Empty if it has none. */
  readonly range: string;
  /** The nodes whose graphs have the very values of an earlier one, and so share its steps. */
  readonly repeats = new Set<string>();
  readonly #prefix: string;
  readonly #numbering: Numbering;
  readonly #views = new Map<string, Named | undefined>();
  readonly #numbers = new Map<string, string>();
  readonly #inner = new Map<string, Scope>();
  /** For each symbol, the different values that go by it here. */
  readonly #meanings = new Map<string, Set<string>>();

  constructor(
    calculation: Calculation,
    graph = calculation.document,
    path = '',
    numbering = new Numbering(),
    views = calculation.inspectAll(),
  ) {
    this.calculation = calculation;
    this.#prefix = path && `${path}.`;
    this.#numbering = numbering;
    for (const view of views) this.#views.set(view.node.id, view);
    const isInput = ({ node }: NodeView): boolean => isInputNode(node, calculation.kinds);
    this.inputs = views.filter(isInput);
    const steps = views.filter((view) => !isInput(view) && view.state !== 'unused');
    this.sections = bySection(graph, steps).map((section, k, all) => {
      const absent = new Set(section.items.filter((view) => this.#isAbsent(view)));
      const items = this.#readFirst(section.items.filter((view) => !absent.has(view)));
      const number = path === '' && (all.length > 1 || section.id !== '') ? String(k + 1) : undefined;
      if (number) Object.assign(numbering, { section: `${number}.`, count: 0 });
      for (const view of items) this.#number(view);
      return { ...section, items, absent: [...absent], number };
    });
    const [first] = this.#numbers.values();
    this.range = first === undefined ? '' : [...new Set([first, numbering.latest])].join('–');
    for (const name of new Set(views.flatMap(({ node }) => [node.id, ...this.#reads(node)]))) {
      const view = this.inspect(name);
      if (!view?.type || view.value === null) continue;
      const [value, symbol] = [Array.isArray(view.value) ? view.value.slice(0, 20) : view.value, symbolOf(view)];
      this.#meanings.set(symbol, (this.#meanings.get(symbol) ?? new Set<string>()).add(`${value} ${view.unit}`));
    }
  }

  /** Nothing if there is no such node or port. */
  inspect(name: string): NodeView | undefined {
    if (!this.#views.has(name)) {
      const view = unlessRefused(() => this.calculation.inspect(this.#prefix + name));
      const port = view && portOf(view);
      const owner = port ? this.inspect(name.slice(0, -port.length - 1)) : undefined;
      this.#views.set(name, owner ? { ...view!, symbol: this.#portSymbol(port!, owner) } : view);
    }
    return this.#views.get(name);
  }

  /** The graph inside a node. Nothing for the body of a loop whose steps have been shown before. */
  inside(id: string): Scope | undefined {
    return this.#inner.get(id);
  }

  /** The steps in which a called graph is first shown. */
  stepsOf(graph: GraphDocument): string | undefined {
    return this.#numbering.shown.get(graph);
  }

  /** The number of the step that gives a name its value. An input has none. */
  numberOf(name: string): string | undefined {
    const id = headOf(name);
    const isOwn = id === name || this.inspect(name)?.node === this.inspect(id)?.node;
    return (isOwn ? undefined : this.inside(id)?.numberOf(name.slice(id.length + 1))) ?? this.#numbers.get(id);
  }

  /** The symbol of a name that exists. A port whose symbol also means something else here is marked with its step. */
  symbol(name: string): string {
    const symbol = symbolOf(this.inspect(name)!);
    const number = name.includes('.') && (this.#meanings.get(symbol)?.size ?? 0) > 1 && this.numberOf(name);
    return number ? `{${symbol}}_{\\,\\text{§${number}}}` : symbol;
  }

  #portSymbol(port: string, owner: NodeView): string {
    const { symbols = {} } = this.calculation.kinds.get(owner.node.kind)!;
    if (!Object.hasOwn(symbols, port)) return namesakeSymbol(port, owner);
    return symbolTex({ id: port, symbol: symbols[port].split('#').join(symbolTex(owner.node)) });
  }

  #number({ node, path, inside }: NodeView): void {
    const numbering = this.#numbering;
    numbering.count++;
    this.#numbers.set(node.id, numbering.latest);
    if (!inside || (inside.loop && numbering.shown.has(inside.graph))) return;
    const views = this.calculation.inspectAll(path);
    const values = JSON.stringify(views.map(({ value, unit, computed, state }) => [value, unit, computed, state]));
    const earlier = numbering.instances.get(inside.graph) ?? new Map<string, Scope>();
    // An error, or a value chosen at some depth, is this instance's own.
    const isPlain = !views.some(({ fault }) => fault) && !this.#hasPins(path);
    const same = isPlain ? earlier.get(values) : undefined;
    const inner = same ?? new Scope(this.calculation, inside.graph, path, numbering, views);
    if (same) this.repeats.add(node.id);
    else if (isPlain) numbering.instances.set(inside.graph, earlier.set(values, inner));
    this.#inner.set(node.id, inner);
    if (inner.range && !numbering.shown.has(inside.graph)) numbering.shown.set(inside.graph, inner.range);
  }

  #hasPins(path: string): boolean {
    const steps = path.split('.');
    return steps.some((_, k) => this.calculation.inspect(steps.slice(0, k + 1).join('.')).node.pins);
  }

  #reads(node: GraphNode): readonly string[] {
    const { reads } = this.#numbering;
    if (!reads.has(node)) reads.set(node, portsRead(node, this.calculation.kinds));
    return reads.get(node)!;
  }

  #isAbsent(view: NodeView): boolean {
    if (view.type || view.state !== 'ok') return view.state === 'absent';
    if (view.figure) return false;
    if (view.inside && !view.inside.loop && !view.ports) return false;
    return (view.ports ?? []).every((port) => this.inspect(`${view.node.id}.${port}`)?.state === 'absent');
  }

  /** The order of the file, except that a node comes after those of its section that it reads. */
  #readFirst(views: readonly NodeView[]): NodeView[] {
    const waiting = new Map(views.map((view) => [view.node.id, view]));
    const ordered: NodeView[] = [];
    for (const start of waiting.keys()) {
      const stack: (string | NodeView)[] = [start];
      while (stack.length > 0) {
        const top = stack.pop()!;
        if (typeof top !== 'string') ordered.push(top);
        const view = typeof top === 'string' && waiting.get(top);
        if (!view) continue;
        waiting.delete(view.node.id);
        stack.push(view, ...this.#reads(view.node).map(headOf).toReversed());
      }
    }
    return ordered;
  }
}
