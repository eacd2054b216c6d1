import { Calculation } from '../../engine/calculation/calculation.ts';
import { messageOf, reasonIn, unlessRefused } from '../../engine/errors.ts';
import type { GraphNode, Results, Typed } from '../../index.ts';
import { kinds, resolverOf } from '../files/source.ts';
import { changedFields, sameData } from '../model/data.ts';
import { isInput } from '../model/level.ts';
import { namesRead } from '../model/lineage.ts';
import type { Answer, Request } from './protocol.ts';
import { chosenUnit, type Reading, readingOf } from './reading.ts';

const PROGRESS_EVERY_MS = 100;

/** The worker's side of computing: it keeps one calculation, and answers each request with what has changed. */
export class Evaluator {
  readonly #send: (answer: Answer) => void;
  #calculation!: Calculation;
  #nodes = new Map<string, GraphNode>();
  #sent = new Map<string, Reading>();
  #units: Request['units'] = {};
  #toldAt = 0;

  constructor(send: (answer: Answer) => void) {
    this.#send = send;
  }

  answer(request: Request): void {
    this.#toldAt = Date.now();
    try {
      const keepsPlan = this.#takeUp(request) && sameData(this.#units, request.units);
      this.#units = request.units;
      const results = this.#calculation.results();
      const figures = results.figures.map(({ id, type }) => ({ id, type }));
      const standing = keepsPlan ? this.#standing(results) : new Map();
      const readings = this.#changes(this.#readings(request, results, standing));
      this.#send({ type: 'values', readings, results: { ...results, figures } });
      const { traced } = request;
      this.#send({ type: 'done', trace: traced ? unlessRefused(() => this.#calculation.trace(traced)) : undefined });
    } catch (error) {
      this.#send({ type: 'failed', message: messageOf(error) });
    }
  }

  /** Tells whether only the values of inputs have changed. */
  #takeUp({ document: given, surroundings }: Request): boolean {
    const nodes = given.nodes.map((node) => (typeof node === 'string' ? this.#nodes.get(node)! : node));
    const graph = { ...given, nodes };
    const before = [...this.#nodes.values()];
    this.#nodes = new Map(nodes.map((node) => [node.id, node]));
    if (!surroundings) {
      const isSet = this.#setInputs(before, nodes);
      if (!isSet) this.#calculation.update(graph);
      return isSet;
    }
    this.#calculation = new Calculation(graph, kinds, {
      location: surroundings.location,
      resolve: resolverOf(surroundings.files),
      onProgress: (progress) => {
        if (Date.now() - this.#toldAt < PROGRESS_EVERY_MS) return;
        this.#toldAt = Date.now();
        this.#send({ type: 'progress', ...progress });
      },
    });
    return false;
  }

  /**
   * Setting an input is several times quicker than taking up a document, after which code is generated anew.
   * It counts only if it leaves the very nodes that were asked for: a new value may also bring a new type or unit.
   */
  #setInputs(before: readonly GraphNode[], nodes: readonly GraphNode[]): boolean {
    const changed = nodes.flatMap((node, k) => (node === before[k] ? [] : [k]));
    if (nodes.length !== before.length || changed.some((k) => nodes[k].id !== before[k].id || !isInput(before[k])))
      return false;
    const values = Object.fromEntries(changed.map((k) => [nodes[k].id, (nodes[k].value ?? null) as Typed]));
    const set = unlessRefused(() => {
      this.#calculation.set(values);
      return this.#calculation.document.nodes;
    });
    return set !== undefined && changed.every((k) => changedFields(set[k], nodes[k]).length === 0);
  }

  /** Of the last answer, the plain numbers that new inputs have left alone. Most are, and they need not be looked at again. */
  #standing({ values, warnings }: Results): Map<string, Reading> {
    const warned = new Set(warnings.map(({ node }) => node));
    const standing = new Map<string, Reading>();
    for (const [path, reading] of this.#sent) {
      const { value, unit, ownUnit, pinned, about, figure } = reading;
      const isPlain =
        typeof value === 'number' && unit === ownUnit && !pinned && !about && !figure && !reading.warnings;
      if (isPlain && values[path]?.value === value && !warned.has(path)) standing.set(path, reading);
    }
    return standing;
  }

  #readings({ within, units }: Request, results: Results, standing: ReadonlyMap<string, Reading>): Reading[] {
    const { values, checks, figures, warnings, errors } = results;
    const calculation = this.#calculation;
    const inner = (within && unlessRefused(() => calculation.inspectAll(within))) || [];
    const views = new Map(inner.map((view) => [view.path, view]));
    const prefix = within && `${within}.`;
    const nodes = within ? inner.map(({ node }) => node) : [...this.#nodes.values()];
    const names = new Set([
      ...Object.keys(values),
      ...views.keys(),
      ...[...checks, ...figures].map(({ id }) => id),
      ...inner.flatMap(({ path, ports = [] }) => ports.map((port) => `${path}.${port}`)),
      ...nodes.flatMap((node) => namesRead(node).map((name) => prefix + name)),
    ]);
    function read(path: string): Reading | undefined {
      const view = views.get(path) ?? unlessRefused(() => calculation.inspect(path));
      if (!view) return undefined;
      const own = warnings.filter(({ node }) => node === path);
      const reading = readingOf(calculation, Object.assign(view, { path }), chosenUnit(units, path));
      return own.length === 0 ? reading : { ...reading, warnings: own.map(reasonIn) };
    }
    const readings = [...names].map((path) => standing.get(path) ?? read(path)).filter((each) => each !== undefined);
    const shown = new Set(readings.map(({ path }) => path));
    // A fault in a loop's body keeps the whole body from being planned, and its node must show it all the same.
    const unplanned = errors.filter(({ node }) => node !== null && !shown.has(node));
    return [
      ...readings,
      ...unplanned.map((fault): Reading => ({ path: fault.node!, value: null, state: 'fault', fault })),
    ];
  }

  #changes(readings: readonly Reading[]): (Reading | string)[] {
    const before = this.#sent;
    this.#sent = new Map(readings.map((reading) => [reading.path, reading]));
    return readings.map((each) => {
      const was = before.get(each.path);
      const differs = typeof each.value === 'number' && each.value !== was?.value;
      return !differs && sameData(was, each) ? each.path : each;
    });
  }
}
