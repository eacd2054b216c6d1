import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { limits } from '../../engine/limits.ts';
import { generatedFolders, generatedPages } from '../../scripts/docs/pages.mjs';
import { commandPath, folderWith } from '../support/command.js';
import { calculate, input } from '../support/graphs.js';

const read = (path) => readFileSync(path, 'utf8');
const written = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test('the generated pages are current; if not, run npm run docs', async () => {
  const pages = await generatedPages();
  const present = generatedFolders.flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
  expect(
    [...new Set([...pages.keys(), ...present])].filter((path) => !existsSync(path) || read(path) !== pages.get(path)),
  ).toEqual([]);
});

test.each(written)('every link of %s leads somewhere', (path) => {
  const anchors = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gmu)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = [
    ...read(path)
      .replace(/```[^]*?```|`.*?`/gu, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/gu),
  ].filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

// A fenced block with a name after its language is a file, which every example may use.
const blocks = written.flatMap((path) =>
  [...read(path).matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gmu)].map(([, language, name, text]) => ({
    path,
    language,
    name,
    text,
    first: text.split('\n')[0],
  })),
);
const files = Object.fromEntries(blocks.filter(({ name }) => name).map(({ name, text }) => [name, text]));
const examples = (language) => blocks.filter((block) => block.language === language && !block.name);

/** Runs a program in a folder that has the manual's files, and the package and its command installed. */
function asUser(program, args, more = {}) {
  const cwd = folderWith({ ...files, ...more });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve(), join(cwd, 'node_modules/nomograph'));
  symlinkSync(commandPath, join(cwd, 'nomograph'));
  return spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, PATH: cwd + delimiter + process.env.PATH },
  });
}

describe('examples', () => {
  test.each(examples('js'))('$path: the script $first prints what its comments say', ({ text }) => {
    const { status, stdout, stderr } = asUser(process.execPath, ['example.mjs'], { 'example.mjs': text });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const promised = [...text.matchAll(/\/\/ prints (.*)/gu)].map(([, line]) => line);
    expect(stdout.split('\n').filter((line) => promised.includes(line))).toEqual(promised);
  });

  // A line of dots stands for output that is left out.
  test.each(examples('console'))('$path: $first prints what is shown', ({ text }) => {
    const lines = text.trimEnd().split('\n');
    const script = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
    const squeezed = (line) => line.trim().replace(/ +/gu, ' ');
    const printed = asUser('sh', ['-c', `exec 2>&1\n${script.join('\n')}`])
      .stdout.split('\n')
      .map(squeezed);
    const shown = lines.filter((line) => !line.startsWith('$ ') && line.trim() !== '…').map(squeezed);
    expect(shown.filter((line) => !printed.includes(line))).toEqual([]);
    expect(printed.filter((line) => /^error|not found$/u.test(line) && !shown.includes(line))).toEqual([]);
  });
});

test('the typed values of the page on units are read as it says', () => {
  const rows = [...read('docs/units.md').matchAll(/^\| `(.*)` \| `(.*)` \|$/gmu)];
  expect(rows.length).toBeGreaterThan(10);
  for (const [, typed, meant] of rows) {
    const calculation = calculate(input('x', meant));
    calculation.set({ x: typed });
    expect(calculation.get('x'), typed).toBeCloseTo(Number.parseFloat(meant), 8);
  }
});

test.each(Object.entries(limits))('the page on limits gives that of %s', (name, limit) => {
  const figure = name.endsWith('Bytes') ? `${limit / 2 ** 20} MiB` : limit.toLocaleString('en');
  expect(read('docs/limits.md')).toMatch(new RegExp(` ${figure}[ ;,]`, 'u'));
});
