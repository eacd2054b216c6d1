import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commands } from '../../cli/commands.ts';
import { compile, formatGraph } from '../../index.ts';
import { folderWith, nomograph } from '../support/command.js';
import { check, formula, graphOf, input, shaft } from '../support/graphs.js';

const inFolder = (files, ...args) => nomograph(args, { cwd: folderWith({ 'shaft.json': shaft, ...files }) });

describe('run', () => {
  test('prints the inputs, the results and the checks with their margins', () => {
    const { status, stdout, stderr } = inFolder({}, 'run', 'shaft.json');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/P +7\.5 kW +Power[^]*d +21\.59 mm[^]*fits.*28 %/u);
  });

  test('shows where a minimum lies, beside its value', () => {
    const least = { id: 'y', kind: 'minimise', variables: { x: { from: 0, to: 5 } }, expr: '(x - 2)^2 + 1' };
    expect(inFolder({ 'g.json': graphOf(least) }, 'run', 'g.json').stdout).toMatch(/y +1\n +y\.x +2\n/u);
  });

  test('shows no margin where a check holds by round-off alone', () => {
    const { stdout } = inFolder({ 'g.json': graphOf(check('enough', '0.1 + 0.2 >= 0.3')) }, 'run', 'g.json');
    expect(stdout).toMatch(/ok +enough +0 %/u);
  });

  test('prints as JSON what a script gets, with --set over --inputs', () => {
    const { status, stdout } = inFolder(
      { 'duty.json': { P: '1 kW', n: 960 } },
      'run',
      'shaft.json',
      '--inputs',
      'duty.json',
      '--set',
      'P=55,5 kW',
      '--unit',
      'd=in',
      '--json',
    );
    const calculation = compile(shaft);
    calculation.set({ P: 55.5, n: 960 });
    expect(JSON.parse(stdout)).toEqual(calculation.results({ units: { d: 'in' } }));
    expect(status).toBe(1);
  });

  test('marks the place in a formula, and offers both mends for a lost angle', () => {
    const graph = formatGraph(
      graphOf(input('P', '1 kW'), input('n', '60 rpm'), formula('T', 'P / n', { unit: 'N m' })),
    );
    const { status, stderr } = inFolder({ 'g.json': graph }, 'run', 'g.json');
    expect(status).toBe(2);
    expect(stderr).toMatch(/error: T: .*\n {2}in g\.json:18\n +P \/ n\n +\^{5}\n {2}try: .*rad\n {3}or: .*rev\n/u);
  });

  test("gives the line of an error in an inline graph, and not that of an outer node's of the same id", () => {
    const inner = { id: 'part', kind: 'subgraph', graph: { nodes: [formula('x', '1 m + 1 s')] } };
    const graph = formatGraph(graphOf(formula('x', '1'), inner));
    const line = graph.split('\n').findIndex((text) => text.includes('1 m + 1 s')) + 1;
    const caller = graphOf({ id: 'called', kind: 'subgraph', graph: 'g.json' });
    for (const file of ['g.json', 'caller.json'])
      expect(inFolder({ 'g.json': graph, 'caller.json': caller }, 'run', file).stderr).toContain(`in g.json:${line}\n`);
  });

  test.each([
    [['missing.json'], 'bad-file', 'no such file'],
    [['gas-baering-design'], 'bad-file', 'Did you mean gas-bearing-design?'],
    [['shaft.json', '--set', 'P=1,500 kW'], 'bad-value', '1500'],
    [['shaft.json', '--set', 'n=50 Hz'], 'dimension-mismatch', 'rpm'],
    [['shaft.json', '--set', 'P=11', 'kW'], 'usage', 'needs quotes'],
    [['shaft.json', '--sett', 'P=1'], 'usage', 'Did you mean --set?'],
    [['shaft.json', '--unit', 'd=kg'], 'dimension-mismatch', 'kg'],
    [['shaft.json', '--inputs', 'shaft.json'], 'unknown-name', 'format'],
  ])('%j is refused in words, and in JSON', (args, code, words) => {
    const { status, stdout, stderr } = inFolder({}, 'run', ...args, '--json');
    expect(status).toBe(2);
    expect(JSON.parse(stdout).errors).toMatchObject([{ code }]);
    expect(stderr).toContain(words);
    expect(stderr).not.toMatch(/\n\s+at /u);
  });

  test("keeps a file's control characters from the terminal", () => {
    const { stdout } = inFolder({ 'g.json': graphOf(input('x', 1, { label: 'a\u001B[2Jb' })) }, 'run', 'g.json');
    expect(stdout).toContain('a [2Jb');
  });
});

describe('a file as people save it', () => {
  const graph = formatGraph(
    graphOf(input('Мощность', '7,5 кВт', { label: 'Мощность на валу' }), formula('y', '2*Мощность')),
  );
  const inputs = '{\n"Мощность": "11 кВт"\n}\n';
  const windows1251 = (text) =>
    Uint8Array.from(text, (letter) => (letter > '\u007F' ? letter.codePointAt(0) - 0x350 : letter.codePointAt(0)));

  test.each([
    ['a BOM and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
    ['Windows-1251', windows1251],
  ])('with %s reads as a clean one', (_, saved) => {
    const { stdout } = inFolder(
      { 'g.json': saved(graph), 'in.json': saved(inputs) },
      'run',
      'g.json',
      '--inputs',
      'in.json',
    );
    expect(stdout).toMatch(/Мощность +11 kW +Мощность на валу[^]*y +22 kW/u);
  });
});

describe('fmt', () => {
  test('rewrites a file in canonical form, and with --check only says so', () => {
    const cwd = folderWith({ 'g.json': JSON.stringify(shaft) });
    expect(
      [['--check'], [], ['--check']].map((flags) => nomograph(['fmt', 'g.json', ...flags], { cwd }).status),
    ).toEqual([1, 0, 0]);
    expect(readFileSync(join(cwd, 'g.json'), 'utf8')).toBe(formatGraph(shaft));
  });

  test('keeps the permissions of a file that a group shares', () => {
    const file = join(folderWith({ 'g.json': JSON.stringify(shaft) }), 'g.json');
    chmodSync(file, 0o666);
    const { mode } = statSync(file);
    expect(nomograph(['fmt', file]).stdout).toContain('rewritten');
    expect(statSync(file).mode).toBe(mode);
  });

  test.each([JSON.stringify({ ...shaft, format: 2 }), JSON.stringify(shaft).slice(0, -9)])(
    'leaves a file that it cannot read alone',
    (text) => {
      const cwd = folderWith({ 'g.json': text });
      expect(nomograph(['fmt', 'g.json'], { cwd }).status).toBe(2);
      expect(readFileSync(join(cwd, 'g.json'), 'utf8')).toBe(text);
    },
  );
});

test('check goes through every file, and fails for one in error', () => {
  const { status, stdout } = inFolder(
    { 'bad.json': graphOf(formula('x', '1 m + 1 s')) },
    'check',
    'bad.json',
    'shaft.json',
  );
  expect([status, stdout]).toEqual([2, 'bad.json: 1 error\nshaft.json: no errors\n']);
});

test('verify runs the cases beside a graph, and shows a disagreement', () => {
  const expecting = (name, value) => ({ name, inputs: { n: 1450 }, expect: { d: { value, unit: 'mm', rel: 1e-3 } } });
  const cases = { graph: 'shaft-torsion', cases: [expecting('right', 21.59), expecting('wrong', 21.7)] };
  const { status, stdout } = inFolder({ 'shaft.cases.json': cases }, 'verify', 'shaft.json');
  expect(status).toBe(1);
  expect(stdout).toMatch(/ok .*right[^]*FAILS.*wrong.*\n.*21\.7 mm is expected\n1 of 2/u);
});

test('show lists a check among the checks though it is absent with the default inputs', () => {
  const graph = graphOf(input('x', 1), formula('y', '2*x'), check('small', 'x < 9', { when: 'x > 5' }));
  const { outputs, checks } = JSON.parse(inFolder({ 'g.json': graph }, 'show', 'g.json', '--json').stdout);
  expect([outputs, checks]).toMatchObject([[{ id: 'y' }], [{ id: 'small', condition: 'x < 9' }]]);
});

test('list and show say how far a graph can be trusted', () => {
  expect(nomograph(['list']).stdout).toMatch(/gas-bearing-design.*\n +Trust: reproduces/u);
  expect(nomograph(['show', 'gas-bearing-design']).stdout).toMatch(
    /Trust: [^]*Inputs[^]*advised[^]*Outputs[^]*Limits[^]*Errata/u,
  );
});

test.each([...commands.keys()])('%s --help gives its usage', (name) => {
  const { status, stdout } = nomograph([name, '--help']);
  expect(status).toBe(0);
  expect(stdout).toContain(`Usage: nomograph ${name}`);
  expect(stdout).not.toContain(`nomograph ${name} nomograph`);
});

test("--version gives the package's", () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(nomograph(['--version']).stdout).toBe(`${version}\n`);
});
