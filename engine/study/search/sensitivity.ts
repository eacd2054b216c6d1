import type { Calculation } from '../../calculation/calculation.ts';
import { outlineOf } from '../../calculation/outline.ts';
import type { Term } from '../../formula/term.ts';
import { downstreamOf, type Step, upstreamOf } from '../../plan/steps.ts';
import { spellUnit } from '../../units/unit.ts';
import { idsIn } from '../../usage.ts';
import { Model, type Output, usualOutputs, type Wanted } from '../model.ts';
import { refuseMisuse } from '../options.ts';
import type { Variable } from '../variable.ts';
import { type Slope, slopeAt } from './slope.ts';

export interface SensitivityOptions extends Wanted {
  /** The ids of the values to try. By default, every input. */
  readonly vary?: readonly string[];
}

/** What one input does to one result. */
export interface Effect {
  readonly id: string;
  readonly value: number;
  readonly unit: string;
  readonly derivative: { readonly value: number; readonly unit: string };
  /** Per cent of the result for each per cent of the input, with temperatures in kelvins; `null` if the result is zero. */
  readonly elasticity: number | null;
  /** Set if the input stands at a step, a corner or a limit, and the derivative is that of one side. */
  readonly side?: Slope['side'];
}

export interface Sensitivity {
  readonly value: number;
  readonly unit: string;
  /** The inputs that the result rests on, the strongest first. */
  readonly inputs: readonly Effect[];
  /** The discrete inputs, pinned values, standard sizes, table rows and roundings that it rests on, which stay as they are. */
  readonly held: readonly string[];
}

export interface SensitivityResults {
  readonly values: Readonly<Record<string, Sensitivity>>;
}

const ROUNDINGS = new Set(['round', 'floor', 'ceil', 'roundStep', 'floorStep', 'ceilStep', 'sign']);

const rounds = (term: Term): boolean =>
  (term.form === 'apply' && ROUNDINGS.has(term.operation.name)) || ('args' in term && term.args.some(rounds));

/** The slots that a formula takes as the step of a rounding. A size that is held must not move with its step. */
function roundingStepsIn(term: Term): number[] {
  if (!('args' in term)) return [];
  const step = term.form === 'apply' && ROUNDINGS.has(term.operation.name) ? term.args[1] : undefined;
  return [...(step?.form === 'read' ? [step.cell.slot] : []), ...term.args.flatMap(roundingStepsIn)];
}

/**
 * The nodes that make a discrete choice between the variables and a result. A formula shows that by its functions. Any other
 * step shows it by staying as it is, to one side at least, when a variable moves what it reads.
 */
function choicesIn(model: Model, steps: readonly Step[], variables: readonly Variable[]): Set<string> {
  const { numbers } = model;
  const base = numbers.slice();
  const moved = (slot: number): boolean => !Object.is(numbers[slot], base[slot]);
  const [stayed, followed] = [new Set<Step>(), new Set<Step>()];
  for (const variable of variables) {
    const { present } = variable;
    const sides = [1e-7, -1e-7].flatMap((share) => {
      if (variable.write(present + share * sizeOf(variable, present))) return [];
      model.run();
      return [
        new Map(
          steps
            .filter(({ reads }) => reads.some(moved))
            .map((step) => [
              step,
              step.cells.some(({ slot, type }) => (type.rank === 0 ? moved(slot) : type.base === 'number')),
            ]),
        ),
      ];
    });
    variable.write(present);
    for (const step of steps) {
      const answers = sides.flatMap((side) => side.get(step) ?? []);
      if (answers.length > 0) (answers.every(Boolean) ? followed : stayed).add(step);
    }
  }
  model.run();
  const chooses = (step: Step): boolean =>
    step.form === 'term'
      ? rounds(step.term) && (stayed.has(step) || followed.has(step))
      : stayed.has(step) && !followed.has(step);
  return new Set(
    steps.filter((step) => chooses(step) && Number.isFinite(base[step.writes[0]])).map(({ place }) => place.node!),
  );
}

/** The scale of a variable's steps: its distance from its true zero, or one unit if it is at zero. */
const sizeOf = (variable: Variable, value: number): number => Math.abs(value - variable.fromSI(0)) || 1;

function effectOn(model: Model, output: Output, variable: Variable): Effect | undefined {
  const { id, present, unit } = variable;
  const { slot } = output.cell;
  const y = model.numbers[slot];
  function resultAt(x: number): number {
    if (variable.write(x)) return NaN;
    model.run();
    return Number.isFinite(model.numbers[slot]) ? model.numbers[slot] : NaN;
  }
  const slope = slopeAt(resultAt, present, sizeOf(variable, present));
  resultAt(present);
  if (!slope) return undefined;
  const per = unit.parts.map((part) => ({ ...part, power: [-part.power[0], part.power[1]] as const }));
  // Differences give about ten figures, and any more would be noise.
  const trimmed = (value: number): number => Number(value.toPrecision(10)) + 0;
  return {
    id,
    value: present,
    unit: unit.text,
    derivative: { value: trimmed(slope.value / output.unit.factor), unit: spellUnit([...output.unit.parts, ...per]) },
    elasticity: y === 0 ? null : trimmed((slope.value * (present - variable.fromSI(0))) / y),
    ...(slope.side && { side: slope.side }),
  };
}

function sensitivityOf(model: Model, output: Output, byName: boolean): Sensitivity {
  const value = model.numberOf(output);
  if (Number.isNaN(value)) throw model.whyMissing(output.cell);
  const upstream = upstreamOf(model.steps, [output.cell.slot]);
  const needs = new Set(upstream.flatMap(({ writes }) => writes));
  const given = model.variables.filter(({ slot }) => needs.has(slot) && Number.isFinite(model.numbers[slot]));
  const grains = byName
    ? []
    : upstream.flatMap(withBody).flatMap((step) => (step.form === 'term' ? roundingStepsIn(step.term) : []));
  const free = given.filter(({ isContinuous, slot }) => isContinuous && !grains.includes(slot));
  const between = downstreamOf(
    upstream,
    free.map(({ slot }) => slot),
  );
  const choices = choicesIn(model, between.flatMap(withBody), free);
  const tried = free.flatMap((variable) => {
    const effect = effectOn(model, output, variable);
    return effect ? [{ effect, rank: Math.abs(effect.derivative.value * (effect.value - variable.fromSI(0))) }] : [];
  });
  const inputs = tried
    .toSorted((a, b) => (b.rank > a.rank * (1 + 1e-7) ? 1 : a.rank > b.rank * (1 + 1e-7) ? -1 : 0))
    .map(({ effect }) => effect);
  const fixed = [...given.map(({ id }) => id), ...model.pins.flatMap(({ id, slot }) => (needs.has(slot) ? [id] : []))];
  const held = new Set([...fixed.filter((id) => !inputs.some((effect) => effect.id === id)), ...choices]);
  return { value, unit: output.unit.text, inputs, held: [...held] };
}

const withBody = (step: Step): Step[] => [
  ...(step.form === 'call' ? (step.body?.steps.flatMap(withBody) ?? []) : []),
  step,
];

/** Ranks the inputs by their effect on some results, at the values that they have. The calculation itself is not changed. */
export function sensitivity(calculation: Calculation, options: SensitivityOptions = {}): SensitivityResults {
  refuseMisuse('sensitivity', calculation, options, ['get', 'units', 'vary']);
  const { get = usualOutputs(calculation, true), units } = options;
  const sound = outlineOf(calculation).inputs.filter(({ type }) => type);
  const model = new Model(calculation, idsIn('vary', options.vary ?? sound.map(({ path }) => path)), { get, units });
  model.needNumbers('differentiated');
  // Unless they were asked for by name, results that do not apply to these inputs are left out.
  const outputs = model.outputs.filter(({ cell }) => options.get || model.numbers[cell.slot] !== Infinity);
  return {
    values: Object.fromEntries(
      outputs.map((output) => [output.id, sensitivityOf(model, output, Boolean(options.vary))]),
    ),
  };
}
