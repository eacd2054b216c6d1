import type { Calculation } from '../../calculation/calculation.ts';
import { NomographError } from '../../errors.ts';
import { NO_MARGIN } from '../../formula/margin.ts';
import { minimise, type Variable as Dimension } from '../../numerics/minimise.ts';
import { formatNumber } from '../../units/format-number.ts';
import type { Typed } from '../../values/read.ts';
import { formatValue } from '../../values/show.ts';
import { listed } from '../../wording.ts';
import { limits, refuseAbove } from '../../limits.ts';
import { type Check, Model } from '../model.ts';
import { refuseMisuse } from '../options.ts';
import { type Axis, isBounds, readAxis, readBounds, type Values, variedIn } from '../ranges.ts';
import type { Variable } from '../variable.ts';
import { type Design, designAt } from './design.ts';

export interface OptimiseOptions {
  /** The id of the result to make least; or give `maximise`. */
  readonly minimise?: string;
  readonly maximise?: string;
  /** For each input, two ends to search between (`"20 mm..80 mm"`), or the values to choose among as a sweep takes them. */
  readonly vary: Readonly<Record<string, Values>>;
}

/** The optimiser sees numbers only, so it chooses among the places of listed values. */
interface Freedom {
  readonly dimension: Dimension;
  valueOf(x: number): Typed;
}

function freedomOf(variable: Variable, values: Values): Freedom {
  if (isBounds(values) && !variable.type.integer && !variable.choices) {
    const [from, to] = readBounds(values as string, variable);
    const { present } = variable;
    return { dimension: { from, to, ...(present >= from && present <= to && { start: present }) }, valueOf: (x) => x };
  }
  return among(readAxis(values, variable));
}

function among({ count, at }: Axis): Freedom {
  refuseAbove(count, limits.iterations, 'the number of values to choose among');
  return { dimension: { among: Array.from({ length: count }, (_, k) => k) }, valueOf: at };
}

/** Above zero exactly where the check holds. A check without a margin gives no slope to follow, only its verdict. */
function slackOf({ cell }: Check, numbers: Float64Array): number {
  const verdict = numbers[cell.slot];
  if (verdict === Infinity) return 1;
  const margin = cell.margin ? numbers[cell.margin.slot] : NO_MARGIN;
  if (!(margin < NO_MARGIN)) return verdict === 1 ? 1 : -1;
  // The verdict forgives round-off, and the optimiser is not to spend that. It may also rest on a part that compares nothing.
  return verdict === 1 ? (margin < -1e-8 ? 1 : margin) : margin < 0 ? margin : margin < 1e-8 ? -1e-9 : -1;
}

/** Finds the best design for which all checks hold. The calculation itself is not changed. */
export function optimise(calculation: Calculation, options: OptimiseOptions): Design {
  refuseMisuse('optimise', calculation, options, ['minimise', 'maximise', 'vary']);
  const { minimise: least, maximise: most, vary } = options ?? {};
  if ((least === undefined) === (most === undefined))
    throw new NomographError('usage', 'optimise needs one result, either to minimise or to maximise');
  const goal = (least ?? most)!;
  const model = new Model(calculation, variedIn(vary, '"b=20 mm..80 mm"'), { get: [goal], checks: 'margins' });
  if (model.fault) throw model.fault;
  model.needNumbers('optimised');
  const { variables, numbers, outputs } = model;
  const checks = model.checks.filter(({ warning }) => !warning);
  const freedoms = variables.map((variable) => freedomOf(variable, vary[variable.id]));
  const cells = [outputs[0].cell, ...checks.map(({ cell }) => cell)];
  let fault: NomographError | undefined;

  const found = minimise({
    variables: freedoms.map(({ dimension }) => dimension),
    relations: checks.map(() => '<='),
    evaluate(x) {
      const refusal = variables.map((variable, k) => variable.write(freedoms[k].valueOf(x[k]))).find(Boolean);
      if (!refusal) model.run();
      const missing = cells.find(({ slot }, k) =>
        k === 0 ? !Number.isFinite(numbers[slot]) : Number.isNaN(numbers[slot]),
      );
      if (refusal || missing) return void (fault ??= refusal ?? model.whyMissing(missing!));
      const objective = (least === undefined ? -1 : 1) * numbers[cells[0].slot];
      return { objective, sides: checks.map((check) => [0, slackOf(check, numbers)]) };
    },
  });
  if (!found) throw new NomographError('no-solution', `no design that was tried can be computed. ${fault?.message}`);

  const values = variables.map(({ id }, k) => [id, freedoms[k].valueOf(found.x[k])] as const);
  const shown = values.map(
    ([id, value], k) =>
      `${id} = ${formatValue(value as number, typeof value === 'number' ? variables[k].unit.text : '', 6)}`,
  );
  if (found.broken.length > 0) {
    const failing = found.broken.map(
      (k) => checks[k].id + (found.sides[k][1] === -1 ? '' : ` (margin ${formatNumber(100 * found.sides[k][1], 3)} %)`),
    );
    throw new NomographError(
      'no-solution',
      `no design was found for which all checks hold. The nearest is ${listed(shown, 'and')}, which fails ${listed(failing, 'and')}.`,
    );
  }
  const atEnds = freedoms.flatMap(({ dimension }, k) => {
    const isAt = (end: number): boolean =>
      'from' in dimension && Math.abs(found.x[k] - end) <= 1e-9 * (dimension.to - dimension.from);
    return 'from' in dimension && model.needs.has(variables[k].slot) && (isAt(dimension.from) || isAt(dimension.to))
      ? [shown[k]]
      : [];
  });
  const idle = variables.filter(({ slot }) => !model.needs.has(slot)).map(({ id }) => id);
  const active = checks.filter((_, k) => Math.abs(found.sides[k][1]) < 1e-5).map(({ id }) => id);
  const notes = [
    active.length > 0 && `at the limit: ${listed(active, 'and')}`,
    atEnds.length > 0 && `at an end of the range, beyond which there may be a better design: ${listed(atEnds, 'and')}`,
    idle.length > 0 && `without effect on ${goal} or on any check: ${listed(idle, 'and')}`,
    found.hemmedIn && 'designs right beside this one cannot be computed, and it may be the best only for that reason',
    !found.settled && `${goal} was still improving when the search ended, so this may not be the best design`,
  ];
  return designAt(
    calculation,
    values,
    notes.filter((note) => note !== false),
  );
}
