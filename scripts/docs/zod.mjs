// Fields as zod schemas. These yield the JSON Schema, and tests hold the engine's own check to them.
import * as z from 'zod/mini';
import { idPattern } from '../../engine/formula/tokens.ts';

const makers = {
  any: () => z.unknown(),
  string: ({ role }) => (role === 'name' ? z.string().check(z.regex(idPattern())) : z.string()),
  number: () => z.number(),
  count: () => z.int().check(z.minimum(1)),
  flag: () => z.boolean(),
  choice: ({ choices }) => z.literal(choices),
  group: ({ fields }) => z.strictObject(Object.fromEntries([...fields].map(([key, each]) => [key, zodOf(each)]))),
  list: ({ items, length }) => (length ? z.tuple(Array.from({ length }, () => zodOf(items))) : z.array(zodOf(items))),
  record: ({ items }) => z.record(z.string(), zodOf(items)),
  either: ({ options }) => z.union(options.map(zodOf)),
};

/** Fields with a description are made once, so that the JSON Schema gives a shared one once. */
const made = new Map();

export function zodOf(field) {
  if (made.has(field)) return made.get(field);
  const { type, description, optional } = field;
  const needed = makers[type](field);
  const schema = optional ? z.optional(needed) : needed;
  if (description === undefined) return schema;
  z.globalRegistry.add(needed, { description });
  return made.set(field, schema).get(field);
}
