// What a user does to the graph on the canvas. Each of these is one undo step, or throws and changes nothing.
import { type Edit, type GraphDocument, type GraphNode, NomographError, parseGraph } from '../../index.ts';
import { gather } from '../files/gather.ts';
import type { Host } from '../files/host.ts';
import { relocated } from '../files/relocate.ts';
import { boundsOf, type Point } from '../scene/geometry.ts';
import { say } from '../text/say.ts';
import { clipboardText, pasteEdits } from './clipboard.ts';
import { groupEdits } from './grouping.ts';
import { levelInside, levelsTo, lifted } from './level.ts';
import { nodesById } from './lineage.ts';
import { renameEdits } from './naming.ts';
import { partsOf } from './parts.ts';
import { dotted, isWithin } from './paths.ts';
import type { Session } from './session.ts';
import { connectEdit, disconnectEdits, type Inlet, wireRefusal } from './wiring.ts';

/** Stands for a card that is not yet drawn. If it turns out larger, those below give way. */
const USUAL_CARD = { width: 200, height: 64 };

/** The selected nodes. A selected section stands for all of its own. */
export function selectedIds({ bench }: Session): string[] {
  const { level, selection } = bench.state;
  const inParts = partsOf(level.graph).flatMap(({ key, nodes }) => (selection.includes(key) ? nodes : []));
  return [...selection.filter((id) => nodesById(level.graph).has(id)), ...inParts.map(({ id }) => id)];
}

/** The section that new nodes join: the one on the canvas or selected, or else that of the last node. */
function sectionHere({ bench }: Session): string | undefined {
  const { level, part, selection } = bench.state;
  const chosen = part ?? partsOf(level.graph).find(({ key }) => selection.includes(key));
  return chosen ? chosen.section : level.graph.nodes.at(-1)?.section;
}

export function addNode(session: Session, node: GraphNode, at: Point): void {
  const { bench, stage } = session;
  const section = sectionHere(session);
  const placing = stage.store.getState().overview
    ? []
    : stage.holdingEdits(new Map([[node.id, stage.freeSpot(at, USUAL_CARD)]]));
  bench.applyHere([{ type: 'add', node: section ? { ...node, section } : node }, ...placing], { selection: [node.id] });
  bench.reveal(dotted(bench.state.level.path, node.id));
}

export function removeSelection(session: Session): void {
  const { level, selection } = session.bench.state;
  const edits = selectedIds(session).map((id): Edit => ({ type: 'remove', id }));
  const gone = partsOf(level.graph).filter(({ key, page }) => selection.includes(key) && page === undefined);
  const sections = level.graph.sections?.filter(({ id }) => !gone.some(({ section }) => section === id));
  if (gone.length > 0) edits.push({ type: 'describe', fields: { sections } });
  session.bench.applyHere(edits);
}

export function renameNode({ bench, stage }: Session, id: string, to: string): void {
  const { source, level } = bench.state;
  const edits = renameEdits(source, level.path, id, to);
  stage.alias(id, to);
  bench.apply(edits, { selection: [to] });
  // The old name keeps its unit too, for an undo.
  const [before, after] = [dotted(level.path, id), dotted(level.path, to)];
  for (const [path, unit] of Object.entries(bench.state.units))
    if (isWithin(path, before)) bench.showIn(after + path.slice(before.length), unit);
}

export function connect({ bench }: Session, inlet: Inlet, name: string): void {
  const { source, level } = bench.state;
  const refusal = wireRefusal(source, level, inlet, name);
  if (refusal) throw new NomographError('usage', say('This wire does not fit. {0}', refusal));
  bench.applyHere([connectEdit(level.graph, inlet, name)]);
}

export function disconnect({ bench }: Session, inlet: Inlet): void {
  bench.applyHere(disconnectEdits(bench.state.level.graph, inlet));
}

export function groupSelection(session: Session): void {
  const { bench, stage, computer } = session;
  const { source, level } = bench.state;
  const ids = selectedIds(session);
  const { id, edits } = groupEdits(source, level, ids, computer.store.getState().readings);
  const removed = edits.flatMap((edit) => (edit.type === 'remove' ? [edit.id] : []));
  const at = stage.positions.get(removed[0]);
  bench.applyHere([...(at ? stage.holdingEdits(new Map([[id, at]])) : []), ...edits], { selection: [id] });
}

/** Nothing if no node is selected. */
export function copySelection(session: Session): string | undefined {
  const ids = selectedIds(session);
  return ids.length > 0 ? clipboardText(session.bench.state.level, ids, session.stage.positions) : undefined;
}

export async function paste(session: Session, text: string, at: Point, host: Host): Promise<void> {
  if (!/^\s*\{/u.test(text)) throw new NomographError('usage', say('The clipboard holds no nodes.'));
  const { bench, stage } = session;
  const copied = parseGraph(text);
  const from = /^(?:library|folder|opened)\//u.test(copied.id) ? copied.id : bench.state.level.location;
  const files = await gather(copied, from, bench.state.source.files, host);
  const { graph, location } = bench.state.level;
  const corners = Object.values(copied.layout ?? {}).map(([x, y]) => ({ x, y, ...USUAL_CARD }));
  const point = stage.freeSpot(at, boundsOf(corners));
  const { ids, edits } = pasteEdits(graph, relocated(copied, from, location, files), sectionHere(session), point);
  bench.applyHere([...stage.holdingEdits(), ...edits], { selection: ids });
}

/** Writes each graph on the way to a path into the document, in place of the file that holds it, so that it can be edited. */
export function embed({ bench }: Session, path: readonly string[]): void {
  const { source } = bench.state;
  const levels = levelsTo(source, path);
  const depth = levels.findIndex(({ editable }) => !editable);
  if (depth < 0) return;
  let graph: GraphDocument | undefined;
  for (let k = levels.length - 1; k >= depth; k--) {
    const { $schema: _schema, ...own } = relocated(levels[k].graph, levels[k].location, source.location, source.files);
    const inner = graph;
    graph = {
      ...own,
      nodes: own.nodes.map((node) => (inner && node.id === path[k] ? { ...node, graph: inner } : node)),
    };
  }
  bench.apply(lifted(source, path.slice(0, depth - 1), [{ type: 'change', id: path[depth - 1], fields: { graph } }]));
}

/** Into a section, or into the graph that a node calls. False if the card has nothing inside it. */
export function enter({ bench }: Session, id: string): boolean {
  const { level } = bench.state;
  const inside = levelInside(level, id);
  const isPart = partsOf(level.graph).some(({ key }) => key === id);
  if (inside) bench.goTo(inside.path);
  else if (isPart) bench.goTo(level.path, id);
  return isPart || inside !== undefined;
}
