import { setFlagsFromString } from 'node:v8';
import type { JobOptions } from '../../engine/study/job.ts';
import { streamOf } from '../print/output.ts';
import { tell } from '../print/terminal.ts';

const QUIET_MS = 400;
const REDRAW_MS = 150;
const BAR = 20;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/**
 * A study's garbage dies young. Letting the young heap grow only adds a fifth to the memory, and the collector's helper threads
 * take cores from those that compute. The command alone does this: a script's process is not ours to tune.
 */
function tuneCollector(): void {
  // V8 complains of a flag that it does not know, so these are for the version in which they were measured.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--semi-space-growth-factor=1 --no-parallel-scavenge');
}

interface Watch {
  /** What is counted: "rows". */
  readonly noun: string;
  /** Whether progress may be drawn. It may not among rows that go to the same terminal. */
  readonly drawn: boolean;
  /** What is left after an interrupt, as a sentence. */
  readonly left?: string;
}

/**
 * Runs a long study with its progress on the terminal. An interrupt stops it between two rows, and the process then ends by
 * that signal, as a shell or a scheduler expects. A second interrupt ends it at once.
 */
export async function watched<Result>(
  { noun, drawn, left }: Watch,
  study: (options: JobOptions) => Promise<Result>,
): Promise<Result> {
  tuneCollector();
  const controller = new AbortController();
  const signals = ['SIGINT', 'SIGTERM'] as const;
  const stop = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of signals) process.once(signal, stop);
  const start = performance.now();
  const shows = drawn && process.stderr.isTTY && process.env.TERM !== 'dumb';
  let [nextDraw, isShown, finished] = [start + QUIET_MS, false, 0];

  function onProgress({ done, total }: { readonly done: number; readonly total: number }): void {
    finished = done;
    const now = performance.now();
    if (!shows || now < nextDraw || done === 0) return;
    [nextDraw, isShown] = [now + REDRAW_MS, true];
    const bar = '█'.repeat(Math.floor((BAR * done) / total)).padEnd(BAR, '░');
    const remaining = duration(((now - start) * (total - done)) / done / 1000);
    const line = `${bar} ${Math.floor((100 * done) / total)} %  ${done} of ${total} ${noun}, ${remaining} left`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\u001B[K`);
  }

  const outcome = await study({ signal: controller.signal, onProgress }).then(
    (result) => ({ result }),
    (error: unknown) => ({ error }),
  );
  for (const signal of signals) process.off(signal, stop);
  if (isShown) process.stderr.write('\r\u001B[K');
  if ('result' in outcome) return outcome.result;
  if (outcome.error !== controller.signal.reason) throw outcome.error;
  tell([`Interrupted after ${finished} ${noun}. ${left ?? ''}`]);
  await Promise.all(
    [streamOf('stdout'), streamOf('stderr')].map((stream) => new Promise((flushed) => stream.write('', flushed))),
  );
  process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
  return new Promise(() => setTimeout(() => process.exit(130), 1000));
}
