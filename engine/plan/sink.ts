import type { Place } from '../errors.ts';
import { type Cell, cellsNeededBy, cellsOf, cellWith, type Term } from '../formula/term.ts';
import { BOOLEAN, type Raw, type ValueType } from '../values/type.ts';
import {
  type Body,
  type CallStep,
  downstreamOf,
  isBody,
  type Notice,
  type PlannedBody,
  type Routine,
  type Step,
  upstreamOf,
} from './steps.ts';

/** How much a sink held at some moment. */
export interface Mark {
  readonly steps: number;
  readonly notices: number;
}

function slotsOf(cells: readonly (Cell | undefined)[]): number[] {
  const slots = new Set<number>();
  cells.forEach((cell) => cell && slots.add(cell.slot));
  return [...slots];
}

const isOptional = (cell: Cell): boolean => cell.optional;
const mayLeaveAbsent = (guard: Cell | undefined): boolean => guard !== undefined && (guard.optional || !guard.demands);

/** Collects the steps of one top-level node and all that is expanded inside it, each after those that it reads. */
export class Sink {
  readonly steps: Step[] = [];
  readonly notices: Notice[] = [];
  readonly #slots: number[];
  readonly #newSlot: () => number;
  #used = 0;

  /** `slots` are those that the node had before an edit. Using them again spares its readers from being planned again. */
  constructor(slots: number[], newSlot: () => number) {
    this.#slots = slots;
    this.#newSlot = newSlot;
  }

  cell(name: string, type: ValueType, optional: boolean): Cell {
    return cellWith({ slot: (this.#slots[this.#used++] ??= this.#newSlot()), name, type, optional });
  }

  mark(): Mark {
    return { steps: this.steps.length, notices: this.notices.length };
  }

  revert(mark: Mark): void {
    this.steps.length = mark.steps;
    this.notices.length = mark.notices;
  }

  source(place: Place, type: ValueType, value: Raw | null, optional: boolean): Step {
    const cell = this.cell(place.node!, type, optional);
    return this.#add({ form: 'source', place, cells: [cell], reads: [], writes: [cell.slot], value });
  }

  term(place: Place, term: Term, guard: Cell | undefined): Step {
    const read = cellsOf(term);
    const optional = mayLeaveAbsent(guard) || (read.some(isOptional) && cellsNeededBy(term).some(isOptional));
    const cell = this.cell(place.node!, term.type, optional);
    return this.#add({
      form: 'term',
      place,
      cells: [cell],
      reads: slotsOf([...read, guard]),
      writes: [cell.slot],
      guard,
      term,
    });
  }

  /** `since` marks where the variables of the call's body, if it has one, were made. */
  call(
    place: Place,
    run: Routine,
    args: readonly (Cell | Body)[],
    results: readonly ValueType[],
    guard: Cell | undefined,
    since: Mark,
  ): Step {
    const given = args.find(isBody);
    const [body, after] = given ? this.#enclose(given, since, place.node!) : [undefined, []];
    const inner = body
      ? [
          ...slotsOf([...body.variables, ...body.watches.map((watch) => watch.raised)]),
          ...body.steps.flatMap((step) => step.writes),
        ]
      : [];
    const own = new Set(inner);
    const plain = args.filter((arg): arg is Cell => !isBody(arg));
    const reads = new Set(
      [
        ...slotsOf([...plain, guard, ...(body?.results ?? [])]),
        ...(body?.steps.flatMap((step) => step.reads) ?? []),
      ].filter((slot) => !own.has(slot)),
    );
    const optional = mayLeaveAbsent(guard) || [...plain, ...(body?.results ?? [])].some(isOptional);
    const cells = results.map((type) => this.cell(place.node!, type, optional));
    const step: CallStep = {
      form: 'call',
      place,
      cells,
      reads: [...reads],
      writes: [...slotsOf(cells), ...inner],
      guard,
      run,
      args,
      body,
    };
    for (const each of body?.steps ?? []) each.owner = step;
    this.#add(step);
    for (const each of after) this.#add(each);
    return step;
  }

  #add(step: Step): Step {
    this.steps.push(step);
    return step;
  }

  /**
   * Takes out the steps that lie between a body's variables and its results. Those that do not depend on the variables stay,
   * and so are computed once. The other dependent ones follow the procedure if it settles, and are dropped if not.
   */
  #enclose(body: Body, since: Mark, node: string): [body: PlannedBody, after: Step[]] {
    const planned = this.steps.splice(since.steps);
    const dependent = new Set(downstreamOf(planned, slotsOf(body.variables)));
    const needed = upstreamOf(planned, slotsOf(body.results));
    const steps = needed.filter((step) => dependent.has(step));
    for (const step of planned) if (!dependent.has(step)) this.#add(step);
    if (body.settles) {
      for (const step of steps) dependent.delete(step);
      return [{ ...body, steps, watches: [] }, [...dependent]];
    }
    const [looped, used] = [steps, needed].map((some) => new Set(some.flatMap((step) => step.writes)));
    const watches: PlannedBody['watches'][number][] = [];
    for (const notice of this.notices.splice(since.notices)) {
      const { flag } = notice;
      if (flag && looped.has(flag.slot)) {
        const raised = this.cell(notice.node, BOOLEAN, true);
        watches.push({ flag, raised });
        this.notices.push({
          node: notice.node,
          code: notice.code,
          flag: raised,
          summary: `${notice.summary}, in some rounds of ${node}`,
        });
      } else if (flag ? used.has(flag.slot) : !notice.detail) {
        this.notices.push(notice);
      }
    }
    return [{ ...body, steps, watches }, []];
  }
}
