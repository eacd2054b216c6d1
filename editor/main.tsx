import { createRoot } from 'react-dom/client';
import { pageMeasure } from './canvas/measure.ts';
import { connectToHost } from './files/host.ts';
import { followAddress } from './shell/address.ts';
import { App } from './shell/app.tsx';
import { listenForCommands } from './shell/commands.ts';
import { EditorContext } from './shell/context.ts';
import { Editor, reasonOf } from './shell/editor.ts';
import { browserServices, computingThreads } from './shell/services.ts';

/** The first values come before the layout kernel is loaded, which is large and would compete with them. */
const LAYOUT_WARM_UP_MS = 1200;

/** Keeps the draft and the files in step with what happens outside the page. */
function watchSurroundings(editor: Editor): void {
  const keepDraft = (): void => editor.state.session?.keeper.keepDraft();
  addEventListener('pagehide', keepDraft);
  document.addEventListener('visibilitychange', keepDraft);
  // Another tab has gone on from this one's draft and taken it away, while this one still needs it.
  addEventListener('storage', ({ key }) => key === editor.state.session?.keeper.draftKey && keepDraft());
  addEventListener('beforeunload', (event) => {
    keepDraft();
    if (editor.state.session?.keeper.store.getState().atRisk) event.preventDefault();
  });
  // A file that cannot be read just now is left as it was read last; saving is what has to be sure of it.
  addEventListener('focus', () => void editor.state.session?.reread().catch(() => {}));
}

async function start(root: HTMLElement): Promise<void> {
  const threads = computingThreads();
  const [host, measure] = await Promise.all([connectToHost(), pageMeasure()]);
  const editor = new Editor(browserServices(host, threads, measure), {
    language: navigator.language.startsWith('ru') ? 'ru' : 'en',
    theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
  });
  createRoot(root).render(
    <EditorContext value={editor}>
      <App />
    </EditorContext>,
  );
  listenForCommands(editor);
  watchSurroundings(editor);
  await followAddress(editor);
  setTimeout(() => editor.services.layering.prepare(), LAYOUT_WARM_UP_MS);
}

const root = document.querySelector<HTMLElement>('#root')!;
start(root).catch((error: unknown) => (root.textContent = `The editor cannot start: ${reasonOf(error)}`));
