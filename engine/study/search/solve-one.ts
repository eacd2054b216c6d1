import { NO_MARGIN } from '../../formula/margin.ts';
import { findRoot } from '../../numerics/root.ts';
import { alike } from '../../numerics/round-off.ts';
import { formatNumber } from '../../units/format-number.ts';
import { showRaw } from '../../values/show.ts';
import { listed } from '../../wording.ts';
import type { Model } from '../model.ts';
import { Line } from './line.ts';
import { boundary, type Probe, type Span } from './scan.ts';

export interface Found {
  readonly x: number;
  readonly notes: string[];
}

/** How far a stretch on which the function is zero goes, in words; nothing if it is a single point. */
function plateau(line: Line, isOn: (x: number) => boolean, x: number): string | undefined {
  if (![1 - 1e-4, 1 + 1e-4].some((factor) => x !== 0 && isOn(x * factor))) return undefined;
  const ends = [line.points.filter((each) => each < x).toReversed(), line.points.filter((each) => each > x)].map(
    (walk) => {
      const off = walk.findIndex((each) => !isOn(each));
      return off < 0 ? (walk.at(-1) ?? x) : boundary(isOn, walk[off - 1] ?? x, walk[off])[0];
    },
  );
  const [from, to] = ends.map((end) => line.show(end));
  return from === to ? undefined : `from ${from} to ${to}`;
}

/** The value of the variable at which the model's one result has this SI value. */
export function solveForTarget(model: Model, span: Span, target: number): Found {
  const line = new Line(model, span);
  const [{ id, cell }] = model.outputs;
  const { isContinuous } = model.variables[0];
  const seen = [Infinity, -Infinity];
  const valueAt = (x: number): number => (line.computes(x) ? model.numbers[cell.slot] : NaN);
  function residual(x: number): number {
    const value = valueAt(x);
    if (!Number.isNaN(value)) [seen[0], seen[1]] = [Math.min(seen[0], value), Math.max(seen[1], value)];
    const slack = isContinuous ? 4 * Number.EPSILON : 1e-9;
    return Math.abs(value - target) <= slack * Math.abs(target) ? 0 : value - target;
  }
  const shown = (value: number): string => showRaw(value, cell.type);
  let step: string | undefined;

  function rootIn([[from, atFrom], [to, atTo]]: readonly [Probe, Probe]): { x: number } | undefined {
    // Between two sound points there may be a gap, whose NaN the root finder would take for a negative number.
    const sound = (x: number): number => residual(x) || (Number.isNaN(residual(x)) ? atTo : 0);
    const { x, outcome } = atTo === 0 ? { x: to, outcome: 'root' } : findRoot(sound, from, to);
    const value = valueAt(x);
    if (outcome === 'root' && (alike(value, target) || Math.abs(value - target) <= 1e-6 * Math.abs(atTo - atFrom))) {
      const short = Number(x.toPrecision(12));
      return { x: line.snapped(Math.abs(residual(short)) <= Math.abs(value - target) ? short : x) };
    }
    const sides = boundary((each) => residual(each) * Math.sign(atFrom) > 0, from, to).toSorted((a, b) => a - b);
    const [below, above] = sides.map(valueAt);
    const where = isContinuous
      ? `at ${line.show(sides[0])}`
      : `between ${line.show(sides[0])} and ${line.show(sides[1])}`;
    const isPole = Math.abs(above - below) > 1e6 * Math.abs(atTo - atFrom);
    if (!isPole && !Number.isNaN(below + above))
      step ??= `${id} jumps over ${shown(target)}, from ${shown(below)} to ${shown(above)}, ${where}. A rounding step or a change of branch lies there, so no value gives the target itself.`;
    return undefined;
  }

  const root = line.nearest(residual, rootIn);
  if (root) {
    const isOn = (each: number): boolean => each >= span.low && each <= span.high && residual(each) === 0;
    const stretch = plateau(line, isOn, root.x);
    if (!stretch) return { x: root.x, notes: [] };
    // Any value of the stretch will do, so it is a round one.
    const round = [2, 3, 4, 6].map((figures) => Number(root.x.toPrecision(figures))).find(isOn);
    const x = root.x === span.start ? root.x : line.snapped(round ?? root.x);
    return { x, notes: [`${id} is ${shown(target)} all the way ${stretch}`] };
  }
  throw line.noSolution((range) => {
    const values =
      seen[0] === seen[1] ? `stays at ${shown(seen[0])}` : `takes values from ${shown(seen[0])} to ${shown(seen[1])}`;
    return step ?? `no value gives ${id} = ${shown(target)}. For ${range}, ${id} ${values}.`;
  });
}

/** The value of the variable, nearest its start, at which the model's results are all just true. */
export function solveUntil(model: Model, span: Span): Found {
  const line = new Line(model, span);
  const { outputs, numbers } = model;
  const { isContinuous, id } = model.variables[0];
  const names = listed(
    outputs.map((output) => output.id),
    'and',
  );
  const [holdWord, failWord] = outputs.length > 1 ? ['hold', 'fail'] : ['holds', 'fails'];
  const holds = (x: number): boolean => line.computes(x) && outputs.every(({ cell }) => numbers[cell.slot] === 1);
  const margin = (): number =>
    Math.min(
      ...outputs.map(({ cell }) =>
        cell.margin && Number.isFinite(numbers[cell.margin.slot]) ? numbers[cell.margin.slot] : NO_MARGIN,
      ),
    );
  let everHeld = false;
  /** Its sign is the verdict. Its size is the margin where there is one, which lets the scan find a narrow window. */
  function signedMargin(x: number): number {
    if (!line.computes(x)) return NaN;
    const held = outputs.every(({ cell }) => numbers[cell.slot] === 1);
    everHeld ||= held;
    return (held ? 1 : -1) * (margin() === NO_MARGIN ? 1 : Math.abs(margin()) + Number.MIN_VALUE);
  }

  function edgeIn(ends: readonly [Probe, Probe]): Found | undefined {
    const [[good], [bad]] = ends.toSorted(([, a], [, b]) => b - a);
    const [edge, beyond] = boundary(holds, good, bad);
    const side = bad > good ? 'up to' : 'from';
    const [inside, outside] = [signedMargin(edge), signedMargin(beyond)];
    if (Number.isNaN(outside)) return undefined;
    const isStep = isContinuous && inside > 1e-6 && inside !== 1;
    const notes = isStep
      ? [
          `a step lies at this value: beyond it the margin jumps from +${formatNumber(100 * inside, 3)} % to ${formatNumber(100 * outside, 3)} %`,
        ]
      : [];
    // A check forgives round-off, so its very edge is a little beyond its limit. The answer steps back to the limit itself.
    const marginAt = (x: number): number => (line.computes(x) ? margin() : NaN);
    const limit = marginAt(edge) < 0 && marginAt(good) >= 0 ? boundary((x) => marginAt(x) >= 0, good, edge)[0] : edge;
    const back = Math.sign(good - bad) * Math.abs(limit);
    const tidy = [Number(limit.toPrecision(isStep ? 8 : 12)), Number((limit + 6e-8 * back).toPrecision(8))];
    const x = isContinuous ? (tidy.slice(0, isStep ? 2 : 1).find(holds) ?? limit) : edge;
    return {
      x: line.snapped(x),
      notes: [`${names} ${holdWord} ${side} ${line.show(x, 10)}${side === 'from' ? ' upwards' : ''}`, ...notes],
    };
  }

  const found = line.nearest(signedMargin, edgeIn);
  if (found) return found;
  throw line.noSolution((range) =>
    everHeld
      ? `${names} ${holdWord} wherever the graph computes, for ${range}, so there is no value at which ${id} is just enough.`
      : `${names} ${failWord} for every ${range}.`,
  );
}
