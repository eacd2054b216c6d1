/** Starts the worker that is built from the file `NAME.worker.ts`, wherever under editor/ that lies. */
export function startWorker(name: string): Worker {
  return new Worker(new URL(`${name}.worker.js`, document.baseURI), { type: 'module' });
}
