// A study's thread: it compiles the calculation that it is given, says that it is ready, and then answers each part in turn.
import { parentPort, workerData } from 'node:worker_threads';
import { type Job, type Part, withoutStacks } from '../../engine/study/job.ts';
import { unpack } from '../../engine/study/parcel.ts';
import { workFor } from '../../engine/study/recipes.ts';
import { kindsWith } from '../../nodes/kinds.ts';

const { parcel, recipe } = workerData as Pick<Job, 'parcel' | 'recipe'>;
const work = workFor(unpack(parcel, kindsWith()), recipe);

parentPort!.on('message', (part: Part) => {
  const done = withoutStacks(() => work(part)) as object;
  const buffers = Object.values(done).flatMap((value) =>
    value instanceof Float64Array ? [value.buffer as ArrayBuffer] : [],
  );
  parentPort!.postMessage(done, buffers);
});
parentPort!.postMessage('ready', []);
