import type { Parcel } from './parcel.ts';

/** A stretch of a study's rows or samples. */
export interface Part {
  readonly from: number;
  readonly count: number;
}

/** Work that can be cut anywhere. What a part gives depends on that part alone, and is plain data. */
export interface Job<Some extends Part = Part, Done = unknown> {
  readonly count: number;
  /** The most rows of one part. */
  readonly largestPart: number;
  /** What another thread needs to do the same `work`: see recipes.ts. */
  readonly parcel: Parcel;
  readonly recipe: { readonly study: string; readonly terms: unknown };
  /** The next part, of that many rows. */
  take(count: number): Some;
  work(part: Some): Done;
}

/** Another thread that does parts of a job, in the order that it is given them. */
export interface Assistant {
  readonly ready: Promise<void>;
  work(part: Part): Promise<unknown>;
  dismiss(): void;
}

/** The threads that a platform has to offer. */
export interface Crew {
  /** How many may work, counting the calling thread. */
  readonly size: number;
  /** They all start at once, whether or not that pays. */
  readonly eager: boolean;
  recruit(job: Job): Assistant;
  /** Lets messages and signals in. */
  pause(): Promise<void>;
}

export interface JobOptions {
  /** Stops the study between two rows, and rejects with the signal's reason. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

/** A part should take about this long: enough to hide a message's cost, and too short to delay an interrupt. */
const PART_MS = 8;

/** A thread takes about a tenth of a second to load, compile and warm up, so it is worth starting only for more work than this. */
const WORTH_A_THREAD_MS = 250;
const PARTS_IN_HAND = 4;
/** Parts per thread that may wait for an earlier one. This is what keeps memory flat. */
const PARTS_AHEAD = 12;

/** An error of a row is kept only as data, and recording its stack would cost more than the row itself. */
export function withoutStacks<Result>(work: () => Result): Result {
  const depth: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return work();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', depth);
  }
}

interface Pending<Done> {
  readonly count: number;
  outcome?: { readonly done: Done } | { readonly error: unknown };
  settled?: Promise<void>;
}

/** Does a job on the calling thread, joined by others once it proves long enough, and hands over the parts in their order. */
export async function runJob<Some extends Part, Done>(
  job: Job<Some, Done>,
  accept: (done: Done) => void | Promise<void>,
  { signal, onProgress }: JobOptions,
  crew?: Crew,
): Promise<void> {
  const total = job.count;
  const queue: Pending<Done>[] = [];
  const hired: { readonly assistant: Assistant; room: number }[] = [];
  const largest = crew?.eager
    ? Math.min(job.largestPart, Math.ceil(total / (PARTS_IN_HAND * crew.size)))
    : job.largestPart;
  let [taken, accepted, size, busyMs] = [0, 0, 1, 0];
  let failure: { readonly error: unknown } | undefined;

  const canTake = (): boolean => taken < total && queue.length < PARTS_AHEAD * (hired.length + 1);
  function take(): [Some, Pending<Done>] {
    const part = job.take(Math.min(size, total - taken));
    taken += part.count;
    queue.push({ count: part.count });
    return [part, queue.at(-1)!];
  }

  function recruit(threads: number): Promise<unknown> {
    const starting = Array.from({ length: Math.min(crew!.size, threads) - 1 - hired.length }, () => {
      const each = { assistant: crew!.recruit(job), room: 0 };
      hired.push(each);
      return each.assistant.ready.then(
        () => (each.room = PARTS_IN_HAND),
        (error: unknown) => (failure = { error }),
      );
    });
    return Promise.all(starting);
  }

  function delegate(to: (typeof hired)[number]): void {
    const [part, pending] = take();
    to.room--;
    pending.settled = to.assistant.work(part).then(
      (done) => void ((pending.outcome = { done: done as Done }), to.room++),
      (error: unknown) => void (pending.outcome = { error }),
    );
  }

  function workHere(): void {
    const [part, pending] = take();
    const start = performance.now();
    pending.outcome = { done: withoutStacks(() => job.work(part)) };
    const ms = performance.now() - start;
    busyMs += ms;
    size = Math.max(1, Math.min(largest, 4 * size, Math.floor((part.count * PART_MS) / ms)));
    // The first parts run before the code is optimised, and would overstate what is left.
    if (crew && busyMs > 5 * PART_MS) void recruit(Math.floor(((total - taken) * ms) / part.count / WORTH_A_THREAD_MS));
  }

  try {
    const starting = crew?.eager && recruit(total);
    while (accepted < total) {
      if (signal?.aborted) throw signal.reason;
      // This thread works while the others start, but leaves them their share.
      if (starting && taken >= total / (2 * crew.size)) await starting;
      if (failure) throw failure.error;
      for (const each of hired) while (each.room > 0 && canTake()) delegate(each);
      if (canTake()) workHere();
      else await queue[0].settled;
      while (queue[0]?.outcome) {
        const { count, outcome } = queue.shift()!;
        if ('error' in outcome!) throw outcome.error;
        await accept(outcome!.done);
        accepted += count;
      }
      onProgress?.({ done: accepted, total });
      if (crew) await crew.pause();
      else if (signal) await new Promise((resume) => setTimeout(resume));
    }
  } finally {
    for (const { assistant } of hired) assistant.dismiss();
  }
}
