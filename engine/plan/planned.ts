import type { Instance, NodeKind, NodePlan, Setting } from '../define-node.ts';
import type { GraphDocument, GraphNode } from '../document/schema.ts';
import type { Kinds } from '../document/validate.ts';
import { NomographError, type Span } from '../errors.ts';
import type { Cell } from '../formula/term.ts';
import { headOf } from '../formula/tokens.ts';
import type { Typed } from '../values/read.ts';
import type { ValueType } from '../values/type.ts';
import { didYouMean, listed, nearest } from '../wording.ts';
import type { Loader } from './loader.ts';
import type { Sink } from './sink.ts';
import type { Step } from './steps.ts';

/** A chosen value's record: the cell that the rule computes, and how the choice is changed. */
export interface Pin extends Setting {
  readonly rule: Cell;
}

/** One node after planning. */
export interface PlannedNode extends Omit<NodePlan, 'inside' | 'follow' | 'followPorts'> {
  readonly node: GraphNode;
  /** Its id, after those of the nodes that it is inside. */
  readonly path: string;
  readonly inside?: Scope;
  /** By port; the node's own value is under ''. */
  readonly pins?: ReadonlyMap<string, Pin>;
  /** Ports that still tell of the rule although the value is pinned. Their failure is no error of the design. */
  readonly overruled?: ReadonlySet<Cell>;
  /** Its own steps, without those of a graph inside it. */
  readonly steps: readonly Step[];
  /** Why it could not be planned: its own fault, or that of a node that it reads. */
  readonly fault?: NomographError;
}

/** Thrown through a node's planning when something that it reads is at fault. */
export class Blocked extends Error {
  readonly fault: NomographError;

  constructor(fault: NomographError) {
    super(fault.message);
    this.fault = fault;
  }
}

/** What all the scopes of one calculation share. */
export interface Services {
  readonly kinds: Kinds<NodeKind>;
  readonly loader: Loader;
  readonly readGraph: (json: unknown) => GraphDocument;
  /** Plans every node of a called graph. */
  expand(scope: Scope, sink: Sink): void;
  /** Adds to the size of all formulas, and throws once that is past its limit. */
  countTerms(count: number): void;
}

/** How a graph is called. */
export interface Caller {
  readonly scope: Scope;
  readonly path: string;
  readonly guard: Cell | undefined;
  readonly inputs: ReadonlyMap<string, (type: ValueType) => Cell>;
  /** Values chosen from outside, by their paths within this graph. */
  readonly pins: ReadonlyMap<string, Typed>;
}

function unknown(name: string, known: readonly string[], reason: string, span: Span | undefined): NomographError {
  const meant = nearest(name, known);
  const mends =
    meant !== undefined && span ? { mends: [{ start: span.start, end: span.start + name.length, text: meant }] } : {};
  return new NomographError('unknown-name', `${reason}.${didYouMean(name, meant === undefined ? [] : [meant])}`, {
    ...(span && { span: { start: span.start, end: span.end } }),
    ...mends,
  });
}

/** The nodes of one graph, top-level or called, as far as they are planned. */
export class Scope implements Instance {
  readonly graph: GraphDocument;
  readonly location: string | undefined;
  readonly caller: Caller | undefined;
  readonly ids: ReadonlySet<string>;
  readonly planned = new Map<string, PlannedNode>();

  constructor(graph: GraphDocument, location: string | undefined, caller?: Caller) {
    this.graph = graph;
    this.location = location;
    this.caller = caller;
    this.ids = new Set(graph.nodes.map((node) => node.id));
  }

  pathOf(id: string): string {
    return this.caller ? `${this.caller.path}.${id}` : id;
  }

  /** In the order of the file. */
  get nodes(): PlannedNode[] {
    return this.graph.nodes.map((node) => this.planned.get(node.id)!);
  }

  /** The node that a dotted name leads to, and the port of it that is left over (''  for none). */
  find(name: string, span?: Span, seeHidden = false): [node: PlannedNode, port: string] {
    const id = headOf(name);
    const planned = this.planned.get(id);
    if (!planned) {
      // Suggestions are for people; a huge generated graph would spend its time on them.
      const known = this.ids.size <= 5000 ? [...this.ids] : [];
      throw unknown(
        id,
        known,
        this.caller && !span ? `${this.caller.path} has no node ${id}` : `there is no node ${id}`,
        span,
      );
    }
    const rest = name.slice(id.length + 1);
    if (rest === '' || planned.fault || planned.ports?.has(rest)) return [planned, rest];
    const inside = planned.hidden && !seeHidden ? undefined : planned.inside;
    const restSpan = span && { start: span.start + id.length + 1, end: span.end };
    if (inside?.ids.has(headOf(rest))) return inside.find(rest, restSpan, seeHidden);
    throw unknown(
      headOf(rest),
      [...(planned.ports?.keys() ?? []), ...(inside?.ids ?? [])],
      `${id} has no port ${rest}`,
      restSpan,
    );
  }

  cell(name: string, span?: Span): Cell {
    const plain = this.planned.get(name)?.value;
    if (plain) return plain;
    const [planned, port] = this.find(name, span);
    if (planned.fault) throw new Blocked(planned.fault);
    const cell = port === '' ? planned.value : planned.ports!.get(port);
    if (cell) return cell;
    const ports = portsOf(planned).map((each) => `${name}.${each}`);
    const reason =
      ports.length > 0
        ? `${name} has several results. Read one of them: ${listed(ports, 'or')}.`
        : `${name} has no value to read`;
    throw new NomographError('type-mismatch', reason, span && { span: { start: span.start, end: span.end } });
  }
}

/** The ports that a node offers: its own, then the outputs and checks of its graph (all results, if that marks none). */
export function portsOf({ ports, inside, hidden }: PlannedNode): string[] {
  const inner = inside && !hidden ? inside.nodes : [];
  const marked = inner.some(({ node }) => node.output);
  const offered = inner.filter(
    (each) => (each.value || each.fault) && (marked ? each.node.output || each.check || each.pins : !each.input),
  );
  return [...new Set([...(ports?.keys() ?? []), ...offered.map(({ node }) => node.id)])];
}
