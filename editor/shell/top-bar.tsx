import { Ellipsis, Moon, PanelLeft, PanelRight, Redo2, Search, Sun, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { isIn, nameOf } from '../files/source.ts';
import { inWords, say } from '../text/say.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Tabs } from '../widgets/tabs.tsx';
import { useBench, useEditor, useSession, useShell } from './context.ts';
import { views } from './views.tsx';

function Title(): ReactNode {
  const editor = useEditor();
  const location = useBench(({ source }) => source.location);
  const title = useBench(({ source }) => inWords(source.document.title)) || nameOf(location);
  const { unsaved, atRisk } = useStore(useSession().keeper.store);
  useEffect(() => void (document.title = `${unsaved ? '• ' : ''}${title} – Nomograph`), [title, unsaved]);
  const place = isIn('library', location) ? say('built in') : title === nameOf(location) ? '' : nameOf(location);
  return (
    <button type="button" className="document-title" onClick={() => editor.show({ page: 'graph' })}>
      <h1>{title}</h1>
      <span>{place}</span>
      {unsaved && (
        <span className={atRisk ? 'unsaved at-risk' : 'unsaved'}>
          {atRisk ? say('unsaved, and the browser has no room for a draft') : say('unsaved')}
        </span>
      )}
    </button>
  );
}

function DocumentTools(): ReactNode {
  const editor = useEditor();
  const { bench } = useSession();
  const { page, showsInputs, showsSide } = useShell((shell) => shell);
  const [canUndo, canRedo] = [useBench((state) => state.canUndo), useBench((state) => state.canRedo)];
  const tabs = [['graph', say('Graph')] as const, ...views.map(({ id, title }) => [id, inWords(title)!] as const)];
  return (
    <>
      <Tabs tabs={tabs} current={page} choose={(chosen) => editor.show({ page: chosen })} />
      <span className="divider" />
      <IconButton icon={Undo2} label={say('Undo')} keys="Ctrl+Z" disabled={!canUndo} onClick={() => bench.undo()} />
      <IconButton
        icon={Redo2}
        label={say('Redo')}
        keys="Ctrl+Shift+Z"
        disabled={!canRedo}
        onClick={() => bench.redo()}
      />
      <IconButton
        icon={Search}
        label={say('Find a node')}
        keys="Ctrl+K"
        onClick={() => editor.show({ dialog: { type: 'search' } })}
      />
      <IconButton
        icon={PanelLeft}
        label={say('Inputs panel')}
        aria-pressed={showsInputs}
        onClick={() => editor.show({ showsInputs: !showsInputs })}
      />
      <IconButton
        icon={PanelRight}
        label={say('Results panel')}
        aria-pressed={showsSide}
        disabled={page !== 'graph'}
        onClick={() => editor.show({ showsSide: !showsSide })}
      />
    </>
  );
}

export function TopBar(): ReactNode {
  const editor = useEditor();
  const { language, theme, session, page } = useShell((shell) => shell);
  const isWorking = session && page !== 'gallery';
  function showGallery(): void {
    session?.keeper.keepDraft();
    editor.show({ page: 'gallery' });
  }
  return (
    <header className="top-bar" tabIndex={-1} data-region>
      <button
        type="button"
        className="brand"
        title={say('All graphs')}
        aria-label={say('All graphs')}
        onClick={showGallery}
      >
        <img src="icon.svg" alt="" />
        <span>Nomograph</span>
      </button>
      {session && <Title />}
      <span className="spacer" />
      {isWorking && <DocumentTools />}
      <button
        type="button"
        className="icon-button language"
        lang={language === 'en' ? 'ru' : 'en'}
        aria-label={language === 'en' ? 'Русский' : 'English'}
        title={language === 'en' ? 'Русский' : 'English'}
        onClick={() => editor.prefer({ language: language === 'en' ? 'ru' : 'en' })}
      >
        {language}
      </button>
      <IconButton
        icon={theme === 'light' ? Moon : Sun}
        label={theme === 'light' ? say('Dark theme') : say('Light theme')}
        onClick={() => editor.prefer({ theme: theme === 'light' ? 'dark' : 'light' })}
      />
      {isWorking && (
        <>
          <IconButton
            icon={Ellipsis}
            label={say('File')}
            aria-haspopup="dialog"
            onClick={({ currentTarget }) =>
              editor.show({ dialog: { type: 'menu', anchor: currentTarget.getBoundingClientRect() } })
            }
          />
          <Button className="primary" label={say('Save')} keys="Ctrl+S" onClick={() => editor.save()} />
        </>
      )}
    </header>
  );
}
