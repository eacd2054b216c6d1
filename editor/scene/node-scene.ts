import { formulaSites } from '../../engine/document/wires.ts';
import { headOf, nameTokens } from '../../engine/formula/tokens.ts';
import type { GraphNode } from '../../index.ts';
import type { Readings } from '../compute/computer.ts';
import { kinds } from '../files/source.ts';
import { isInput, type Level, levelInside } from '../model/level.ts';
import { linksOf, namesRead, nodesById } from '../model/lineage.ts';
import { memoised } from '../model/memoised.ts';
import { readsAsCondition } from '../model/palette.ts';
import { dotted } from '../model/paths.ts';
import type { Inlet } from '../model/wiring.ts';
import { inWords, say } from '../text/say.ts';
import { nodeTex, symbolFor } from '../text/tex.ts';
import type { Size } from './geometry.ts';
import { type Feed, type NodeCard, ROW, type Scene, type Wire } from './scene.ts';

export interface Measure {
  formula(tex: string): Size;
  /** The width of a card's title on one line. */
  title(text: string): number;
}

const WIDTH = { least: 200, most: 360, figure: 336, input: 232 };
const FORMULA = { margin: 24, leastHeight: 40, mostHeight: 150 };
const FIGURE_HEIGHT = 230;
const HEAD = { margin: 26, icon: 20, wrapping: 40 };
/** A value with more readers than this on one canvas is named at their ports instead of being wired to each. */
const MOST_WIRES = 4;
/** So are the ports of a node that has more readers than this. */
const MOST_READERS = 8;
/** Ports that nothing is wired to are shown up to this many. */
const MOST_IDLE_PORTS = 6;
/** So are those that read from outside the canvas. */
const MOST_FAR_PORTS = 8;

const namesReadIn = memoised(({ nodes }: Level['graph']) => [...new Set(nodes.flatMap(namesRead))]);

/** An input of a called graph that is given one name is a port under its own name. Any other name is a port itself. */
const inletsOf = memoised((node: GraphNode): Inlet[] => {
  const inlets = formulaSites(node, kinds).flatMap(({ path, formula, locals }): Inlet[] => {
    const names = nameTokens(formula).flatMap(({ text }) => (locals.includes(headOf(text)) ? [] : [text]));
    const isArgument = node.graph !== undefined && path[0] === 'inputs' && names[0] === formula.trim();
    return names.map((name) => ({ id: node.id, name, ...(isArgument && { argument: String(path[1]) }) }));
  });
  return [...new Map(inlets.map((inlet) => [`${inlet.argument} ${inlet.name}`, inlet])).values()];
});

function cardOf(
  node: GraphNode,
  level: Level,
  readings: Readings,
  measure: Measure,
  feedOf: (name: string) => Feed,
): NodeCard {
  const { id } = node;
  const path = dotted(level.path, id);
  const reading = readings.get(path);
  const inside = levelInside(level, id);
  const title = inWords(node.label) || inWords(inside?.graph.title) || say(kinds.get(node.kind)!.title);

  // A node that only passes a port on would read "W = W", so it has no formula, and its port goes by its whole name.
  const passesOn = inletsOf(node).length === 1 && inletsOf(node)[0].name === node.expr && node.expr.includes('.');
  const tex = passesOn
    ? undefined
    : nodeTex(node, level, reading?.type ? reading.type.base === 'boolean' : readsAsCondition(String(node.expr)));
  const natural = tex === undefined ? undefined : measure.formula(tex);
  const icons = Number(inside !== undefined) + Number(kinds.get(node.kind)!.locals !== undefined);
  const [titleWidth, titleMargin] = [measure.title(title), HEAD.margin + icons * HEAD.icon];
  const wanted = reading?.figure ? WIDTH.figure : isInput(node) ? WIDTH.input : (natural?.width ?? 0) + FORMULA.margin;
  const width =
    Math.ceil(Math.min(WIDTH.most, Math.max(WIDTH.least, wanted, titleWidth / 2 + titleMargin + HEAD.wrapping)) / 8) *
    8;
  const scale = natural && Math.min(1, (width - FORMULA.margin) / natural.width, FORMULA.mostHeight / natural.height);
  const formula = natural && {
    tex: tex!,
    scale: scale!,
    height: Math.max(FORMULA.leastHeight, Math.ceil(natural.height * scale!) + 10),
  };
  const headHeight = ROW.head + ROW.line * (titleWidth > width - titleMargin ? 2 : 1);
  const figureHeight = reading?.figure && FIGURE_HEIGHT;
  const valueY = headHeight + (formula?.height ?? 0) + (figureHeight ?? 0) + ROW.value / 2;

  const given = inletsOf(node);
  const unbound = (inside?.graph.nodes ?? [])
    .filter((inner) => isInput(inner) && !Object.hasOwn((node.inputs ?? {}) as object, inner.id))
    .map((inner): Inlet => ({ id, name: '', argument: inner.id }));
  const read = namesReadIn(level.graph).filter((name) => name.startsWith(`${id}.`));
  const offered = [...new Set([...read, ...(reading?.ports ?? []).map((port) => `${id}.${port}`)])];
  const wired = read.filter((name) => feedOf(name) === 'wire');
  const shown = [...new Set([...wired, ...offered])].slice(0, Math.max(wired.length, MOST_IDLE_PORTS));
  const far = given.filter(({ name }) => feedOf(name) === 'far');
  const folded = far.length > MOST_FAR_PORTS + 1 ? far.slice(MOST_FAR_PORTS) : [];
  const inlets = [
    ...given.filter((inlet) => !folded.includes(inlet)),
    ...unbound.slice(0, Math.max(0, MOST_IDLE_PORTS - far.length)),
  ];
  const rowY = (row: number): number => valueY + ROW.value / 2 + ROW.edge + (row + 0.5) * ROW.port;
  const more = given.length + unbound.length - inlets.length + offered.length - shown.length;
  const rows = shown.length + inlets.length + Math.sign(more);
  return {
    id,
    path,
    node,
    title,
    width,
    height: valueY + ROW.value / 2 + (rows > 0 ? rows * ROW.port + 2 * ROW.edge : 0),
    headHeight,
    symbol: symbolFor(level, id),
    formula,
    figureHeight,
    valueY,
    readable: reading?.type !== undefined || !(reading?.figure || inside),
    outputs: shown.map((name, k) => ({ name, symbol: symbolFor(level, name, true), y: rowY(k) })),
    inputs: inlets.map((inlet, k) => ({
      ...inlet,
      symbol: passesOn
        ? undefined
        : inlet.argument === undefined
          ? symbolFor(level, inlet.name)
          : symbolFor(inside ?? level, inlet.argument),
      y: rowY(shown.length + k),
      feed: feedOf(inlet.name),
    })),
    more,
    enterable: inside !== undefined,
  };
}

/** Some nodes of a graph as cards, with the wires among them. */
export function nodeScene(level: Level, nodes: readonly GraphNode[], readings: Readings, measure: Measure): Scene {
  const here = new Set(nodes.map(({ id }) => id));
  const readers = new Map<string, number>();
  for (const name of nodes.flatMap(namesRead)) readers.set(name, (readers.get(name) ?? 0) + 1);
  const isHub = (id: string): boolean =>
    linksOf(level.graph)
      .feeds.get(id)!
      .filter((reader) => here.has(reader)).length > MOST_READERS;
  function feedOf(name: string): Feed {
    if (name === '') return 'own';
    if (!here.has(headOf(name))) return nodesById(level.graph).has(headOf(name)) ? 'far' : 'open';
    return readers.get(name)! <= MOST_WIRES && !isHub(headOf(name)) ? 'wire' : 'shared';
  }
  const cards = new Map(nodes.map((node) => [node.id, cardOf(node, level, readings, measure, feedOf)]));
  const wires = [...cards.values()].flatMap(({ id: to, inputs }) =>
    inputs.flatMap(({ name, argument, y, feed }): Wire[] => {
      const from = cards.get(headOf(name));
      if (!from) return [];
      const fromY = from.outputs.find((port) => port.name === name)?.y ?? from.valueY;
      const path = dotted(level.path, name);
      return [{ key: `${to} ${argument} ${name}`, from: from.id, fromY, to, toY: y, path, quiet: feed !== 'wire' }];
    }),
  );
  return { cards: [...cards.values()], wires, overview: false };
}
