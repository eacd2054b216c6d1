import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile, open } from '../../node.ts';
import { htmlReport, wordReport } from '../../report/index.ts';
import { eventually, usingBrowser } from '../editor/page.js';
import { launchBrowser } from '../support/browser.js';
import { calculate, formula, input } from '../support/graphs.js';
import { MARKUP, shaft, wordy } from './fixtures.js';

describe('on paper', () => {
  /** The text of an A4 page, in pixels. */
  const [WIDTH, HEIGHT] = [175, 266].map((mm) => Math.floor((mm * 96) / 25.4));
  let browser;
  let page;
  const requests = [];
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
    page.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()));
    await page.emulateMedia({ media: 'print' });
  });
  afterAll(() => browser?.close());

  async function show(calculation, options) {
    await page.setContent(await htmlReport(calculation, options));
    await page.evaluate(() => document.fonts.ready);
  }

  /** The steps in which something passes the right margin. */
  const tooWide = () =>
    page.$$eval('.katex .base, table, figure > svg', (all) =>
      all
        .filter((each) => each.getBoundingClientRect().right > innerWidth + 1)
        .map((each) => each.closest('[data-node]')?.dataset.node ?? 'first page'),
    );

  test('long formulas are broken into lines that fit, also inside fractions, roots, powers and conditions', async () => {
    const sum = Array.from({ length: 14 }, (_, k) => `${k + 1}*p`).join(' + ');
    const texts = [
      sum,
      `(${sum})/(p + ${sum})`,
      `sqrt(${sum})`,
      `1.001^((${sum})/p)`,
      `max(${sum}, p)`,
      `p < ${sum} ? ${sum} : p`,
    ];
    await show(calculate(input('p', '-123.456 [kgf/cm^2]'), ...texts.map((text, k) => formula(`y${k}`, text))));
    expect(await page.locator('.equation > div').count()).toBeGreaterThan(3 * texts.length);
    expect(await tooWide()).toEqual([]);
  });

  test("the gas bearing's report fits the page's width, has its fonts, and fetches nothing", async () => {
    await show(await open('gas-bearing-design'), { language: 'ru' });
    expect(await tooWide()).toEqual([]);
    const loaded = await page.evaluate(() =>
      [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family),
    );
    expect(loaded).toEqual(expect.arrayContaining(['KaTeX_Main', 'KaTeX_Math', 'KaTeX_Size3']));
    expect(await page.$eval('.step', (step) => getComputedStyle(step).breakInside)).toBe('avoid');
    expect(requests).toEqual([]);
  });

  test.each(['en', 'ru'])("the flagship's first page is one page (%s)", async (language) => {
    await show(await open('reducer-drive'), { language, brief: true });
    expect(await page.$eval('.signatures', (line) => line.getBoundingClientRect().bottom)).toBeLessThan(HEIGHT);
  });

  test("in HTML, a graph's words stay words", async () => {
    await show(compile(wordy));
    expect(await page.locator('#odd, .katex-error').count()).toBe(0);
    expect(await page.locator('h1').textContent()).toBe(MARKUP);
    expect(await page.locator('figure > svg').count()).toBe(2);
  });

  test("in Word, a graph's words stay words, and every part is sound XML", async () => {
    const parts = Object.entries(unzipSync(await wordReport(compile(wordy)))).map(([name, bytes]) => [
      name,
      strFromU8(bytes),
    ]);
    const read = await page.evaluate(
      (files) =>
        files.map(([name, xml]) => {
          const { documentElement: root } = new DOMParser().parseFromString(xml, 'application/xml');
          return { name, sound: !root.querySelector('parsererror'), first: root.querySelector('t')?.textContent };
        }),
      parts,
    );
    expect(read.filter(({ sound }) => !sound)).toEqual([]);
    expect(read.find(({ name }) => name === 'word/document.xml').first).toBe(MARKUP);
  });
});

describe('in the editor', () => {
  const { edit } = usingBrowser();

  test('the report follows the inputs, exports what the library writes, prints, and leads back to the canvas', async () => {
    // Playwright tries to listen for its own clicks inside the frame, which runs no script.
    const editor = await edit('shaft.json', { 'shaft.json': shaft }, { tolerated: /Blocked script execution/u });
    const { page } = editor;
    await page.getByRole('tab', { name: 'Report' }).click();
    const paper = page.frameLocator('.report iframe');
    const listings = () => paper.locator('.listings').textContent();
    await eventually(listings).toContain('21.59\u00A0mm');

    await editor.retype(editor.input('P'), '70 kW');
    await eventually(listings).toContain('FAILS');
    const calculation = compile(shaft);
    calculation.set({ P: '70 kW' });
    for (const [name, write] of [
      ['HTML', htmlReport],
      ['Word', wordReport],
    ]) {
      const [download] = await Promise.all([page.waitForEvent('download'), editor.button(name).click()]);
      expect(readFileSync(await download.path()).equals(Buffer.from(await write(calculation))), name).toBe(true);
    }

    await paper.locator('html').evaluate(() => void (window.print = () => (document.body.dataset.printed = 'yes')));
    await editor.button('Print or PDF').click();
    expect(await paper.locator('body').getAttribute('data-printed')).toBe('yes');

    await page.getByLabel('First page and figures only').check();
    await eventually(() => paper.locator('.step').count()).toBe(0);
    await page.getByLabel('First page and figures only').uncheck();
    await paper.locator('[data-node="d"] b').click();
    await editor.card('d').waitFor();
  });
});
