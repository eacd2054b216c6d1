import * as z from 'zod/mini';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { decodeText } from '../../engine/document/decode.ts';
import type { Language } from '../../engine/document/fields.ts';
import { messageOf } from '../../engine/errors.ts';
import { NomographError, parseGraph } from '../../index.ts';
import type { Viewport } from '../canvas/viewport.ts';
import { download } from '../files/download.ts';
import { type Draft, randomKey, readStored, writeStored } from '../files/drafts.ts';
import { filesNamed } from '../files/gather.ts';
import { textOf } from '../files/keeper.ts';
import { readBytes } from '../files/read-bytes.ts';
import { isIn, nameOf, stemOf } from '../files/source.ts';
import { EMPTY_GRAPH } from '../forms/form.ts';
import { type Opening, openSession, type Services, type Session, UNTITLED } from '../model/session.ts';
import type { Point } from '../scene/geometry.ts';
import { say, speak } from '../text/say.ts';
import type { Theme } from '../view.ts';

export type Dialog =
  | { readonly type: 'palette'; readonly at?: Point; readonly query?: string }
  | { readonly type: 'search' | 'shortcuts' | 'saveAs' }
  | { readonly type: 'conflict'; readonly location: string; readonly version: string }
  | { readonly type: 'figure'; readonly path: string }
  | { readonly type: 'menu'; readonly anchor: DOMRect }
  | { readonly type: 'value'; readonly path: string; readonly anchor: DOMRect };

export interface Notice {
  readonly text: string;
  readonly tone: 'plain' | 'error';
  /** It tells of the document as it stands, and so goes with the next edit. */
  readonly untilEdit?: boolean;
  readonly action?: { readonly title: string; run(): void };
}

export interface Shell {
  readonly language: Language;
  readonly theme: Theme;
  readonly session?: Session;
  /** `gallery`, `graph`, or the id of a view. */
  readonly page: string;
  readonly tab: 'results' | 'inspector';
  readonly showsInputs: boolean;
  readonly showsSide: boolean;
  readonly dialog?: Dialog;
  readonly notice?: Notice;
  /** Asks the inspector to put the caret in a node's id, or in its first field. */
  readonly caret?: { readonly id: string; readonly field: 'id' | 'first' };
}

const PREFERENCES = 'nomograph.preferences';
const preferencesSchema = z.object({
  language: z.optional(z.enum(['en', 'ru'])),
  theme: z.optional(z.enum(['light', 'dark'])),
});

export function reasonOf(error: unknown): string {
  const line = error instanceof NomographError && error.place.line;
  return `${line ? `${say('line {0}', line)}: ` : ''}${messageOf(error)}`;
}

/** The application: which document is open, and what is shown round it. */
export class Editor {
  readonly store: StoreApi<Shell>;
  readonly services: Services;
  /** The camera of the canvas, while that is shown. */
  viewport: Viewport | undefined;
  #opening: Opening | undefined;

  constructor(services: Services, defaults: Pick<Shell, 'language' | 'theme'>) {
    this.services = services;
    const preferred = { ...defaults, ...readStored(services.storage, PREFERENCES, preferencesSchema) };
    speak(preferred.language);
    this.store = createStore<Shell>(() => ({
      ...preferred,
      page: '',
      tab: 'results',
      showsInputs: true,
      showsSide: true,
    }));
  }

  get state(): Shell {
    return this.store.getState();
  }

  /** The open document, for what can only be asked while there is one. */
  get session(): Session {
    return this.state.session!;
  }

  show(changes: Partial<Shell>): void {
    this.store.setState(changes);
  }

  prefer(choice: Partial<Pick<Shell, 'language' | 'theme'>>): void {
    const { storage } = this.services;
    writeStored(storage, PREFERENCES, { ...readStored(storage, PREFERENCES, preferencesSchema), ...choice });
    speak(choice.language ?? this.state.language);
    this.show(choice);
    this.state.session?.stage.refresh();
  }

  /** Does something for the user, and tells them why if it cannot be done. `what` leads that message. */
  async attempt(work: () => unknown, what?: string): Promise<void> {
    try {
      await work();
    } catch (error) {
      const text = what ? `${what}: ${reasonOf(error)}` : reasonOf(error);
      this.show({ notice: { tone: 'error', text, untilEdit: !what } });
      if (!(error instanceof NomographError)) console.error(error);
    }
  }

  reveal(path: string): void {
    this.show({ page: 'graph', dialog: undefined });
    this.session.bench.reveal(path);
  }

  /** Opens a document with the unsaved work that there is of it. If it cannot be read, the open one stays. */
  async open(location: string, chosen?: Draft): Promise<void> {
    const { drafts } = this.services;
    const { session } = this.state;
    if (session?.bench.state.source.location === location && (!chosen || chosen.key === session.keeper.draftKey))
      return this.show({ page: 'graph' });
    const draft = chosen ?? drafts.find(location);
    const texts = draft?.texts ?? drafts.recent().find((each) => each.location === location)?.texts;
    await this.#open({ location, texts, draft });
  }

  async openNew(): Promise<void> {
    await this.#open({ location: `opened/${randomKey()}/${UNTITLED}` });
  }

  /** Opens the graph among some files, with the others at hand for it. Files that the open graph lacks go to that graph. */
  async openFiles(given: readonly File[]): Promise<void> {
    const texts = new Map<string, string>();
    for (const file of given) {
      await this.attempt(
        async () => {
          texts.set(file.name, decodeText(await readBytes(file)));
        },
        say('Cannot open {0}', file.name),
      );
    }
    if (texts.size === 0 || texts.size < given.length || this.#supply(texts)) return;
    const names = [...texts.keys()];
    const isNamed = (name: string): boolean =>
      names.some((other) => other !== name && texts.get(other)!.includes(`${name}"`));
    const main = names.find((name) => !isNamed(name) && texts.get(name)!.includes('"nodes"')) ?? names[0];
    const folder = `opened/${randomKey()}/`;
    await this.#open({
      location: folder + main,
      texts: Object.fromEntries(names.map((name) => [folder + name, texts.get(name)!])),
    });
  }

  /** To its own file if it has one in the folder; else under a name that is asked for, or through the browser. */
  async save(): Promise<void> {
    const { bench, keeper } = this.session;
    const { location } = bench.state.source;
    if (isIn('folder', location)) return this.saveTo(location, keeper.saved.version);
    if (this.services.host.folder !== undefined) return this.show({ dialog: { type: 'saveAs' } });
    this.download(nameOf(location));
  }

  /** `version` is that of the file that may be replaced. Any other file at the location is asked about. */
  async saveTo(location: string, version: string | undefined): Promise<void> {
    const name = nameOf(location);
    await this.attempt(
      async () => {
        this.#nameAfter(name);
        const { conflict } = await this.session.keeper.saveToDisk(this.services.host, location, version);
        if (conflict) this.show({ dialog: { type: 'conflict', location, version: conflict } });
        else this.show({ dialog: undefined, notice: { tone: 'plain', text: say('Saved {0}', name), untilEdit: true } });
      },
      say('Cannot save {0}', name),
    );
  }

  /** Without a folder this is how the document is saved. With one it is only a copy, and the document keeps its file. */
  download(name: string): void {
    const { bench, keeper } = this.session;
    const from = bench.state.source.location;
    const folder = isIn('opened', from) ? from.slice(0, -nameOf(from).length) : `opened/${randomKey()}/`;
    if (this.services.host.folder !== undefined)
      return download(name, textOf(keeper.movedTo(folder + name)), 'application/json');
    this.#nameAfter(name);
    download(name, keeper.saveInBrowser(folder + name), 'application/json');
    this.show({ dialog: undefined, notice: { tone: 'plain', text: say('Saved {0}', name), untilEdit: true } });
  }

  /** Goes back to the saved file. The work that is dropped is one undo away. */
  async revert(): Promise<void> {
    const { bench, keeper } = this.session;
    const { location } = bench.state.source;
    await this.attempt(
      async () => {
        const { text, version } = isIn('opened', location) ? keeper.saved : await this.services.host.read(location);
        if (text === undefined) throw new NomographError('bad-file', say('there is no such file'));
        keeper.revertTo(parseGraph(text), version);
        this.show({ dialog: undefined, notice: undefined });
      },
      say('Cannot open {0}', nameOf(location)),
    );
  }

  #nameAfter(name: string): void {
    const { bench } = this.session;
    const id = stemOf(name);
    if (bench.state.source.document.id === EMPTY_GRAPH.id) bench.apply([{ type: 'describe', fields: { id } }]);
  }

  #supply(texts: ReadonlyMap<string, string>): boolean {
    if (!this.state.session) return false;
    const { bench, keeper } = this.session;
    const { document, location, files } = bench.state.source;
    const lacking = [...filesNamed(document, location, files)].filter(
      (each) => isIn('opened', each) && each in files.refusals,
    );
    const supplied = lacking.filter((each) => texts.has(nameOf(each)));
    if (supplied.length < texts.size) return false;
    bench.supply({
      ...files,
      texts: { ...files.texts, ...Object.fromEntries(supplied.map((each) => [each, texts.get(nameOf(each))!])) },
    });
    keeper.register();
    return true;
  }

  async #open(opening: Opening): Promise<void> {
    this.#opening = opening;
    await this.attempt(
      async () => {
        const session = await openSession(opening, this.services);
        if (this.#opening !== opening) return session.close();
        this.state.session?.close();
        session.bench.store.subscribe(({ selection, level, gesture }, old) => {
          if (gesture !== old.gesture && this.state.notice?.untilEdit) this.show({ notice: undefined });
          const isNode = selection.length > 0 && level.graph.nodes.some(({ id }) => id === selection[0]);
          if (selection !== old.selection) this.show({ tab: isNode ? 'inspector' : 'results' });
        });
        const action = { title: say('Discard'), run: () => void this.revert() };
        const restored: Notice = {
          tone: 'plain',
          text: say('Your unsaved work has been restored.'),
          action,
          untilEdit: true,
        };
        const notice = session.keeper.store.getState().unsaved ? restored : undefined;
        this.show({ session, page: 'graph', tab: 'results', dialog: undefined, notice });
      },
      say('Cannot open {0}', nameOf(opening.location)),
    );
    if (!this.state.session) this.show({ page: 'gallery' });
  }
}
