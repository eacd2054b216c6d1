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

/** What a file may hold at one place, as plain data. Checking, saving, the editor's forms and the reference all read it. */
export interface Field<Value = unknown> {
  readonly type: 'any' | 'string' | 'number' | 'count' | 'flag' | 'choice' | 'group' | 'list' | 'record' | 'either';
  readonly description?: string;
  readonly role?: Role;
  /** A formula that also sees the names that its node binds: a loop's variables, and `body`. */
  readonly inner?: boolean;
  readonly optional?: true;
  readonly choices?: readonly (string | number)[];
  /** Of a group, in the order in which they are saved; also of the option that is a group. */
  readonly fields?: ReadonlyMap<string, Field>;
  /** Of a group: the keys that it cannot do without. */
  readonly required?: readonly string[];
  /** Of a list or a record. */
  readonly items?: Field;
  /** Of a list that must have just so many items. */
  readonly length?: number;
  readonly options?: readonly Field[];
  /** Never set: it only carries the type of the value. */
  readonly holds?: Value;
}

export type Fields = Readonly<Record<string, Field>>;
export type Optional<Value> = Field<Value> & { readonly optional: true };
export type ValueOf<Each> = Each extends Field<infer Value> ? Value : never;

/** The object that some fields describe. */
export type FieldValues<Shape extends Fields> = {
  readonly [Key in keyof Shape as Shape[Key] extends Optional<unknown> ? never : Key]: ValueOf<Shape[Key]>;
} & {
  readonly [Key in keyof Shape as Shape[Key] extends Optional<unknown> ? Key : never]?: ValueOf<Shape[Key]>;
};

export type Formula = string | number | boolean;

export function groupOf<Shape extends Fields>(shape: Shape, description?: string): Field<FieldValues<Shape>> {
  const required = Object.keys(shape).filter((key) => !shape[key].optional);
  return { type: 'group', description, fields: new Map(Object.entries(shape)), required };
}

export const ANYTHING: Field = { type: 'any' };
const STRING: Field<string> = { type: 'string' };
const FORMULA: readonly Field[] = [STRING, { type: 'number' }, { type: 'flag' }];
const GRAPH: readonly Field[] = [STRING, { type: 'record', items: ANYTHING }];
const TRANSLATED = groupOf({ en: STRING, ru: { ...STRING, optional: true } });

/** The makings of a node kind's fields. Each takes a description, from which the reference is generated. */
export const field = {
  formula: (description: string): Field<Formula> => ({
    type: 'either',
    description,
    role: 'formula',
    options: FORMULA,
  }),
  innerFormula: (description: string): Field<Formula> => ({ ...field.formula(description), inner: true }),
  /** The id of a node whose ports are all read, as a table's are. */
  node: (description: string): Field<string> => ({ type: 'string', description, role: 'node' }),
  /** A name that the node binds or gives to a port. */
  name: (description: string): Field<string> => ({ type: 'string', description, role: 'name' }),
  unit: (description: string): Field<string> => ({ type: 'string', description, role: 'unit' }),
  /** A value as people type it. It is read when the node is planned, so a bad one is that node's fault alone. */
  value: (description: string): Field<Typed> => ({ type: 'any', description, role: 'value' }),
  text: (description: string): Field<Text> => ({
    type: 'either',
    description,
    role: 'text',
    options: [STRING, TRANSLATED],
    fields: TRANSLATED.fields,
  }),
  /** A graph: inline, a relative path that ends in .json, or the id of a built-in one. */
  graph: (description: string): Field<string | Record<string, unknown>> => ({
    type: 'either',
    description,
    role: 'graph',
    options: GRAPH,
  }),
  table: (description: string): Field<string> => ({ type: 'string', description, role: 'table' }),
  string: (description: string): Field<string> => ({ type: 'string', description }),
  number: (description: string): Field<number> => ({ type: 'number', description }),
  /** A whole number from 1. */
  count: (description: string): Field<number> => ({ type: 'count', description }),
  flag: (description: string): Field<boolean> => ({ type: 'flag', description }),
  choice: <const Choices extends readonly string[]>(choices: Choices, description: string): Field<Choices[number]> => ({
    type: 'choice',
    description,
    choices,
  }),
  list: <Item>(items: Field<Item>, description: string): Field<Item[]> => ({ type: 'list', description, items }),
  group: <Shape extends Fields>(shape: Shape, description: string): Field<FieldValues<Shape>> =>
    groupOf(shape, description),
  record: <Item>(items: Field<Item>, description: string): Field<Record<string, Item>> => ({
    type: 'record',
    description,
    items,
  }),
  /** A record whose keys are names in the node's formulas, and follow them when those are renamed. */
  byName: <Item>(items: Field<Item>, description: string): Field<Record<string, Item>> => ({
    type: 'record',
    description,
    role: 'keyedByName',
    items,
  }),
  optional: <Value>(needed: Field<Value>): Optional<Value> => ({ optional: true, ...needed }),
};
