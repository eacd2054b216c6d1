import type { Calculation } from '../../calculation/calculation.ts';
import { located, NomographError } from '../../errors.ts';
import { NO_MARGIN } from '../../formula/margin.ts';
import { solveSystem } from '../../numerics/system.ts';
import { readValue, type Typed } from '../../values/read.ts';
import { showRaw } from '../../values/show.ts';
import { describeType } from '../../values/type.ts';
import { listed } from '../../wording.ts';
import { idsIn } from '../../usage.ts';
import { Model } from '../model.ts';
import { refuseMisuse } from '../options.ts';
import { readBounds } from '../ranges.ts';
import type { Variable } from '../variable.ts';
import { type Design, designAt } from './design.ts';
import type { Span } from './scan.ts';
import { solveForTarget, solveUntil } from './solve-one.ts';

export interface SolveOptions {
  /** The ids of the unknowns. Each starts from the value that it has. */
  readonly for: readonly string[];
  /** The value that each of some results is to have. */
  readonly target?: Readonly<Record<string, Typed>>;
  /** Checks that are just to hold. */
  readonly until?: readonly string[];
  /** Keeps an unknown between two ends, such as `"1 kW..20 kW"`, besides its input's own limits. */
  readonly within?: Readonly<Record<string, string>>;
}

function usage(reason: string, node?: string): never {
  throw new NomographError('usage', reason, node === undefined ? {} : { node });
}

function spanOf(variable: Variable, within: string | undefined): Span {
  variable.needNumber('solved for');
  const [low, high] = within === undefined ? [variable.low, variable.high] : readBounds(within, variable);
  const guesses = [variable.present, (low + high) / 2, 1, low + Math.abs(low), high - Math.abs(high), -1];
  return {
    low,
    high,
    isStated: within !== undefined,
    start: guesses.find((x) => Number.isFinite(x) && x >= low && x <= high)!,
  };
}

/** A check is just met where its margin is this, a hair on the safe side so that a strict comparison holds too. */
const JUST_HOLDS = 1e-8;

/** `targets` has the SI value of each result, and nothing for a check. */
function solveSeveral(
  model: Model,
  spans: readonly Span[],
  targets: readonly (number | undefined)[],
): { x: readonly number[]; notes: string[] } {
  const { variables, outputs, numbers } = model;
  const discrete = variables.find(({ isContinuous }) => !isContinuous);
  if (discrete) usage('takes only certain values, so it can be solved for only on its own', discrete.id);
  let fault: NomographError | undefined;
  function evaluate(x: ArrayLike<number>): [number, number][] | undefined {
    const refusal = model.runAt(x);
    const missing = outputs.find(({ cell }) => !Number.isFinite(numbers[cell.slot]));
    if (refusal || missing) return void (fault ??= refusal ?? model.whyMissing(missing!.cell));
    return outputs.map(({ id, cell }, k) => {
      if (targets[k] !== undefined) return [numbers[cell.slot], targets[k]];
      const margin = cell.margin ? numbers[cell.margin.slot] : NO_MARGIN;
      if (!(margin < NO_MARGIN)) usage('has no margin, so it can be met only with one unknown and no target', id);
      return [1 + margin, 1 + JUST_HOLDS];
    });
  }
  const unknowns = spans.map(({ start, low, high }) => ({
    start,
    ...(Number.isFinite(low) && { from: low }),
    ...(Number.isFinite(high) && { to: high }),
  }));
  const found = solveSystem({ unknowns, evaluate });
  if (!found) throw new NomographError('no-solution', `no design that was tried can be computed. ${fault?.message}`);
  if (found.outcome !== 'no-solution') {
    const notes =
      found.outcome === 'solved' ? [] : ['this is one solution of many: the targets do not fix every unknown'];
    return { x: [...found.x], notes };
  }
  const reached = outputs.map(({ id, cell }, k) => {
    const [value] = found.sides[k];
    return targets[k] === undefined
      ? `a margin of ${(100 * (value - 1)).toPrecision(3)} % in ${id}`
      : `${id} = ${showRaw(value, cell.type)} for ${showRaw(targets[k], cell.type)}`;
  });
  const at = listed(
    variables.map((variable, k) => variable.show(found.x[k])),
    'and',
  );
  throw new NomographError(
    'no-solution',
    `no solution was found. The nearest is ${at}, which gives ${listed(reached, 'and')}. A target may be out of reach, or a rounding step may jump over it.`,
  );
}

/** Runs a graph backwards: finds the inputs that give some results. The calculation itself is not changed. */
export function solve(calculation: Calculation, options: SolveOptions): Design {
  refuseMisuse('solve', calculation, options, ['for', 'target', 'until', 'within']);
  const { target = {}, within = {} } = options ?? {};
  const [unknowns, until] = [idsIn('for', options?.for), idsIn('until', options?.until ?? [])];
  const goals = [...Object.keys(target), ...until];
  if (unknowns.length === 0 || goals.length === 0)
    usage('solve needs an input to solve for, and a target or a check to reach');
  const untilAlone = unknowns.length === 1 && until.length === goals.length;
  if (!untilAlone && goals.length !== unknowns.length)
    usage(`there must be as many targets as unknowns, but there are ${goals.length} for ${unknowns.length}`);
  const stray = Object.keys(within).find((id) => !unknowns.includes(id));
  if (stray !== undefined) usage('is given a range, but is not an unknown', stray);
  const both = [...unknowns, ...until].find((id) => Object.hasOwn(target, id));
  if (both !== undefined) usage('is named twice', both);

  const model = new Model(calculation, unknowns, { get: goals, margins: true });
  const targets = model.outputs.map(({ id, cell: { type }, isNumber }) => {
    const isCheck = until.includes(id);
    if (isCheck ? type.base !== 'boolean' || type.rank > 0 : !isNumber)
      throw new NomographError(
        'type-mismatch',
        `is ${describeType(type)}, but ${isCheck ? '"until" needs a check' : 'a target must be a number; a check is reached with "until"'}`,
        { node: id },
      );
    return isCheck ? undefined : located({ node: id }, () => readValue(target[id], type).raw as number);
  });
  const spans = model.variables.map((variable) =>
    spanOf(variable, Object.hasOwn(within, variable.id) ? within[variable.id] : undefined),
  );
  const idle = model.variables.find(({ slot }) => !model.needs.has(slot))?.id;
  if (idle !== undefined) {
    const pins = model.pins.map(({ id }) => id);
    const cause = pins.length > 0 ? `, with ${listed(pins, 'and')} pinned` : '';
    throw new NomographError('no-solution', `has no effect on ${listed(goals, 'or')}${cause}`, { node: idle });
  }

  const { x, notes } =
    unknowns.length > 1
      ? solveSeveral(model, spans, targets)
      : untilAlone
        ? solveUntil(model, spans[0])
        : solveForTarget(model, spans[0], targets[0]!);
  const point = [x].flat();
  return designAt(
    calculation,
    unknowns.map((id, k) => [id, point[k]]),
    notes,
  );
}
