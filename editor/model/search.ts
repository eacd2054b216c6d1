import { inLanguage } from '../../engine/document/fields.ts';
import type { GraphNode } from '../../index.ts';
import { type Level, levelInside } from './level.ts';
import { dotted } from './paths.ts';

const folded = (text: string): string => text.toLowerCase().replaceAll('ё', 'е');

/**
 * The items in whose texts each word of a query occurs, best first. A whole text beats the start of one, that beats a
 * part of one, and an earlier text of an item beats a later one. Items that match equally keep their order.
 */
export function ranked<Item>(
  query: string,
  items: readonly Item[],
  textsOf: (item: Item) => readonly string[],
): Item[] {
  const wanted = folded(query.trim());
  if (wanted === '') return [...items];
  const words = wanted.split(/\s+/u);
  const scored = items.flatMap((item) => {
    const written = textsOf(item);
    const texts = written.map(folded);
    if (!words.every((word) => texts.some((text) => text.includes(word)))) return [];
    const scores = texts.map((text, k) => {
      const tests = [
        written[k] === query.trim(),
        text === wanted,
        text.startsWith(wanted),
        text.includes(wanted),
        true,
      ];
      return tests.indexOf(true) * texts.length + k;
    });
    return [{ item, score: Math.min(...scores) }];
  });
  return scored.toSorted((a, b) => a.score - b.score).map(({ item }) => item);
}

export interface Findable {
  readonly path: string;
  readonly node: GraphNode;
  readonly level: Level;
}

/** A graph may call itself, or call others many times over. */
const MOST_FINDABLE = 20_000;
const DEEPEST = 8;

/** The nodes of a graph and of all that it calls, the outer ones first. */
export function everyNode(top: Level): Findable[] {
  const found: Findable[] = [];
  const levels = [top];
  for (const level of levels) {
    for (const node of level.graph.nodes) {
      found.push({ path: dotted(level.path, node.id), node, level });
      const inside = level.path.length < DEEPEST && levelInside(level, node.id);
      if (inside) levels.push(inside);
    }
    if (found.length > MOST_FINDABLE) break;
  }
  return found;
}

export function searchNodes(query: string, nodes: readonly Findable[]): Findable[] {
  return ranked(query, nodes, ({ path, node: { id, label } }) => [
    id,
    inLanguage(label, 'en') ?? '',
    inLanguage(label, 'ru') ?? '',
    path,
  ]);
}
