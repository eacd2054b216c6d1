import { located, NomographError } from '../errors.ts';
import { isId, reservedNames } from '../formula/tokens.ts';
import { limits, refuseAbove } from '../limits.ts';
import { didYouMean, listed, quoted } from '../wording.ts';
import { conforming } from './conformance.ts';
import { type Field, field, groupOf } from './fields.ts';
import { FORMAT, type GraphDocument, graphFields, type GraphNode, type Path } from './schema.ts';
import { isRecord, sitesOf } from './shape.ts';

/** All that the document layer knows of a node kind. */
export interface KindSyntax {
  readonly kind: string;
  readonly schema: Field;
  /** The names that the node binds for its inner formulas. */
  locals?(node: never): readonly string[];
  /** For an input: the field that holds its value. */
  readonly valueField?: string;
}

export type Kinds<Kind extends KindSyntax = KindSyntax> = ReadonlyMap<string, Kind>;

export const isInputNode = (node: GraphNode, kinds: Kinds): boolean => kinds.get(node.kind)!.valueField !== undefined;

export const graphSchema = groupOf(graphFields);
const inlineSchema = groupOf({
  ...graphFields,
  format: field.optional(graphFields.format),
  id: field.optional(graphFields.id),
});

export function refuseBadId(id: string): void {
  if (reservedNames.has(id) || id === '__proto__') {
    throw new NomographError('bad-document', `${id} is a reserved word, and cannot be an id`);
  }
  if (!isId(id) || id.length > 200) {
    throw new NomographError(
      'bad-document',
      `${quoted(id)} cannot be an id: use letters, digits and _, and do not start with a digit`,
    );
  }
}

/** Says so when a file is of a later format, before its fields are judged by this one's. */
export function refuseNewerFormat(value: unknown): void {
  if (isRecord(value) && typeof value.format === 'number' && value.format > FORMAT) {
    throw new NomographError(
      'newer-format',
      `this file is of format ${value.format}, and this version reads format ${FORMAT}. Update Nomograph to open it.`,
      { path: ['format'] },
    );
  }
}

/** Typed values are the only fields of free shape; nothing that walks one may overflow the stack. */
export function refuseDeepValue(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  refuseAbove(depth, 6, 'the nesting of a value');
  for (const item of Object.values(value)) refuseDeepValue(item, depth + 1);
}

function validateNode(node: unknown, kinds: Kinds, path: Path, depth: number): void {
  if (!isRecord(node))
    throw new NomographError('bad-document', 'a node must be an object with an id and a kind', { path });
  const { id, kind: name } = node;
  located(typeof id === 'string' && isId(id) ? { path, node: id } : { path }, () => {
    const kind = typeof name === 'string' ? kinds.get(name) : undefined;
    if (!kind) {
      const known = [...kinds.keys()];
      const reason =
        typeof name === 'string'
          ? `there is no kind of node ${quoted(name)}.${didYouMean(name, known)}`
          : 'a node needs the field "kind".';
      throw new NomographError('bad-document', `${reason} The kinds are ${listed(known, 'and', 40)}.`, {
        path: name === undefined ? path : [...path, 'kind'],
      });
    }
    conforming(kind.schema, node, `${'aeio'.includes(kind.kind[0]) ? 'an' : 'a'} ${kind.kind} node`, path);
    refuseBadId(id as string);
    kind.locals?.(node as never).forEach(refuseBadId);
    for (const site of sitesOf(node, kind.schema)) {
      if (site.shape.role === 'value') refuseDeepValue(site.value);
      if (site.shape.role === 'graph' && typeof site.value !== 'string')
        validateGraph(site.value, kinds, [...path, ...site.path], depth + 1);
    }
  });
}

const validated = new WeakMap<Kinds, WeakSet<object>>();

function validateGraph(value: unknown, kinds: Kinds, base: Path, depth: number, trustSeen = false): void {
  refuseAbove(depth, limits.graphDepth, 'the nesting of graphs');
  refuseNewerFormat(value);
  const { nodes } = conforming<{ readonly nodes: unknown[] }>(
    depth === 0 ? graphSchema : inlineSchema,
    value,
    'a graph',
    base,
  );
  refuseAbove(nodes.length, limits.nodes, 'the number of nodes');
  const seen = validated.get(kinds) ?? new WeakSet();
  validated.set(kinds, seen);
  const ids = new Set<string>();
  (nodes as GraphNode[]).forEach((node, k) => {
    if (!trustSeen || !seen.has(node)) validateNode(node, kinds, [...base, 'nodes', k], depth);
    if (trustSeen) seen.add(node);
    if (ids.has(node.id))
      throw new NomographError('duplicate-id', 'two nodes have this id', {
        node: node.id,
        path: [...base, 'nodes', k, 'id'],
      });
    ids.add(node.id);
  });
}

/** Requires a well-formed graph. Formulas and values are not judged here: a bad one is its node's fault alone. */
export function validateDocument(value: unknown, kinds: Kinds): GraphDocument {
  validateGraph(value, kinds, [], 0);
  return value as GraphDocument;
}

/** A checked copy, which does not see later changes to the caller's object. */
export function validatedCopy(value: unknown, kinds: Kinds): GraphDocument {
  const copy = structuredClone(validateDocument(value, kinds));
  for (const node of copy.nodes) validated.get(kinds)!.add(node);
  return copy;
}

/** For a document that is never changed in place, whose nodes therefore need checking only once. */
export function validateImmutable(value: unknown, kinds: Kinds): GraphDocument {
  validateGraph(value, kinds, [], 0, true);
  return value as GraphDocument;
}
