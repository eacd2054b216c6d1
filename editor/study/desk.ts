import { createStore } from 'zustand/vanilla';
import type { Source } from '../files/source.ts';
import { sameData } from '../model/data.ts';
import type { Answer, Form, Outcomes, Request, StudyName } from './protocol.ts';

/** A study that has ended, with what it was asked. */
export interface Ended {
  readonly request: Request;
  readonly outcome?: Outcomes[StudyName];
  readonly refusal?: string;
}

export interface DeskState {
  readonly study: StudyName;
  readonly forms: Partial<Record<StudyName, Form>>;
  readonly ended: Partial<Record<StudyName, Ended>>;
  /** `share` is how much of it is done, if that is known. */
  readonly running?: { readonly study: StudyName; readonly share?: number };
}

/** The studies of one open document. It outlives the view, so that a look at the canvas loses no form and stops no run. */
export class Desk {
  readonly store = createStore<DeskState>(() => ({ study: 'sweep', forms: {}, ended: {} }));
  readonly #start: () => Worker;
  #worker: Worker | undefined;

  constructor(start: () => Worker) {
    this.#start = start;
  }

  choose(study: StudyName): void {
    this.store.setState({ study });
  }

  fill(study: StudyName, form: Form): void {
    this.store.setState(({ forms }) => ({ forms: { ...forms, [study]: form } }));
  }

  /** A request for a file hands its pieces to `save`, and leaves the outcome on screen as it is. */
  run(request: Request, save?: (pieces: BlobPart[]) => void): void {
    const { study } = request;
    this.stop();
    const worker = (this.#worker = this.#start());
    const hear = (answer: Answer): void => {
      if (worker !== this.#worker) return;
      if (answer.type === 'progress') return this.store.setState({ running: { study, share: answer.share } });
      this.stop();
      if (save && answer.type === 'done') return save(answer.outcome as BlobPart[]);
      const end =
        answer.type === 'done' ? { outcome: answer.outcome as Ended['outcome'] } : { refusal: answer.message };
      this.store.setState(({ ended }) => ({ ended: { ...ended, [study]: { request, ...end } } }));
    };
    worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => hear(data));
    worker.addEventListener('error', ({ message }) =>
      hear({ type: 'failed', message: message || 'the study could not be started' }),
    );
    worker.postMessage(request, []);
    this.store.setState({ running: { study } });
  }

  /** Ending the thread stops a study at once, wherever it is. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.store.setState({ running: undefined });
  }
}

/** Whether a study would still give the same. The values of the nodes that it varies do not count, so taking a point keeps it current. */
export function isCurrent(then: Source, now: Source, varied: readonly string[]): boolean {
  const essence = ({ document }: Source): unknown[] =>
    document.nodes.map(({ value, unit, type, list, pinned, ...node }) =>
      varied.includes(node.id) ? node : { ...node, value, unit, type, list, pinned },
    );
  const sameFiles = Object.entries(then.files.texts).every(([location, text]) => now.files.texts[location] === text);
  return sameFiles && (then.document.nodes === now.document.nodes || sameData(essence(then), essence(now)));
}
