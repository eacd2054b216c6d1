import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { sweep, writeRows } from '../../node.ts';
import { commandPath, folderWith, nomograph } from '../support/command.js';
import { diameter, shaft, shaftGraph } from './graphs.js';

function workplace(files) {
  const cwd = folderWith({ 'shaft.json': shaftGraph, ...files });
  return {
    cwd,
    run: (command, ...args) => nomograph([command, 'shaft.json', ...args], { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}
const cellsOf = (csv) => Papa.parse(csv.trimEnd(), { delimiter: ',' }).data;

test('a sweep prints a table, and writes CSV, JSON and XLSX with the same full precision', async () => {
  const { cwd, run, read } = workplace();
  const args = ['--vary', 'P=5 kW..25 kW:3', '--get', 'd', '--set', 'tau=20'];
  const shown = run('sweep', ...args);
  expect(shown).toMatchObject({ status: 1, stderr: '3 rows, 1 with a failed check.\n' });
  expect(shown.stdout).toMatch(/P \[kW\] +d \[mm\] +failed +error\n +5 +20\.31\d+\n/u);
  for (const file of ['out.csv', 'out.xlsx']) run('sweep', ...args, '-o', file);
  const json = JSON.parse(run('sweep', ...args, '--json').stdout);
  expect(json[2]).toEqual({
    'P [kW]': 25,
    'd [mm]': expect.closeTo(diameter(25, 1450, 20), 12),
    failed: 'fits',
    error: null,
  });
  const table = [Object.keys(json[0]), ...json.map(Object.values)];
  expect(await readSheet(join(cwd, 'out.xlsx'))).toEqual(table);
  expect(cellsOf(read('out.csv'))).toEqual(table.map((row) => row.map((cell) => String(cell ?? ''))));
});

test('a bad row of a batch sets the status to 2, and no text becomes a formula', async () => {
  const names = ['=1+1', '+A1', '-A1', '@SUM(A1)', '-5,5', '<b>&_x0041_\u0007', '=HYPERLINK("x")'];
  const { cwd, run, read } = workplace({
    'v.csv': Papa.unparse([['=Name', 'P'], ...names.map((name, k) => [name, k === 1 ? '=2*3' : 5])]),
  });
  const { status, stderr } = run('batch', 'v.csv', '--get', 'd', '-o', 'out.csv');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/row 2: P: .*\n7 rows written to out.csv, 1 in error/u)]);
  const cells = cellsOf(read('out.csv'));
  expect(cells.map(([name]) => name)).toEqual([
    "'=Name",
    "'=1+1",
    "'+A1",
    "'-A1",
    "'@SUM(A1)",
    '-5,5',
    names[5],
    `'${names[6]}`,
  ]);
  expect(cells[2].slice(1, 3)).toEqual(["'=2*3", '']);
  run('batch', 'v.csv', '--get', 'd', '-o', 'out.xlsx');
  expect((await readSheet(join(cwd, 'out.xlsx'))).map(([name]) => name)).toEqual(['=Name', ...names]);
  expect(strFromU8(unzipSync(readFileSync(join(cwd, 'out.xlsx')))['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/u);
});

test.each([
  ['sweep', '--vary', 'P=-1..30:50', '--vary', 'n=500..1500:20'],
  ['batch', 'v.csv'],
])('the shards and the threads of a %s give the bytes of one plain run', (...args) => {
  const { run } = workplace({
    'v.csv': `Name;P\n${Array.from({ length: 500 }, (_, k) => `v${k};${k - 3},5`).join('\n')}`,
  });
  const csv = (...more) => run(...args, '--format', 'csv', ...more).stdout;
  const whole = csv('--threads', '1');
  expect(csv('--threads', '3')).toBe(whole);
  expect(csv('--shard', '1/2') + csv('--shard', '2/2', '--threads', '2').replace(/.*\n/u, '')).toBe(whole);
});

describe('an existing file', () => {
  test.each([
    [['sweep', '--vary', 'P=1..2:2', '--get', 'dd', '-o', 'old.csv'], /no node dd/u],
    [['sweep', '--vary', 'P=1..2:2000000', '-o', 'old.xlsx'], /a sheet holds 1048575 rows/u],
    [['sweep', '--vary', 'P=1..2:2', '-o', 'shaft.json'], /a file that this command reads/u],
    [['sweep', '--vary', 'P=1..2:2', '-o', 'old.csv', '--json'], /both json and csv/u],
    [['sweep', '--vary', 'P=1..2:2', '-o', 'new.txt'], /End its name in/u],
    [['sweep', '--vary', 'P=1..2:2', '-o', 'nowhere/new.csv'], /cannot write nowhere.new.csv/u],
    [['batch', 'old.csv', '-o', 'old.csv'], /a file that this command reads/u],
    [['batch', 'none.csv', '-o', 'old.csv'], /cannot read none.csv/u],
  ])('is left alone when %j fails', (args, message) => {
    const { cwd, run, read } = workplace({ 'old.csv': 'P\n1\n', 'old.xlsx': 'kept' });
    expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([readdirSync(cwd).length, read('old.csv'), read('old.xlsx'), JSON.parse(read('shaft.json'))]).toEqual([
      3,
      'P\n1\n',
      'kept',
      shaftGraph,
    ]);
  });

  test('is replaced by a run that ends, and kept by one that fails midway', async () => {
    const { cwd, read } = workplace({ 'old.json': 'kept' });
    const write = (options) => writeRows(sweep(shaft(), { vary: { P: '1..30:30' } }), join(cwd, 'old.json'), options);
    await expect(write({ onProgress: () => JSON.parse('midway') })).rejects.toThrow(SyntaxError);
    expect([read('old.json'), readdirSync(cwd).length]).toEqual(['kept', 2]);
    expect(await write()).toEqual({ rows: 30, failed: 10, warnings: 0, errors: 0 });
    expect([JSON.parse(read('old.json')).length, readdirSync(cwd).length]).toEqual([30, 2]);
  });
});

test.each([
  ['new.csv', 'new.csv', (text) => cellsOf(text).slice(1)],
  ['old.json', 'old.partial.json', (text) => JSON.parse(text).map(Object.values)],
])('an interrupt of a sweep to %s leaves whole rows in %s', async (file, left, rowsIn) => {
  const { cwd, read } = workplace({ 'old.json': 'kept' });
  const child = spawn(
    process.execPath,
    [commandPath, 'sweep', 'shaft.json', '--vary', 'P=1..1e8 step 1', '--get', 'd', '--threads', '2', '-o', file],
    { cwd },
  );
  let told = '';
  child.stderr.on('data', (text) => (told += text));
  while (child.exitCode === null && !(existsSync(join(cwd, left)) && statSync(join(cwd, left)).size > 5000))
    await pause(5);
  child.kill('SIGINT');
  expect((await once(child, 'close'))[1]).toBe('SIGINT');
  const rows = rowsIn(read(left));
  expect(told).toContain(`Interrupted after ${rows.length} rows. They are in ${left}`);
  expect(rows.findIndex((row, k) => row.length !== 4 || Number(row[0]) !== k + 1)).toBe(-1);
  expect(read('old.json')).toBe('kept');
});

test('the JSON of solve and of optimise is that of run at the answer', () => {
  const { run } = workplace();
  for (const args of [
    ['solve', '--for', 'P', '--target', 'd=30 mm'],
    ['optimise', '--maximise', 'T', '--vary', 'P=1 kW..50 kW'],
  ]) {
    const found = run(...args, '--set', 'n=960', '--json');
    const { P, d } = JSON.parse(found.stdout).values;
    expect([found.status, d.value]).toEqual([0, expect.closeTo(30, 8)]);
    expect(found.stdout).toBe(run('run', '--set', 'n=960', '--set', `P=${P.value}`, '--json').stdout);
  }
  expect(run('solve', '--for', 'n=100..3000 rpm', '--until', 'fits').stdout).toMatch(/Solution\n +n +540\.37\d+ rpm/u);
  const none = run('solve', '--for', 'P', '--target', 'd=-1', '--json');
  expect([none.status, JSON.parse(none.stdout).errors[0].code]).toEqual([2, 'no-solution']);
});

test('montecarlo and sensitivity print tables, plots and JSON', () => {
  const { run, read } = workplace();
  const args = ['--vary', 'P=uniform(5 kW, 25 kW)', '--get', 'd', '--samples', '2e4', '--seed', '7'];
  const { values, checks } = JSON.parse(run('montecarlo', ...args, '--json').stdout);
  expect(values.d).toMatchObject({
    mean: expect.closeTo((0.75 * (25 * diameter(25) - 5 * diameter(5))) / 20, 0),
    unit: 'mm',
  });
  const shown = run('montecarlo', ...args, '--plot', 'h.svg');
  expect(shown).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Histogram of d \[mm\][^]*█[^]*fits +24\.\d %/u),
  });
  expect(shown.stdout).toContain(`${checks[0].failures} of 20000`);
  expect(run('sensitivity', '--get', 'd', '--plot', 't.svg').stdout).toMatch(
    /P +7\.5 kW +\+0\.9595 mm\/kW +\+0\.333 +│█+/u,
  );
  expect([read('h.svg'), read('t.svg')]).toEqual([
    expect.stringMatching(/^<svg[^]*Share of the samples/u),
    expect.stringMatching(/^<svg[^]*>tau</u),
  ]);
});

test.each([
  ['uniform(1, 2)', 0],
  ['uniform(-1, 2)', 1],
  ['uniform(-2, -1)', 2],
])('montecarlo over %s kW, where a negative power is an error, exits with %d', (drawn, status) => {
  expect(workplace().run('montecarlo', '--vary', `P=${drawn}`, '--samples', '100')).toMatchObject({
    status,
    stdout: expect.stringMatching(/P +uniform +low -?\d kW, high -?\d kW/u),
  });
});
