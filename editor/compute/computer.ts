import { createStore } from 'zustand/vanilla';
import type { Results, Trace } from '../../index.ts';
import type { Source } from '../files/source.ts';
import { sameData } from '../model/data.ts';
import type { Answer, Request, Wanted } from './protocol.ts';
import type { Reading } from './reading.ts';

/** A wait shorter than this is not shown. */
const PATIENCE_MS = 250;
const FIRST_PATIENCE_MS = 1000;
/** A procedure reports progress; a worker that is silent may only be warming up, and a new one would start cold again. */
const SILENT_PATIENCE_MS = 1500;

export interface Thread {
  send(request: Request): void;
  stop(): void;
}
export type StartThread = (hear: (answer: Answer) => void) => Thread;

export interface Job extends Wanted {
  readonly source: Source;
  /** Jobs of one gesture, such as a drag, mark their changes against the values from before it. */
  readonly gesture: number;
}

export type Readings = ReadonlyMap<string, Reading>;

export interface Values {
  readonly readings: Readings;
  /** The readings from before the last change that altered any. */
  readonly before: Readings;
  readonly results?: Results;
  /** What the readings and results answer. */
  readonly job?: Job;
  readonly trace?: Trace & { readonly path: string };
  /** In any state but `ready`, the readings are out of date. */
  readonly state: 'ready' | 'slow' | 'cancelled' | 'failed';
  readonly progress?: { readonly node: string; readonly work: number };
  readonly failure?: string;
}

/** Whether two sources give the same values. Moving a node or retitling the graph leaves the list of nodes as it was. */
export function computesAlike(a: Source | undefined, b: Source | undefined): boolean {
  return a?.document.nodes === b?.document.nodes && a?.files === b?.files && a?.location === b?.location;
}

interface Running {
  readonly job: Job;
  readonly since: number;
  progressing: boolean;
}

/** Keeps the values up to date with the latest job, in another thread. A long job is dropped when a newer one waits. */
export class Computer {
  readonly store = createStore<Values>(() => ({ readings: new Map(), before: new Map(), state: 'ready' }));
  readonly #start: StartThread;
  #thread: Thread | undefined;
  /** What the thread holds: the last source sent to it, and the last readings that it gave. */
  #sent: Source | undefined;
  #heard: Readings = new Map();
  #latest: Job | undefined;
  #running: Running | undefined;
  #markedGesture: number | undefined;
  /** Doubles with each thread that is dropped in silence, so that on a slow machine one of them gets to finish. */
  #silentPatience = SILENT_PATIENCE_MS;
  #watch: ReturnType<typeof setInterval> | undefined;

  constructor(start: StartThread) {
    this.#start = start;
    this.#thread = this.#newThread();
  }

  compute(job: Job): void {
    const staysCancelled =
      this.store.getState().state === 'cancelled' && computesAlike(job.source, this.#latest?.source);
    this.#latest = job;
    if (!this.#running && !staysCancelled) this.resume();
  }

  /** Computes the latest job, also after it was cancelled. */
  resume(): void {
    const job = this.#latest!;
    const { source, within, units, traced } = job;
    const { document, location, files } = source;
    const sent = this.#sent;
    const known = new Set(sent?.document.nodes);
    this.#running = { job, since: Date.now(), progressing: false };
    this.#watch ??= setInterval(() => this.#look(), PATIENCE_MS / 3);
    this.#sent = source;
    (this.#thread ??= this.#newThread()).send({
      within,
      units,
      traced,
      document: { ...document, nodes: document.nodes.map((node) => (known.has(node) ? node.id : node)) },
      surroundings: sent?.location === location && sent.files === files ? undefined : { location, files },
    });
  }

  cancel(): void {
    this.stop();
    this.store.setState({ state: 'cancelled', progress: undefined });
  }

  stop(): void {
    this.#thread?.stop();
    this.#thread = this.#sent = undefined;
    this.#rest();
  }

  #newThread(): Thread {
    const thread = this.#start((answer) => thread === this.#thread && this.#hear(answer));
    return thread;
  }

  #rest(): void {
    clearInterval(this.#watch);
    this.#running = this.#watch = undefined;
  }

  #isCurrent(job: Job | undefined): boolean {
    return computesAlike(job?.source, this.#latest!.source);
  }

  #look(): void {
    const { job, since, progressing } = this.#running!;
    const age = Date.now() - since;
    const { state, job: answered } = this.store.getState();
    if (age > (answered ? PATIENCE_MS : FIRST_PATIENCE_MS) && state !== 'slow' && !this.#isCurrent(answered))
      this.store.setState({ state: 'slow' });
    if (this.#isCurrent(job) || age < (progressing ? PATIENCE_MS : this.#silentPatience)) return;
    if (!progressing) this.#silentPatience *= 2;
    this.stop();
    this.resume();
  }

  #hear(answer: Answer): void {
    if (answer.type === 'failed') {
      this.stop();
      return this.store.setState({ state: 'failed', failure: answer.message, progress: undefined });
    }
    const running = this.#running!;
    const { job } = running;
    if (answer.type === 'progress') {
      running.progressing = true;
      return this.store.setState({ progress: answer });
    }
    if (answer.type === 'values') return this.#take(job, answer.readings, answer.results);
    const trace = answer.trace?.iterations && { ...answer.trace, path: job.traced! };
    if (trace || this.store.getState().trace) this.store.setState({ trace });
    if (job === this.#latest) this.#rest();
    else this.resume();
  }

  #take(job: Job, changes: readonly (Reading | string)[], results: Results): void {
    const old = this.store.getState();
    const readings = new Map(
      changes.map((each) => (typeof each === 'string' ? [each, this.#heard.get(each)!] : [each.path, each])),
    );
    this.#heard = readings;
    this.#silentPatience = SILENT_PATIENCE_MS;
    const differs = (each: Reading | string): boolean => {
      if (typeof each === 'string') return false;
      const was = old.readings.get(each.path);
      return was !== undefined && was.unit === each.unit && !sameData(was.value, each.value);
    };
    const marksAnew = job.gesture !== this.#markedGesture && changes.some(differs);
    if (marksAnew) this.#markedGesture = job.gesture;
    const figures = results.figures.map(({ id }) => ({ id, ...readings.get(id)!.figure! }));
    this.store.setState({
      readings,
      before: marksAnew ? old.readings : old.before,
      results: { ...results, figures },
      job,
      state: old.state === 'ready' || this.#isCurrent(job) ? 'ready' : 'slow',
      progress: undefined,
    });
  }
}
