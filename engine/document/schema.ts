import { ANYTHING, type Field, field, type FieldValues } from './fields.ts';

export const FORMAT = 1;

export const formatField: Field<typeof FORMAT> = { type: 'choice', choices: [FORMAT] };
const position: Field<[x: number, y: number]> = { type: 'list', items: { type: 'number' }, length: 2 };

const { optional } = field;

/** The fields that every node may have. A kind's own fields are saved between `leading` and `trailing`. */
export const leadingFields = {
  id: field.string('Letters of any script, digits and _. Formulas read the node by it.'),
  kind: field.string('What the node does.'),
  section: optional(field.string('The id of its section, or a title that is its own section.')),
  label: optional(field.text('What the value is, in words.')),
  symbol: optional(field.string('Its symbol, in TeX.')),
};

export const trailingFields = {
  when: optional(field.formula('A condition. While it is false, the node is absent.')),
  require: optional(
    field.group(
      {
        expr: field.formula('A condition that must hold.'),
        message: field.string('What to tell the user when it does not.'),
      },
      'Makes the node an error, with its own message, unless a condition holds.',
    ),
  ),
  pinned: optional(field.value('A value chosen in place of the computed one.')),
  pins: optional(
    field.record(field.value('The chosen value.'), 'Values chosen for its ports, or for nodes inside it.'),
  ),
  output: optional(field.flag('Marks a result that matters. If a graph marks any, `run` shows those alone.')),
  source: optional(field.string('Where the source gives it: an equation or section number.')),
  mark: optional(
    field.choice(
      ['read', 'restored', 'supplied'],
      'Whether it was legible in the source, rebuilt from damaged text, or added.',
    ),
  ),
  note: optional(field.text('What its user should know.')),
};

export const trustLevels = [
  "reproduces its source's example",
  'agrees with published data',
  'no outside check',
] as const;

export const graphFields = {
  $schema: optional(field.string('Where a text editor finds the JSON Schema of this format.')),
  format: formatField,
  id: field.string('The name of the graph.'),
  title: optional(field.text('Its title.')),
  description: optional(field.text('What it does.')),
  source: optional(field.text('The document that the method comes from.')),
  trust: optional(
    field.group(
      {
        level: field.choice(trustLevels, 'What it has been checked against.'),
        note: optional(field.text('The one thing to know before relying on it.')),
      },
      'How far its results can be trusted.',
    ),
  ),
  limits: optional(field.list(field.text('One limit.'), 'What the method does not cover.')),
  errata: optional(field.list(field.text('One erratum.'), 'Where the graph departs from its source, and why.')),
  notes: optional(
    field.list(field.text('One note.'), 'Further remarks for the report, such as notes for the drawing.'),
  ),
  sections: optional(
    field.list(
      field.group(
        {
          id: field.string('What nodes name it by.'),
          title: field.text('Its heading.'),
          note: optional(field.text('Its opening words.')),
        },
        'A section.',
      ),
      'The parts of the procedure, in order.',
    ),
  ),
  nodes: field.list(ANYTHING, 'The nodes. Their order does not change any result.'),
  layout: optional(field.record(position, 'Positions on the canvas, apart from the calculation.')),
};

export type CommonFields = FieldValues<typeof leadingFields & typeof trailingFields>;
export type GraphNode = CommonFields & { readonly [field: string]: unknown };
export type GraphDocument = Omit<FieldValues<typeof graphFields>, 'nodes'> & { readonly nodes: readonly GraphNode[] };

export type Path = readonly (string | number)[];
