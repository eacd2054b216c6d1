import { Calculation } from '../../engine/calculation/calculation.ts';
import { messageOf, reasonIn, unlessRefused } from '../../engine/errors.ts';
import type { GraphNode, Results, Typed } from '../../index.ts';
import { kinds, resolverOf } from '../files/source.ts';
import { changedFields } from '../model/data.ts';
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
  #sent = new Map<string, string>();
  #toldAt = 0;

  constructor(send: (answer: Answer) => void) {
    this.#send = send;
  }

  answer(request: Request): void {
    this.#toldAt = Date.now();
    try {
      this.#takeUp(request);
      const results = this.#calculation.results();
      const figures = results.figures.map(({ id, type }) => ({ id, type }));
      const readings = this.#changes(this.#readings(request, results));
      this.#send({ type: 'values', readings, results: { ...results, figures } });
      const { traced } = request;
      this.#send({ type: 'done', trace: traced ? unlessRefused(() => this.#calculation.trace(traced)) : undefined });
    } catch (error) {
      this.#send({ type: 'failed', message: messageOf(error) });
    }
  }

  #takeUp({ document: given, surroundings }: Request): void {
    const nodes = given.nodes.map((node) => (typeof node === 'string' ? this.#nodes.get(node)! : node));
    const graph = { ...given, nodes };
    const before = [...this.#nodes.values()];
    this.#nodes = new Map(nodes.map((node) => [node.id, node]));
    if (!surroundings) return this.#setInputs(before, nodes) ? undefined : this.#calculation.update(graph);
    this.#calculation = new Calculation(graph, kinds, {
      location: surroundings.location,
      resolve: resolverOf(surroundings.files),
      onProgress: (progress) => {
        if (Date.now() - this.#toldAt < PROGRESS_EVERY_MS) return;
        this.#toldAt = Date.now();
        this.#send({ type: 'progress', ...progress });
      },
    });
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

  #readings({ within, units }: Request, { values, checks, figures, warnings, errors }: Results): Reading[] {
    const calculation = this.#calculation;
    const top = calculation.inspectAll();
    const inner = (within && unlessRefused(() => calculation.inspectAll(within))) || [];
    const views = new Map([...top, ...inner].map((view) => [view.path, view]));
    const prefix = within && `${within}.`;
    const further = [
      ...Object.keys(values),
      ...[...checks, ...figures].map(({ id }) => id),
      ...inner.flatMap(({ path, ports = [] }) => ports.map((port) => `${path}.${port}`)),
      ...(within ? inner : top).flatMap(({ node }) => namesRead(node).map((name) => prefix + name)),
    ];
    for (const name of further) {
      const view = views.has(name) ? undefined : unlessRefused(() => calculation.inspect(name));
      if (view) views.set(name, Object.assign(view, { path: name }));
    }
    const readings = [...views.values()].map((view) => {
      const own = warnings.filter(({ node }) => node === view.path);
      const reading = readingOf(calculation, view, chosenUnit(units, view.path));
      if (own.length === 0) return reading;
      return { ...reading, warnings: own.map(reasonIn) };
    });
    // A fault in a loop's body keeps the whole body from being planned, and its node must show it all the same.
    const unplanned = errors.filter(({ node }) => node !== null && !views.has(node));
    return [
      ...readings,
      ...unplanned.map((fault): Reading => ({ path: fault.node!, value: null, state: 'fault', fault })),
    ];
  }

  #changes(readings: readonly Reading[]): (Reading | string)[] {
    const before = this.#sent;
    this.#sent = new Map(readings.map((reading) => [reading.path, JSON.stringify(reading)]));
    return readings.map((each) => (before.get(each.path) === this.#sent.get(each.path) ? each.path : each));
  }
}
