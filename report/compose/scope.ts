import type { Calculation } from '../../engine/calculation/calculation.ts';
import type { NodeView } from '../../engine/calculation/inspect.ts';
import { bySection, type Section } from '../../engine/calculation/outline.ts';
import type { GraphDocument } from '../../engine/document/schema.ts';
import { nodesRead, portsRead } from '../../engine/document/wires.ts';
import { NomographError } from '../../engine/errors.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import { symbolTex } from '../math/symbol.ts';

export interface NumberedSection extends Section<NodeView> {
  /** Only the top graph's sections have numbers. */
  readonly number?: string;
  /** Its nodes that have no value with these inputs. */
  readonly absent: readonly NodeView[];
}

/** The name of a port within its node; empty for a node itself. */
export const portOf = ({ path, node }: NodeView): string =>
  /\.([^.]+)$/u.exec(path.endsWith(`.${node.id}`) || path === node.id ? '' : path)?.[1] ?? '';

export function symbolOf(view: NodeView): string {
  const port = portOf(view);
  if (port === 'exact') return `{${symbolTex(view.node)}}^{*}`;
  return port === '' ? symbolTex(view.node) : symbolTex({ id: port });
}

/** One graph of a calculation, the top one or one inside a node: its steps in order, their numbers, and what its names mean. */
export class Scope {
  readonly calculation: Calculation;
  readonly inputs: readonly NodeView[];
  readonly sections: readonly NumberedSection[];
  readonly #prefix: string;
  readonly #views = new Map<string, NodeView | undefined>();
  readonly #numbers = new Map<string, string>();
  readonly #inner = new Map<string, Scope>();
  /** For each symbol, the different values that go by it here. */
  readonly #meanings = new Map<string, Set<string>>();

  constructor(calculation: Calculation, graph: GraphDocument = calculation.document, path = '', number = '') {
    this.calculation = calculation;
    this.#prefix = path && `${path}.`;
    const views = calculation.inspectAll(path);
    for (const view of views) this.#views.set(view.node.id, view);
    const isInput = ({ node }: NodeView): boolean => Boolean(calculation.kinds.get(node.kind)!.valueField);
    this.inputs = views.filter(isInput);
    const steps = views.filter((view) => !isInput(view) && view.state !== 'unused');
    let count = 0;
    this.sections = bySection(graph, steps).map((section, k, all) => {
      const absent = section.items.filter((view) => this.#isAbsent(view));
      const skipped = new Set(absent);
      const items = this.#readFirst(section.items.filter((view) => !skipped.has(view)));
      const own = path === '' && (all.length > 1 || section.id !== '') ? String(k + 1) : undefined;
      if (own) count = 0;
      for (const { node } of items) this.#numbers.set(node.id, [own ?? number, ++count].filter(Boolean).join('.'));
      return { ...section, items, absent, number: own };
    });
    for (const name of new Set(views.flatMap(({ node }) => [node.id, ...portsRead(node, calculation.kinds)]))) {
      const view = this.inspect(name);
      if (!view?.type || view.value === null) continue;
      const [value, symbol] = [Array.isArray(view.value) ? view.value.slice(0, 20) : view.value, symbolOf(view)];
      this.#meanings.set(symbol, (this.#meanings.get(symbol) ?? new Set<string>()).add(`${value} ${view.unit}`));
    }
  }

  /** Nothing if there is no such node or port. */
  inspect(name: string): NodeView | undefined {
    if (!this.#views.has(name)) {
      try {
        this.#views.set(name, this.calculation.inspect(this.#prefix + name));
      } catch (error) {
        if (!(error instanceof NomographError)) throw error;
        this.#views.set(name, undefined);
      }
    }
    return this.#views.get(name);
  }

  /** The graph inside a node. */
  inside(id: string): Scope | undefined {
    const view = this.inspect(id);
    if (view?.inside && !this.#inner.has(id))
      this.#inner.set(id, new Scope(this.calculation, view.inside.graph, view.path, this.#numbers.get(id)));
    return this.#inner.get(id);
  }

  /** The number of the step that gives a name its value. An input has none. */
  numberOf(name: string): string | undefined {
    const id = headOf(name);
    const own = this.#numbers.get(id);
    if (
      !own ||
      id === name ||
      this.inspect(id)?.inside?.loop !== false ||
      portOf(this.inspect(name) ?? this.inspect(id)!)
    )
      return own;
    return this.inside(id)!.numberOf(name.slice(id.length + 1)) ?? own;
  }

  /** A name's symbol. A port whose symbol also means something else here is marked with its step. */
  symbol(name: string): string | undefined {
    const view = this.inspect(name);
    if (!view) return undefined;
    const symbol = symbolOf(view);
    const number =
      name.includes('.') &&
      this.#meanings.get(symbol)?.size !== 1 &&
      this.#meanings.has(symbol) &&
      this.#numbers.get(headOf(name));
    return number ? `{${symbol}}_{\\,\\text{§${number}}}` : symbol;
  }

  #isAbsent(view: NodeView): boolean {
    if (view.type || view.state !== 'ok') return view.state === 'absent';
    if (view.figure) return false;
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
        stack.push(view, ...nodesRead(view.node, this.calculation.kinds).toReversed());
      }
    }
    return ordered;
  }
}
