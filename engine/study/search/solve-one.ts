import { NomographError } from '../../errors.ts';
import { NO_MARGIN } from '../../formula/margin.ts';
import { findRoot } from '../../numerics/root.ts';
import { alike } from '../../numerics/round-off.ts';
import { formatNumber } from '../../units/format-number.ts';
import { showRaw } from '../../values/show.ts';
import { listed } from '../../wording.ts';
import type { Model } from '../model.ts';
import { boundary, crossings, scanPoints, type Span } from './scan.ts';

export interface Found {
  readonly x: number;
  readonly notes: string[];
}

/** A graph may take without end at an absurd value, as for a time step near zero. One run this slow ends the search that way. */
const SLOW_MS = 200;
const SLOW_OVER_FIRST = 30;

/** The search along one variable, which may take only whole numbers or listed ones. */
class Line {
  readonly model: Model;
  readonly span: Span;
  readonly points: readonly number[];
  /** The least and the greatest value of the variable at which the graph computed. */
  readonly reached = [Infinity, -Infinity];
  #refusal: NomographError | undefined;
  /** The span, less what has proved too slow to search. */
  readonly #open: [low: number, high: number];
  #slowMs: number | undefined;

  constructor(model: Model, span: Span) {
    this.model = model;
    this.span = span;
    this.#open = [span.low, span.high];
    this.points = scanPoints(model.variables[0], span);
  }

  snapped(x: number): number {
    const { choices, type } = this.model.variables[0];
    if (choices) return choices.reduce((best, each) => (Math.abs(each - x) < Math.abs(best - x) ? each : best));
    return type.integer ? Math.round(x) : x;
  }

  /** Computes the graph there, and tells whether every result has a value. */
  computes(at: number): boolean {
    const { model, reached } = this;
    const x = this.snapped(at);
    if (x < this.#open[0] || x > this.#open[1]) return false;
    const refusal = this.#runAt(x);
    const missing = model.outputs.find(({ cell }) => !Number.isFinite(model.numbers[cell.slot]));
    if (x < this.#open[0] || x > this.#open[1]) return false;
    if (refusal || missing) {
      this.#refusal ??= refusal ?? model.whyMissing(missing!.cell);
      return false;
    }
    [reached[0], reached[1]] = [Math.min(reached[0], x), Math.max(reached[1], x)];
    return true;
  }

  #runAt(x: number): NomographError | undefined {
    let refusal: NomographError | undefined;
    const timed = (): number => {
      const before = performance.now();
      refusal = this.model.runAt([x]);
      return performance.now() - before;
    };
    const ms = timed();
    this.#slowMs ??= this.span.isStated ? Infinity : Math.max(SLOW_MS, SLOW_OVER_FIRST * ms);
    const side = Number(x > this.span.start);
    const isFurthest = side === 1 ? x > this.reached[1] : x < this.reached[0];
    // It is timed twice, so that a pause of the machine is not taken for it.
    if (isFurthest && ms > this.#slowMs && timed() > this.#slowMs)
      this.#open[side] = Number.isFinite(this.reached[side]) ? this.reached[side] : this.span.start;
    return refusal;
  }

  show(x: number, figures?: number): string {
    return this.model.variables[0].show(this.snapped(x), figures);
  }

  /** `why` is told only if the graph computed somewhere. */
  noSolution(why: (range: string) => string): NomographError {
    const [{ id, unit }] = this.model.variables;
    const [from, to] = this.reached.map((x) => `${formatNumber(x)} ${unit.text}`.trim());
    const reason =
      this.reached[0] <= this.reached[1]
        ? why(`${id} from ${from} to ${to}`)
        : `no value that was tried can be computed. ${this.#refusal?.message ?? ''}`;
    const isCut = this.#open[0] > this.span.low || this.#open[1] < this.span.high;
    const rest = isCut
      ? ` Further out the graph grows too slow to search; give ${id} a range to search it all the same.`
      : '';
    return new NomographError('no-solution', reason.trim() + rest, { node: id });
  }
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

  for (const [[from, atFrom], [to, atTo]] of crossings(residual, line.points, span.start)) {
    // Between two sound points there may be a gap, whose NaN the root finder would take for a negative number.
    const sound = (x: number): number => residual(x) || (Number.isNaN(residual(x)) ? atTo : 0);
    const { x, outcome } = atTo === 0 ? { x: to, outcome: 'root' } : findRoot(sound, from, to);
    const value = valueAt(x);
    if (outcome === 'root' && (alike(value, target) || Math.abs(value - target) <= 1e-6 * Math.abs(atTo - atFrom))) {
      const stretch = plateau(line, (each) => residual(each) === 0, x);
      const short = Number(x.toPrecision(12));
      const best = Math.abs(residual(short)) <= Math.abs(value - target) ? short : x;
      return { x: line.snapped(best), notes: stretch ? [`${id} is ${shown(target)} all the way ${stretch}`] : [] };
    }
    const sides = boundary((each) => residual(each) * Math.sign(atFrom) > 0, from, to).toSorted((a, b) => a - b);
    const [below, above] = sides.map(valueAt);
    const where = isContinuous
      ? `at ${line.show(sides[0])}`
      : `between ${line.show(sides[0])} and ${line.show(sides[1])}`;
    const isPole = Math.abs(above - below) > 1e6 * Math.abs(atTo - atFrom);
    if (!isPole && !Number.isNaN(below + above))
      step ??= `${id} jumps over ${shown(target)}, from ${shown(below)} to ${shown(above)}, ${where}. A rounding step or a change of branch lies there, so no value gives the target itself.`;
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

  for (const ends of crossings(signedMargin, line.points, span.start)) {
    const [[good], [bad]] = ends.toSorted(([, a], [, b]) => b - a);
    const [edge, beyond] = boundary(holds, good, bad);
    const side = bad > good ? 'up to' : 'from';
    const [inside, outside] = [signedMargin(edge), signedMargin(beyond)];
    if (Number.isNaN(outside)) continue;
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
  throw line.noSolution((range) =>
    everHeld
      ? `${names} ${holdWord} wherever the graph computes, for ${range}, so there is no value at which ${id} is just enough.`
      : `${names} ${failWord} for every ${range}.`,
  );
}
