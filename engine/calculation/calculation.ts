import type { NodeKind } from '../define-node.ts';
import type { GraphDocument } from '../document/schema.ts';
import { isRecord } from '../document/shape.ts';
import { type Kinds, refuseDeepValue, validateImmutable } from '../document/validate.ts';
import { located, NomographError } from '../errors.ts';
import type { Cell } from '../formula/term.ts';
import { headOf } from '../formula/tokens.ts';
import { Loader, type Resolved, type Resolver } from '../plan/loader.ts';
import { Blocked, type PlannedNode } from '../plan/planned.ts';
import { type Plan, Planner } from '../plan/planner.ts';
import { fuse } from '../run/fused.ts';
import type { Machine, RunOptions } from '../run/machine.ts';
import { Scheduler } from '../run/scheduler.ts';
import { type Trace, traceOf } from '../run/trace.ts';
import type { DecimalMark } from '../units/read-number.ts';
import { idsIn, needText, refuseStrayOptions } from '../usage.ts';
import { isAbsent, readValue, type Typed } from '../values/read.ts';
import { requestedUnit, toValue, type Value } from '../values/show.ts';
import { type Raw, unitOfType } from '../values/type.ts';
import { type GraphFunction, graphFunction, type Settable } from './as-function.ts';
import { type Fields, withAssignments } from './assignments.ts';
import { type NodeView, viewOf } from './inspect.ts';
import { Reading, type Results } from './results.ts';

export interface CalculationOptions extends RunOptions {
  /** Finds the graphs and tables that the document names. */
  readonly resolve?: Resolver;
  /** Where the document is, for messages and as the base of its references. */
  readonly location?: string;
}

/** What the engine's own modules need in order to fuse code for a calculation. It is good until the next change. */
export interface Workings {
  readonly plan: Plan;
  readonly machine: Machine;
  readonly variables: readonly Settable[];
  /** What each reference to a file has led to, by `referenceKey`. */
  readonly resolved: ReadonlyMap<string, Resolved>;
  cell(name: string): Cell;
  warnings(): Results['warnings'];
}

/** A graph with its values. They are computed when they are first asked for, and after a change only downstream of it. */
export class Calculation {
  readonly kinds: Kinds<NodeKind>;
  readonly #options: CalculationOptions;
  readonly #planner: Planner;
  readonly #scheduler: Scheduler;
  #plan!: Plan;
  #document!: GraphDocument;
  /** Values set since the document was last asked for. Writing each into it would cost time that grows with the graph. */
  readonly #assigned = new Map<string, Fields>();
  readonly #settables = new Map<string, Settable | undefined>();

  constructor(document: GraphDocument, kinds: Kinds<NodeKind>, options: CalculationOptions = {}) {
    this.kinds = kinds;
    this.#options = options;
    this.#planner = new Planner(kinds, new Loader(options.resolve));
    this.#scheduler = new Scheduler(options);
    this.update(document);
  }

  get location(): string | undefined {
    return this.#options.location;
  }

  /** The graph as it stands, with every value that has been set. It must not be changed in place. */
  get document(): GraphDocument {
    if (this.#assigned.size > 0) {
      this.#document = withAssignments(this.#document, this.#assigned);
      for (const name of this.#assigned.keys()) this.#planner.forget(headOf(name));
      this.#assigned.clear();
    }
    return this.#document;
  }

  /** The text or content of every graph and table that the document has named, by location. */
  get files(): ReadonlyMap<string, unknown> {
    return this.#planner.loader.files();
  }

  /** Takes up an edited document. Nodes that it shares with the present one, as edits leave them, are not compiled again. */
  update(document: GraphDocument): void {
    located(this.location === undefined ? {} : { file: this.location }, () => validateImmutable(document, this.kinds));
    for (const name of this.#assigned.keys()) this.#planner.forget(headOf(name));
    this.#assigned.clear();
    this.#settables.clear();
    this.#document = document;
    this.#plan = this.#planner.plan(document, this.location);
    this.#scheduler.load(this.#plan);
  }

  /** Sets inputs, and pins computed values (`null` releases them). All or nothing: a bad value throws and changes nothing. */
  set(values: Readonly<Record<string, Typed>>, decimalMark?: DecimalMark): void {
    if (!isRecord(values) || values instanceof Map)
      throw new NomographError('usage', 'set takes an object of values by id, such as { P: "11 kW" }');
    const writes: [name: string, slot: number, raw: Raw | null, fields: Fields][] = [];
    for (const name of Object.keys(values)) {
      const settable = this.#settable(name);
      if (!settable || (settable.isPin && isAbsent(values[name]))) return this.#setInDocument(values, decimalMark);
      const { raw, fields } = located({ node: name }, () => settable.read(values[name], decimalMark));
      writes.push([name, settable.cell.slot, raw, fields]);
    }
    for (const [name, slot, raw, fields] of writes) {
      this.#scheduler.write(slot, raw);
      this.#assigned.set(name, fields);
    }
  }

  /** A value in its node's unit, or in the one asked for. Throws the fault that keeps it from having one. */
  get(name: string, unit?: string): Value {
    needText(name, 'an id');
    if (unit !== undefined) needText(unit, 'a unit');
    const cell = this.#cell(name);
    const shown =
      unit === undefined ? unitOfType(cell.type) : located({ node: name }, () => requestedUnit(unit, cell.type));
    this.#scheduler.recompute();
    const { machine } = this.#scheduler;
    const raw = machine.memory.read(cell);
    if (raw !== undefined) return toValue(raw, cell.type, shown);
    if (Number.isNaN(machine.memory.numbers[cell.slot])) throw machine.diagnosis().of(cell.slot);
    return null;
  }

  /** Every top-level value, the checks, and what went wrong. `units` shows some values in other units. */
  results(options: { readonly units?: Readonly<Record<string, string>> } = {}): Results {
    refuseStrayOptions('results', options, ['units']);
    return this.#reading().results(options.units);
  }

  /** All that is known of a node or a port, also inside a subgraph or a body: `stage.module`. */
  inspect(name: string, unit?: string): NodeView {
    return viewOf(this.#reading(), ...this.#plan.scope.find(name, undefined, true), unit);
  }

  /** The same for every node of the graph, or of the graph inside the node `within`. */
  inspectAll(within?: string): NodeView[] {
    const reading = this.#reading();
    const scope = within ? this.#node(within).inside : this.#plan.scope;
    return scope?.nodes.map((planned) => viewOf(reading, planned, '')) ?? [];
  }

  /** The branches that a node took, and the rounds of its procedure. */
  trace(name: string): Trace {
    this.#scheduler.recompute();
    return traceOf(this.#node(name).steps, this.#scheduler.machine);
  }

  /**
   * The graph as a function from some values to others, each in its node's unit, on the fused path.
   * All other values stay as they are now: the function and the calculation do not affect each other.
   */
  asFunction(inputs: readonly string[], outputs: readonly string[]): GraphFunction {
    idsIn('inputs', inputs);
    idsIn('outputs', outputs);
    const twice = inputs.find((name, k) => inputs.indexOf(name) !== k);
    if (twice !== undefined) throw new NomographError('usage', 'is given twice as an argument', { node: twice });
    try {
      const unpinned = inputs.filter((name) => !this.#settable(name));
      if (unpinned.length > 0) return this.#pinnedAt(unpinned).asFunction(inputs, outputs);
      const variables = inputs.map((name) => this.#settable(name)!);
      const results = outputs.map((name) => this.#cell(name));
      this.#scheduler.recompute();
      const fused = fuse(
        this.#plan.steps,
        variables.map(({ cell }) => cell),
        results,
        this.#scheduler.machine,
      );
      return graphFunction(fused, variables, results);
    } catch (error) {
      const isFault = [...inputs, ...outputs]
        .map((name) => this.#plan.scope.find(name)[0].fault)
        .includes(error as NomographError);
      if (!isFault) throw error;
      // A node's own fault belongs to the call, whether it shows before the values flow or after.
      return () => {
        throw error;
      };
    }
  }

  /** Another calculation of the same graph and values, which changes on its own. */
  copy(): Calculation {
    return new Calculation(this.document, this.kinds, this.#options);
  }

  /** The computed plan with these values as variables. It is static so that scripts, which get only instances, cannot reach it. */
  static workings(calculation: Calculation, names: readonly string[]): Workings {
    const unpinned = names.filter((name) => !calculation.#settable(name));
    const ready = unpinned.length > 0 ? calculation.#pinnedAt(unpinned) : calculation;
    ready.#scheduler.recompute();
    return {
      plan: ready.#plan,
      machine: ready.#scheduler.machine,
      variables: names.map((name) => ready.#settable(name)!),
      resolved: ready.#planner.loader.resolved,
      cell: (name) => ready.#cell(name),
      warnings: () => ready.#reading().warnings(),
    };
  }

  #reading(): Reading {
    this.#scheduler.recompute();
    return new Reading(this.#plan, this.#scheduler.machine);
  }

  #cell(name: string): Cell {
    try {
      return this.#plan.scope.cell(name);
    } catch (error) {
      throw error instanceof Blocked ? error.fault : error instanceof NomographError ? error.at({ node: name }) : error;
    }
  }

  /** A node at any depth, also one in a loop's body that a result of the loop is named after. */
  #node(path: string): PlannedNode {
    const [planned, port] = this.#plan.scope.find(path, undefined, true);
    return planned.inside?.planned.get(port) ?? planned;
  }

  #find(name: string): ReturnType<Plan['scope']['find']> {
    return located({ node: name }, () => this.#plan.scope.find(name));
  }

  /** Nothing for a computed value that is not pinned: to set that changes the plan. */
  #settable(name: string): Settable | undefined {
    if (this.#settables.has(name)) return this.#settables.get(name);
    const [planned, port] = this.#find(name);
    const pin = planned.pins?.get(port);
    const setting = pin ?? (name === planned.node.id ? planned.input : undefined);
    const settable = setting && {
      name,
      cell: setting.cell,
      read: setting.read,
      isPin: Boolean(pin),
      accept: port === '' ? planned.accept : undefined,
    };
    this.#settables.set(name, settable);
    return settable;
  }

  /** A copy in which computed values are pinned, so that they can be arguments. */
  #pinnedAt(names: readonly string[]): Calculation {
    const standIn = (name: string): Typed => {
      const { type } = this.#cell(name);
      const { value } = this.inspect(name);
      return value ?? (type.rank > 0 ? [] : type.base === 'text' ? (type.choices?.[0] ?? '') : 1);
    };
    const copy = this.copy();
    copy.set(Object.fromEntries(names.map((name) => [name, standIn(name)])));
    return copy;
  }

  /** The slow way to set values, through the document: for pinning, releasing, and mending an input whose value is bad. */
  #setInDocument(values: Readonly<Record<string, Typed>>, decimalMark: DecimalMark | undefined): void {
    const before = this.document;
    const fieldsFor = (name: string, typed: Typed): Fields => {
      const [{ node, fault }] = this.#find(name);
      const { valueField } = this.kinds.get(node.kind)!;
      const settable = this.#settable(name);
      if (settable && !(settable.isPin && isAbsent(typed))) return settable.read(typed, decimalMark).fields;
      refuseDeepValue(typed);
      if (valueField && name === node.id && fault) return { [valueField]: structuredClone(typed) };
      if (isAbsent(typed)) return { pinned: undefined };
      return { pinned: fault ? structuredClone(typed) : readValue(typed, this.#cell(name).type, decimalMark).stored };
    };
    const assignments = new Map(
      Object.entries(values).map(([name, typed]) => [name, located({ node: name }, () => fieldsFor(name, typed))]),
    );
    this.update(withAssignments(before, assignments));
    for (const [name, fields] of assignments) {
      const [{ fault }] = this.#plan.scope.find(name);
      if (!fault || Object.values(fields).every((value) => value === undefined)) continue;
      this.update(before);
      throw fault;
    }
  }
}
