import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile } from '../../index.ts';
import manifest from '../../package.json' with { type: 'json' };
import { wordMath } from '../../report/formats/word-math.ts';
import { htmlReport, markdownReport, wordReport } from '../../report/index.ts';
import { folderWith, nomograph } from '../support/command.js';
import { graphOf } from '../support/graphs.js';
import { shaft, wordy } from './fixtures.js';

test('the same input gives the same bytes, on another day too', async () => {
  const all = () => Promise.all([htmlReport, markdownReport, wordReport].map((write) => write(compile(shaft))));
  const first = await all();
  vi.setSystemTime('2031-05-06T07:08:09Z');
  onTestFinished(() => vi.useRealTimers());
  expect(await all()).toEqual(first);
});

test('the hash in the foot follows the values and the called files, but not the canvas', async () => {
  const footOf = async (graph, called = shaft) => {
    const resolve = () => ({ location: 'called.json', content: called });
    return /SHA-256 [\da-f]{16} · Nomograph .*/u.exec(await markdownReport(compile(graph, { resolve })))[0];
  };
  const caller = (P) => graphOf({ id: 's', kind: 'subgraph', graph: 'called.json', inputs: { P } });
  const foot = await footOf(caller('1 kW'));
  expect(foot).toContain(manifest.version);
  expect(await footOf({ ...caller('1 kW'), layout: { s: [5, 5] } }, JSON.stringify(shaft, undefined, 4))).toBe(foot);
  expect(await footOf(caller('2 kW'))).not.toBe(foot);
  expect(await footOf(caller('1 kW'), { ...shaft, nodes: shaft.nodes.slice(0, -1) })).not.toBe(foot);
});

test('a brief report keeps the first page and the figures', async () => {
  const text = await markdownReport(compile(shaft), { brief: true });
  expect(text).toMatch(
    /^# A shaft\n[^]*\| Power \| \$P\$ \| 7.5\u00A0kW \|[^]*\| It fits the hub \| \*\*holds\*\* \| \+28\u00A0% \|/u,
  );
  expect(text).toContain('![Figure 1. Growth]');
  expect(text).not.toContain('$$');
});

test("in Markdown, a graph's words stay words", async () => {
  const text = await markdownReport(compile(wordy), { linkFigure: () => 'figure.svg' });
  expect(text).toContain(
    String.raw`&lt;b id=odd&gt;&amp;amp; \*a\* \_b\_ \`c\` \[d\](e) \| \$f\$ \\g \{h\} %i \#j \# k`.replaceAll(
      '\\\\`',
      '\\`',
    ),
  );
  expect(text).not.toMatch(/<|^# k|(?<!\\)\]\(|(?<!\\)`/mu);
});

describe('Word', () => {
  const tags = (tex) => wordMath(tex).match(/(?<=<m:)(?:f|rad|sSup|sSub|d|m|bar|acc)(?=>)/gu);
  test.each([
    [String.raw`\dfrac{a}{\sqrt[3]{b}}`, ['f', 'rad']],
    [String.raw`\left( a_{1} \right)^{2}`, ['sSup', 'd', 'sSub']],
    [String.raw`\begin{cases} \bar{a} & \dot{b} \end{cases}`, ['d', 'm', 'bar', 'acc']],
  ])('sets %s with its own elements', (tex, elements) => {
    expect(tags(tex)).toEqual(elements);
  });

  test('sets a sign that stands alone in an index as text, which LibreOffice needs', () => {
    expect(wordMath('x^{+}')).toMatch(/<m:sup><m:r><m:rPr><m:nor\/>/u);
  });

  test('holds the figures that it refers to', async () => {
    const files = unzipSync(await wordReport(compile(shaft)));
    const targets = strFromU8(files['word/_rels/document.xml.rels']).match(/media\/[^"]+/gu);
    expect(targets.length).toBeGreaterThan(0);
    for (const target of targets) expect(strFromU8(files[`word/${target}`])).toMatch(/^<svg .*Growth/u);
  });
});

describe('the command', () => {
  function run(...args) {
    const cwd = folderWith({ 'shaft.json': shaft, 'wordy.json': wordy });
    return { ...nomograph(['report', ...args], { cwd }), file: (name) => join(cwd, name) };
  }

  test('writes HTML with its fonts in it, with the values that are set and in the language asked for', () => {
    const { status, file } = run('shaft.json', '--set', 'P=11 kW', '--lang', 'ru', '-o', 'a.HTML');
    expect(status).toBe(0);
    expect(readFileSync(file('a.HTML'), 'utf8')).toMatch(
      /url\(data:font\/woff2;base64,d09G[^]*<h1>Вал[^]*11\u00A0кВт/u,
    );
  });

  test('writes the report of a design that fails or has errors, and says so by its status', () => {
    const failing = run('shaft.json', '--set', 'P=70 kW', '-o', 'a.docx');
    expect([failing.status, failing.stderr]).toEqual([1, 'Wrote a.docx. A check fails.\n']);
    expect(strFromU8(unzipSync(readFileSync(failing.file('a.docx')))['word/document.xml'])).toContain('FAILS');
    const faulty = run('wordy.json', '-o', 'a.md');
    expect([faulty.status, existsSync(faulty.file('a.md'))]).toEqual([2, true]);
  });

  test('links Markdown to figures in a folder', () => {
    const { file } = run('shaft.json', '-o', 'a.md', '--figures', 'my figures');
    expect(readFileSync(file('a.md'), 'utf8')).toContain('[figure-1]: my%20figures/figure-1.svg');
    expect(readFileSync(file('my figures/figure-1.svg'), 'utf8')).toMatch(/^<svg /u);
  });

  test.each([
    [[], /needs a file to write/u],
    [['-o', 'a.pdf'], /print it from a browser/u],
    [['-o', 'shaft.json'], /ends in .html, .docx or .md/u],
    [['-o', 'nowhere/a.md'], /cannot write nowhere\/a.md/u],
  ])('refuses %j', (args, message) => {
    expect(run('shaft.json', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test.each([true, false])('a rounding step says whether its series repeats by decades: %s', async (decades) => {
  const size = { id: 'size', kind: 'round', expr: '3', series: '[1, 2, 5]', direction: 'up', decades };
  expect((await markdownReport(compile(graphOf(size)))).includes('repeated in every decade')).toBe(decades);
});
