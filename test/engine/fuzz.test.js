import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { decodeText } from '../../engine/document/decode.ts';
import { compile, formatGraph, parseGraph } from '../../index.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { calculate, formula, graphOf, input, seededRandom, shaft } from '../support/graphs.js';

/** For a longer search: ROUNDS=200000 SEED=2 npx vitest run fuzz */
const ROUNDS = Number(process.env.ROUNDS ?? 3000);
const random = seededRandom(Number(process.env.SEED ?? 1));
const pick = (items) => items[Math.floor(random() * items.length)];

const CANARY = 'canary';
const scraps = [
  ...'()[]{}+-*/^<>=?:,."\'`\\ \n\t%°²·−0159eEmN_$;#\0\uD800',
  ...'1e308|1e-320|-0|null|__proto__|constructor|not | and |degC|rev|мм|[]|sum(|range(1,3)|"a"'.split('|'),
  ...'@|"+@()+"|${@()}|*/@()/*|);@('.replaceAll('@', CANARY).split('|'),
];

function mutated(text, others) {
  const at = Math.floor(random() * (text.length + 1));
  const other = pick(others);
  const put = pick(['', pick(scraps), pick(scraps), other.slice(Math.floor(random() * other.length)).slice(0, 12)]);
  const result = text.slice(0, at) + put + text.slice(at + pick([0, 0, 1, 3]));
  return random() < 0.4 ? mutated(result, others) : result;
}

afterEach(() => vi.unstubAllGlobals());

/** Nothing but results or a NomographError may come out of any input, and no word of it may reach generated code. */
function survives(rounds, nextInput, work) {
  const sources = new Set();
  vi.stubGlobal(
    'Function',
    new Proxy(Function, { construct: (target, args) => (sources.add(args.at(-1)), Reflect.construct(target, args)) }),
  );
  const failures = [];
  let sound = 0;
  for (let round = 0; round < rounds; round++) {
    const given = nextInput();
    try {
      const { errors, values } = work(given);
      const numbers = Object.values(values).flatMap(({ value }) => [value].flat(2));
      if (
        errors.some(({ code }) => code === 'node-failed') ||
        numbers.some((each) => typeof each === 'number' && !Number.isFinite(each))
      )
        failures.push([given, errors]);
      if (errors.length === 0) sound++;
    } catch (error) {
      if (error.name !== 'NomographError' || error.code === 'node-failed') failures.push([given, error.stack]);
    }
  }
  expect(failures.slice(0, 3)).toEqual([]);
  expect([...sources].filter((source) => source.includes(CANARY))).toEqual([]);
  return { sound, sources: sources.size };
}

const stringsIn = (value) =>
  typeof value === 'string'
    ? [value]
    : typeof value === 'object' && value
      ? Object.values(value).flatMap(stringsIn)
      : [];
const corpus = (name) =>
  stringsIn(JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), 'utf8'))).filter(
    (text) => /\d/u.test(text) && text.length < 60,
  );

test('mutated formulas', () => {
  const seeds = [
    ...corpus('formula-meaning'),
    `${CANARY}*2`,
    `"${CANARY}" == "b"`,
    'sum(L*x)/max(L)',
    'L[2] < x ? L : -L',
  ];
  const inputs = [input('x', '2 m'), input(CANARY, 3), input('L', { value: [1, 2, 3], unit: 'mm' })];
  const { sound, sources } = survives(
    ROUNDS,
    () => mutated(pick(seeds), seeds),
    (expr) => calculate(...inputs, formula('y', expr)).results(),
  );
  expect(Math.min(sound, sources)).toBeGreaterThan(ROUNDS / 100);
});

test('mutated typed values', () => {
  const seeds = corpus('typed-values');
  const calculation = calculate(
    input('a', '1 mm'),
    input('b', '1 rpm'),
    input('c', '1 degC'),
    input('d', [1]),
    input('e', '1 deg'),
    input('f', '1 MPa'),
  );
  const { sound } = survives(
    3 * ROUNDS,
    () => ({ [pick('abcdef')]: mutated(pick(seeds), seeds) }),
    (values) => (calculation.set(values), calculation.results()),
  );
  expect(sound).toBeGreaterThan(ROUNDS / 100);
});

const everyKind = builtInKinds.map(({ kind, example }) => ({
  id: kind === 'table' ? kind : `${CANARY}_${kind.replaceAll('-', '_')}`,
  kind,
  ...example,
}));
const table = everyKind.find(({ kind }) => kind === 'table');
const smallGraphs = [shaft, ...everyKind.map((node) => (node.table ? graphOf(table, node) : graphOf(node)))];

function opened(text) {
  const graph = parseGraph(text);
  expect(formatGraph(parseGraph(formatGraph(graph)))).toBe(formatGraph(graph));
  return compile(graph, { budget: 1e5 }).results();
}

test('mutated graph files', () => {
  const seeds = smallGraphs.map((graph) => JSON.stringify(graph));
  const damaged = () => {
    const bytes = Buffer.from(mutated(pick(seeds), seeds), pick(['utf8', 'utf8', 'utf16le']));
    if (random() < 0.1) bytes[Math.floor(random() * bytes.length)] = random() * 256;
    return bytes;
  };
  expect(survives(ROUNDS, damaged, (bytes) => opened(decodeText(bytes))).sound).toBeGreaterThan(ROUNDS / 100);
});

test('graphs with a field replaced', () => {
  const odd = [
    null,
    true,
    0,
    -1,
    0.5,
    1e308,
    '',
    'x',
    '[]',
    '[[1]]',
    '[1, 2]',
    '"a"',
    'true',
    '1 m',
    '0',
    '20 degC',
    [],
    [[]],
    [null],
    {},
    { a: 1 },
    { value: [] },
  ];
  const replaced = () => {
    const graph = structuredClone(pick(smallGraphs));
    let holder = graph.nodes.at(-1);
    let key = pick([...builtInKinds.find(({ kind }) => kind === holder.kind).schema.fields.keys()].slice(4));
    while (typeof holder[key] === 'object' && holder[key] && Object.keys(holder[key]).length > 0 && random() < 0.8)
      [holder, key] = [holder[key], pick(Object.keys(holder[key]))];
    holder[key] = pick(odd);
    return JSON.stringify(graph);
  };
  expect(survives(ROUNDS, replaced, opened).sound).toBeGreaterThan(ROUNDS / 100);
});
