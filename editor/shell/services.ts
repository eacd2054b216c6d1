import ELK from 'elkjs/lib/elk-api.js';
import type { StartThread } from '../compute/computer.ts';
import { Drafts, type KeyValues } from '../files/drafts.ts';
import type { Host } from '../files/host.ts';
import type { Services } from '../model/session.ts';
import { MARGIN } from '../scene/camera.ts';
import { Layering } from '../scene/layers.ts';
import { startWorker } from '../start-worker.ts';
import { say } from '../text/say.ts';

/** The room that the panels and bars take, for a layout that is made before the canvas is on the page. */
const CHROME = { width: 640, height: 92 };

/** A browser that is set to keep no data throws at the very mention of its storage. Then nothing can be written. */
function storageOf(name: 'localStorage' | 'sessionStorage'): KeyValues {
  try {
    return window[name];
  } catch (error) {
    const setItem = (): never => {
      throw error;
    };
    return { length: 0, key: () => null, getItem: () => null, removeItem: () => {}, setItem };
  }
}

/** Makes a source of threads whose first one is starting up already, while the page is still fetching its graph. */
export function computingThreads(): StartThread {
  let spare: Worker | undefined = startWorker('compute');
  return (hear) => {
    const worker = spare ?? startWorker('compute');
    spare = undefined;
    worker.addEventListener('message', ({ data }) => hear(data));
    worker.addEventListener('error', ({ message }) =>
      hear({ type: 'failed', message: message ?? say('the server does not answer') }),
    );
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker takes no origin
    return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
  };
}

export function browserServices(host: Host, startThread: StartThread, measure: Services['measure']): Services {
  const storage = storageOf('localStorage');
  return {
    host,
    storage,
    startThread,
    drafts: new Drafts(storage, storageOf('sessionStorage'), host.folder),
    measure,
    layering: new Layering(() => new ELK({ workerUrl: 'elk.worker.js', algorithms: ['layered'] })),
    window() {
      const surface = document.querySelector('.surface');
      return {
        width: Math.max(300, (surface?.clientWidth ?? innerWidth - CHROME.width) - 2 * MARGIN),
        height: Math.max(300, (surface?.clientHeight ?? innerHeight - CHROME.height) - 2 * MARGIN),
      };
    },
  };
}
