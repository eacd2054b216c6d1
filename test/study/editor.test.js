import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { eventually, usingBrowser } from '../editor/page.js';
import { diameter, shaftGraph } from './graphs.js';

const { edit } = usingBrowser();

async function studies() {
  const editor = await edit('shaft.json', { 'shaft.json': shaftGraph });
  const { page } = editor;
  const tab = (name) => page.getByRole('tab', { name, exact: true }).click();
  await tab('Studies');
  return {
    editor,
    page,
    tab,
    fill: (label, text) => page.getByLabel(label, { exact: true }).fill(text),
    select: (label, id) => page.getByLabel(label, { exact: true }).selectOption(id),
    run: () => editor.button('Run').click(),
    outcome: () => editor.text('.study-outcome'),
    given: async (id) => Number.parseFloat(await editor.input(id).inputValue()),
    async saved(format) {
      const [file] = await Promise.all([page.waitForEvent('download'), editor.button(format).click()]);
      return file.path();
    },
  };
}

test('a sweep is plotted, a click takes a point into the inputs, and another change makes it stale', async () => {
  const { editor, page, tab, fill, select, run, outcome, given, saved } = await studies();
  await fill('Vary: P', '5..25 kW:5');
  await select('Vary: Add…', 'n');
  await fill('Vary: n', '960; 1450');
  await run();
  await eventually(outcome).toMatch(/10 designs.*4 with a failed check/u);
  await page.locator('[data-series="0"][data-point="1"]').click();
  await eventually(() => Promise.all([given('P'), given('n')])).toEqual([10, 960]);
  await eventually(() => editor.text('tr[aria-current="true"]')).toContain(diameter(10, 960).toFixed(3));
  expect(await outcome()).not.toContain('Run it again');
  const { data } = Papa.parse(readFileSync(await saved('CSV'), 'utf8'), { dynamicTyping: true });
  expect(data[3].slice(0, 3)).toEqual([10, 960, expect.closeTo(diameter(10, 960), 11)]);

  await fill('Vary: P', '1..20:20');
  await fill('Vary: n', '100..1000:10');
  await run();
  await page.locator('[data-x="2"][data-y="8"]').click();
  await eventually(() => Promise.all([given('P'), given('n')])).toEqual([3, 900]);

  await editor.retype(editor.input('tau'), '30');
  await eventually(outcome).toContain('Run it again');
  await tab('Solve');
  await tab('Sweep');
  await fill('Vary: P', '1..20 mm:3');
  await run();
  await eventually(outcome).toMatch(/^P: .* is a length, but a power is needed/u);
});

test('solve and optimise find a design, which a button takes', async () => {
  const { editor, tab, fill, select, run, outcome, given } = await studies();
  await tab('Solve');
  await fill('So that: d', '25 mm');
  await run();
  await editor.button('Take into the inputs').click();
  await eventually(() => given('P')).toBeCloseTo((25 / diameter(1)) ** 3, 1);
  await eventually(outcome).toContain('It is in the inputs');
  await select('So that 1', 'fits');
  await run();
  await eventually(outcome).toContain('fits holds up to P = 20.1247');

  await tab('Optimise');
  await fill('Vary: P', '1..50 kW');
  await select('Goal 1', 'T');
  await tab('Maximise');
  await run();
  await eventually(outcome).toMatch(/20\.1247\d kW.*at the limit: fits/u);
  expect(await given('P')).toBeCloseTo((25 / diameter(1)) ** 3, 1);
});

test('Monte Carlo and sensitivity are drawn, and a long run can be stopped', async () => {
  const { editor, page, tab, fill, run, outcome } = await studies();
  await tab('Monte Carlo');
  await fill('Uncertain inputs: P', 'uniform(5 kW, 25 kW)');
  await run();
  await eventually(outcome).toMatch(/Share of the samples.*fits ?24\.\d %/u);
  await fill('Samples', '1e9');
  await run();
  await page.locator('.study progress[value]').waitFor();
  await editor.button('Stop').click();
  expect([await page.locator('.study progress').count(), await outcome()]).toEqual([
    0,
    expect.stringMatching(/^100000 samples/u),
  ]);

  await tab('Sensitivity');
  await run();
  await eventually(outcome).toMatch(/Change in d.*0\.9595 mm\/kW ?0\.333/u);
});

test('a batch reads a file, keeps its text as text, and is saved as a workbook', async () => {
  const { page, tab, run, outcome, given, saved } = await studies();
  await tab('Batch');
  const buffer = Buffer.from('Name;Мощность, кВт\n<img src=x>;5,5\nLee;much\n');
  await page.locator('.study [type="file"]').setInputFiles({ name: 'v.csv', mimeType: 'text/csv', buffer });
  await run();
  await eventually(outcome).toMatch(/2 designs.*1 in error.*<img src=x>.*"much" does not start with a number/u);
  await page.getByRole('cell', { name: '<img src=x>' }).click();
  await eventually(() => given('P')).toBe(5.5);
  expect((await readSheet(await saved('XLSX')))[1].slice(0, 3)).toEqual([
    '<img src=x>',
    5.5,
    expect.closeTo(diameter(5.5), 11),
  ]);
});
