import { inLanguage } from '../../engine/document/fields.ts';
import { unlessRefused } from '../../engine/errors.ts';
import { isId, nameTokens, tokenize } from '../../engine/formula/tokens.ts';
import { readQuantity } from '../../engine/units/read-quantity.ts';
import { splitList } from '../../engine/values/read.ts';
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

/** A sign that may be part of a unit, but that a formula takes for arithmetic: `1/T`, `100 N / m`. */
const ARITHMETIC = /^\S*\d\/\D|\s[*/]|[*/]\s/u;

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

/** The fields of an input, if the text is a value: a quantity, a list of them, or true or false. */
function inputFields(text: string): object | undefined {
  if (text === 'true' || text === 'false') return { value: text === 'true' };
  // In 2*m the m is a name, as it is in any formula.
  if (/\d\s*\*\s*\p{L}/u.test(text.replace(/\^-?\d+/gu, ''))) return undefined;
  if (isQuantity(text)) return { value: Number.isFinite(+text) ? +text : text };
  const list = /^\[|;/u.test(text) ? unlessRefused(() => splitList(text)) : undefined;
  const isPlain = (item: string): boolean => isQuantity(item.trim()) && !ARITHMETIC.test(item.trim());
  return list?.items.every(isPlain) && isPlain(`1 ${list.unit ?? ''}`) ? { value: text, list: true } : undefined;
}

/** `P = 7.5 kW` is an input, `T = P/n` a formula, and `d <= 30 mm` a check. What reads two ways gives both, the likelier first. */
function typedNodes(query: string, graph: GraphDocument, free: (stem: string) => string): GraphNode[] {
  const [, name, rest] = /^([^=<>!]+?)\s*:?=(?!=)\s*(.+)$/u.exec(query) ?? [];
  const named = name !== undefined && isId(name);
  const text = named ? rest : query;
  const nodeOf = (kind: string, fields: object): GraphNode => ({ id: named ? name : free(kind), kind, ...fields });
  const [fields, formula] = [inputFields(text), nodeOf('formula', { expr: text })];
  if (fields) {
    const [input, names] = [nodeOf('input', fields), nameTokens(text)];
    if (names.length === 0 || !ARITHMETIC.test(text)) return [input];
    return names.every((each) => nodesById(graph).has(each.text)) ? [formula, input] : [input, formula];
  }
  if (readsAsCondition(text)) return [nodeOf('check', { expr: text })];
  return named || signsIn(text).length > 0 ? [formula] : [];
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
  const own = (query === '' ? [] : typedNodes(query, graph, free)).map((node) => ({
    group: say('As typed'),
    title: `${say(kinds.get(node.kind)!.title)} ${node.id}`,
    detail: String(node.expr ?? node.value),
    node,
    complete: true,
  }));
  // The id of a built-in graph reads as a subtraction.
  return /^[\p{L}-]+$/u.test(query) ? [...found, ...own] : [...own, ...found];
}
