import { headOf, nameTokens } from '../formula/tokens.ts';
import type { GraphNode, Path } from './schema.ts';
import { sitesOf } from './shape.ts';
import type { Kinds } from './validate.ts';

/** A field of a node in which names are wires. */
export interface FormulaSite {
  readonly path: Path;
  readonly formula: string;
  /** Names that mean something of the node's own there, and so are no wires. */
  readonly locals: readonly string[];
}

export function formulaSites(node: GraphNode, kinds: Kinds): FormulaSite[] {
  const kind = kinds.get(node.kind)!;
  const locals = kind.locals?.(node as never) ?? [];
  return sitesOf(node, kind.schema)
    .filter(({ shape }) => shape.role === 'formula' || shape.role === 'node')
    .map(({ path, value, shape }) => ({ path, formula: String(value), locals: shape.inner ? locals : [] }));
}

/** A node's input ports: the names that it reads, each once, such as `P` and `stage.module`. */
export function portsRead(node: GraphNode, kinds: Kinds): string[] {
  const names = new Set<string>();
  for (const { formula, locals } of formulaSites(node, kinds))
    nameTokens(formula).forEach(({ text }) => locals.includes(headOf(text)) || names.add(text));
  return [...names];
}

/** The ids of the nodes that a node reads. */
export function nodesRead(node: GraphNode, kinds: Kinds): string[] {
  return [...new Set(portsRead(node, kinds).map(headOf))];
}
