import { type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import { Canvas } from '../canvas/canvas.tsx';
import { Toolbar } from '../canvas/toolbar.tsx';
import { Inputs } from '../panels/inputs.tsx';
import { Inspector } from '../panels/inspector.tsx';
import { Results } from '../panels/results.tsx';
import { say } from '../text/say.ts';
import { Tabs } from '../widgets/tabs.tsx';
import { SessionContext, useEditor, useShell, useValues } from './context.ts';
import { Dialogs } from './dialogs.tsx';
import { Gallery } from './gallery.tsx';
import { Notice, Progress } from './notices.tsx';
import { TopBar } from './top-bar.tsx';
import { Boundary, ViewPage, views } from './views.tsx';

function Side(): ReactNode {
  const editor = useEditor();
  const tab = useShell((shell) => shell.tab);
  const tabs = [
    ['results', say('Results')],
    ['inspector', say('Inspector')],
  ] as const;
  return (
    <aside className="panel side" aria-label={say('Results panel')} tabIndex={-1} data-region>
      <div className="panel-head">
        <Tabs tabs={tabs} current={tab} choose={(chosen) => editor.show({ tab: chosen })} />
      </div>
      <Boundary key={tab}>{tab === 'results' ? <Results /> : <Inspector />}</Boundary>
    </aside>
  );
}

function Workspace(): ReactNode {
  const view = useShell(({ page }) => views.find(({ id }) => id === page));
  const [showsInputs, showsSide] = [useShell((shell) => shell.showsInputs), useShell((shell) => shell.showsSide)];
  const isStale = useValues(({ state }) => state !== 'ready');
  return (
    <div className={`workspace ${isStale ? 'stale' : ''}`}>
      {showsInputs && (
        <Boundary>
          <Inputs />
        </Boundary>
      )}
      {view ? (
        <ViewPage view={view} />
      ) : (
        <main className="stage">
          <Toolbar />
          <Canvas />
        </main>
      )}
      {showsSide && !view && <Side />}
      <Progress />
    </div>
  );
}

/** Opens files that are dropped anywhere on the page. */
function DropZone(): ReactNode {
  const editor = useEditor();
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setIsOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') void editor.openFiles([...event.dataTransfer.files]);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  }, [editor]);
  return isOver && <div className="drop-zone">{say('Drop a graph file to open it')}</div>;
}

export function App(): ReactNode {
  const [language, theme] = [useShell((shell) => shell.language), useShell((shell) => shell.theme)];
  const [session, page] = [useShell((shell) => shell.session), useShell((shell) => shell.page)];
  useLayoutEffect(() => {
    document.documentElement.lang = language;
    document.documentElement.dataset.theme = theme;
  }, [language, theme]);
  return (
    // Every phrase changes with the language, and every panel with the document, so both start the page afresh.
    <SessionContext key={`${language} ${session?.keeper.draftKey}`} value={session!}>
      <TopBar />
      {page === 'gallery' ? <Gallery /> : session && <Workspace />}
      <Dialogs />
      <Notice />
      <DropZone />
    </SessionContext>
  );
}
