import type { Figure } from '../define-node.ts';
import { type ErrorRecord, located, type NomographError } from '../errors.ts';
import { NO_MARGIN } from '../formula/margin.ts';
import type { Cell } from '../formula/term.ts';
import { ROUND_OFF } from '../numerics/round-off.ts';
import { type PlannedNode, portsOf, type Scope } from '../plan/planned.ts';
import type { Plan } from '../plan/planner.ts';
import type { Notice, Reader } from '../plan/steps.ts';
import type { Diagnosis } from '../run/diagnose.ts';
import type { Machine } from '../run/machine.ts';
import { requestedUnit, toValue, type Value } from '../values/show.ts';
import { unitOfType } from '../values/type.ts';

export interface ValueResult {
  /** `null` if it is absent or failed, or if the node has only ports. */
  readonly value: Value;
  /** For numbers; empty for a pure one. */
  readonly unit?: string;
  readonly pinned?: true;
  /** What the rule would have given in place of a pinned value. */
  readonly computed?: Value;
  /** If it failed: the node at fault, which is this one or one that it depends on. */
  readonly error?: string;
  /** Its ports, which results list as `id.port`. */
  readonly ports?: readonly string[];
}

export interface CheckResult {
  readonly id: string;
  /** `null` if it could not be computed. */
  readonly ok: boolean | null;
  readonly margin: number | null;
  /** Shown, but does not fail the design. */
  readonly warning?: true;
}

export interface Warning {
  readonly node: string;
  readonly code: Notice['code'] | 'partial-pin';
  readonly message: string;
}

export interface Results {
  readonly values: Readonly<Record<string, ValueResult>>;
  readonly checks: readonly CheckResult[];
  readonly errors: readonly ErrorRecord[];
  readonly warnings: readonly Warning[];
  readonly figures: readonly (Figure & { readonly id: string })[];
}

type Visible = readonly [planned: PlannedNode, counts: boolean];

function gatherVisible(scope: Scope, counts: boolean, found: Visible[]): Visible[] {
  for (const planned of scope.nodes) {
    found.push([planned, counts]);
    if (planned.inside && !planned.hidden) gatherVisible(planned.inside, counts && planned.checks !== false, found);
  }
  return found;
}

const visibleIn = new WeakMap<Scope, readonly Visible[]>();

/** Every node of a planned graph whose faults show, each with whether its checks count. */
export function visibleNodes(scope: Scope): readonly Visible[] {
  if (!visibleIn.has(scope)) visibleIn.set(scope, gatherVisible(scope, true, []));
  return visibleIn.get(scope)!;
}

/** Reads what a computed plan holds, in the form that users see. It is good until the next change. */
export class Reading {
  readonly #plan: Plan;
  readonly #machine: Machine;
  readonly #diagnosis: Diagnosis;
  readonly read: Reader = (cell) => this.#machine.memory.read(cell);

  constructor(plan: Plan, machine: Machine) {
    this.#plan = plan;
    this.#machine = machine;
    this.#diagnosis = machine.diagnosis();
  }

  faultOf(cell: Cell): NomographError | undefined {
    return Number.isNaN(this.#machine.memory.numbers[cell.slot]) && this.isComputed(cell)
      ? this.#diagnosis.of(cell.slot)
      : undefined;
  }

  /** False for a node in a loop's body that the loop's results do not need. */
  isComputed(cell: Cell): boolean {
    return this.#machine.writers[cell.slot] !== undefined;
  }

  /** The faults that keep a node, or a port of its own, from having a value. */
  faultsOf(planned: PlannedNode): NomographError[] {
    if (planned.fault) return [planned.fault];
    const faults: NomographError[] = [];
    const look = (cell: Cell): void => {
      const fault = this.faultOf(cell);
      if (fault) faults.push(fault);
    };
    if (planned.value) look(planned.value);
    planned.ports?.forEach((cell) => planned.overruled?.has(cell) || look(cell));
    planned.needs?.forEach(look);
    return faults;
  }

  value(planned: PlannedNode, port: string, wantedUnit?: string): ValueResult {
    if (planned.fault) return { value: null, error: planned.fault.node };
    const names = port === '' && (planned.ports || planned.inside) ? portsOf(planned) : [];
    const ports = names.length > 0 && { ports: names };
    const cell = port === '' ? planned.value : planned.ports!.get(port);
    if (!cell) return { value: null, ...ports };
    const node = port === '' ? planned.path : `${planned.path}.${port}`;
    const unit =
      wantedUnit === undefined ? unitOfType(cell.type) : located({ node }, () => requestedUnit(wantedUnit, cell.type));
    const valueOf = (each: Cell): Value => {
      const raw = this.isComputed(each) ? this.read(each) : undefined;
      return raw === undefined ? null : toValue(raw, cell.type, unit);
    };
    const pin = planned.pins?.get(port);
    const fault = this.faultOf(cell);
    return {
      value: valueOf(cell),
      ...(cell.type.base === 'number' && { unit: unit.text }),
      ...(pin && { pinned: true, computed: valueOf(pin.rule) }),
      ...(fault && { error: fault.node }),
      ...ports,
    };
  }

  /** Nothing for a node that is no check, or is an absent one. */
  check(planned: PlannedNode): CheckResult | undefined {
    const { value, check, path: id } = planned;
    if (!check || !value) return undefined;
    const raw = this.read(value);
    if (raw === undefined && !this.faultOf(value)) return undefined;
    const ok = raw === undefined ? null : raw === 1;
    const distance = (value.margin && (this.read(value.margin) as number | undefined)) ?? NO_MARGIN;
    // The verdict forgives round-off, and may rest on a part that compares nothing; the margin must not contradict it.
    const agrees = ok ? distance >= 0 : distance <= 0;
    const margin =
      ok === null || distance === NO_MARGIN ? null : agrees ? distance : Math.abs(distance) < 2 * ROUND_OFF ? 0 : null;
    return { id, ok, margin, ...(check.warning && { warning: true }) };
  }

  /** A pin on a node that only repeats a value from inside a subgraph leaves the rest of that subgraph as it was. */
  #partialPin({ path, pins }: PlannedNode): Warning[] {
    const rule = pins?.get('')?.rule;
    const origin = rule && this.#machine.writers[rule.slot]?.place.node;
    if (!origin?.includes('.') || origin === path || origin.startsWith(`${path}.`)) return [];
    const within = origin.slice(0, origin.lastIndexOf('.') + 1);
    const reader = this.#machine.writers.find(
      (step) => step?.reads.includes(rule!.slot) && step.place.node !== origin && step.place.node!.startsWith(within),
    );
    if (!reader) return [];
    const message = `${path}: its pin reaches only its own readers. It repeats ${origin}, from which ${reader.place.node} is still computed.`;
    return [{ node: path, code: 'partial-pin', message }];
  }

  warnings(): Warning[] {
    const { scope, notices } = this.#plan;
    const visible = visibleNodes(scope);
    const excused = new Set(visible.filter(([, counts]) => !counts).map(([planned]) => planned.path));
    const found = notices.flatMap(({ node, code, flag, summary, detail }): Warning[] => {
      if ((flag && this.read(flag) !== 1) || (code === 'advised-range' && excused.has(node))) return [];
      const text = detail ? detail(this.read) : summary;
      return text === undefined ? [] : [{ node, code, message: `${node}: ${text}` }];
    });
    for (const [planned] of visible) if (planned.pins) found.push(...this.#partialPin(planned));
    return [...new Map(found.map((warning) => [warning.message, warning])).values()].toSorted((a, b) =>
      a.node < b.node ? -1 : Number(a.node > b.node),
    );
  }

  results(units: Readonly<Record<string, string>> = {}): Results {
    const { scope } = this.#plan;
    const values = new Map<string, ValueResult>();
    const add = (name: string): ValueResult => {
      const value = this.value(...scope.find(name), Object.hasOwn(units, name) ? units[name] : undefined);
      values.set(name, value);
      return value;
    };
    for (const { id } of scope.graph.nodes) for (const port of add(id).ports ?? []) add(`${id}.${port}`);
    for (const name of Object.keys(units)) if (!values.has(name)) add(name);

    const checks: CheckResult[] = [];
    const errors = new Map<string, NomographError>();
    const figures: Results['figures'][number][] = [];
    for (const [planned, counts] of visibleNodes(scope)) {
      for (const fault of this.faultsOf(planned)) errors.set(fault.message, fault);
      // A value chosen deep inside a subgraph must not go unseen.
      for (const port of planned.pins?.keys() ?? []) add(port === '' ? planned.path : `${planned.path}.${port}`);
      const check = counts && this.check(planned);
      if (check) checks.push(check);
      const figure = counts && planned.figure?.(this.read);
      if (figure) figures.push({ id: planned.path, ...figure });
    }
    return {
      values: Object.fromEntries(values),
      checks,
      errors: [...errors.values()].map((error) => error.toJSON()),
      warnings: this.warnings(),
      figures,
    };
  }
}

/** The command's exit status: 2 for a node in error, 1 for a failed check, else 0. */
export function statusOf({ checks, errors }: Pick<Results, 'checks' | 'errors'>): 0 | 1 | 2 {
  return errors.length > 0 ? 2 : checks.some((check) => !check.ok && !check.warning) ? 1 : 0;
}
