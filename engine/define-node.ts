import { type Field, type Fields, type FieldValues, groupOf, type Text } from './document/fields.ts';
import { type CommonFields, type GraphDocument, leadingFields, type Path, trailingFields } from './document/schema.ts';
import type { Kinds, KindSyntax } from './document/validate.ts';
import type { Span } from './errors.ts';
import type { Sides } from './formula/sides.ts';
import type { Cell } from './formula/term.ts';
import type { Body, Notice, Reader, Routine } from './plan/steps.ts';
import type { ReportStep } from './report-step.ts';
import type { DecimalMark } from './units/read-number.ts';
import type { Unit } from './units/unit.ts';
import type { Typed } from './values/read.ts';
import type { Raw, ValueType } from './values/type.ts';

/** A graph expanded inside a node. */
export interface Instance {
  readonly graph: GraphDocument;
  /** The cell of one of its nodes or their ports. Throws if that is missing or at fault. */
  cell(name: string, span?: Span): Cell;
}

/** What the names that a node binds stand for. */
export type Locals = ReadonlyMap<string, Cell | Pick<Instance, 'cell'>>;

export interface FormulaOptions {
  readonly locals?: Locals;
  /** The type that the result must have. */
  readonly type?: ValueType;
  /** The unit that the result must fit, and is shown in. */
  readonly unit?: string;
  readonly difference?: boolean;
  /** The unit in which each argument enters a handbook formula. */
  readonly empirical?: Readonly<Record<string, string>>;
  /** Also works out how far a condition is from its limit. */
  readonly margin?: boolean;
}

/** How a given value is changed from outside, without planning anything again. */
export interface Setting {
  /** The constant that holds it. */
  readonly cell: Cell;
  /** Reads a typed value: what to hold (`null` is absent), and the node's fields that keep it in a file. */
  read(
    typed: Typed,
    mark?: DecimalMark,
  ): { readonly raw: Raw | null; readonly fields: Readonly<Record<string, unknown>> };
}

/** What a form needs in order to ask for an input. Limits are in SI units. */
export interface InputOffer {
  readonly optional: boolean;
  readonly min?: number;
  readonly max?: number;
  /** The value must lie strictly beyond these. */
  readonly above?: number;
  readonly below?: number;
  readonly advised?: readonly [low: number | undefined, high: number | undefined];
  readonly choices?: readonly Raw[];
}

/** A drawing as data, in the units that it is shown in. Its `type` says which renderer takes it. */
export interface Figure {
  readonly type: string;
  readonly [part: string]: unknown;
}

/** What a reader should know of a node's data, beyond its values. */
export interface About {
  /** Where the data come from. */
  readonly origin?: Text;
  /** They were not compared with a copy of their source. */
  readonly recalled?: boolean;
  /** Words for its ports, or for the texts that it can be. */
  readonly labels?: Readonly<Record<string, Text | undefined>>;
  /** The rows of a table that it has read, counting from 1. */
  readonly rows?: readonly number[];
}

/** What a kind makes of one node. */
export interface NodePlan {
  /** Read as `id`. */
  readonly value?: Cell;
  /** Read as `id.port`. */
  readonly ports?: ReadonlyMap<string, Cell>;
  /** A graph whose nodes are read as further ports. With `hidden`, they can only be inspected, as a loop's last round. */
  readonly inside?: Instance;
  readonly hidden?: boolean;
  /** Whether the checks and advised ranges of that graph count as the caller's. They do unless this is false. */
  readonly checks?: boolean;
  /** When the value is pinned: the ports that go with the chosen value. */
  follow?(value: Cell): Pick<NodePlan, 'ports' | 'inside'>;
  /** When some of its ports are pinned: what goes with them. It is given all the ports, as they then stand. */
  followPorts?(ports: ReadonlyMap<string, Cell>): Pick<NodePlan, 'value' | 'ports' | 'inside'>;
  /** Throws for a value that the node can never have, however it is given. */
  accept?(value: Raw): void;
  readonly input?: InputOffer & Setting;
  readonly check?: { readonly warning: boolean };
  /** Further cells whose failure is an error of this node, such as those that its figure draws. */
  readonly needs?: readonly Cell[];
  figure?(read: Reader): Figure | undefined;
  about?(read: Reader): About;
}

/** The engine's services to a kind while it plans one node. Whatever is thrown there is that node's fault alone. */
export interface PlanContext {
  /** For an input of a called graph: what the caller gives for it, checked against the type. */
  readonly given?: (type: ValueType) => Cell;
  /** Checks and compiles the formula in one of the node's fields. */
  formula(field: string | Path, options?: FormulaOptions): Cell;
  /** Compiles the condition in one of the node's fields into the two sides of each comparison in it. */
  sides(field: string | Path, locals?: Locals): Sides<Cell>[];
  /** The ports of the node that a `field.node` names. */
  ports(field: string): ReadonlyMap<string, Cell>;
  /** A value that is known now; `null` is absent. Only an `optional` one may ever be absent. */
  constant(type: ValueType, value: Raw | null, optional?: boolean): Cell;
  /** Reads the unit in one of the node's fields. */
  unit(field: string | Path): Unit;
  /** A variable for the body of the next `call`. Formulas planned from now on may read it through `locals`. */
  variable(name: string, type: ValueType): Cell;
  /**
   * Expands the graph in the node's `graph` field, with its inputs given by the formulas in the `inputs` field.
   * A pin on one of the node's own `ports` does not reach a node of that name inside.
   */
  instance(locals?: Locals, ports?: readonly string[]): Instance;
  /** Calls a routine when its arguments change. It works in SI units, and throws a NomographError to fail. */
  call(run: Routine, args: readonly (Cell | Body)[], results: readonly ValueType[]): Cell[];
  /** Loads a data file that the node names. `read` makes sense of its JSON, once for each file. */
  load<Content>(reference: string, read: (json: unknown) => Content): Content;
  notice(notice: Omit<Notice, 'node'>): void;
}

export interface NodeDefinition<Shape extends Fields> {
  /** The name in a node's `kind` field. */
  readonly kind: string;
  readonly title: string;
  /** A closer title for one node, where its fields decide what it does. */
  titleOf?(node: FieldValues<Shape>): string;
  readonly summary: string;
  /** Its own fields, made with `field`. */
  readonly fields: Shape;
  /** Its ports besides its value, for the reference. */
  readonly ports?: Readonly<Record<string, string>>;
  /** The symbols of its ports in a report, in TeX. `#` stands for the node's own symbol. */
  readonly symbols?: Readonly<Record<string, string>>;
  /** The fields of a new node of this kind, which computes with nothing wired to it where that is possible. */
  readonly example: FieldValues<Shape>;
  /** The names that it binds for its inner formulas. */
  locals?(node: FieldValues<Shape>): readonly string[];
  /** Makes it an input, whose value a caller gives: the field that holds the value. */
  readonly valueField?: keyof Shape & string;
  plan(node: FieldValues<Shape> & CommonFields, context: PlanContext): NodePlan;
  /** Writes the node's step in a report. Without it, a report lists the node's formulas and results. */
  report?(node: FieldValues<Shape> & CommonFields, step: ReportStep): void;
}

export interface NodeKind
  extends KindSyntax, Pick<NodeDefinition<Fields>, 'title' | 'summary' | 'fields' | 'ports' | 'symbols' | 'example'> {
  titleOf?(node: never): string;
  plan(node: never, context: PlanContext): NodePlan;
  report?(node: never, step: ReportStep): void;
}

/** The one way that a kind of node reaches the engine, built in or not. */
export function defineNode<Shape extends Fields>(definition: NodeDefinition<Shape>): NodeKind {
  const shared = Object.keys(definition.fields).find((name) => name in leadingFields || name in trailingFields);
  if (shared) throw new TypeError(`the kind ${definition.kind} redefines the field ${shared}, which every node has`);
  let schema: Field | undefined;
  return {
    ...definition,
    // Made on first use: a run needs few of the kinds, and start-up time counts.
    get schema(): Field {
      return (schema ??= groupOf({ ...leadingFields, ...definition.fields, ...trailingFields }));
    },
  };
}

export function kindsOf(kinds: readonly NodeKind[]): Kinds<NodeKind> {
  const byName = new Map(kinds.map((kind) => [kind.kind, kind]));
  const twice = kinds.find((kind) => byName.get(kind.kind) !== kind);
  if (twice) throw new TypeError(`two kinds of node are called ${twice.kind}`);
  return byName;
}
