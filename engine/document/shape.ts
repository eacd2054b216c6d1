// Walks a value beside the field that describes it.
import type { Field } from './fields.ts';
import type { Path } from './schema.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A field that is present in a value and has a role. */
export interface Site {
  readonly path: Path;
  readonly value: unknown;
  readonly shape: Field;
}

const STRUCTURAL_ROLES = new Set(['formula', 'node', 'keyedByName', 'graph', 'table', 'value']);

/** The fields of a value that hold names, references or typed values. */
export function sitesOf(value: unknown, shape: Field, path: Path = [], found: Site[] = []): Site[] {
  if (STRUCTURAL_ROLES.has(shape.role ?? '')) found.push({ path, value, shape });
  else if (typeof value === 'object' && value !== null && !shape.role) {
    Object.keys(value).forEach((key) => {
      const inner = shape.items ?? shape.fields?.get(key);
      const item = (value as Record<string, unknown>)[key];
      const mayHold = inner && (inner.role ? STRUCTURAL_ROLES.has(inner.role) : typeof item === 'object');
      if (mayHold && item !== undefined)
        sitesOf(item, inner, path.concat(Array.isArray(value) ? Number(key) : key), found);
    });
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
