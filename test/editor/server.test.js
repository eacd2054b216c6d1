import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text as readBody } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { serveEditor } from '../../cli/server/serve.ts';
import { formatGraph } from '../../index.ts';
import { folderWith, nomograph } from '../support/command.js';
import { shaft } from './fixtures.js';
import { startEditor } from './server.js';

const canonical = formatGraph(shaft);
const changed = canonical.replace('7.5 kW', '11 kW');

/** A server on `designs`, beside which lies a graph that it must not reach. */
async function served(files = {}) {
  const above = folderWith({ 'outside.json': canonical });
  const folder = join(above, 'designs');
  mkdirSync(folder);
  for (const [name, content] of Object.entries({ 'shaft.json': canonical, ...files }))
    writeFileSync(join(folder, name), content);
  const { url, server } = await serveEditor({ folder, port: 0 });
  onTestFinished(() => void server.close());
  const { port, pathname } = new URL(url);
  // Unlike fetch, this sends a path and a Host just as they are given.
  const ask = (path, { base = pathname, body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      const answer = async (response) => {
        const content = await readBody(response);
        resolve({ status: response.statusCode, content, ...(content.startsWith('{') && JSON.parse(content)) });
      };
      request({ host: '127.0.0.1', port, path: base + path, agent: false, ...options }, answer)
        .on('error', reject)
        .end(body);
    });
  const put = (path, body, version = 'none') => ask(path, { method: 'PUT', body, headers: { 'If-Match': version } });
  return { ask, put, server, port, above, folder, onDisk: (name) => readFileSync(join(folder, name), 'utf8') };
}

test('it listens on loopback, and answers only with its token, its own Host and its own Origin', async () => {
  const { ask, server, port } = await served();
  expect(server.address().address).toBe('127.0.0.1');
  const statusWith = async (options) => (await ask('folder/shaft.json', options)).status;
  expect(await statusWith({ headers: { Host: `localhost:${port}`, Origin: `http://localhost:${port}` } })).toBe(200);
  for (const options of [
    { base: '/' },
    { base: `/${'x'.repeat(24)}/` },
    { headers: { Host: `example.test:${port}` } },
    { headers: { Origin: 'http://example.test' } },
    { headers: { Origin: 'null' } },
  ])
    expect(await statusWith(options), JSON.stringify(options)).toBe(403);
  expect(await statusWith({ method: 'DELETE' })).toBe(405);
});

test('it saves the canonical text, leaves nothing else behind, and refuses a file that has changed', async () => {
  const { ask, put, folder, onDisk } = await served();
  const { version } = await ask('folder/shaft.json');
  const first = await put('folder/shaft.json', JSON.stringify(JSON.parse(changed)), version);
  expect([first.status, onDisk('shaft.json'), readdirSync(folder)]).toEqual([200, changed, ['shaft.json']]);
  expect(await put('folder/shaft.json', canonical, version)).toMatchObject({ status: 409, version: first.version });
  expect((await put('folder/shaft.json', canonical)).status).toBe(409);
  expect((await put('folder/shaft.json', '{"format": 1}', first.version)).status).toBe(422);
  expect(onDisk('shaft.json')).toBe(changed);
  rmSync(join(folder, 'shaft.json'));
  expect((await put(`folder/${encodeURIComponent('вал 2')}.json`, canonical)).status).toBe(200);
  expect(readdirSync(folder)).toEqual(['вал 2.json']);
});

test('it reads and writes nothing outside its folder, and nothing but graphs and tables inside it', async () => {
  const files = { 'package.json': '{"name": "private"}', 'notes.txt': canonical };
  const { ask, put, above, folder, onDisk } = await served(files);
  symlinkSync(join(above, 'outside.json'), join(folder, 'link.json'));
  symlinkSync(above, join(folder, 'up'));
  const { version } = await ask('folder/shaft.json');
  for (const path of [
    '../outside.json',
    '%2e%2e%2foutside.json',
    '..%5coutside.json',
    'link.json',
    'up/outside.json',
    'up/new.json',
    ...Object.keys(files),
  ]) {
    const read = await ask(`folder/${path}`);
    expect([read.status, read.text, (await put(`folder/${path}`, changed, version)).status], path).toEqual([
      403,
      undefined,
      403,
    ]);
  }
  expect((await ask('../../package.json')).status).toBe(404);
  expect([readdirSync(above).toSorted(), onDisk('../outside.json')]).toEqual([['designs', 'outside.json'], canonical]);
  expect(Object.keys(files).map(onDisk)).toEqual(Object.values(files));
  expect(JSON.parse((await ask('folder')).content)).toEqual(['shaft.json']);
});

test('a file in UTF-16 reads as a clean one, and a damaged one gets its line', async () => {
  const { ask } = await served({
    'wide.json': Buffer.from(`\uFEFF${canonical}`, 'utf16le'),
    'merged.json': canonical.replace('  "nodes"', '<<<<<<< HEAD\n  "nodes"'),
  });
  expect((await ask('folder/wide.json')).text).toBe(canonical);
  expect(await ask('folder/merged.json')).toMatchObject({ status: 422, message: expect.stringMatching(/^line 4: /u) });
});

test('the command prints its address, and says why it cannot start', async () => {
  const cwd = folderWith({ 'cut.json': canonical.slice(0, 200) });
  const { url, stop } = await startEditor(['new.json'], cwd);
  onTestFinished(stop);
  expect(await (await fetch(`${url}session.json`)).json()).toMatchObject({ open: 'folder/new.json' });
  for (const [args, reason] of [
    [['cut.json'], /cut\.json/u],
    [['reducer-driv'], /Did you mean reducer-drive/u],
    [['--port', 'eighty'], /--port must be a whole number/u],
    [['--port', new URL(url).port], /another program is using it/u],
  ]) {
    expect(nomograph(['edit', '--no-open', ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(reason),
    });
  }
});
