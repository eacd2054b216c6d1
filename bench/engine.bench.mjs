import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compile } from '../dist/node.js';
import { figure, median, race, report, timed } from './measure.mjs';

const WIDTH = 20;

/** The places of the two nodes that node k reads: in the layer above, the one over it and its neighbour. */
const parents = (k, width) => [k - width, k - width - (k % width) + ((k + 1) % width)];
const weight = (k) => 1 + k / WIDTH;

/** `size` nodes of 0.5*a + b*b/(a+b) in layers. The first layer spreads one input, so a change of it reaches every node. */
function layered(size, width = WIDTH) {
  const nodes = [{ id: 'x', kind: 'input', value: 1 }];
  for (let k = 0; k < size; k++) {
    const [a, b] = k < width ? ['x', weight(k)] : parents(k, width).map((parent) => `n${parent}`);
    nodes.push({ id: `n${k}`, kind: 'formula', expr: `0.5*${a} + ${b}*${b}/(${a}+${b})` });
  }
  return { format: 1, id: 'layered', nodes };
}

function chain(size) {
  const link = (k) => ({ id: `n${k}`, kind: 'formula', expr: `0.5*${k === 0 ? 'x' : `n${k - 1}`} + 1` });
  return {
    format: 1,
    id: 'chain',
    nodes: [{ id: 'x', kind: 'input', value: 1 }, ...Array.from({ length: size }, (_, k) => link(k))],
  };
}

const inputFor = (count) => 1 + (count % 1000) / 1000;

function handWritten(size) {
  const values = new Float64Array(size);
  const [left, right] = [0, 1].map((side) =>
    Int32Array.from(values, (_, k) => (k < WIDTH ? 0 : parents(k, WIDTH)[side])),
  );
  return (x) => {
    for (let k = 0; k < WIDTH; k++) values[k] = 0.5 * x + (weight(k) * weight(k)) / (x + weight(k));
    for (let k = WIDTH; k < size; k++) {
      const a = values[left[k]];
      const b = values[right[k]];
      values[k] = 0.5 * a + (b * b) / (a + b);
    }
    return values[size - 1];
  };
}

async function spreadsheet(size) {
  const { HyperFormula } = await import('hyperformula');
  const cell = (k) => `${String.fromCodePoint(65 + (k % WIDTH))}${2 + Math.floor(k / WIDTH)}`;
  const rows = [[1]];
  for (let k = 0; k < size; k++) {
    const [a, b] = k < WIDTH ? ['A1', weight(k)] : parents(k, WIDTH).map(cell);
    (rows[1 + Math.floor(k / WIDTH)] ??= []).push(`=0.5*${a}+${b}*${b}/(${a}+${b})`);
  }
  const sheet = HyperFormula.buildFromArray(rows, { licenseKey: 'gpl-v3', smartRounding: false, undoLimit: 0 });
  return (x) => {
    sheet.setCellContents({ sheet: 0, row: 0, col: 0 }, x);
    return sheet.getCellValue({ sheet: 0, row: size / WIDTH, col: WIDTH - 1 });
  };
}

function setThenGet(graph, input, output) {
  const calculation = compile(graph);
  return (x) => {
    calculation.set({ [input]: x });
    return calculation.get(output);
  };
}

async function recomputing() {
  const size = 1000;
  const f = compile(layered(size)).asFunction(['x'], [`n${size - 1}`]);
  const rivals = [
    await spreadsheet(size),
    setThenGet(layered(size), 'x', `n${size - 1}`),
    handWritten(size),
    (x) => f([x])[0],
  ];
  const answers = rivals.map((rival) => rival(1.25));
  if (answers.some((answer) => !(Math.abs(answer / answers[0] - 1) < 1e-9)))
    throw new Error(`the rivals disagree: ${answers}`);
  const times = race(
    rivals.map((rival) => (count) => rival(inputFor(count))),
    { warmUpMs: 2000 },
  );
  const [theirs, incremental, byHand, fused] = times.map((time) => (time * 1e6) / size);
  report(
    'set then get on 1,000 nodes, faster than HyperFormula by',
    theirs / incremental,
    'x',
    { atLeast: 100 },
    `${figure(incremental)} and ${figure(theirs)} ns a node`,
  );
  report(
    'asFunction on 1,000 nodes, over a hand-written loop',
    fused / byHand,
    'x',
    { atMost: 2 },
    `${figure(fused)} and ${figure(byHand)} ns a node`,
  );
}

function smallChange() {
  const rivals = [1000, 100_000].map((size) => {
    const graph = layered(size - 10);
    const branch = Array.from({ length: 10 }, (_, k) => ({
      id: `m${k}`,
      kind: 'formula',
      expr: `0.5*${k === 0 ? 'y' : `m${k - 1}`} + n${size / 2}`,
    }));
    graph.nodes.splice(size / 2, 0, { id: 'y', kind: 'input', value: 1 }, ...branch);
    return setThenGet(graph, 'y', 'm9');
  });
  const [small, large] = race(rivals.map((rival) => (rival(1), (count) => rival(inputFor(count)))));
  report(
    'a change of 10 nodes in 100,000, over the same in 1,000',
    large / small,
    'x',
    { atMost: 1.5 },
    `${figure(large * 1e3)} and ${figure(small * 1e3)} us`,
  );
}

const shapes = { layered, chain };

/** In a process of its own, so that the peak of memory is this work's alone. The time runs up to the first value. */
function compileAlone(shape) {
  const timeOf = (size) => {
    const graph = shapes[shape](size);
    return timed(() => compile(graph).get(`n${size - 1}`));
  };
  const small = median([1, 2, 3].map(() => timeOf(10_000)));
  console.log(JSON.stringify({ small, large: timeOf(100_000), megabytes: process.resourceUsage().maxRSS / 1024 }));
}

function compiling() {
  for (const shape of Object.keys(shapes)) {
    const { stdout } = spawnSync(process.execPath, [fileURLToPath(import.meta.url), shape], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const { small, large, megabytes } = JSON.parse(stdout);
    report(
      `compiling 100,000 nodes (${shape}), over 10,000`,
      large / small,
      'x',
      { atMost: 15 },
      `${figure(large)} and ${figure(small)} ms`,
    );
    report('  peak memory of that process', megabytes, 'MB', { atMost: 1024 });
  }
}

function startingCold(what, env, target) {
  const command = fileURLToPath(new URL('../dist/cli/main.cjs', import.meta.url));
  const start = (args) =>
    timed(() => {
      if (spawnSync(process.execPath, args, { env }).status !== 0) throw new Error(`node ${args.join(' ')} failed`);
    });
  const pairs = Array.from({ length: 61 }, () => [start(['-e', '0']), start([command, 'run', 'gas-bearing-design'])]);
  const [bare, run] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  report(what, median(pairs.map((pair) => pair[1] / pair[0])), 'x', target, `${figure(run)} and ${figure(bare)} ms`);
}

if (process.argv[2]) {
  compileAlone(process.argv[2]);
} else {
  // The target is for no environment: a variable such as NODE_EXTRA_CA_CERTS slows both sides alike, and flatters the ratio.
  startingCold('a cold run of gas-bearing-design, over node -e 0', {}, { atMost: 4 });
  startingCold("  the same in this shell's environment", process.env);
  compiling();
  await recomputing();
  smallChange();
}
