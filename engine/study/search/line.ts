import { NomographError } from '../../errors.ts';
import { formatNumber } from '../../units/format-number.ts';
import type { Model } from '../model.ts';
import { crossings, type Probe, scanPoints, type Span } from './scan.ts';

/** A graph may take without end at an absurd value, as for a time step near zero. One run this slow ends the search that way. */
const SLOW_WORK = 3e6;
const SLOW_OVER_FIRST = 30;
/** After so much work, a search with no range goes on in long steps. By a clock, the root found would depend on the machine. */
const PATIENCE = 5e7;
/** How many points on each side look for a solution nearer than the one in hand, and how often. */
const [NEARER_POINTS, NEARER_ROUNDS] = [48, 4];

/** The search along one variable, which may take only whole numbers or listed ones. */
export class Line {
  readonly model: Model;
  readonly span: Span;
  readonly points: readonly number[];
  /** The least and the greatest value of the variable at which the graph computed. */
  readonly reached = [Infinity, -Infinity];
  #refusal: NomographError | undefined;
  /** The span, less what has proved too slow to search. */
  readonly #open: [low: number, high: number];
  #slowWork: number | undefined;
  #spent = 0;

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
    const side = Number(x > this.span.start);
    const isFurthest = side === 1 ? x > this.reached[1] : x < this.reached[0];
    const allowance = isFurthest ? (this.#slowWork ?? Infinity) : Infinity;
    const [refusal, work] = this.model.measuredAt([x], allowance);
    this.#spent += work;
    this.#slowWork ??= this.span.isStated ? Infinity : Math.max(SLOW_WORK, SLOW_OVER_FIRST * work);
    if (work > allowance) this.#open[side] = Number.isFinite(this.reached[side]) ? this.reached[side] : this.span.start;
    return refusal;
  }

  readonly #isHurried = (): boolean => !this.span.isStated && this.#spent > PATIENCE;

  /**
   * The solution nearest the start. `solutionIn` gives that of a stretch in which `f` crosses zero, or nothing if it only
   * jumps there. The scan's steps grow as it goes, so all that lies nearer than a solution is scanned again in even ones.
   */
  nearest<Solution extends { readonly x: number }>(
    f: (x: number) => number,
    solutionIn: (ends: readonly [Probe, Probe]) => Solution | undefined,
  ): Solution | undefined {
    const { low, high, start } = this.span;
    const scanned = { f, isHurried: this.#isHurried };
    const away = (x: number): number => Math.abs(x - start);
    let best: Solution | undefined;
    let firstJump: number | undefined;
    for (const ends of crossings(scanned, this.points, start)) {
      if ((best = solutionIn(ends))) break;
      firstJump ??= ends[1][0];
    }
    const zero = this.model.variables[0].fromSI(0);
    for (let round = 0; round < NEARER_ROUNDS && !this.#isHurried(); round++) {
      // A jump may have a solution close beside it, as a tooth of a saw has.
      const [known, x] = [best, best?.x ?? firstJump];
      if (x === undefined || x === start) break;
      const reach = known ? (1 - 1e-6) * away(x) : 1.5 * away(x);
      // A solution with the start's sign is not given up for a nearer one with the other.
      const [from, to] = [
        Math.max(low, start - reach, Math.min(x, start) >= zero && start > zero ? zero : -Infinity),
        Math.min(high, start + reach, Math.max(x, start) <= zero && start < zero ? zero : Infinity),
      ];
      const points = Array.from({ length: 2 * NEARER_POINTS + 1 }, (_, k) =>
        Math.min(to, Math.max(from, start + (k / NEARER_POINTS - 1) * reach)),
      );
      for (const ends of crossings(scanned, [...new Set(points)], start)) {
        if (best && ends.every(([end]) => away(end) >= away(best!.x))) continue;
        const found = solutionIn(ends);
        if (found && (!best || away(found.x) < (1 - 1e-6) * away(best.x))) best = found;
      }
      if (best === known) break;
    }
    return best;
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
      : this.#isHurried()
        ? ` The graph is slow, so the search took long steps; give ${id} a range to search it closely.`
        : '';
    return new NomographError('no-solution', reason.trim() + rest, { node: id });
  }
}
