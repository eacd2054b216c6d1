import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { open, sweep } from '../dist/node.js';
import { helicalStage } from './helical-by-hand.mjs';
import { figure, median, race, report, timed } from './measure.mjs';

const command = fileURLToPath(new URL('../dist/cli/main.cjs', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'nomograph-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const inputsOf = (calculation) =>
  Object.fromEntries(
    calculation.inspectAll().flatMap(({ path, input, value }) => (input && value !== null ? [[path, value]] : [])),
  );

function readAll(rows) {
  let sum = 0;
  for (const { values } of rows) sum += values.at(-2);
  return sum;
}

/** Torque, speed and ratio all vary, so nothing of the stage is computed once for the whole sweep. */
async function sweepAgainstHand() {
  const stage = await open('reducer-helical-stage');
  const inputs = inputsOf(stage);
  const get = Object.keys(helicalStage(inputs));
  const rows = sweep(stage, { vary: { T2: '100..1500 N m:15', n2: '100..1400 rpm:14', U2: '2.1..6.3:15' }, get });
  const designs = Array.from(rows, ({ values: [T2, n2, U2, ...results] }) => {
    const expected = Object.values(helicalStage({ ...inputs, T2, n2, U2 }));
    results.forEach((value, k) =>
      assert(
        Math.abs(value - expected[k]) <= 1e-9 * Math.abs(value),
        `${get[k]} at ${[T2, n2, U2]}: ${value}, and ${expected[k]} by hand`,
      ),
    );
    return { ...inputs, T2, n2, U2 };
  });
  function byHand() {
    let sum = 0;
    for (const design of designs) sum += helicalStage(design).Ft3;
    return sum;
  }
  const [swept, plain] = race([() => readAll(rows), byHand], { roundMs: 120, warmUpMs: 1200 }).map(
    (ms) => (1000 * ms) / rows.count,
  );
  const detail = `${figure(swept)} against ${figure(plain)} µs a design`;
  report('a sweep of reducer-helical-stage, over the same by hand', swept / plain, 'times', { atMost: 3 }, detail);
}

async function sweepOfDrive() {
  const rows = sweep(await open('reducer-drive'), {
    vary: { F_belt: '4..9 kN:20', v_belt: '1.2..2.2 m/s:20' },
    get: ['aw', 'de2'],
  });
  const [ms] = race([() => readAll(rows)], { roundMs: 120, warmUpMs: 1500 });
  const errors = [...rows].filter(({ error }) => error).length;
  report(
    'a sweep of reducer-drive with all its checks, on one thread',
    (1000 * rows.count) / ms,
    'designs/s',
    {},
    `${errors} of ${rows.count} in error`,
  );
}

const PEAK = 'process.on("exit", () => console.error("\\n" + process.resourceUsage().maxRSS));';

/** The whole command, from its start to its exit: the seconds, the peak of resident memory in MB, and what it printed. */
function nomograph(...args) {
  writeFileSync(join(folder, 'peak.cjs'), PEAK);
  rmSync(join(folder, 'rows.csv'), { force: true });
  let ended;
  const ms = timed(
    () =>
      (ended = spawnSync(process.execPath, ['--require', './peak.cjs', command, ...args], {
        cwd: folder,
        encoding: 'utf8',
      })),
  );
  assert(ended.status === 0 || ended.status === 1, ended.stderr);
  return { seconds: ms / 1000, megabytes: Number(ended.stderr.trim().split('\n').at(-1)) / 1024, stdout: ended.stdout };
}

/** Two whole processes with half the samples each share nothing, and so show the most that this machine's cores can give. */
async function twoProcesses(args) {
  const start = performance.now();
  await Promise.all([1, 2].map(() => once(spawn(process.execPath, [command, ...args], { stdio: 'ignore' }), 'close')));
  return (performance.now() - start) / 1000;
}

async function twoCores() {
  const samples = 3_000_000;
  const vary = ['T2=normal(433 N m, 10 %)', 'n2=uniform(300 rpm, 400 rpm)', 't_life=lognormal(10000 h, 2000 h)'];
  const args = [
    'montecarlo',
    'reducer-helical-stage',
    ...vary.flatMap((each) => ['--vary', each]),
    '--get',
    'sigma_H_h',
    '--json',
  ];
  const pairs = Array.from({ length: 9 }, () =>
    ['1', '2'].map((threads) => nomograph(...args, '--samples', String(samples), '--threads', threads)),
  );
  assert.equal(new Set(pairs.flat().map(({ stdout }) => stdout)).size, 1, 'the result depends on the threads');
  const [one, two] = [0, 1].map((k) => median(pairs.map((pair) => pair[k].seconds)));
  const apart = await twoProcesses([...args, '--samples', String(samples / 2), '--threads', '1']);
  const target = availableParallelism() > 1 ? { atLeast: 1.7 } : {};
  report(
    'Monte Carlo of the helical stage, two threads over one',
    median(pairs.map(([alone, both]) => alone.seconds / both.seconds)),
    'times',
    target,
    `${samples} samples in ${figure(one)} and ${figure(two)} s; two separate processes give ${figure(one / apart)} times`,
  );
}

function tenTimes(what, count, argsFor) {
  const [few, many] = [count, 10 * count].map((rows) =>
    nomograph(...argsFor(rows), '--get', 'aw,m_n,sigma_H_h', '--threads', '1', '-o', 'rows.csv'),
  );
  const both = (key, unit) =>
    `${figure(few[key])} ${unit} for ${count} rows, ${figure(many[key])} ${unit} for ${10 * count}`;
  report(
    `ten times the rows of ${what}: time`,
    many.seconds / few.seconds,
    'times',
    { atMost: 11 },
    both('seconds', 's'),
  );
  report(
    `ten times the rows of ${what}: peak memory`,
    many.megabytes / few.megabytes,
    'times',
    { atMost: 1.2 },
    both('megabytes', 'MB'),
  );
}

function variantsFile(rows) {
  const lines = Array.from({ length: rows }, (_, k) => `order ${k};${100 + (k % 1400)},5;${300 + (k % 97)}\n`);
  writeFileSync(join(folder, 'variants.csv'), `Order;T2 [N m];n2 [rpm]\n${lines.join('')}`);
  return 'variants.csv';
}

await sweepAgainstHand();
// `node bench/studies.bench.mjs sweep` measures only that, for tuning the engine against it.
if (process.argv[2] === 'sweep') process.exit();
await sweepOfDrive();
await twoCores();
tenTimes('a sweep to CSV', 100_000, (rows) => [
  'sweep',
  'reducer-helical-stage',
  '--vary',
  `T2=100..1500 N m:${rows / 100}`,
  '--vary',
  'n2=100..1400 rpm:100',
]);
tenTimes('a batch to CSV', 100_000, (rows) => ['batch', 'reducer-helical-stage', variantsFile(rows)]);
