import type { Field, Role } from '../../engine/document/fields.ts';
import { FORMAT } from '../../engine/document/schema.ts';
import { memoised } from '../model/memoised.ts';

/** The widget that edits a field: one for each role, and one for each plain type. */
export type Control = Exclude<Role, 'keyedByName'> | Exclude<Field['type'], 'any' | 'count' | 'either'>;

/** How to edit the value of a field. It is all that the inspector knows of a kind. */
export interface Form extends Pick<Field, 'description' | 'role' | 'inner' | 'optional'> {
  readonly choices?: readonly unknown[];
  readonly control: Control;
  readonly fields?: readonly (readonly [key: string, Form])[];
  readonly item?: Form;
}

function controlOf({ role, type }: Field): Control {
  if (role && role !== 'keyedByName') return role;
  return type === 'count' ? 'number' : type === 'any' || type === 'either' ? 'value' : type;
}

export const formOf = memoised((field: Field): Form => ({
  ...field,
  control: controlOf(field),
  fields: field.type === 'group' ? [...field.fields!].map(([key, each]) => [key, formOf(each)]) : undefined,
  item: field.items && formOf(field.items),
}));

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
  list: () => [],
  record: () => ({}),
};

/** What a field starts with when it is added: the least that its schema takes. */
export function blankOf(form: Form): unknown {
  return blanks[form.control](form);
}
