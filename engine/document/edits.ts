import { type Draft, enablePatches, Immer, type Patch } from 'immer';
import { NomographError } from '../errors.ts';
import { bracketUnits, replaceNames, shieldUnits } from '../formula/rewrite.ts';
import { headOf, isId, nameTokens } from '../formula/tokens.ts';
import { exactSymbol } from '../units/symbols.ts';
import { didYouMean, listed, quoted } from '../wording.ts';
import type { GraphDocument, GraphNode, Path } from './schema.ts';
import { isRecord, sitesOf, valueAt } from './shape.ts';
import { type Kinds, refuseBadId, validateImmutable } from './validate.ts';
import { formulaSites } from './wires.ts';

/** One change to a graph, as plain data. In `fields`, `undefined` removes a field. */
export type Edit =
  | { readonly type: 'add'; readonly node: GraphNode; readonly before?: string }
  | { readonly type: 'remove'; readonly id: string }
  | { readonly type: 'rename'; readonly id: string; readonly to: string }
  /** Makes the node's port `port` read `to`, a node or a port of one. */
  | { readonly type: 'rewire'; readonly id: string; readonly port: string; readonly to: string }
  | { readonly type: 'change'; readonly id: string; readonly fields: Readonly<Record<string, unknown>> }
  | { readonly type: 'move'; readonly id: string; readonly to: readonly [number, number] }
  | { readonly type: 'describe'; readonly fields: Readonly<Record<string, unknown>> };

const EDITS = ['add', 'remove', 'rename', 'rewire', 'change', 'move', 'describe'];

/** The outcome of edits: the new document, and the patches that lead to it and back. */
export interface Change {
  readonly document: GraphDocument;
  readonly patches: readonly Patch[];
  readonly inverse: readonly Patch[];
}

enablePatches();
const immer = new Immer({ autoFreeze: false });

type Fields = Record<string | number, unknown>;

/** An edit in progress. Reading is from the document as it was, since reading a draft makes a proxy of every node. */
interface Editing {
  readonly before: GraphDocument;
  readonly draft: Draft<GraphDocument>;
  readonly kinds: Kinds;
}

function indexOf({ nodes }: GraphDocument, id: string): number {
  const index = nodes.findIndex((node) => node.id === id);
  if (index < 0)
    throw new NomographError(
      'unknown-name',
      `there is no node ${id}.${didYouMean(
        id,
        nodes.map((node) => node.id),
      )}`,
    );
  return index;
}

function assign(target: object, fields: Readonly<Fields>): void {
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) delete (target as Fields)[key];
    else (target as Fields)[key] = structuredClone(value);
  }
}

function setAt(root: object, path: Path, value: unknown): void {
  (valueAt(root, path.slice(0, -1)) as Fields)[path.at(-1)!] = value;
}

function refuseTaken(document: GraphDocument, id: string): void {
  refuseBadId(id);
  if (document.nodes.some((node) => node.id === id))
    throw new NomographError('duplicate-id', 'a node of this id exists already', { node: id });
}

/** Rewrites the names that a node reads. `newId` is about to become an id, so no bare unit may be taken for it. */
function rewrite(
  { before, draft, kinds }: Editing,
  index: number,
  replacement: (name: string) => string | undefined,
  newId?: string,
): void {
  const node = before.nodes[index];
  for (const { path, formula, locals } of formulaSites(node, kinds)) {
    const outer = (name: string): string | undefined => (locals.includes(headOf(name)) ? undefined : replacement(name));
    const captured = nameTokens(formula)
      .map(({ text }) => outer(text))
      .find((name) => name !== undefined && locals.includes(headOf(name)));
    if (captured)
      throw new NomographError(
        'duplicate-id',
        `it has a variable of its own called ${headOf(captured)}, and so cannot read a node by that name`,
        { node: node.id },
      );
    const guarded = shieldUnits(newId === undefined ? formula : bracketUnits(formula, newId), (name) =>
      Boolean(exactSymbol(outer(name) ?? '')),
    );
    const rewritten = replaceNames(guarded, outer);
    if (rewritten !== formula) setAt(draft.nodes[index], path, rewritten);
  }
  for (const { path, value, shape } of sitesOf(node, kinds.get(node.kind)!.schema)) {
    if (shape.role !== 'keyedByName' || !Object.keys(value as Fields).some(replacement)) continue;
    const renamed = new Map<string, unknown>();
    for (const [name, item] of Object.entries(value as Fields)) {
      const key = replacement(name) ?? name;
      if (renamed.has(key) && renamed.get(key) !== item) {
        throw new NomographError('bad-value', `${key} would have two entries in "${path.join('.')}"`, {
          node: node.id,
        });
      }
      renamed.set(key, item);
    }
    setAt(draft.nodes[index], path, Object.fromEntries(renamed));
  }
}

function perform(edit: Edit, editing: Editing): void {
  const { before, draft } = editing;
  if (edit.type === 'describe') return assign(draft, edit.fields);
  if (edit.type === 'add') {
    const { id } = edit.node;
    refuseTaken(before, id);
    if (exactSymbol(id)) before.nodes.forEach((_, index) => rewrite(editing, index, () => undefined, id));
    const at = edit.before === undefined ? before.nodes.length : indexOf(before, edit.before);
    return void draft.nodes.splice(at, 0, structuredClone(edit.node) as Draft<GraphNode>);
  }
  const { id } = edit;
  const index = indexOf(before, id);
  const position = valueAt(before, ['layout', id]) as [number, number] | undefined;
  switch (edit.type) {
    case 'remove':
      // Its readers keep the name, and show an open port until something is wired there or this is undone.
      draft.nodes.splice(index, 1);
      if (position) delete draft.layout![id];
      return;
    case 'rename':
      if (edit.to === id) return;
      refuseTaken(before, edit.to);
      before.nodes.forEach((_, k) =>
        rewrite(editing, k, (name) => (headOf(name) === id ? edit.to + name.slice(id.length) : undefined), edit.to),
      );
      assign(draft.nodes[index], { id: edit.to });
      if (position) assign(draft.layout!, { [id]: undefined, [edit.to]: position });
      return;
    case 'rewire':
      if (!edit.to.split('.').every(isId))
        throw new NomographError('unknown-name', `${quoted(edit.to)} is not the name of a port`);
      indexOf(before, headOf(edit.to));
      return rewrite(editing, index, (name) => (name === edit.port ? edit.to : undefined));
    case 'change':
      if ('id' in edit.fields)
        throw new NomographError('usage', 'an id is changed by renaming, which also rewrites its readers', {
          node: id,
        });
      return assign(draft.nodes[index], edit.fields);
    case 'move':
      if (!draft.layout) assign(draft, { layout: {} });
      return assign(draft.layout!, { [id]: edit.to });
  }
}

/** Applies edits, all or none. The document is not touched; unchanged nodes are shared with the new one. */
export function applyEdits(document: GraphDocument, edits: readonly Edit[], kinds: Kinds): Change {
  if (!Array.isArray(edits) || !edits.every((edit) => isRecord(edit) && EDITS.includes(String(edit.type))))
    throw new NomographError('usage', `edits are a list of objects, each with a "type": ${listed(EDITS, 'or')}`);
  let change: Change = { document, patches: [], inverse: [] };
  for (const edit of edits) {
    const before = change.document;
    const [next, patches, inverse] = immer.produceWithPatches(before, (draft) =>
      perform(edit, { before, draft, kinds }),
    );
    change = {
      document: validateImmutable(next, kinds),
      patches: [...change.patches, ...patches],
      inverse: [...inverse, ...change.inverse],
    };
  }
  return change;
}

export function patched(document: GraphDocument, patches: readonly Patch[]): GraphDocument {
  return immer.applyPatches(document, patches);
}
