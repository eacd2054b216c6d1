import { once } from 'node:events';
import { readFile, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { formatGraph, parseGraph } from '../../index.ts';
import { folderWith, nomograph } from '../support/command.js';
import { check, formula, graphOf, input } from '../support/graphs.js';
import { shaft } from './fixtures.js';
import { eventually, usingBrowser } from './page.js';

const { edit, visit } = usingBrowser();

/** Serves the build from a subfolder, as any web server would. */
async function staticHost() {
  const types = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html', '.svg': 'image/svg+xml' };
  const server = createServer(({ url }, response) => {
    const path = url.replace('/tools/nomograph/', '') || 'index.html';
    readFile(new URL(`../../dist/editor/${path}`, import.meta.url), (error, content) =>
      response
        .writeHead(error ? 404 : 200, { 'Content-Type': types[extname(path)] ?? 'application/octet-stream' })
        .end(content),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/tools/nomograph/`;
}

async function drop({ page }, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent('#root', 'drop', { dataTransfer });
}

test('unsaved work survives a reload, in each of two tabs, and the loss of both', async () => {
  const one = await edit('shaft.json', { 'shaft.json': shaft });
  await one.retype(one.input('P'), '11', null);
  await one.page.reload();
  await eventually(() => one.result('d')).toBe('24.53 mm');
  expect(await one.text('.notice p')).toBe('Your unsaved work has been restored.');

  const two = await one.newTab();
  await two.retype(two.input('P'), '15');
  await two.page.reload();
  await one.page.reload();
  await eventually(() => two.result('d')).toBe('27.2 mm');
  await eventually(() => one.result('d')).toBe('24.53 mm');

  await two.page.close();
  await one.page.close();
  const three = await one.newTab();
  await three.button('All graphs').click();
  const found = [];
  for (const index of [0, 1]) {
    await three.page.locator('.file-tile.unsaved > button:first-child').nth(index).click();
    found.push(await three.input('P').inputValue());
    await three.button('All graphs').click();
  }
  expect(found.toSorted()).toEqual(['11', '15']);
  expect(parseGraph(readFileSync(join(one.folder, 'shaft.json'), 'utf8'))).toEqual(shaft);
});

test('unsaved work survives a crash of the page', async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft });
  await editor.retype(editor.input('P'), '11');
  await editor.page.locator('.document-title .unsaved').waitFor();
  await eventually(() => editor.page.evaluate(() => JSON.stringify(localStorage))).toContain('11 kW');
  const crashed = editor.page.waitForEvent('crash');
  (await editor.page.context().newCDPSession(editor.page)).send('Page.crash').catch(() => {});
  await crashed;
  const next = await editor.newTab();
  await eventually(() => next.result('d')).toBe('24.53 mm');
  expect(await next.input('P').inputValue()).toBe('11');
});

test('a file that has changed on disk is overwritten only when the user says so', async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft }, { tolerated: /status of 409/u });
  const file = join(editor.folder, 'shaft.json');
  const theirs = formatGraph({ ...shaft, title: 'Theirs' });
  await editor.retype(editor.input('P'), '11');
  writeFileSync(file, theirs);
  await editor.page.reload();
  await editor.button('Save').click();
  await eventually(() => editor.text('dialog h2')).toBe('shaft.json has changed on disk');
  expect(readFileSync(file, 'utf8')).toBe(theirs);
  await editor.button('Overwrite').click();
  await eventually(() => editor.text('.notice')).toBe('Saved shaft.json');
  expect(readFileSync(file, 'utf8')).toBe(formatGraph(shaft).replace('7.5 kW', '11 kW'));
  expect(await editor.page.locator('.unsaved').count()).toBe(0);
});

test('a graph with errors opens, edits and saves, and its words are never markup', async () => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
  const graph = {
    ...graphOf(
      input('a', 'three', { label: markup, symbol: '\\href{http://127.0.0.1/}{a}' }),
      formula('b', `a + "${markup}" +`, { note: markup }),
      check('c', 'c > 1'),
      {
        id: 'p',
        kind: 'plot',
        label: markup,
        x: { label: markup },
        series: [{ label: markup, x: '[1, 2]', y: '[1, 2]' }],
      },
    ),
    title: markup,
  };
  const editor = await edit('bad.json', { 'bad.json': graph });
  await eventually(() => editor.text('.summary')).toBe('3 errors');
  await editor.page.locator('.results figure .drawing').waitFor();
  expect(await editor.text('[data-card="a"] h3')).toBe(markup);
  expect(await editor.page.locator('img[src="x"], .workspace b, a[href]').count()).toBe(0);
  await editor.retype(editor.input('a'), '3 mm');
  await eventually(() => editor.text('.summary')).toBe('2 errors');
  await editor.save();
  expect(parseGraph(readFileSync(join(editor.folder, 'bad.json'), 'utf8')).nodes[0].value).toBe('3 mm');
});

test('on a static host, files are picked, dropped and downloaded, and one that cannot be read leaves the open one alone', async () => {
  const editor = await visit(await staticHost());
  const { page } = editor;
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), editor.button('Open a file').click()]);
  const buffer = Buffer.from(`\uFEFF${formatGraph(shaft).replaceAll('\n', '\r\n')}`, 'utf16le');
  await chooser.setFiles({ name: 'shaft.json', mimeType: 'application/json', buffer });
  await eventually(() => editor.result('d')).toBe('21.59 mm');
  await page.reload();
  await eventually(() => editor.result('d')).toBe('21.59 mm');

  await drop(editor, { 'cut.json': formatGraph(shaft).replace('"kind": "check"', '"kind": "chek"') });
  await eventually(() => editor.text('.notice')).toMatch(/^Cannot open cut\.json: line \d+: .*Did you mean check/u);
  expect(await editor.result('d')).toBe('21.59 mm');

  const caller = graphOf(
    { id: 'shaft', kind: 'subgraph', graph: 'parts/shaft.json' },
    formula('r', 'shaft.d / 2', { unit: 'mm' }),
  );
  await drop(editor, { 'caller.json': formatGraph(caller) });
  await eventually(() => editor.text('.message.errors')).toContain('Drop it on the editor');
  await drop(editor, { 'shaft.json': formatGraph(shaft) });
  await eventually(() => editor.result('r')).toBe('10.79 mm');

  await editor.button('All graphs').click();
  await page.locator('[data-graph="gas-bearing-design"]').click();
  await editor.retype(editor.input('W'), '45');
  const [download] = await Promise.all([page.waitForEvent('download'), editor.button('Save').click()]);
  const file = join(folderWith(), download.suggestedFilename());
  await download.saveAs(file);
  const valuesOf = (...args) => JSON.parse(nomograph(['run', ...args, '--json']).stdout).values;
  expect(valuesOf(file)).toEqual(valuesOf('gas-bearing-design', '--set', 'W=45'));
});
