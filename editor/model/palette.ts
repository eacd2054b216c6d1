import { inLanguage } from '../../engine/document/fields.ts';
import { ID_PATTERN, tokenize } from '../../engine/formula/tokens.ts';
import { readQuantity } from '../../engine/units/read-quantity.ts';
import type { GraphDocument, GraphNode } from '../../index.ts';
import type { Catalogue } from '../files/host.ts';
import { kinds } from '../files/source.ts';
import { inWords, say } from '../text/say.ts';
import { nodesById } from './lineage.ts';
import { freshName } from './naming.ts';
import { ranked } from './search.ts';

/** Something that the palette can add. */
export interface Offer {
  readonly group: string;
  readonly title: string;
  readonly detail: string;
  readonly node: GraphNode;
  /** The user has typed it whole, so there is nothing left to fill in. */
  readonly complete?: boolean;
}

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=']);

const signsIn = (formula: string): string[] =>
  tokenize(formula).flatMap(({ type, text }) => (type === 'sign' ? [text] : []));

/** By its look alone, which is all that there is to go by while its names are open or at fault. */
export function readsAsCondition(formula: string): boolean {
  const signs = signsIn(formula);
  return signs.some((sign) => COMPARISONS.has(sign)) && !signs.includes('?');
}

function isQuantity(text: string): boolean {
  try {
    readQuantity(text);
    return true;
  } catch {
    // A number that cannot be read, such as 1,500, is still meant as a value, and its input will say what is wrong.
    return /^[-+]?[\d.,\s]+\p{L}*$/u.test(text);
  }
}

/** `P = 7.5 kW` is an input, `T = P/n` a formula, and `d <= 30 mm` a check. */
function typedNode(query: string, free: (stem: string) => string): GraphNode | undefined {
  const [, name, rest] = /^([^=<>!]+?)\s*:?=(?!=)\s*(.+)$/u.exec(query) ?? [];
  const named = name !== undefined && ID_PATTERN.test(name);
  const text = named ? rest : query;
  const idOr = (stem: string): string => (named ? name : free(stem));
  // In 2*m the m is a name, as it is in any formula.
  if (isQuantity(text) && !/\d\s*\*\s*\p{L}/u.test(text.replace(/\^-?\d+/gu, '')))
    return { id: idOr('input'), kind: 'input', value: Number.isFinite(+text) ? +text : text };
  if (readsAsCondition(text)) return { id: idOr('check'), kind: 'check', expr: text };
  return named || signsIn(text).length > 0 ? { id: idOr('formula'), kind: 'formula', expr: text } : undefined;
}

/** What the palette lists for a query: what was typed, if it is a node; the kinds; and the built-in graphs and tables. */
export function offersFor(typed: string, graph: GraphDocument, { graphs, tables }: Catalogue): Offer[] {
  const query = typed.trim();
  const free = (stem: string): string => freshName(stem.replace(/\W/gu, '_'), (id) => nodesById(graph).has(id));
  const ofKinds = [...kinds.values()].map(({ kind, title, summary, example }) => ({
    group: say('Kinds of node'),
    title: say(title),
    detail: summary,
    node: { id: free(kind), kind, ...example },
  }));
  const builtIn = (entries: Catalogue['graphs'], group: string, fields: (id: string) => { kind: string }): Offer[] =>
    entries.map(({ id, title }) => ({
      group,
      title: inWords(title) ?? id,
      detail: id,
      node: { id: free(id), ...fields(id), ...(inLanguage(title) && { label: title }) },
    }));
  const found = [
    ofKinds,
    builtIn(graphs, say('Built-in graphs'), (id) => ({ kind: 'subgraph', graph: id })),
    builtIn(tables, say('Built-in tables'), (id) => ({ kind: 'table', file: id })),
  ].flatMap((offers) => ranked<Offer>(query, offers, ({ title, node, detail }) => [node.kind, title, detail]));
  const node = query === '' ? undefined : typedNode(query, free);
  if (!node) return found;
  const title = `${say(kinds.get(node.kind)!.title)} ${node.id}`;
  const own = { group: say('As typed'), title, detail: String(node.expr ?? node.value), node, complete: true };
  // The id of a built-in graph reads as a subtraction.
  return /^[\p{L}-]+$/u.test(query) ? [...found, own] : [own, ...found];
}
