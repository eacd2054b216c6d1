import * as z from 'zod/mini';
import { commands } from '../../cli/commands.ts';
import { commandHelp } from '../../cli/help.ts';
import { casesSchema } from '../../engine/calculation/cases.ts';
import { saveJson } from '../../engine/document/save.ts';
import { graphFields, leadingFields, trailingFields } from '../../engine/document/schema.ts';
import { graphSchema } from '../../engine/document/validate.ts';
import { functions } from '../../engine/formula/functions.ts';
import { coherentUnit } from '../../engine/units/dimension-names.ts';
import { definitions, prefixes } from '../../engine/units/table.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { tableFileSchema } from '../../nodes/parts/table-data.ts';
import { blocks, code, fenced, page, prose, section, table } from './markdown.mjs';
import { zodOf } from './zod.mjs';

const roles = { node: 'id', keyedByName: 'object', graph: 'graph or its name', table: 'name of a table' };
const types = { flag: 'true or false', count: 'number', group: 'object', record: 'object', choice: 'number' };

/** The field, and each field inside it. */
function described(name, { type, optional, description, role, choices, fields, items }) {
  const prefix = type === 'list' ? `${name}[].` : type === 'record' ? `${name}.NAME.` : `${name}.`;
  const inside = type === 'group' ? fields : items?.type === 'group' ? items.fields : {};
  return [
    {
      name,
      required: !optional,
      description,
      choices: description && choices,
      holds: roles[role] ?? role ?? types[type] ?? type,
    },
    ...fieldsOf(inside, prefix),
  ];
}

/** `fields` is an object or a Map. */
export function fieldsOf(fields, prefix = '') {
  const entries = fields instanceof Map ? [...fields] : Object.entries(fields);
  return entries.flatMap(([key, field]) => described(prefix + key, field));
}

const fieldTable = (shape) =>
  table(
    ['Field', 'Holds', 'Meaning'],
    fieldsOf(shape).map(({ name, required, description, choices, holds }) => [
      code(name),
      (choices?.map(code).join(', ') ?? holds) + (required ? ', required' : ''),
      description,
    ]),
  );

export function kindsPage() {
  const kindSection = ({ kind, title, summary, fields, ports = {}, example }) =>
    section(
      kind,
      blocks(
        `**${title}.** ${prose(summary)}`,
        fieldTable(fields),
        table(['Port', 'Value'], Object.entries(ports)),
        fenced('json', saveJson({ id: 'example', kind, ...example })),
      ),
    );
  return page(
    'Kinds of node',
    builtInKinds.map(({ kind }) => `[${kind}](#${kind})`).join(' · '),
    section('Fields of every node', fieldTable({ ...leadingFields, ...trailingFields })),
    builtInKinds.map(kindSection),
  );
}

export const filesPage = () =>
  page(
    'Fields of the files',
    'The [file format](../file-format.md) says how these work together. Nodes are in [kinds of node](node-kinds.md).',
    section('A graph', fieldTable(graphFields)),
    section('A table', fieldTable(tableFileSchema.fields)),
    section('Cases', fieldTable(casesSchema.fields)),
  );

export const functionsPage = () =>
  page(
    'Functions',
    'The operators are in [formulas](../formulas.md).',
    table(
      ['Call', 'Gives'],
      [...functions.values()].map(({ usage, summary }) => [code(usage), summary]),
    ),
  );

export function unitsPage() {
  const size = ({ factor, dimension }) => `${Number(factor.toPrecision(10))} ${coherentUnit(dimension).text}`.trim();
  return page(
    'Table of units',
    'A unit marked + takes a prefix. [Units](../units.md) says how they are combined and typed.',
    table(
      ['Symbol', 'Russian', 'Name', 'Size', 'Also'],
      definitions.map((unit) => [
        `${code(unit.symbol)}${unit.prefixed ? ' +' : ''}`,
        unit.russian,
        unit.name,
        size(unit),
        unit.aliases.join(', '),
      ]),
    ),
    section(
      'Prefixes',
      table(
        ['Prefix', 'Russian', 'Factor'],
        prefixes.map(([latin, russian, factor]) => [latin.join(', '), russian, factor.toExponential()]),
      ),
    ),
  );
}

export async function commandsPage() {
  const help = async ([name, { load }]) =>
    section(name, fenced('text', commandHelp(name, (await load()).command).join('\n')));
  return page(
    'Commands',
    'The [command line](../command-line.md) has what they share: values, output and exit status.',
    await Promise.all([...commands].map(help)),
  );
}

/** For completion in a text editor. */
export function graphJsonSchema() {
  const node = z.union(builtInKinds.map(({ kind, schema }) => z.extend(zodOf(schema), { kind: z.literal(kind) })));
  const graph = z.extend(zodOf(graphSchema), { nodes: z.array(node) });
  return saveJson(z.toJSONSchema(graph, { target: 'draft-7', reused: 'ref' }));
}
