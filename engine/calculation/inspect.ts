import type { About, Figure, InputOffer } from '../define-node.ts';
import type { GraphDocument, GraphNode } from '../document/schema.ts';
import type { ErrorRecord } from '../errors.ts';
import type { PlannedNode } from '../plan/planned.ts';
import { toValue, type Value } from '../values/show.ts';
import { describeType, isDifference, type ValueType } from '../values/type.ts';
import type { CheckResult, Reading, ValueResult } from './results.ts';

/** A type as plain data. */
export interface TypeView extends Pick<ValueType, 'base' | 'rank' | 'integer' | 'choices'> {
  /** In words: "a force". */
  readonly description: string;
  /** Equal for equal dimensions, and for no others. */
  readonly dimension: string;
  readonly difference: boolean;
}

/** An input's offer, with its limits in the input's own unit. */
export interface InputView extends Omit<InputOffer, 'choices'> {
  readonly choices?: readonly Value[];
}

/** All that is known of one node, at any depth, as plain data that can cross to another thread. */
export interface NodeView extends ValueResult {
  readonly path: string;
  readonly node: GraphNode;
  /** `unused` is a node in a loop's body that the loop's results do not need. */
  readonly state: 'ok' | 'absent' | 'unused' | 'fault' | 'blocked';
  readonly type?: TypeView;
  readonly fault?: ErrorRecord;
  readonly input?: InputView;
  readonly check?: CheckResult;
  readonly figure?: Figure;
  readonly about?: About;
  /** The graph inside it, whose nodes are at `path.id`. */
  readonly inside?: { readonly graph: GraphDocument; readonly location?: string; readonly loop: boolean };
}

function typeView(type: ValueType): TypeView {
  const { base, rank, integer, choices } = type;
  return {
    base,
    rank,
    integer,
    choices,
    description: describeType(type),
    dimension: type.dimension.key,
    difference: isDifference(type),
  };
}

function inputView({ optional, min, max, above, below, advised, choices }: InputOffer, type: ValueType): InputView {
  const shown = (limit: number | undefined): number | undefined =>
    limit === undefined ? undefined : (toValue(limit, type) as number);
  return {
    optional,
    min: shown(min),
    max: shown(max),
    above: shown(above),
    below: shown(below),
    advised: advised && [shown(advised[0]), shown(advised[1])],
    choices: choices?.map((choice) => toValue(choice, type)),
  };
}

export function viewOf(reading: Reading, planned: PlannedNode, port: string, unit?: string): NodeView {
  const own = port === '';
  const cell = own ? planned.value : planned.ports?.get(port);
  const fault = cell ? reading.faultOf(cell) : reading.faultsOf(planned)[0];
  const atFault = fault?.node === planned.path || fault?.node?.startsWith(`${planned.path}.`);
  const result = reading.value(planned, port, unit);
  const missing = cell && result.value === null && (reading.isComputed(cell) ? 'absent' : 'unused');
  const { inside, input } = planned;
  // Assigned, not spread: the editor takes hundreds of views at each edit, and a spread is several times slower.
  return Object.assign<ValueResult, Omit<NodeView, keyof ValueResult>>(result, {
    path: own ? planned.path : `${planned.path}.${port}`,
    node: planned.node,
    state: fault ? (atFault ? 'fault' : 'blocked') : missing || 'ok',
    type: cell && typeView(cell.type),
    fault: fault?.toJSON(),
    input: own && input && cell ? inputView(input, cell.type) : undefined,
    check: own ? reading.check(planned) : undefined,
    figure: own ? planned.figure?.(reading.read) : undefined,
    about: own ? planned.about?.(reading.read) : undefined,
    inside:
      own && inside ? { graph: inside.graph, location: inside.location, loop: Boolean(planned.hidden) } : undefined,
  });
}
