import { readJson } from '../document/json.ts';
import { located, NomographError } from '../errors.ts';
import { quoted } from '../wording.ts';

/** A graph or table that a document names. */
export interface Resolved {
  /** Names it in messages, and is the `from` of the references in it. One file must have one location. */
  readonly location: string;
  /** Its JSON text, or the parsed value. */
  readonly content: unknown;
}

/** Finds what a reference means in the document at `from`. It returns nothing, or throws a NomographError, if it cannot. */
export type Resolver = (reference: string, from: string | undefined) => Resolved | undefined;

export interface Loaded<Content> {
  readonly location: string;
  readonly content: Content;
}

export const referenceKey = (reference: string, from: string | undefined): string => JSON.stringify([reference, from]);

/** Reads each named file once. */
export class Loader {
  readonly #resolve: Resolver | undefined;
  readonly #resolved = new Map<string, Resolved>();
  readonly #read = new Map<unknown, Map<string, unknown>>();

  constructor(resolve: Resolver | undefined) {
    this.#resolve = resolve;
  }

  load<Content>(reference: string, from: string | undefined, read: (json: unknown) => Content): Loaded<Content> {
    const key = referenceKey(reference, from);
    const found = this.#resolved.get(key) ?? this.#resolve?.(reference, from);
    if (!found) {
      const hint = this.#resolve ? '' : ' Open the graph from its file, or give compile a resolver.';
      throw new NomographError('bad-file', `cannot find ${quoted(reference)}.${hint}`);
    }
    this.#resolved.set(key, found);
    const { location, content } = found;
    const known = this.#read.get(read) ?? new Map<string, unknown>();
    this.#read.set(read, known);
    if (!known.has(location)) {
      known.set(
        location,
        located({ file: location }, () => (typeof content === 'string' ? readJson(content, read) : read(content))),
      );
    }
    return { location, content: known.get(location) as Content };
  }

  /** What each reference has led to, by `referenceKey`. */
  get resolved(): ReadonlyMap<string, Resolved> {
    return this.#resolved;
  }

  /** Every file read so far, by location. */
  files(): Map<string, unknown> {
    return new Map([...this.#resolved.values()].map(({ location, content }) => [location, content]));
  }
}
