import type { ReportOptions } from '../../report/index.ts';
import type { Source } from '../files/source.ts';
import { startWorker } from '../start-worker.ts';

export type Format = 'html' | 'docx' | 'md';

export interface Order {
  readonly source: Source;
  readonly format: Format;
  readonly options: ReportOptions;
}

export type Answer = { readonly content: string | Uint8Array } | { readonly error: string };

/** A worker that has finished its last report. Its code is warm, which makes the next one several times as quick. */
let spare: Worker | undefined;

/** Writes a report off the page's thread. Once the signal is aborted, the work is dropped and nothing is answered. */
export function writeReport(order: Order, signal?: AbortSignal): Promise<Answer> {
  const worker = spare ?? startWorker('report');
  spare = undefined;
  const listening = new AbortController();
  return new Promise((resolve) => {
    function finish(answer: Answer | undefined, isSound: boolean): void {
      listening.abort();
      if (isSound && !spare) spare = worker;
      else worker.terminate();
      if (answer) resolve(answer);
    }
    signal?.addEventListener('abort', () => finish(undefined, false), { signal: listening.signal });
    worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => finish(data, true), {
      signal: listening.signal,
    });
    worker.addEventListener(
      'error',
      ({ message }) => finish({ error: message ?? 'its program could not be loaded' }, false),
      { signal: listening.signal },
    );
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker has no origin to name
    worker.postMessage(order);
  });
}
