import * as z from 'zod/mini';
import { ID_PATTERN } from '../formula/tokens.ts';
import type { Typed } from '../values/read.ts';

/** Words for people: one string, or one for each language. */
export type Text = string | { readonly en: string; readonly ru?: string };
export type Language = 'en' | 'ru';

export function inLanguage(text: Text | undefined, language: Language = 'en'): string | undefined {
  return typeof text === 'object' ? (text[language] ?? text.en) : text;
}

/**
 * What a field holds, beyond its JSON type. Wiring, renaming and the editor's forms work from these,
 * which is why they need no knowledge of any kind.
 */
export type Role = 'formula' | 'node' | 'keyedByName' | 'name' | 'unit' | 'value' | 'text' | 'graph' | 'table';

export interface FieldNotes {
  readonly description?: string;
  readonly role?: Role;
  /** A formula that also sees the names that its node binds: a loop's variables, and `body`. */
  readonly inner?: boolean;
}

function noted<Schema extends z.ZodMiniType>(schema: Schema, notes: FieldNotes): Schema {
  z.globalRegistry.add(schema, { ...notes });
  return schema;
}

export function notesOf(schema: z.core.$ZodType): FieldNotes {
  return z.globalRegistry.get(schema) ?? {};
}

export type FormulaField = z.ZodMiniType<string | number | boolean>;
export type RecordField<Item extends z.ZodMiniType> = z.ZodMiniRecord<z.ZodMiniString<string>, Item>;

const formula = (): FormulaField => z.union([z.string(), z.number(), z.boolean()]);

/** The makings of a node kind's fields. Each takes a description, from which the reference is generated. */
export const field = {
  formula: (description: string): FormulaField => noted(formula(), { description, role: 'formula' }),
  innerFormula: (description: string): FormulaField => noted(formula(), { description, role: 'formula', inner: true }),
  /** The id of a node whose ports are all read, as a table's are. */
  node: (description: string): z.ZodMiniType<string> => noted(z.string(), { description, role: 'node' }),
  /** A name that the node binds or gives to a port. */
  name: (description: string): z.ZodMiniType<string> =>
    noted(z.string().check(z.regex(ID_PATTERN)), { description, role: 'name' }),
  unit: (description: string): z.ZodMiniType<string> => noted(z.string(), { description, role: 'unit' }),
  /** A value as people type it. It is read when the node is planned, so a bad one is that node's fault alone. */
  value: (description: string): z.ZodMiniType<Typed> =>
    noted(z.unknown() as z.ZodMiniType<Typed>, { description, role: 'value' }),
  text: (description: string): z.ZodMiniType<Text> =>
    noted(z.union([z.string(), z.strictObject({ en: z.string(), ru: z.optional(z.string()) })]), {
      description,
      role: 'text',
    }),
  /** A graph: inline, a relative path that ends in .json, or the id of a built-in one. */
  graph: (description: string): z.ZodMiniType<string | Record<string, unknown>> =>
    noted(z.union([z.string(), z.record(z.string(), z.unknown())]), { description, role: 'graph' }),
  table: (description: string): z.ZodMiniType<string> => noted(z.string(), { description, role: 'table' }),
  string: (description: string): z.ZodMiniType<string> => noted(z.string(), { description }),
  number: (description: string): z.ZodMiniType<number> => noted(z.number(), { description }),
  count: (description: string): z.ZodMiniType<number> => noted(z.int().check(z.minimum(1)), { description }),
  flag: (description: string): z.ZodMiniType<boolean> => noted(z.boolean(), { description }),
  choice: <const Choices extends readonly string[]>(
    choices: Choices,
    description: string,
  ): z.ZodMiniType<Choices[number]> => noted(z.enum(choices), { description }),
  list: <Item extends z.ZodMiniType>(item: Item, description: string): z.ZodMiniArray<Item> =>
    noted(z.array(item), { description }),
  group: <Shape extends z.core.$ZodShape>(shape: Shape, description: string): z.ZodMiniObject<Shape, z.core.$strict> =>
    noted(z.strictObject(shape), { description }),
  record: <Item extends z.ZodMiniType>(item: Item, description: string): RecordField<Item> =>
    noted(z.record(z.string(), item), { description }),
  /** A record whose keys are names in the node's formulas, and follow them when those are renamed. */
  byName: <Item extends z.ZodMiniType>(item: Item, description: string): RecordField<Item> =>
    noted(z.record(z.string(), item), { description, role: 'keyedByName' }),
  optional: z.optional,
};
