import { Download, FilePlus, FolderOpen, Keyboard, RotateCcw, Save } from 'lucide-react';
import { type FormEvent, type ReactNode, useMemo, useState } from 'react';
import { isIn, nameOf, stemOf } from '../files/source.ts';
import { addNode } from '../model/building.ts';
import { levelAt } from '../model/level.ts';
import { type Offer, offersFor } from '../model/palette.ts';
import { everyNode, searchNodes } from '../model/search.ts';
import { ValueOptions } from '../panels/value-options.tsx';
import { captionOf } from '../text/caption.ts';
import { inWords, say } from '../text/say.ts';
import { Button, keysText } from '../widgets/button.tsx';
import { Figure } from '../widgets/figure.tsx';
import { Modal } from '../widgets/modal.tsx';
import { Picker } from '../widgets/picker.tsx';
import { Value } from '../widgets/value.tsx';
import { commands, pickFiles } from './commands.ts';
import { useEditor, useSession, useShell } from './context.ts';
import type { Dialog } from './editor.ts';

type Of<Type extends Dialog['type']> = Extract<Dialog, { type: Type }>;

const MOST_FOUND = 60;

function Palette({ at, query }: Of<'palette'>): ReactNode {
  const editor = useEditor();
  const session = useSession();
  function add({ node, complete }: Offer): void {
    // A refusal, as of an id that is taken, leaves the palette open with what was typed.
    addNode(session, node, at ?? editor.viewport!.spot);
    editor.show({ dialog: undefined });
    if (!complete) editor.show({ showsSide: true, caret: { id: node.id, field: 'first' } });
  }
  return (
    <Picker
      label={say('Add node')}
      placeholder={say('Search, or type a node')}
      query={query}
      hint={
        <>
          <code>P = 7.5 kW</code>
          <code>T = P / n * rad</code>
          <code>{'d <= 30 mm'}</code>
        </>
      }
      choicesFor={(typed) =>
        offersFor(typed, session.bench.state.level.graph, editor.services.host.catalogue).map((offer) => ({
          group: offer.group,
          content: (
            <>
              <b>{offer.title}</b>
              <span>{offer.detail}</span>
            </>
          ),
          take: () => void editor.attempt(() => add(offer)),
        }))
      }
    />
  );
}

function Search(): ReactNode {
  const editor = useEditor();
  const { bench } = useSession();
  const nodes = useMemo(() => everyNode(levelAt(bench.state.source, [])), [bench]);
  return (
    <Picker
      label={say('Find a node')}
      placeholder={say('Find a node by its label or id')}
      choicesFor={(query) =>
        searchNodes(query, nodes)
          .slice(0, MOST_FOUND)
          .map(({ path, node }) => ({
            content: (
              <>
                <b>{inWords(node.label) || node.id}</b>
                <span className="code">{path}</span>
                <Value path={path} node={node} />
              </>
            ),
            take() {
              editor.reveal(path);
              // The dialog gives the focus back as it closes, and the canvas is to have it after that.
              requestAnimationFrame(() => document.querySelector<HTMLElement>('.surface')?.focus());
            },
          }))
      }
    />
  );
}

function SaveAs(): ReactNode {
  const editor = useEditor();
  const { bench, keeper } = useSession();
  const { location } = bench.state.source;
  const { folder } = editor.services.host;
  const [typed, setTyped] = useState(isIn('folder', location) ? location.slice('folder/'.length) : nameOf(location));
  function save(event: FormEvent): void {
    event.preventDefault();
    const name = typed
      .trim()
      .replaceAll('\\', '/')
      .replace(/(?:\.json)?$/iu, '.json');
    const to = `folder/${name}`;
    if (folder === undefined) editor.download(nameOf(name));
    else void editor.saveTo(to, to === location ? keeper.saved.version : undefined);
  }
  return (
    <Modal label={say('Save as')}>
      <form onSubmit={save}>
        <h2>{say('Save as')}</h2>
        <input
          className="field"
          aria-label={say('File name')}
          required
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onFocus={({ target }) => target.setSelectionRange(0, stemOf(typed).length)}
        />
        <p className="hint">
          {folder === undefined ? say('The browser saves it among its downloads.') : say('In the folder {0}', folder)}
        </p>
        <footer>
          <Button label={say('Cancel')} onClick={() => editor.show({ dialog: undefined })} />
          <Button className="primary" type="submit" label={say('Save')} />
        </footer>
      </form>
    </Modal>
  );
}

function Conflict({ location, version }: Of<'conflict'>): ReactNode {
  const editor = useEditor();
  const isOwn = useSession().bench.state.source.location === location;
  const title = isOwn ? say('{0} has changed on disk', nameOf(location)) : say('{0} exists already', nameOf(location));
  return (
    <Modal label={title}>
      <h2>{title}</h2>
      <p>
        {isOwn
          ? say('Another program or tab has saved it since you opened it. Overwriting it loses those changes.')
          : say('Overwriting it loses the graph that is in it.')}
      </p>
      <footer>
        <Button label={say('Cancel')} onClick={() => editor.show({ dialog: undefined })} />
        {isOwn && <Button label={say('Load from disk')} onClick={() => editor.revert()} />}
        <Button label={say('Save as')} onClick={() => editor.show({ dialog: { type: 'saveAs' } })} />
        <Button className="danger" label={say('Overwrite')} onClick={() => editor.saveTo(location, version)} />
      </footer>
    </Modal>
  );
}

function Shortcuts(): ReactNode {
  const rows = [
    ...commands().flatMap(({ title, keys }) => (title ? [[title, keys[0]]] : [])),
    [say('Copy, cut, paste'), 'Ctrl+C, X, V'],
    [say('Select the next node'), '← ↑ → ↓'],
    [say('Select several'), say('Shift+click or drag')],
    [say('Complete a name'), 'Tab'],
  ];
  return (
    <Modal label={say('Keyboard shortcuts')} className="shortcuts">
      <h2>{say('Keyboard shortcuts')}</h2>
      <dl>
        {rows.map(([title, keys]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>
              <kbd>{keysText(keys)}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}

function Menu({ anchor }: Of<'menu'>): ReactNode {
  const editor = useEditor();
  const { location } = useSession().bench.state.source;
  const items = [
    [FilePlus, say('New graph'), () => editor.openNew()],
    [FolderOpen, say('Open a file'), () => pickFiles(editor)],
    [Save, say('Save as'), () => editor.show({ dialog: { type: 'saveAs' } })],
    [Download, say('Download'), () => editor.download(nameOf(location))],
    [RotateCcw, say('Revert to the saved file'), () => editor.revert()],
    [Keyboard, say('Keyboard shortcuts'), () => editor.show({ dialog: { type: 'shortcuts' } })],
  ] as const;
  return (
    <Modal label={say('File')} className="menu" anchor={anchor}>
      {items.map(([icon, label, run]) => (
        <Button
          key={label}
          className="quiet"
          icon={icon}
          label={label}
          onClick={() => {
            editor.show({ dialog: undefined });
            void editor.attempt(run);
          }}
        />
      ))}
    </Modal>
  );
}

function ValueDialog({ path, anchor }: Of<'value'>): ReactNode {
  const { title } = captionOf(useSession().bench.state.source, path);
  return (
    <Modal label={title} anchor={anchor}>
      <h3>{title}</h3>
      <ValueOptions path={path} />
    </Modal>
  );
}

function FigureDialog({ path }: Of<'figure'>): ReactNode {
  const { title } = captionOf(useSession().bench.state.source, path);
  return (
    <Modal label={title} className="figure">
      <h2>{title}</h2>
      <Figure path={path} width={Math.min(900, innerWidth - 120)} height={Math.min(540, innerHeight - 200)} />
    </Modal>
  );
}

const dialogs: Record<Dialog['type'], (dialog: never) => ReactNode> = {
  palette: Palette,
  search: Search,
  saveAs: SaveAs,
  conflict: Conflict,
  shortcuts: Shortcuts,
  menu: Menu,
  value: ValueDialog,
  figure: FigureDialog,
};

export function Dialogs(): ReactNode {
  const dialog = useShell((shell) => shell.dialog);
  if (!dialog) return null;
  const Shown = dialogs[dialog.type] as (dialog: Dialog) => ReactNode;
  return <Shown {...dialog} />;
}
