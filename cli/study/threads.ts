import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { NomographError } from '../../engine/errors.ts';
import type { Assistant, Crew, Job } from '../../engine/study/job.ts';
import { kindsWith } from '../../nodes/kinds.ts';
import { packageRoot } from '../files/package.ts';

export interface ThreadOptions {
  /** How many threads compute, counting the calling one. By default as many as pay, up to the number of cores. */
  readonly threads?: number;
}

const MOST_THREADS = 256;

function recruit({ parcel, recipe }: Job): Assistant {
  // The parent's own flags, such as --input-type or a loader, are not meant for this script.
  const worker = new Worker(join(packageRoot, 'dist', 'study-worker.cjs'), {
    workerData: { parcel, recipe },
    execArgv: [],
  });
  const waiting: { resolve(answer: unknown): void; reject(error: unknown): void }[] = [];
  let failure: NomographError | undefined;
  const answer = (): Promise<unknown> =>
    new Promise((resolve, reject) => (failure ? reject(failure) : waiting.push({ resolve, reject })));
  worker.on('message', (message) => waiting.shift()?.resolve(message));
  worker.on('error', (error) => {
    failure = new NomographError('node-failed', `a thread of the study failed: ${error.message}`);
    for (const { reject } of waiting.splice(0)) reject(failure);
  });
  return {
    ready: answer() as Promise<void>,
    work(part) {
      worker.postMessage(part, []);
      return answer();
    },
    dismiss: () => void worker.terminate(),
  };
}

/** The worker threads of Node.js, for a calculation of these kinds. A user's own kind cannot cross to them. */
export function crewFor(kinds: Iterable<string>, threads: number | undefined): Crew {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS))
    throw new NomographError(
      'usage',
      `the number of threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}`,
    );
  const portable = [...kinds].every((kind) => kindsWith().has(kind));
  const size = portable ? (threads ?? availableParallelism()) : 1;
  return { size, eager: threads !== undefined && size > 1, recruit, pause: nextTurn };
}
