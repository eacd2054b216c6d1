import * as z from 'zod/mini';
import { isIn } from './source.ts';

/** Later releases must go on reading every format that an earlier one wrote. A draft of a later format is left alone. */
const DRAFT_FORMAT = 1;
const DRAFT = 'nomograph.draft.';
const RECENT = 'nomograph.recent';
const MOST_RECENT = 8;

const entryFields = {
  format: z.literal(DRAFT_FORMAT),
  location: z.string(),
  /** The folder that a location in `folder/` belongs to. */
  folder: z.optional(z.string()),
  title: z.string(),
  time: z.number(),
  /** For a file that was given to the browser: its text and that of the files given with it, by location. */
  texts: z.optional(z.record(z.string(), z.string())),
};
const recentSchema = z.object(entryFields);
const draftSchema = z.object({
  ...entryFields,
  /** The text of the graph file, as it would be saved. */
  text: z.string(),
  /** The version of the file on disk that the work started from. */
  version: z.optional(z.string()),
});

export type Recent = z.infer<typeof recentSchema>;
export type Draft = z.infer<typeof draftSchema> & { readonly key: string };
type Unstamped<Entry> = Omit<Entry, 'format' | 'folder' | 'time' | 'key'>;

export type KeyValues = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;

export const randomKey = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

export function readStored<Schema extends z.ZodMiniType>(
  storage: KeyValues,
  key: string,
  schema: Schema,
): z.infer<Schema> | undefined {
  try {
    return z.safeParse(schema, JSON.parse(storage.getItem(key) ?? '')).data;
  } catch {
    return undefined;
  }
}

/** False if the browser has no room for it. */
export function writeStored(storage: KeyValues, key: string, value: unknown): boolean {
  try {
    storage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * Unsaved work and recent files, in the browser's storage. A page writes only drafts under keys of its own making,
 * so two tabs on one document never write over each other.
 */
export class Drafts {
  readonly #shared: KeyValues;
  readonly #tab: KeyValues;
  readonly #folder: string | undefined;

  /** `shared` outlives the browser; `tab` outlives a reload, and says which draft was this tab's. */
  constructor(shared: KeyValues, tab: KeyValues, folder: string | undefined) {
    this.#shared = shared;
    this.#tab = tab;
    this.#folder = folder;
  }

  newKey(): string {
    return DRAFT + randomKey();
  }

  /** The newest first. */
  all(): Draft[] {
    const keys = Array.from({ length: this.#shared.length }, (_, k) => this.#shared.key(k) ?? '');
    return keys
      .flatMap((key) => {
        const draft = key.startsWith(DRAFT) && readStored(this.#shared, key, draftSchema);
        return draft && this.#belongs(draft) ? [{ ...draft, key }] : [];
      })
      .toSorted((a, b) => b.time - a.time);
  }

  /** The draft to go on with: this tab's own; or, if the tab has not had the document open, the newest. */
  find(location: string): Draft | undefined {
    const own = readStored(this.#tab, DRAFT + location, z.string());
    return this.all().find((draft) => draft.location === location && (own === undefined || draft.key === own));
  }

  /** Makes `key` this tab's draft of the document, whether or not there is anything to keep yet. */
  claim(location: string, key: string): void {
    writeStored(this.#tab, DRAFT + location, key);
  }

  keep(key: string, draft: Unstamped<Draft>): boolean {
    if (writeStored(this.#shared, key, this.#stamped(draft))) return true;
    this.#shared.removeItem(RECENT);
    return writeStored(this.#shared, key, this.#stamped(draft));
  }

  drop(key: string): void {
    this.#shared.removeItem(key);
  }

  recent(): Recent[] {
    return this.#everyRecent().filter((entry) => this.#belongs(entry));
  }

  remember(entry: Unstamped<Recent>): void {
    const others = this.#everyRecent().filter((each) => each.location !== entry.location || !this.#belongs(each));
    writeStored(this.#shared, RECENT, [this.#stamped(entry), ...others].slice(0, MOST_RECENT));
  }

  #everyRecent(): Recent[] {
    return readStored(this.#shared, RECENT, z.array(recentSchema)) ?? [];
  }

  #belongs({ location, folder }: Recent): boolean {
    return !isIn('folder', location) || folder === this.#folder;
  }

  #stamped(entry: Unstamped<Recent>): Recent {
    const folder = isIn('folder', entry.location) ? this.#folder : undefined;
    return { format: DRAFT_FORMAT, ...entry, folder, time: Date.now() };
  }
}
