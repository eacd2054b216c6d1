import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startEditor } from '../editor/server.js';

const folder = mkdtempSync(join(tmpdir(), 'nomograph-user-'));
const home = join(folder, 'home');
const inHome = (line) => spawnSync(line, { cwd: home, shell: true, encoding: 'utf8' });
let packed;

beforeAll(() => {
  // Packing a copy with no scripts keeps the build from being redone under the other tests.
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const copy = join(folder, 'checkout');
  cpSync('.', copy, { recursive: true, filter: (path) => !/^(?:node_modules|\.git)$/u.test(path) });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  [packed] = Object.values(JSON.parse(execFileSync('npm pack --json', { cwd: copy, shell: true, encoding: 'utf8' })));
  cpSync('test/package/user', home, { recursive: true });
  writeFileSync(join(home, 'package.json'), '{"type": "module"}');
  execFileSync(`npm install --prefer-offline --no-audit --no-fund ../checkout/${packed.filename}`, {
    cwd: home,
    shell: true,
  });
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the package holds only what users need', () => {
  const needed =
    /^(?:LICENSE|README\.md|package\.json|docs\/reference\/graph\.schema\.json|graphs\/.*\.json|dist\/[^.].*)$/u;
  expect(
    packed.files.map(({ path }) => path).filter((path) => !needed.test(path) || /\.map$|(?<!\.d)\.tsx?$/u.test(path)),
  ).toEqual([]);
});

test('the command runs a graph', () => {
  expect(inHome('npx nomograph run reducer-drive')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/aw +200 mm/u),
  });
});

test.each([
  ['html', 'font/woff2'],
  ['docx', 'word/document.xml'],
])('the command writes a report as %s', (format, inside) => {
  expect(inHome(`npx nomograph report reducer-key -o key.${format}`).status).toBe(0);
  expect(readFileSync(join(home, `key.${format}`), 'latin1')).toContain(inside);
});

test('a study runs on threads, and gives what one thread gives', () => {
  const on = (threads) =>
    inHome(
      `npx nomograph montecarlo reducer-key --vary "T=normal(400, 20)" --get l_need --samples 50000 --threads ${threads} --json`,
    ).stdout;
  expect(JSON.parse(on(2)).values.l_need.sd).toBeGreaterThan(0);
  expect(on(2)).toBe(on(1));
});

test('the command serves the editor', async () => {
  const { url, stop } = await startEditor(['reducer-key'], home, join(home, 'node_modules/.bin/nomograph'));
  onTestFinished(stop);
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]* src="(.*?)"/u.exec(page)[1], url));
  expect([script.status, script.headers.get('content-type')]).toEqual([200, expect.stringContaining('javascript')]);
});

test('a TypeScript script gets types, and a kind of its own works', () => {
  expect(
    inHome(`node "${resolve('node_modules/typescript/bin/tsc')}" --strict --module nodenext --target es2023 script.ts`),
  ).toMatchObject({ status: 0, stdout: '' });
  expect(inHome('node script.js')).toMatchObject({ stderr: '', stdout: '200 6 true\n' });
});

test('a bundle for a browser takes in the engine and the reports, and nothing of Node.js', async () => {
  await build({
    absWorkingDir: home,
    entryPoints: ['page.js'],
    outfile: 'bundle.js',
    bundle: true,
    platform: 'browser',
    format: 'esm',
    logLevel: 'silent',
  });
  expect(inHome('node bundle.js').stdout).toBe('25.4 true\n');
});
