import * as z from 'zod/mini';
import { type FieldNotes, notesOf, type Role } from '../../engine/document/fields.ts';
import { FORMAT } from '../../engine/document/schema.ts';
import { memoised } from '../model/memoised.ts';

/** The widget that edits a field: one for each role, and one for each plain type. `json` takes whatever else a schema allows. */
export type Control =
  | Exclude<Role, 'keyedByName'>
  | 'string'
  | 'number'
  | 'flag'
  | 'choice'
  | 'group'
  | 'list'
  | 'record'
  | 'either'
  | 'json';

/** How to edit a value of some schema. It is all that the inspector knows of a kind. */
export interface Form extends FieldNotes {
  readonly control: Control;
  readonly schema: z.core.$ZodType;
  readonly optional?: boolean;
  readonly choices?: readonly unknown[];
  readonly fields?: readonly (readonly [key: string, Form])[];
  readonly item?: Form;
  readonly options?: readonly Form[];
}

function structureOf(schema: z.core.$ZodType): Omit<Form, 'schema'> {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  switch (definition.type) {
    case 'optional':
      return { ...formOf(definition.innerType), optional: true };
    case 'object':
      return { control: 'group', fields: Object.entries(definition.shape).map(([key, each]) => [key, formOf(each)]) };
    case 'array':
      return { control: 'list', item: formOf(definition.element) };
    case 'record':
      return { control: 'record', item: formOf(definition.valueType) };
    case 'union':
      return { control: 'either', options: definition.options.map(formOf) };
    case 'enum':
      return { control: 'choice', choices: Object.values(definition.entries) };
    case 'literal':
      return { control: 'choice', choices: definition.values };
    case 'boolean':
      return { control: 'flag' };
    case 'string':
    case 'number':
      return { control: definition.type };
    default:
      return { control: 'json' };
  }
}

export const formOf = memoised((schema: z.core.$ZodType): Form => {
  const notes = notesOf(schema);
  const byRole = notes.role && notes.role !== 'keyedByName' && { control: notes.role };
  return { ...structureOf(schema), ...notes, ...byRole, schema };
});

export const fits = (form: Form, value: unknown): boolean => z.safeParse(form.schema, value).success;

export const EMPTY_GRAPH = { format: FORMAT, id: 'untitled', nodes: [] } as const;

const blanks: Record<Control, (form: Form) => unknown> = {
  formula: () => '',
  node: () => '',
  name: () => 'x',
  unit: () => '',
  value: () => 0,
  text: () => '',
  graph: () => ({ nodes: [] }),
  table: () => '',
  string: () => '',
  number: () => 1,
  flag: () => false,
  choice: ({ choices }) => choices![0],
  group: ({ fields }) =>
    Object.fromEntries(fields!.filter(([, form]) => !form.optional).map(([key, form]) => [key, blankOf(form)])),
  // A list may have to hold a least number of items, as the two coordinates of a point do.
  list: (form) =>
    [0, 1, 2, 3, 4]
      .map((length) => Array.from({ length }, () => blankOf(form.item!)))
      .find((list) => fits(form, list)) ?? [],
  record: () => ({}),
  either: ({ options }) => blankOf(options![0]),
  json: (form) => [[0, 0], ['', ''], 0, ''].find((value) => fits(form, value)) ?? null,
};

/** What a field starts with when it is added: the least that its schema takes. */
export function blankOf(form: Form): unknown {
  return blanks[form.control](form);
}
