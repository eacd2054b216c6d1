import type { Text } from '../../engine/document/fields.ts';
import { NomographError } from '../../index.ts';
import { isIn } from './source.ts';

export interface CatalogueEntry {
  readonly id: string;
  readonly location: string;
  readonly subject: string;
  readonly title?: Text;
  readonly description?: Text;
  readonly trust?: string;
}

export interface Catalogue {
  readonly graphs: readonly CatalogueEntry[];
  readonly tables: readonly CatalogueEntry[];
}

/** A file's text, if it exists. One on disk has a version, by which a change to it is noticed. */
export interface Stored {
  readonly text?: string;
  readonly version?: string;
}

/** Where the page came from: `nomograph edit`, which has a folder, or a static host, which has only the library. */
export interface Host {
  readonly catalogue: Catalogue;
  readonly folder?: string;
  /** The location of the graph to open first. */
  readonly open?: string;
  read(location: string): Promise<Stored>;
  /** Writes unless the file differs from the version given. Either way it gives the version that is now on disk. */
  write(location: string, text: string, version?: string): Promise<{ written: boolean; version: string }>;
  list(): Promise<string[]>;
}

const CONFLICT = 409;

async function ask(path: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(path.split('/').map(encodeURIComponent).join('/'), options).catch(() => {
    throw new NomographError('bad-file', 'the server does not answer');
  });
  if (response.ok || response.status === CONFLICT) return response;
  const { message = response.statusText } = await response.json().catch(() => ({}));
  throw new NomographError('bad-file', message);
}

const askJson = async <Answer>(path: string): Promise<Answer> => (await ask(path)).json();

export async function connectToHost(): Promise<Host> {
  const [session, catalogue] = await Promise.all([
    askJson<Pick<Host, 'folder' | 'open'>>('session.json'),
    askJson<Catalogue>('catalogue.json'),
  ]);
  const subjects = new Map<string, Promise<Record<string, string>>>();
  function textsOf(subject: string): Promise<Record<string, string>> {
    const texts = subjects.get(subject) ?? askJson<Record<string, string>>(`library/${subject}.json`);
    subjects.set(subject, texts);
    texts.catch(() => subjects.delete(subject));
    return texts;
  }
  return {
    ...session,
    catalogue,
    async read(location) {
      if (isIn('library', location)) return { text: (await textsOf(location.split('/')[1]))[location] };
      return isIn('folder', location) && session.folder !== undefined ? askJson(location) : {};
    },
    async write(location, text, version = 'none') {
      const response = await ask(location, { method: 'PUT', body: text, headers: { 'If-Match': version } });
      return { written: response.ok, version: (await response.json()).version };
    },
    list: async () => (session.folder === undefined ? [] : askJson('folder')),
  };
}
