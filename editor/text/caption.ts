import type { Source } from '../files/source.ts';
import { findNode, levelAt } from '../model/level.ts';
import { inWords } from './say.ts';
import { symbolFor } from './tex.ts';

/** A node's label. One inside a subgraph is also told by the label of the node that it is in. */
export function captionOf(
  source: Source,
  path: string,
): { title: string; within?: string; symbol?: string; note?: string } {
  const top = levelAt(source, []);
  const found = findNode(top, path);
  if (!found) return { title: path };
  const { node, port, level } = found;
  const caller = level.path.length > 0 ? findNode(top, level.path[0])!.node : undefined;
  const label = inWords(node.label);
  return {
    title: label ? `${label}${port && `: ${port}`}` : path,
    note: inWords(node.note),
    within: caller && label && (inWords(caller.label) || caller.id),
    symbol: label && node.symbol && !port && !node.symbol.startsWith('\\text') ? symbolFor(level, node.id) : undefined,
  };
}
