import { Calculation, type Workings } from '../calculation/calculation.ts';
import { outlineOf } from '../calculation/outline.ts';
import { visibleNodes } from '../calculation/results.ts';
import { located, NomographError } from '../errors.ts';
import type { Cell } from '../formula/term.ts';
import { type Notice, type Step, upstreamOf } from '../plan/steps.ts';
import { fuse } from '../run/fused.ts';
import type { Machine } from '../run/machine.ts';
import { fromSI, type Unit } from '../units/unit.ts';
import { idsIn } from '../usage.ts';
import { requestedUnit, toValue, type Value } from '../values/show.ts';
import { describeType, isDifference, unitOfType } from '../values/type.ts';
import { type Parcel, parcelOf } from './parcel.ts';
import { Variable } from './variable.ts';

/** Which results a study gives. */
export interface Wanted {
  /** Their ids. By default, the graph's outputs. */
  readonly get?: readonly string[];
  /** Shows some of them in other units. */
  readonly units?: Readonly<Record<string, string>>;
}

export interface Output {
  readonly id: string;
  /** That of its cell. Cells come in many shapes, which makes reading one in a hot loop slow. */
  readonly slot: number;
  readonly cell: Cell;
  readonly unit: Unit;
  readonly isNumber: boolean;
  readonly difference: boolean;
}

export interface Check {
  readonly id: string;
  readonly slot: number;
  readonly cell: Cell;
  readonly warning: boolean;
}

/** Something that `run` would warn of: its slot holds a value outside these bounds. */
export interface Caution {
  readonly id: string;
  readonly code: Notice['code'];
  readonly slot: number;
  readonly low: number;
  readonly high: number;
}

/** What a node does when a caution of each code applies. */
export const cautionWords: Readonly<Record<Caution['code'], { readonly en: string; readonly ru: string }>> = {
  'advised-range': { en: 'is outside its advised range', ru: 'вне рекомендуемого диапазона' },
  fallback: { en: 'takes its fallback', ru: 'принимает запасное значение' },
  'doubtful-formula': { en: 'gives a doubtful value', ru: 'даёт сомнительное значение' },
};

export interface ModelOptions extends Wanted {
  /** Computes every check too: its verdict, or its verdict and its margin. */
  readonly checks?: 'verdicts' | 'margins';
  /** Computes the margins of the checks among `get`. */
  readonly margins?: boolean;
  /** The variables are shown too, so `units` may name them. */
  readonly echoed?: boolean;
}

/** The ids of the graph's outputs that are single values, which a study gives unless it is asked for others. */
export function usualOutputs(calculation: Calculation, numbersOnly = false): string[] {
  return outlineOf(calculation)
    .outputs.flatMap((view) =>
      view.type || !view.node.output
        ? [view]
        : (view.ports ?? []).map((port) => calculation.inspect(`${view.path}.${port}`)),
    )
    .filter(({ type, check }) => type?.rank === 0 && !check && (!numbersOnly || type.base === 'number'))
    .map(({ path }) => path);
}

/** A graph fused between some values and others, on a memory of its own. Every study computes through one. */
export class Model {
  readonly variables: readonly Variable[];
  readonly outputs: readonly Output[];
  /** The variables as a table shows them, each in its own unit unless another is asked for. */
  readonly echoes: readonly Output[];
  readonly checks: readonly Check[];
  readonly cautions: readonly Caution[];
  /** A node that could not be compiled. It may be a check or hold some, so no design can be said to pass. */
  readonly fault: NomographError | undefined;
  /** The steps that the results and checks rest on, and the slots that those write. */
  readonly steps: readonly Step[];
  readonly needs: ReadonlySet<number>;
  readonly workings: Workings;
  readonly parcel: Parcel;
  /** By slot: an SI value, NaN if it failed, or Infinity if it is absent. */
  readonly numbers: Float64Array;
  /** Computes from the values that the variables have been given. */
  readonly run: () => void;
  readonly #machine: Machine;

  constructor(calculation: Calculation, varied: readonly string[], options: ModelOptions) {
    const { get = usualOutputs(calculation), units = {} } = options;
    const workings = Calculation.workings(calculation, varied);
    const { plan } = workings;
    this.workings = workings;
    this.parcel = parcelOf(calculation, workings);
    function outputOf(id: string, cell: Cell): Output {
      const { type } = cell;
      const unit = Object.hasOwn(units, id)
        ? located({ node: id }, () => requestedUnit(units[id], type))
        : unitOfType(type);
      return {
        id,
        slot: cell.slot,
        cell,
        unit,
        isNumber: type.base === 'number' && type.rank === 0,
        difference: isDifference(type),
      };
    }
    this.outputs = idsIn('get', get).map((id) => outputOf(id, workings.cell(id)));
    this.echoes = workings.variables.map(({ name, cell }) => outputOf(name, cell));
    const stray = Object.keys(units).find((id) => !get.includes(id) && !(options.echoed && varied.includes(id)));
    if (stray !== undefined)
      throw new NomographError('usage', 'is given a unit, but is not among the results asked for', { node: stray });

    const nodes = options.checks ? visibleNodes(plan.scope) : [];
    const counted = nodes.flatMap(([planned, counts]) => (counts ? [planned] : []));
    this.fault = counted.find(({ fault }) => fault)?.fault;
    this.checks = counted.flatMap(({ path: id, check, value: cell }) =>
      check && cell ? [{ id, slot: cell.slot, cell, warning: check.warning }] : [],
    );
    const results = [...this.outputs, ...this.checks].map(({ cell }) => cell);
    if (options.margins || options.checks === 'margins') results.push(...results.flatMap(({ margin }) => margin ?? []));

    // Only the cautions that bear on what is computed, or a plot's fallback would have the whole plot computed for each row.
    const needed = upstreamOf(
      plan.steps,
      results.map(({ slot }) => slot),
    );
    const neededNodes = new Set(needed.map(({ place }) => place.node));
    const neededSlots = new Set(needed.flatMap(({ writes }) => writes));
    [this.steps, this.needs] = [needed, neededSlots];
    const flagged = (options.checks ? plan.notices : []).flatMap(({ node: id, code, flag }) =>
      flag && (neededNodes.has(id) || neededSlots.has(flag.slot)) ? [{ id, code, flag }] : [],
    );
    const advised = counted.flatMap(({ path: id, input, value }): Caution[] => {
      if (!input?.advised || value?.type.rank !== 0 || !neededSlots.has(value.slot)) return [];
      const [low = -Infinity, high = Infinity] = input.advised;
      return [
        {
          id,
          code: 'advised-range',
          slot: value.slot,
          low: low - 1e-9 * Math.abs(low),
          high: high + 1e-9 * Math.abs(high),
        },
      ];
    });
    this.cautions = [
      ...advised,
      ...flagged.map(({ id, code, flag }) => ({ id, code, slot: flag.slot, low: 0, high: 0 })),
    ];

    const { machine, run } = fuse(
      plan.steps,
      workings.variables.map(({ cell }) => cell),
      [...results, ...flagged.map(({ flag }) => flag)],
      workings.machine,
    );
    this.#machine = machine;
    machine.takeWork();
    this.numbers = machine.memory.numbers;
    this.run = run;
    this.variables = workings.variables.map((settable) => {
      const [planned, port] = plan.scope.find(settable.name);
      return new Variable(settable, port === '' ? planned.input : undefined, machine.memory);
    });
  }

  /** The pinned values that the results or checks rest on, and that are not varied. */
  get pins(): { id: string; slot: number }[] {
    return visibleNodes(this.workings.plan.scope)
      .flatMap(([{ path, pins }]) =>
        [...(pins ?? [])].map(([port, { cell }]) => ({ id: port === '' ? path : `${path}.${port}`, slot: cell.slot })),
      )
      .filter(({ id, slot }) => this.needs.has(slot) && !this.variables.some((variable) => variable.id === id));
  }

  /** Throws unless every result is one number. */
  needNumbers(purpose: string): void {
    const other = this.outputs.find(({ isNumber }) => !isNumber);
    if (!other) return;
    throw new NomographError('type-mismatch', `is ${describeType(other.cell.type)}; only a number can be ${purpose}`, {
      node: other.id,
    });
  }

  /** Gives every variable a number and computes. Returns the refusal, and computes nothing, if one cannot have its number. */
  runAt(point: ArrayLike<number>): NomographError | undefined {
    for (let k = 0; k < point.length; k++) {
      const refusal = this.variables[k].write(point[k]);
      if (refusal) return refusal;
    }
    this.run();
    return undefined;
  }

  /** As `runAt`, with the work in steps: a measure of time that is the same on every machine. A procedure fails past `allowance`. */
  measuredAt(point: ArrayLike<number>, allowance: number): [refusal: NomographError | undefined, work: number] {
    this.#machine.allowance = allowance;
    return [this.runAt(point), this.#machine.takeWork()];
  }

  /** A result that is one number, in its unit; NaN if it failed or is absent. */
  numberOf({ slot, unit, difference }: Output): number {
    const si = this.numbers[slot];
    return si - si === 0 ? fromSI(si, unit, difference) : NaN;
  }

  /** Any cell's value; `null` if it failed or is absent. */
  valueOf(cell: Cell, unit?: Unit): Value {
    const raw = this.#machine.memory.read(cell);
    return raw === undefined ? null : toValue(raw, cell.type, unit);
  }

  /** Why a cell has no value in the last run. */
  whyMissing({ slot, name }: Cell): NomographError {
    return Number.isNaN(this.numbers[slot])
      ? this.#machine.diagnosis().of(slot)
      : new NomographError('bad-value', 'is absent: it does not apply to these inputs', { node: name });
  }
}
