import { applyEdits, type Change, type Edit, patched } from './edits.ts';
import type { GraphDocument } from './schema.ts';
import type { Kinds } from './validate.ts';

type Step = Pick<Change, 'patches' | 'inverse'>;

/** A document with undo and redo. Undo is the inverse patch and nothing else. */
export class History {
  #document: GraphDocument;
  readonly #kinds: Kinds;
  readonly #done: Step[] = [];
  #undone: Step[] = [];

  constructor(document: GraphDocument, kinds: Kinds) {
    this.#document = document;
    this.#kinds = kinds;
  }

  get document(): GraphDocument {
    return this.#document;
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Applies the edits as one undo step, all or none. */
  apply(...edits: Edit[]): GraphDocument {
    const { document, patches, inverse } = applyEdits(this.#document, edits, this.#kinds);
    if (patches.length > 0) {
      this.#done.push({ patches, inverse });
      this.#undone = [];
    }
    return (this.#document = document);
  }

  undo(): GraphDocument {
    return this.#replay(this.#done, this.#undone, 'inverse');
  }

  redo(): GraphDocument {
    return this.#replay(this.#undone, this.#done, 'patches');
  }

  #replay(from: Step[], to: Step[], direction: keyof Step): GraphDocument {
    const step = from.pop();
    if (step) {
      to.push(step);
      this.#document = patched(this.#document, step[direction]);
    }
    return this.#document;
  }
}
