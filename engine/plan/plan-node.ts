import type { NodePlan } from '../define-node.ts';
import type { GraphNode } from '../document/schema.ts';
import { located, NomographError } from '../errors.ts';
import { apply, type Cell, cellWith, type Operation, read as readTerm } from '../formula/term.ts';
import { isAbsent, readValue, type Typed } from '../values/read.ts';
import { BOOLEAN, type Raw } from '../values/type.ts';
import { NodeContext } from './context.ts';
import { Blocked, type Pin, type PlannedNode, type Scope, type Services } from './planned.ts';
import type { Sink } from './sink.ts';

const NO_PINS: ReadonlyMap<string, Typed> = new Map();

/** The values chosen for a node ('') and for what is in it. A caller's choice overrules the file's. */
function pinsOf(node: GraphNode, scope: Scope): ReadonlyMap<string, Typed> {
  if (node.pinned === undefined && !node.pins && !scope.caller?.pins.size) return NO_PINS;
  const pins = new Map(Object.entries(node.pins ?? {}));
  if (node.pinned !== undefined) pins.set('', node.pinned);
  for (const [path, value] of scope.caller?.pins ?? []) {
    if (path === node.id || path.startsWith(`${node.id}.`)) pins.set(path.slice(node.id.length + 1), value);
  }
  return new Map([...pins].filter(([, value]) => !isAbsent(value)));
}

/** Makes everything that the node plans from here on depend on its `when` and its `require`. */
function addGuards(node: GraphNode, context: NodeContext): void {
  if (node.when !== undefined) context.guard = context.formula('when', { type: BOOLEAN });
  if (node.require) {
    const { message } = node.require;
    const demand: Operation = {
      name: 'demand',
      run: (holds: number) => (holds === 1 ? 1 : NaN),
      why: () => message,
      code: 'requirement',
    };
    const [term, place] = context.term(['require', 'expr'], { type: BOOLEAN });
    context.guard = cellWith(context.evaluate(apply(demand, [term], BOOLEAN, term.span), place), { demands: true });
  }
}

/** Given values have no step for a guard to stop, so a node with a condition of its own passes them through one. */
function gated(plan: NodePlan, context: NodeContext): NodePlan {
  const guarded = new Set(context.steps.filter((step) => step.guard === context.guard).flatMap((step) => step.writes));
  const gate = (cell: Cell): Cell => (guarded.has(cell.slot) ? cell : context.evaluate(readTerm(cell), context.place));
  return {
    ...plan,
    value: plan.value && gate(plan.value),
    ports: plan.ports && new Map([...plan.ports].map(([port, cell]) => [port, gate(cell)])),
  };
}

/** Puts chosen values in place of a node's results. The rule is still computed, to show what it would have given. */
function withPins(
  plan: NodePlan,
  chosen: ReadonlyMap<string, Typed>,
  context: NodeContext,
  forgetRule: () => void,
): NodePlan & Pick<PlannedNode, 'pins' | 'overruled'> {
  const pins = new Map<string, Pin>();
  function pin(port: string, rule: Cell, accept?: (value: Raw) => void): Cell {
    const read: Pin['read'] = (typed, mark) => {
      const { raw, stored } = readValue(typed, rule.type, mark);
      accept?.(raw);
      return { raw, fields: { pinned: stored } };
    };
    const cell = located({ field: port === '' ? 'pinned' : `pins.${port}` }, () =>
      context.constant(rule.type, read(chosen.get(port)!).raw),
    );
    pins.set(port, { cell, rule, read });
    return cell;
  }

  let { value, inside } = plan;
  const ports = new Map(plan.ports);
  if (chosen.has('')) {
    if (!value)
      throw new NomographError('bad-value', 'has no single value to pin. Pin one of its ports.', { field: 'pinned' });
    value = pin('', value, plan.accept);
    forgetRule();
    const followed = plan.follow?.(value);
    for (const [port, cell] of followed?.ports ?? []) ports.set(port, cell);
    inside = followed?.inside ?? inside;
  }
  for (const port of chosen.keys()) {
    if (ports.has(port)) ports.set(port, pin(port, ports.get(port)!));
    else if (port !== '' && (!inside || plan.hidden))
      throw new NomographError('unknown-name', `has no port ${port} to pin`, { field: 'pins' });
    else if (port !== '') located({ field: 'pins' }, () => (inside as Scope).find(port));
  }
  if (plan.followPorts && [...pins.keys()].some((port) => port !== '')) {
    forgetRule();
    const followed = plan.followPorts(ports);
    for (const [port, cell] of followed.ports ?? []) if (!pins.has(port)) ports.set(port, cell);
    if (!pins.has('')) value = followed.value ?? value;
    inside = followed.inside ?? inside;
  }
  return {
    ...plan,
    value,
    ports: ports.size > 0 ? ports : undefined,
    inside,
    pins: pins.size > 0 ? pins : undefined,
    overruled: chosen.has('') ? new Set(plan.ports?.values()) : undefined,
  };
}

/** Plans one node. A fault leaves no steps behind, and is returned as part of the plan. */
export function planNode(
  node: GraphNode,
  scope: Scope,
  sink: Sink,
  services: Services,
): [planned: PlannedNode, context: NodeContext] {
  const chosen = pinsOf(node, scope);
  const context = new NodeContext(node, scope, sink, services, chosen);
  const { path, steps } = context;
  const start = sink.mark();
  try {
    addGuards(node, context);
    const plain = services.kinds.get(node.kind)!.plan(node as never, context);
    const rule = node.when === undefined && !node.require ? plain : gated(plain, context);
    const plan =
      chosen.size === 0 ? rule : withPins(rule, chosen, context, () => (sink.notices.length = start.notices));
    return [{ node, path, steps, ...plan } as PlannedNode, context];
  } catch (error) {
    // Past a limit there is no use in planning the rest of a called graph.
    if (scope.caller && error instanceof NomographError && error.code === 'limit') throw error;
    sink.revert(start);
    const own =
      error instanceof NomographError
        ? error
        : new NomographError('node-failed', `the ${node.kind} kind failed: ${String(error)}`);
    return [{ node, path, steps: [], fault: error instanceof Blocked ? error.fault : own.at(context.place) }, context];
  }
}
