import { createStore, type StoreApi } from 'zustand/vanilla';
import { applyEdits } from '../../engine/document/edits.ts';
import { History } from '../../engine/document/history.ts';
import type { Edit, GraphDocument, GraphNode } from '../../index.ts';
import { type Files, kinds, type Source } from '../files/source.ts';
import { changedFields } from './data.ts';
import { findNode, isInput, type Level, levelAt, lifted } from './level.ts';
import { nodesById } from './lineage.ts';
import { type Part, partKeysOf, partsOf } from './parts.ts';

export interface Bench {
  readonly source: Source;
  /** The source as it was when more than an input's value last changed. What shows only names and order watches this. */
  readonly outline: Source;
  /** Counts the user's actions. All the previews of one drag or one spell of typing share a number. */
  readonly gesture: number;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** The graph on the canvas. */
  readonly level: Level;
  /** The part of it that is shown. With none, it is shown whole, or as its parts if it has any. */
  readonly part?: Part;
  /** The ids of nodes, or the keys of parts. */
  readonly selection: readonly string[];
  /** A node that the canvas is to bring into sight. */
  readonly sought?: { readonly id: string };
  /** The units that values are shown in, by dotted path. They are no part of the document. */
  readonly units: Readonly<Record<string, string>>;
}

interface Whereabouts {
  readonly path?: readonly string[];
  readonly partKey?: string;
  readonly selection?: readonly string[];
}

function differsInValuesOnly(a: Source, b: Source): boolean {
  const [{ nodes, ...rest }, { nodes: others, ...otherRest }] = [a.document, b.document];
  const isAlike = (node: GraphNode, k: number): boolean =>
    node === others[k] || (isInput(node) && changedFields(node, others[k]).every((field) => field === 'value'));
  const sameRest = a.files === b.files && a.location === b.location && changedFields(rest, otherRest).length === 0;
  return sameRest && nodes.length === others.length && nodes.every(isAlike);
}

/** An open document: its history, where the user is in it, and what is selected. */
export class Workbench {
  readonly store: StoreApi<Bench>;
  #history: History;
  /** Edits that are shown, but are not yet a step of the history. */
  #preview: { readonly key: string; readonly edits: readonly Edit[] } | undefined;

  constructor(source: Source, units: Bench['units'] = {}) {
    this.#history = new History(source.document, kinds);
    const level = levelAt(source, []);
    this.store = createStore<Bench>(() => ({
      source,
      outline: source,
      gesture: 0,
      canUndo: false,
      canRedo: false,
      level,
      selection: [],
      units,
    }));
  }

  get state(): Bench {
    return this.store.getState();
  }

  /** The document without what is being previewed. */
  get settled(): Source {
    return { ...this.state.source, document: this.#history.document };
  }

  /** Applies edits to the document as one undo step, all or none. */
  apply(edits: readonly Edit[], then: Whereabouts = {}): void {
    this.settle();
    this.#show({ document: this.#history.apply(...edits) }, then, 1);
  }

  /** The same for edits to the graph on the canvas. */
  applyHere(edits: readonly Edit[], then: Whereabouts = {}): void {
    this.apply(lifted(this.state.source, this.state.level.path, edits), then);
  }

  /** Shows edits while the user types or drags. Each preview of one key replaces the last, and together they are one step. */
  preview(key: string, editsTo: (source: Source) => readonly Edit[]): void {
    const begins = this.#preview?.key !== key;
    if (begins) this.settle();
    const edits = editsTo(this.settled);
    const { document } = applyEdits(this.#history.document, edits, kinds);
    this.#preview = { key, edits };
    this.#show({ document }, {}, Number(begins));
  }

  /** Makes a step of what is being previewed. The document on show stays, since it is equal and all is computed for it. */
  settle(): void {
    if (!this.#preview) return;
    this.#history.apply(...this.#preview.edits);
    this.#preview = undefined;
    this.#show({});
  }

  /** Takes a preview back. The gesture goes on: a half-typed value may yet become a good one. */
  abandon(key: string): void {
    if (this.#preview?.key === key && this.#preview.edits.length > 0) this.preview(key, () => []);
  }

  undo(): void {
    this.settle();
    this.#show({ document: this.#history.undo() }, {}, 1);
  }

  redo(): void {
    this.settle();
    this.#show({ document: this.#history.redo() }, {}, 1);
  }

  /** Puts another document in this one's place, as a step that can be undone. */
  replace(document: GraphDocument): void {
    const cleared = Object.keys(this.state.source.document).map((key) => [key, undefined]);
    this.apply([{ type: 'describe', fields: { ...Object.fromEntries(cleared), ...document } }]);
  }

  /** After saving elsewhere. If references had to change, the old steps would bring back ones that lead nowhere. */
  moveTo(location: string, document: GraphDocument): void {
    if (document !== this.state.source.document) this.#history = new History(document, kinds);
    this.#show({ document, location });
  }

  supply(files: Files): void {
    if (files !== this.state.source.files) this.#show({ files });
  }

  select(selection: readonly string[]): void {
    this.store.setState({ selection });
  }

  goTo(path: readonly string[], partKey = '', selection: readonly string[] = []): void {
    this.settle();
    this.#show({}, { path, partKey, selection });
  }

  /** Goes to the node at a dotted path, and selects it. */
  reveal(name: string): void {
    const found = findNode(levelAt(this.state.source, []), name);
    if (!found) return;
    const { id } = found.node;
    this.store.setState({ sought: { id } });
    this.goTo(found.level.path, '', [id]);
  }

  /** Out of a part to all the parts, or out of a called graph to the node that calls it. */
  leave(): void {
    const { level, part } = this.state;
    if (part) this.goTo(level.path, '', [part.key]);
    else if (level.path.length > 0) this.reveal(level.path.join('.'));
  }

  showIn(name: string, unit: string | undefined): void {
    const { [name]: _old, ...others } = this.state.units;
    this.store.setState({ units: unit === undefined ? others : { ...others, [name]: unit } });
  }

  /** Publishes a change, keeping the place and the selection to what exists. The canvas follows a selected node. */
  #show(changes: Partial<Source>, then: Whereabouts = {}, gestures = 0): void {
    const old = this.state;
    const source = Object.keys(changes).length > 0 ? { ...old.source, ...changes } : old.source;
    const { path = old.level.path, partKey = old.part?.key, selection: wanted = old.selection } = then;
    const level = levelAt(source, path);
    const parts = partsOf(level.graph);
    const ids = wanted.filter((id) => nodesById(level.graph).has(id));
    const partOf = (id: string): string | undefined => partKeysOf(level.graph).get(id);
    const part = parts.find(({ key }) => key === (ids.length > 0 ? partOf(ids[0]) : partKey));
    const selection = wanted.filter((id) =>
      ids.length > 0 ? ids.includes(id) && partOf(id) === part?.key : !part && parts.some(({ key }) => key === id),
    );
    this.store.setState({
      source,
      outline: differsInValuesOnly(old.source, source) ? old.outline : source,
      level,
      part,
      selection: wanted.length === selection.length ? wanted : selection,
      gesture: old.gesture + gestures,
      canUndo: this.#history.canUndo || Boolean(this.#preview?.edits.length),
      canRedo: this.#history.canRedo && !this.#preview?.edits.length,
    });
  }
}
