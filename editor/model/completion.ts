import { functions } from '../../engine/formula/functions.ts';
import { tokenize } from '../../engine/formula/tokens.ts';
import type { GraphNode } from '../../index.ts';
import type { Readings } from '../compute/computer.ts';
import { kinds } from '../files/source.ts';
import { inWords } from '../text/say.ts';
import { findNode, type Level, levelInside } from './level.ts';
import { dotted } from './paths.ts';
import { ranked } from './search.ts';

export interface Completion {
  /** What takes the place of the word. */
  readonly text: string;
  readonly title: string;
  readonly detail: string;
  /** The dotted path of its value, if it has one. */
  readonly path?: string;
}

export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly items: readonly Completion[];
}

const MOST = 8;

/** What a formula of this node can read: `stem` is empty, or is what stands before the last dot of a name. */
function namesAfter(stem: string, level: Level, node: GraphNode, inner: boolean, readings: Readings): Completion[] {
  const locals = inner ? (kinds.get(node.kind)!.locals?.(node as never) ?? []) : [];
  const plain = (text: string): Completion => ({ text, title: text, detail: '' });
  const ofGraph = ({ graph, path }: Level, prefix: string): Completion[] =>
    graph.nodes
      .filter((each) => each !== node)
      .map(({ id, label }) => ({ ...plain(prefix + id), detail: inWords(label) ?? '', path: dotted(path, id) }));
  if (stem === '') {
    const calls = [...functions].map(([name, each]) => ({ text: `${name}(`, title: each.usage, detail: each.summary }));
    return [...locals.map(plain), ...ofGraph(level, ''), ...['pi', 'rad', 'rev', 'deg'].map(plain), ...calls];
  }
  const owner = locals.includes('body') ? stem.replace(/^body(?=\.|$)/u, node.id) : stem;
  const found = findNode(level, owner);
  const inside = found && levelInside(found.level, found.node.id);
  const called = inside ? ofGraph(inside, `${stem}.`) : [];
  const ports = (owner === stem && readings.get(dotted(level.path, stem))?.ports) || [];
  const own = ports.map((port) => ({ ...plain(`${stem}.${port}`), path: dotted(level.path, `${stem}.${port}`) }));
  return [...own.filter(({ text }) => !called.some((each) => each.text === text)), ...called];
}

/** The ways to finish the word that ends at the caret. There are none in a unit or a quoted text. */
export function completionsAt(
  formula: string,
  caret: number,
  where: { level: Level; node: GraphNode; inner: boolean; readings: Readings },
): Completions | undefined {
  const before = formula.slice(0, caret);
  const word = /[\p{L}_][\p{L}\p{M}\p{Nd}_.]*$/u.exec(before)?.[0];
  if (word === undefined || /^[\p{L}\p{Nd}_]/u.test(formula.slice(caret))) return undefined;
  // A bracket after a number opens a unit.
  if (/\d\s*\[[^\]]*$/u.test(before)) return undefined;
  const start = caret - word.length;
  const tokens = tokenize(before);
  const at = tokens.findIndex((token) => token.start === start && token.type === 'name');
  if (at < 0 || tokens[at - 1]?.type === 'number' || tokens.some(({ text }) => /^["']$/u.test(text))) return undefined;
  const stem = word.slice(0, Math.max(0, word.lastIndexOf('.')));
  const names = namesAfter(stem, where.level, where.node, where.inner, where.readings);
  const items = ranked(word, names, ({ text, detail, path }) => [text, path && word.length > 2 ? detail : '']);
  return items.length > 0 ? { start, end: caret, items: items.slice(0, MOST) } : undefined;
}
