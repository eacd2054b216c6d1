import type * as z from 'zod/mini';
import { type FieldNotes, notesOf } from './fields.ts';
import type { Path } from './schema.ts';

/** What the engine needs to know of a schema in order to walk a value beside it. */
export interface Shape extends FieldNotes {
  /** For an object with fixed keys. */
  readonly fields?: ReadonlyMap<string, Shape>;
  /** For a list or a record. */
  readonly items?: Shape;
}

const shapes = new WeakMap<z.core.$ZodType, Shape>();

function describe(schema: z.core.$ZodType): Shape {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  const notes = notesOf(schema);
  switch (definition.type) {
    case 'optional':
      return shapeOf(definition.innerType);
    case 'object':
      return { ...notes, fields: new Map(Object.entries(definition.shape).map(([key, each]) => [key, shapeOf(each)])) };
    case 'array':
      return { ...notes, items: shapeOf(definition.element) };
    case 'record':
      return { ...notes, items: shapeOf(definition.valueType) };
    case 'union':
      return { ...definition.options.map(shapeOf).find((option) => option.fields), ...notes };
    default:
      return notes;
  }
}

export function shapeOf(schema: z.core.$ZodType): Shape {
  let shape = shapes.get(schema);
  if (!shape) shapes.set(schema, (shape = describe(schema)));
  return shape;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A field that is present in a value and has a role. */
export interface Site {
  readonly path: Path;
  readonly value: unknown;
  readonly shape: Shape;
}

const STRUCTURAL_ROLES = new Set(['formula', 'node', 'keyedByName', 'graph', 'table', 'value']);

/** The fields of a value that hold names, references or typed values. */
export function sitesOf(value: unknown, shape: Shape, path: Path = [], found: Site[] = []): Site[] {
  if (STRUCTURAL_ROLES.has(shape.role ?? '')) found.push({ path, value, shape });
  else if (typeof value === 'object' && value !== null && !shape.role) {
    for (const key of Object.keys(value)) {
      const inner = shape.items ?? shape.fields?.get(key);
      const item = (value as Record<string, unknown>)[key];
      const mayHold = inner && (inner.role ? STRUCTURAL_ROLES.has(inner.role) : typeof item === 'object');
      if (mayHold && item !== undefined)
        sitesOf(item, inner, [...path, Array.isArray(value) ? Number(key) : key], found);
    }
  }
  return found;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Record<string, unknown>)[key]
        : undefined,
    root,
  );
}
