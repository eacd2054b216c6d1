import { formulaSites } from '../../engine/document/wires.ts';
import type { GraphNode } from '../../index.ts';

import { textTex } from '../../report/math/symbol.ts';
import { formulaTex, symbolTex } from '../../report/tex.ts';
import { kinds } from '../files/source.ts';
import { findNode, type Level } from '../model/level.ts';
import { namesRead } from '../model/lineage.ts';
import { say, spokenLanguage } from './say.ts';

function ownSymbol(level: Level, name: string): string | undefined {
  const found = findNode(level, name);
  return found?.port === '' ? found.node.symbol : undefined;
}

/** The symbol of what a name reads. On its own node's card, a port goes by its last word. */
export function symbolFor(level: Level, name: string, onOwnCard = false): string {
  return symbolTex({ id: onOwnCard ? name.slice(name.indexOf('.') + 1) : name, symbol: ownSymbol(level, name) });
}

/** The last TeX of each node, since the canvas asks for it at every change of value. */
const known = new WeakMap<GraphNode, readonly [key: string, tex: string | undefined]>();

function principalTex(node: GraphNode, level: Level, isCondition: boolean): string | undefined {
  const { fields, title, titleOf } = kinds.get(node.kind)!;
  const sites = formulaSites(node, kinds).filter(({ path }) => path[0] in fields && path[0] !== 'inputs');
  const site =
    sites.find(({ path }) => path[0] === 'expr') ??
    sites.find(({ path, locals }) => path.length === 1 && locals.length > 0);
  if (!site) return undefined;
  // A variable of the procedure hides the node of its name, and must not wear that node's symbol.
  const symbolOf = (name: string): string | undefined =>
    site.locals.includes(name)
      ? undefined
      : ownSymbol(level, site.locals.includes('body') ? name.replace(/^body\./u, `${node.id}.`) : name);
  const typeset = (formula: string): string => formulaTex(formula, { symbolOf, language: spokenLanguage() });
  const target = sites.find(({ path }) => path[0] === 'equals');
  if (target) return `${typeset(site.formula)} = ${typeset(target.formula)}`;
  // The node's value is that of the formula only if no other formula has a say in it.
  if (sites.length > 1) return `${textTex(`${say(titleOf?.(node as never) ?? title)}: `)}${typeset(site.formula)}`;
  return isCondition ? typeset(site.formula) : `${symbolFor(level, node.id)} = ${typeset(site.formula)}`;
}

/** The formula that a node's card shows: its `expr`, or else the condition that its procedure runs to. */
export function nodeTex(node: GraphNode, level: Level, isCondition: boolean): string | undefined {
  const key = JSON.stringify([spokenLanguage(), isCondition, namesRead(node).map((name) => ownSymbol(level, name))]);
  if (known.get(node)?.[0] !== key) known.set(node, [key, principalTex(node, level, isCondition)]);
  return known.get(node)![1];
}
