import { createStore } from 'zustand/vanilla';
import { saveDocument } from '../../engine/document/save.ts';
import type { GraphDocument } from '../../index.ts';
import type { Workbench } from '../model/workbench.ts';
import { inWords } from '../text/say.ts';
import type { Drafts } from './drafts.ts';
import type { Host, Stored } from './host.ts';
import { relocated } from './relocate.ts';
import { isIn, kinds, nameOf } from './source.ts';

const DRAFT_EVERY_MS = 300;

export interface Kept {
  readonly unsaved: boolean;
  /** The browser had no room for the draft. */
  readonly atRisk: boolean;
}

export const textOf = (graph: GraphDocument): string => saveDocument(graph, kinds);

/** Ties an open document to its file, and keeps a draft of it for as long as the two differ. */
export class Keeper {
  readonly store = createStore<Kept>(() => ({ unsaved: false, atRisk: false }));
  readonly draftKey: string;
  readonly #bench: Workbench;
  readonly #drafts: Drafts;
  /** The canonical text of the file, and its version on disk when this work began from it. */
  #saved: Stored;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(bench: Workbench, drafts: Drafts, saved: Stored) {
    this.#bench = bench;
    this.#drafts = drafts;
    this.#saved = saved;
    this.draftKey = drafts.newKey();
    this.register();
    bench.store.subscribe(({ source }, old) => {
      if (source.document !== old.source.document) this.#timer ??= setTimeout(() => this.keepDraft(), DRAFT_EVERY_MS);
    });
  }

  get saved(): Stored {
    return this.#saved;
  }

  keepDraft(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const text = textOf(this.#bench.state.source.document);
    const unsaved = text !== this.#saved.text;
    if (!unsaved) this.#drafts.drop(this.draftKey);
    const atRisk =
      unsaved && !this.#drafts.keep(this.draftKey, { ...this.#entry(), text, version: this.#saved.version });
    this.store.setState({ unsaved, atRisk });
  }

  /** Takes the file's content in place of the document, as a step that can be undone. */
  revertTo(graph: GraphDocument, version: string | undefined): void {
    this.#saved = { text: textOf(graph), version };
    this.#bench.replace(graph);
    this.keepDraft();
  }

  /**
   * Writes to a location in the folder. If the file there is not of the version given, nothing is written,
   * and the answer is the version that it is of.
   */
  async saveToDisk(host: Host, location: string, version: string | undefined): Promise<{ conflict?: string }> {
    const text = textOf(this.movedTo(location));
    const answer = await host.write(location, text, version);
    if (!answer.written) return { conflict: answer.version };
    this.#savedAs(location, { text, version: answer.version });
    return {};
  }

  /** Gives the text for the browser to save, and goes on with the document as a file that the browser holds. */
  saveInBrowser(location: string): string {
    const text = textOf(this.movedTo(location));
    this.#savedAs(location, { text });
    return text;
  }

  /** Lists the document among the recent ones, and makes this page's draft the one that a reload takes up. */
  register(): void {
    const { location, document } = this.#bench.state.source;
    this.#drafts.claim(location, this.draftKey);
    if (document.nodes.length > 0) this.#drafts.remember(this.#entry());
  }

  /** The document as it has to be written at another location. */
  movedTo(to: string): GraphDocument {
    this.#bench.settle();
    const { document, location, files } = this.#bench.state.source;
    return relocated(document, location, to, files);
  }

  /** What was edited while the file was being written stays in the document, and in a draft. */
  #savedAs(location: string, saved: Stored): void {
    this.#saved = saved;
    if (location !== this.#bench.state.source.location) this.#bench.moveTo(location, this.movedTo(location));
    this.register();
    this.keepDraft();
  }

  #entry(): { location: string; title: string; texts?: Record<string, string> } {
    const { document, location, files } = this.#bench.state.source;
    const title = inWords(document.title) || nameOf(location);
    if (!isIn('opened', location)) return { location, title };
    const given = Object.entries(files.texts).filter(([each]) => isIn('opened', each));
    return { location, title, texts: { ...Object.fromEntries(given), [location]: this.#saved.text ?? '' } };
  }
}
