// Plain JSON data: comparing it, and changing it without touching the original.
import type { Path } from '../../engine/document/schema.ts';

/** A copy of `root` with another value at the path. `undefined` removes a field. */
export function withValueAt<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root;
  const old = root as Record<string | number, unknown> | undefined;
  const item = withValueAt(old && Object.hasOwn(old, key) ? old[key] : undefined, rest, value);
  if (Array.isArray(root)) return root.with(key as number, item) as Root;
  return Object.fromEntries(Object.entries({ ...old, [key]: item }).filter(([, each]) => each !== undefined)) as Root;
}

export const sameData = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

type Fields = Readonly<Record<string, unknown>>;

export function changedFields(a: Fields, b: Fields): string[] {
  return Object.keys({ ...a, ...b }).filter((key) => !sameData(a[key], b[key]));
}
