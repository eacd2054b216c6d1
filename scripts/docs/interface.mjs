// All that programs may rely on, a line for each thing, so that a line which goes missing is a break.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { commands } from '../../cli/commands.ts';
import { builtInGraphs, builtInTables } from '../../cli/files/library.ts';
import { casesSchema } from '../../engine/calculation/cases.ts';
import { graphFields, leadingFields, trailingFields } from '../../engine/document/schema.ts';
import { functions } from '../../engine/formula/functions.ts';
import { definitions } from '../../engine/units/table.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { tableFileSchema } from '../../nodes/parts/table-data.ts';
import { fieldsOf } from './reference.mjs';

export const INTERFACE = 'test/promises/interface.txt';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The lines of a name's declaration in the built types, following re-exports. */
function declarations(file, only) {
  const text = readFileSync(file, 'utf8').replace(/\/\*\*[^]*?\*\//gu, '');
  const beside = (path) => join(file, '..', path.replace(/\.ts$/u, '.d.ts'));
  const passedOn = [...text.matchAll(/^export (?:type )?(?:\*|\{(.*)\}) from '(.*)';/gmu)].flatMap(([, names, path]) =>
    declarations(
      beside(path),
      names
        ?.replaceAll('type ', '')
        .split(',')
        .map((name) => name.trim()),
    ),
  );
  const own = [...text.matchAll(/^export (?:declare )?(?:function|const|class|interface|type) (\w+).*(?:\n[ }].*)*/gmu)]
    .filter(([, name]) => !only || only.includes(name))
    .flatMap(([whole, name]) =>
      whole
        .split('\n')
        .map((line) => line.trim())
        .filter((line) => /\w/u.test(line) && !/^(?:#|static|constructor\(document)/u.test(line))
        .map((line) => `${name}: ${line.replace(/^export (?:declare )?/u, '')}`),
    );
  return [...own, ...(only ? [] : passedOn)];
}

const exported = () =>
  Object.entries(readJson('package.json').exports).flatMap(([path, { types }]) =>
    types ? declarations(types).map((line) => `export nomograph${path.slice(1)} ${line}`) : [],
  );

async function flags() {
  const ofCommand = async ([name, { load }]) =>
    Object.entries((await load()).command.flags).map(
      ([key, { short, value }]) => `flag ${name} --${key}${short ? ` -${short}` : ''}${value ? ' VALUE' : ''}`,
    );
  return (await Promise.all([...commands].map(ofCommand))).flat();
}

const SAMPLE = {
  format: 1,
  id: 'sample',
  nodes: [
    { id: 'x', kind: 'input', value: '2 mm', min: 0, advised: [0, 1], label: 'Length' },
    { id: 'k', kind: 'input', value: 2, type: 'integer' },
    { id: 'y', kind: 'formula', expr: 'k*x', output: true },
    { id: 'z', kind: 'formula', expr: 'x', pinned: '3 mm' },
    { id: 'ok', kind: 'check', expr: 'y <= 5 mm' },
  ],
};

const SAMPLE_FILES = {
  'g.json': SAMPLE,
  'bad.json': { ...SAMPLE, nodes: [{ id: 'y', kind: 'formula', expr: 'sqr(1)' }] },
  'g.cases.json': { graph: 'sample', cases: [{ name: 'one', inputs: {}, expect: { y: { value: 5 } } }] },
  'rows.csv': 'name,x\nfirst,1\nsecond,-1\n',
};

const CALLS = [
  'run g.json',
  'run bad.json',
  'list',
  'show g.json',
  'check bad.json',
  'verify g.json',
  'solve g.json --for x --target y=3',
  'sweep g.json --vary x=1..2:2 --get y',
  'batch g.json rows.csv --get y',
  'montecarlo g.json --vary x=normal(2,0.3) --get y --samples 200',
  'sensitivity g.json --get y',
  'optimise g.json --maximise y --vary x=1..9',
];

function keysOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (value === null) return [];
  return typeof value === 'object'
    ? Object.entries(value).flatMap(([key, item]) => keysOf(item, `${path}.${key}`))
    : [`${path}: ${typeof value}`];
}

function jsonOutput() {
  const cwd = mkdtempSync(join(tmpdir(), 'nomograph-'));
  try {
    for (const [name, content] of Object.entries(SAMPLE_FILES))
      writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
    return CALLS.flatMap((call) => {
      const words = call.split(' ');
      const { stdout } = spawnSync(process.execPath, [resolve('dist/cli/main.cjs'), ...words, '--json'], {
        cwd,
        encoding: 'utf8',
      });
      return keysOf(JSON.parse(stdout), `json ${words[0]} `);
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function fileFields() {
  const shapes = [
    ['graph', graphFields],
    ['table-file', tableFileSchema.fields],
    ['cases', casesSchema.fields],
    ['node', { ...leadingFields, ...trailingFields }],
    ...builtInKinds.map(({ kind, fields }) => [`kind ${kind}`, fields]),
  ];
  return shapes.flatMap(([owner, shape]) =>
    fieldsOf(shape).flatMap(({ name, choices = [] }) => [
      `field ${owner} ${name}`,
      ...choices.map((choice) => `field ${owner} ${name} = ${choice}`),
    ]),
  );
}

export async function interfaceLines() {
  return new Set([
    ...exported(),
    ...(await flags()),
    ...jsonOutput(),
    ...fileFields(),
    ...[...functions.keys()].map((name) => `function ${name}`),
    ...definitions.map(({ symbol }) => `unit ${symbol}`),
    ...builtInTables().flatMap(({ id, file }) => readJson(file).columns.map((column) => `table ${id} ${column.id}`)),
    ...builtInGraphs().flatMap(({ id, file }) => readJson(file).nodes.map((node) => `node ${id} ${node.id}`)),
  ]);
}

export const promisedLines = () => readFileSync(INTERFACE, 'utf8').split('\n').filter(Boolean);
