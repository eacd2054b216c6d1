import type { NodeKind } from '../define-node.ts';
import type { GraphDocument, GraphNode } from '../document/schema.ts';
import { type Kinds, validateDocument } from '../document/validate.ts';
import { nodesRead } from '../document/wires.ts';
import { NomographError } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { sameType } from '../values/type.ts';
import type { Loader } from './loader.ts';
import { cycleThrough, topologicalGroups } from './order.ts';
import { planNode } from './plan-node.ts';
import { type PlannedNode, Scope, type Services } from './planned.ts';
import { Sink } from './sink.ts';
import type { Notice, Step } from './steps.ts';

/** A whole graph, ready to run. */
export interface Plan {
  readonly scope: Scope;
  /** In an order in which they can run. */
  readonly steps: readonly Step[];
  readonly notices: readonly Notice[];
  readonly slots: number;
}

/** A top-level node's plan, with all that it rests on. */
interface Entry {
  readonly planned: PlannedNode;
  readonly sink: Sink;
  readonly read: readonly (PlannedNode | undefined)[];
  readonly probes: readonly (readonly [id: string, found: boolean])[];
  readonly expanded: number;
  readonly terms: number;
}

/** Slot 0 counts the work of the running procedure, 1 holds the count at which it next reports, and 2 counts all other work. */
const FIRST_SLOT = 3;

/** Whether a node's readers would be planned the same against the one as against the other. */
function looksAlike(a: PlannedNode | undefined, b: PlannedNode | undefined): boolean {
  if (a === b) return true;
  if (!a?.value || !b?.value || a.ports || b.ports || a.inside || b.inside) return false;
  const [x, y] = [a.value, b.value];
  return (
    x.slot === y.slot &&
    x.optional === y.optional &&
    x.margin?.slot === y.margin?.slot &&
    x.margin?.optional === y.margin?.optional &&
    sameType(x.type, y.type)
  );
}

/** Turns documents into plans. After an edit it plans again only the nodes that the edit can have affected. */
export class Planner implements Services {
  readonly kinds: Kinds<NodeKind>;
  readonly loader: Loader;
  readonly readGraph = (json: unknown): GraphDocument => validateDocument(json, this.kinds);
  readonly #reads = new WeakMap<GraphNode, readonly string[]>();
  readonly #slots = new Map<string, number[]>();
  #entries = new Map<string, Entry>();
  #slotCount = FIRST_SLOT;
  #expanded = 0;
  #terms = 0;

  constructor(kinds: Kinds<NodeKind>, loader: Loader) {
    this.kinds = kinds;
    this.loader = loader;
  }

  /** Makes the next plan start this node afresh, because its value was set without the document. */
  forget(id: string): void {
    this.#entries.delete(id);
  }

  plan(graph: GraphDocument, location: string | undefined): Plan {
    const scope = new Scope(graph, location);
    const entries = new Map<string, Entry>();
    const steps: Step[] = [];
    const notices: Notice[] = [];
    this.#expanded = this.#terms = 0;
    this.#inOrder(scope, (node) => {
      const entry = this.#entry(node, scope);
      entries.set(node.id, entry);
      for (const step of entry.sink.steps) steps.push(step);
      for (const notice of entry.sink.notices) notices.push(notice);
      return entry.planned;
    });
    this.#entries = entries;
    return { scope, steps, notices, slots: this.#slotCount };
  }

  expand(scope: Scope, sink: Sink): void {
    this.#expanded += scope.graph.nodes.length + 1;
    refuseAbove(this.#expanded, limits.expandedNodes, 'the number of nodes, with every subgraph expanded');
    this.#inOrder(scope, (node) => planNode(node, scope, sink, this)[0]);
  }

  countTerms(count: number): void {
    refuseAbove((this.#terms += count), limits.expandedTerms, 'the size of all formulas, with every subgraph expanded');
  }

  #entry(node: GraphNode, scope: Scope): Entry {
    const read = this.#nodesRead(node).map((id) => scope.planned.get(id));
    const old = this.#entries.get(node.id);
    const holds =
      old?.planned.node === node && !old.planned.fault && read.every((each, k) => looksAlike(old.read[k], each));
    if (holds && old.probes.every(([id, found]) => scope.ids.has(id) === found)) {
      this.#expanded += old.expanded;
      this.#terms += old.terms;
      return old;
    }
    const slots = this.#slots.get(node.id) ?? [];
    this.#slots.set(node.id, slots);
    const sink = new Sink(slots, this.#newSlot);
    const [expanded, terms] = [this.#expanded, this.#terms];
    const [planned, { probes }] = planNode(node, scope, sink, this);
    return { planned, sink, read, probes, expanded: this.#expanded - expanded, terms: this.#terms - terms };
  }

  readonly #newSlot = (): number => this.#slotCount++;

  #nodesRead(node: GraphNode): readonly string[] {
    let ids = this.#reads.get(node);
    if (!ids) this.#reads.set(node, (ids = nodesRead(node, this.kinds)));
    return ids;
  }

  /** Plans each node after those that it reads. The nodes of a cycle are not planned, but each is told its way round. */
  #inOrder(scope: Scope, plan: (node: GraphNode) => PlannedNode): void {
    const { nodes } = scope.graph;
    const indices = new Map(nodes.map((node, k) => [node.id, k]));
    const reads = nodes.map((node) =>
      this.#nodesRead(node)
        .map((id) => indices.get(id))
        .filter((k) => k !== undefined),
    );
    for (const group of topologicalGroups(reads)) {
      const [first] = group;
      if (group.length === 1 && !reads[first].includes(first)) {
        scope.planned.set(nodes[first].id, plan(nodes[first]));
        continue;
      }
      const members = new Set(group);
      const wayFrom = (start: number): string => {
        const ids = cycleThrough(start, members, reads).map((k) => nodes[k].id);
        return (ids.length > 60 ? [...ids.slice(0, 50), `… ${ids.length - 51} more`, ids[0]] : ids).join(' → ');
      };
      // A search from every member would take the square of a huge cycle's size.
      const shared = group.length > 200 ? wayFrom(first) : undefined;
      for (const member of group) {
        const node = nodes[member];
        const path = scope.pathOf(node.id);
        const reason = `is part of a cycle, in which each reads the next: ${shared ?? wayFrom(member)}. To find a value that depends on itself, use a solve or repeat node.`;
        scope.planned.set(node.id, {
          node,
          path,
          steps: [],
          fault: new NomographError('cycle', reason, {
            node: path,
            ...(scope.location !== undefined && { file: scope.location }),
          }),
        });
      }
    }
  }
}
