import { sitesOf } from '../../engine/document/shape.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import type { PlannedNode } from '../../engine/plan/planned.ts';
import { isDifference, unitOfType } from '../../engine/values/type.ts';
import { type Edit, type GraphDocument, type GraphNode, NomographError, type ValueType } from '../../index.ts';
import type { Readings } from '../compute/computer.ts';
import { kinds, type Source } from '../files/source.ts';
import { say } from '../text/say.ts';
import { edited, findNode, isInput, type Level, lifted } from './level.ts';
import { lineageOf, linksOf, namesRead, nodesById } from './lineage.ts';
import { freshName, namesInUse } from './naming.ts';
import { dotted } from './paths.ts';
import { plannedAfter } from './planning.ts';

type Plans = ReadonlyMap<string, PlannedNode>;

function refuse(reason: string): never {
  throw new NomographError('usage', reason);
}

function typeAt(plans: Plans, path: string): ValueType | undefined {
  const dot = path.lastIndexOf('.');
  return (plans.get(path)?.value ?? plans.get(path.slice(0, dot))?.ports?.get(path.slice(dot + 1)))?.type;
}

/** The fields by which an input takes a value of this type. */
function declaration(type: ValueType, openIsDifference: boolean): object {
  const difference = isDifference(type) || (type.thermal === 'open' && openIsDifference);
  return {
    ...(type.base !== 'number'
      ? { type: type.base }
      : type.integer
        ? { type: 'integer' }
        : { unit: unitOfType(type).text }),
    ...(type.rank > 0 && { list: true }),
    ...(type.rank === 0 && type.choices && { choices: type.choices }),
    ...(difference && { difference }),
  };
}

/** The nodes that are read whole, as a table is. No input can pass one, so the subgraph gets a copy. */
function tablesRead(graph: GraphDocument, members: readonly GraphNode[]): GraphNode[] {
  const sites = members.flatMap((node) => sitesOf(node, kinds.get(node.kind)!.schema));
  const names = new Set(sites.filter(({ shape }) => shape.role === 'node').map(({ value }) => headOf(String(value))));
  const tables = graph.nodes.filter((node) => names.has(node.id) && !members.includes(node));
  const computed = tables.find((node) => namesRead(node).length > 0);
  return computed ? refuse(say('Select {0} too: the selection reads it as a table.', computed.id)) : tables;
}

/**
 * Moves some nodes into a new subgraph. What they read from outside becomes its inputs, and their readers read its ports.
 * Inputs stay outside, where the user can go on setting them.
 */
export function groupEdits(
  source: Source,
  level: Level,
  ids: readonly string[],
  readings: Readings,
): { id: string; edits: Edit[] } {
  const { graph, path } = level;
  const members = graph.nodes.filter((node) => ids.includes(node.id) && !isInput(node));
  const moved = members.map((node) => node.id);
  if (members.length === 0) refuse(say('Select the computed nodes that are to become a subgraph.'));
  const { upstream, downstream } = lineageOf(moved, linksOf(graph));
  const between = [...upstream].find((each) => downstream.has(each) && !moved.includes(each));
  if (between) refuse(say('Select {0} too: it lies between the selected nodes.', between));

  const tables = tablesRead(graph, members);
  const held = new Set([...tables, ...members].map((node) => node.id));
  const taken = namesInUse(graph);
  const fresh = (stem: string): string => {
    const name = freshName(stem, (each) => taken.has(each));
    taken.add(name);
    return name;
  };
  const id = fresh('group');
  const outer = [...new Set(members.flatMap(namesRead))].filter((name) => !held.has(headOf(name)));
  const inputIds = new Map(outer.map((name) => [name, name.includes('.') ? fresh(name.replaceAll('.', '_')) : name]));
  const readers = graph.nodes.filter((node) => !moved.includes(node.id));
  const wires = readers.flatMap((node) =>
    namesRead(node).flatMap((port) => (moved.includes(headOf(port)) ? [{ id: node.id, port }] : [])),
  );
  const before = plannedAfter(source, []);

  function inputFor(name: string, openIsDifference: boolean): GraphNode {
    const type = typeAt(before, dotted(path, name)) ?? refuse(say('Mend {0} first: the selection reads it.', name));
    const { node, port } = findNode(level, name)!;
    const { value = null, unit, ownUnit } = readings.get(dotted(path, name)) ?? {};
    const words = Object.entries({ label: node.label, symbol: node.symbol }).filter(([, text]) => text && !port);
    return {
      id: inputIds.get(name)!,
      kind: 'input',
      ...Object.fromEntries(words),
      ...(value === null ? { optional: true } : { value: unit === ownUnit ? value : { value, unit } }),
      ...declaration(type, openIsDifference),
    };
  }

  function attempt(openIsDifference: boolean): Edit[] {
    const isRead = (node: GraphNode): boolean => wires.some(({ port }) => headOf(port) === node.id);
    const nodes = [
      ...outer.map((name) => inputFor(name, openIsDifference)),
      ...[...tables, ...members].map(({ section: _section, ...node }) =>
        isRead(node) ? { ...node, output: true } : node,
      ),
    ];
    const rewires = members.flatMap((node) =>
      namesRead(node)
        .filter((port) => port.includes('.') && inputIds.has(port))
        .map((port): Edit => ({ type: 'rewire', id: node.id, port, to: inputIds.get(port)! })),
    );
    const { section } = nodesById(graph).get(moved[0])!;
    const node = {
      id,
      kind: 'subgraph',
      ...(section !== undefined && { section }),
      graph: edited({ nodes } as unknown as GraphDocument, rewires),
      ...(outer.length > 0 && { inputs: Object.fromEntries(outer.map((name) => [inputIds.get(name), name])) }),
      ...(members.some(({ output }) => output) && { output: true }),
    };
    return [
      { type: 'add', node, before: moved[0] },
      ...wires.map((wire): Edit => ({ type: 'rewire', ...wire, to: `${id}.${wire.port}` })),
      ...moved.map((each): Edit => ({ type: 'remove', id: each })),
    ];
  }

  /** A node that would mean something else afterwards, or nothing at all. */
  function casualty(edits: readonly Edit[]): string | undefined {
    const after = plannedAfter(source, lifted(source, path, edits));
    const meaning = (type: ValueType | undefined): string => `${type?.dimension.key} ${type && isDifference(type)}`;
    return [...before].find(([name, { fault, value }]) => {
      const member = moved.find((each) => `${name}.`.startsWith(`${dotted(path, each)}.`));
      const now = after.get(member ? name.replace(dotted(path, member), dotted(path, `${id}.${member}`)) : name);
      return !fault && (!now || now.fault || meaning(value?.type) !== meaning(now.value?.type));
    })?.[0];
  }

  // A temperature in K may be a reading or a difference by its use, and an input has to be the one or the other.
  const attempts = [attempt(false), attempt(true)];
  const edits = attempts.find((each) => casualty(each) === undefined);
  return edits ? { id, edits } : refuse(say('As a subgraph, the selection would change {0}.', casualty(attempts[0])!));
}
