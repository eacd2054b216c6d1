import { formulaSites } from '../../engine/document/wires.ts';
import { replaceNames } from '../../engine/formula/rewrite.ts';
import { headOf, reservedNames } from '../../engine/formula/tokens.ts';
import type { Edit, GraphDocument, GraphNode } from '../../index.ts';
import { kinds, type Source } from '../files/source.ts';
import { withValueAt } from './data.ts';
import { edited, levelsTo } from './level.ts';
import { namesRead, nodesById } from './lineage.ts';
import { isWithin } from './paths.ts';

/** `stem`, or the first of `stem2`, `stem3`… that is free. */
export function freshName(stem: string, isTaken: (name: string) => boolean): string {
  const joint = /\d$/u.test(stem) ? '_' : '';
  for (let k = 1; ; k++) {
    const name = k === 1 ? stem : `${stem}${joint}${k}`;
    if (!isTaken(name) && !reservedNames.has(name)) return name;
  }
}

/** Every name that a graph has a meaning for: its ids, its open ports, and its procedures' variables. */
export function namesInUse({ nodes }: GraphDocument): Set<string> {
  return new Set(
    nodes.flatMap((node) => [
      node.id,
      ...namesRead(node).map(headOf),
      ...(kinds.get(node.kind)!.locals?.(node as never) ?? []),
    ]),
  );
}

const swapped = (name: string, from: string, to: string): string | undefined =>
  isWithin(name, from) ? to + name.slice(from.length) : undefined;

/** A caller's fields, after something in its graph has got another name. */
function followingRename(caller: GraphNode, from: string, to: string): GraphNode {
  let node = caller;
  for (const { path, formula, locals } of formulaSites(caller, kinds)) {
    const rewritten = replaceNames(formula, (name) => swapped(name, `body.${from}`, `body.${to}`));
    if (locals.includes('body') && rewritten !== formula) node = withValueAt(node, path, rewritten);
  }
  for (const field of ['inputs', 'pins'].filter((each) => caller[each] !== undefined)) {
    const entries = Object.entries(node[field] as object).map(([key, item]) => [swapped(key, from, to) ?? key, item]);
    node = { ...node, [field]: Object.fromEntries(entries) };
  }
  return node;
}

/** Renames a node at any depth. Its readers follow, also those in the graphs that call its graph. */
export function renameEdits(source: Source, path: readonly string[], id: string, to: string): Edit[] {
  const levels = levelsTo(source, path);
  let edits: Edit[] = [{ type: 'rename', id, to }];
  let names = [id, to];
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const { graph } = levels[depth];
    const { id: caller, ...fields } = followingRename(nodesById(graph).get(path[depth])!, names[0], names[1]);
    const [before, after] = (names = names.map((name) => `${caller}.${name}`));
    edits = [
      { type: 'change', id: caller, fields: { ...fields, graph: edited(levels[depth + 1].graph, edits) } },
      ...graph.nodes.flatMap((node) =>
        namesRead(node)
          .filter((port) => isWithin(port, before))
          .map((port): Edit => ({ type: 'rewire', id: node.id, port, to: swapped(port, before, after)! })),
      ),
    ];
  }
  return edits;
}
