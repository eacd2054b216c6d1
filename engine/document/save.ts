import type { Field } from './fields.ts';
import type { GraphDocument } from './schema.ts';
import { isRecord } from './shape.ts';
import { graphSchema, type Kinds } from './validate.ts';

const WIDTH = 120;

/** A value laid out: one piece of text, or brackets around parts that may each take a line. */
type Layout =
  | string
  | {
      readonly brackets: string;
      readonly parts: readonly (readonly [key: string, Layout])[];
      readonly broken: boolean;
    };

function oneLine(layout: Layout): string {
  if (typeof layout === 'string') return layout;
  return layout.brackets[0] + layout.parts.map(([key, part]) => key + oneLine(part)).join(', ') + layout.brackets[1];
}

const mustBreak = (layout: Layout): boolean => typeof layout !== 'string' && layout.broken;

function entriesOf(value: Record<string, unknown>, shape: Field | undefined): [string, unknown][] {
  const order = [...(shape?.fields?.keys() ?? (shape?.role === 'value' ? ['value', 'unit'] : []))];
  return Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .toSorted(([a], [b]) => order.indexOf(a) - order.indexOf(b));
}

function layOut(value: unknown, shape: Field | undefined, kinds: Kinds, broken = false): Layout {
  if (shape?.role === 'graph' && isRecord(value)) return layOutGraph(value as unknown as GraphDocument, kinds);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const parts = Array.isArray(value)
    ? value.map((item) => ['', layOut(item, shape?.items, kinds)] as const)
    : entriesOf(value as Record<string, unknown>, shape).map(
        ([key, item]) =>
          [`${JSON.stringify(key)}: `, layOut(item, shape?.items ?? shape?.fields?.get(key), kinds)] as const,
      );
  const rows = Array.isArray(value) && value.some((item) => typeof item === 'object' && item !== null);
  const layout = {
    brackets: Array.isArray(value) ? '[]' : '{}',
    parts,
    broken: parts.length > 0 && (broken || rows || parts.some(([, part]) => mustBreak(part))),
  };
  // A typed value keeps to one line however long it is, so that changing it is one changed line. So does a table's row.
  const scalars = Array.isArray(value) && !rows && shape?.items?.role !== 'text';
  return shape?.role === 'value' || scalars ? oneLine(layout) : layout;
}

function layOutGraph(graph: GraphDocument, kinds: Kinds): Layout {
  const part = (key: string, item: unknown): Layout => {
    if (key === 'layout')
      return layOut(
        Object.fromEntries(Object.entries(item as object).toSorted(([a], [b]) => (a < b ? -1 : 1))),
        undefined,
        kinds,
        true,
      );
    if (key !== 'nodes') return layOut(item, graphSchema.fields!.get(key), kinds);
    const nodes = graph.nodes.map((node) => ['', layOut(node, kinds.get(node.kind)!.schema, kinds, true)] as const);
    return { brackets: '[]', parts: nodes, broken: nodes.length > 0 };
  };
  return {
    brackets: '{}',
    parts: entriesOf(graph, graphSchema).map(([key, item]) => [`${JSON.stringify(key)}: `, part(key, item)]),
    broken: true,
  };
}

function print(layout: Layout, indent: string, used: number): string {
  if (typeof layout === 'string') return layout;
  const line = layout.broken ? undefined : oneLine(layout);
  if (line !== undefined && (used + line.length < WIDTH || layout.parts.length === 0)) return line;
  const inner = `${indent}  `;
  const lines = layout.parts.map(([key, part]) => inner + key + print(part, inner, inner.length + key.length));
  return `${layout.brackets[0]}\n${lines.join(',\n')}\n${indent}${layout.brackets[1]}`;
}

/** The canonical text of a graph: fields in the schema's order, one to a line, and positions last, sorted by id. */
export function saveDocument(graph: GraphDocument, kinds: Kinds): string {
  return `${print(layOutGraph(graph, kinds), '', 0)}\n`;
}

/** The canonical text of any other JSON file, such as a table. */
export function saveJson(value: unknown, shape?: Field): string {
  return `${print(layOut(value, shape, new Map(), true), '', 0)}\n`;
}
