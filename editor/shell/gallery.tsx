import { FileClock, FileText, FolderOpen, Plus, Search, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { inLanguage } from '../../engine/document/fields.ts';
import { subjectTitle } from '../../engine/wording.ts';
import type { CatalogueEntry } from '../files/host.ts';
import { isIn, nameOf } from '../files/source.ts';
import { ranked } from '../model/search.ts';
import { inWords, say, spokenLanguage } from '../text/say.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { pickFiles } from './commands.ts';
import { useEditor } from './context.ts';

const when = (time: number): string =>
  new Date(time).toLocaleString(spokenLanguage(), { dateStyle: 'medium', timeStyle: 'short' });

function Shelf({ title, children }: { title: string; children: readonly ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <section>
      <h2>{title}</h2>
      <ul>{children}</ul>
    </section>
  );
}

function FileTile({
  title,
  detail,
  unsaved,
  open,
  children,
}: {
  title: string;
  detail: string;
  unsaved?: boolean;
  open(): void;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className={`file-tile ${unsaved ? 'unsaved' : ''}`}>
      <button type="button" onClick={open}>
        {unsaved ? <FileClock /> : <FileText />}
        <b>{title}</b>
        <span>{detail}</span>
      </button>
      {children}
    </li>
  );
}

function GraphTile({ entry: { id, location, title, description, trust } }: { entry: CatalogueEntry }): ReactNode {
  const editor = useEditor();
  return (
    <li className="graph-tile">
      <button type="button" data-graph={id} onClick={() => editor.open(location)}>
        <b>{inWords(title) ?? id}</b>
        <p>{inWords(description)}</p>
        {trust && (
          <span className={`trust-level ${trust === 'no outside check' ? 'unchecked' : ''}`}>{say(trust)}</span>
        )}
      </button>
    </li>
  );
}

function UnsavedWork(): ReactNode {
  const editor = useEditor();
  const { drafts } = editor.services;
  const [all, setAll] = useState(() => drafts.all());
  return (
    <Shelf title={say('Unsaved work')}>
      {all.map((draft) => {
        function discard(): void {
          drafts.drop(draft.key);
          setAll(drafts.all());
          const run = (): void => {
            drafts.keep(draft.key, draft);
            setAll(drafts.all());
          };
          editor.show({
            notice: {
              tone: 'plain',
              text: say('Discarded the unsaved work on {0}.', draft.title),
              action: { title: say('Undo'), run },
            },
          });
        }
        return (
          <FileTile
            key={draft.key}
            title={draft.title}
            detail={when(draft.time)}
            unsaved
            open={() => editor.open(draft.location, draft)}
          >
            {draft.key !== editor.state.session?.keeper.draftKey && (
              <IconButton icon={X} label={say('Discard')} onClick={discard} />
            )}
          </FileTile>
        );
      })}
    </Shelf>
  );
}

/** Where work begins: what was left unsaved, recent files, the folder's graphs, and the built-in ones by subject. */
export function Gallery(): ReactNode {
  const editor = useEditor();
  const { host, drafts } = editor.services;
  const [query, setQuery] = useState('');
  const [inFolder, setInFolder] = useState<string[]>([]);
  useEffect(() => void editor.attempt(async () => setInFolder(await host.list())), [editor, host]);
  const graphs = ranked(query, host.catalogue.graphs, ({ id, title, description }) => [
    id,
    inLanguage(title, 'en') ?? '',
    inLanguage(title, 'ru') ?? '',
    inWords(description) ?? '',
  ]);
  const whereabouts = (location: string): string => (isIn('library', location) ? say('built in') : nameOf(location));
  return (
    <main className="gallery" tabIndex={-1} data-region>
      <div>
        <header>
          <h1>{say('Choose a calculation')}</h1>
          <label className="field filter">
            <Search />
            <input
              type="search"
              aria-label={say('Filter')}
              placeholder={say('Filter')}
              value={query}
              onChange={({ target }) => setQuery(target.value)}
            />
          </label>
          <Button icon={FolderOpen} label={say('Open a file')} keys="Ctrl+O" onClick={() => pickFiles(editor)} />
          <Button className="primary" icon={Plus} label={say('New graph')} onClick={() => editor.openNew()} />
        </header>
        {query === '' && <UnsavedWork />}
        <Shelf title={say('Recent')}>
          {ranked(query, drafts.recent(), ({ title }) => [title]).map(({ location, title, time }) => (
            <FileTile
              key={location}
              title={inWords(host.catalogue.graphs.find((each) => each.location === location)?.title) ?? title}
              detail={`${whereabouts(location)} · ${when(time)}`}
              open={() => editor.open(location)}
            />
          ))}
        </Shelf>
        <Shelf title={say('In this folder')}>
          {ranked(query, inFolder, (path) => [path]).map((path) => (
            <FileTile
              key={path}
              title={nameOf(path)}
              detail={path.slice(0, -nameOf(path).length) || './'}
              open={() => editor.open(`folder/${path}`)}
            />
          ))}
        </Shelf>
        {[...new Set(graphs.map(({ subject }) => subject))].map((subject) => (
          <Shelf key={subject} title={say(subjectTitle(subject))}>
            {graphs
              .filter((entry) => entry.subject === subject)
              .map((entry) => (
                <GraphTile key={entry.id} entry={entry} />
              ))}
          </Shelf>
        ))}
        {graphs.length === 0 && <p className="hint">{say('Nothing matches.')}</p>}
      </div>
    </main>
  );
}
