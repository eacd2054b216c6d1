import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { open } from '../../node.ts';
import { quantityText } from '../../report/notation.ts';
import { check, formula, graphOf, input } from '../support/graphs.js';
import { catalogue, shaft } from './fixtures.js';
import { eventually, usingBrowser } from './page.js';

const { edit } = usingBrowser();

test('the flagship opens as its sections, and its dimensions and checks follow a change of duty', async () => {
  const editor = await edit('reducer-drive');
  const { page } = editor;
  const drive = await open('reducer-drive');
  const expected = (id) => quantityText(drive.get(id), drive.inspect(id).unit, 'en').replace(/\s/gu, ' ');
  await eventually(() => editor.result('aw')).toBe(expected('aw'));
  expect(await page.locator('.card').count()).toBe(drive.document.sections.length);
  expect(await page.locator('.minimap').count()).toBe(0);
  expect(await editor.text('.summary')).toMatch(/^All \d+ checks hold$/u);

  const first = expected('aw');
  drive.set({ F_belt: '4,5 kN' });
  await editor.retype(editor.input('F_belt'), '4,5 kN', null);
  expect(expected('aw')).not.toBe(first);
  // On the way, "4" gives the same sizes and "4,5 k" the first ones again.
  await eventually(() => editor.result('aw')).toBe(expected('aw'));
  await eventually(() => editor.result('de2')).toBe(expected('de2'));
  await eventually(() => page.locator('[data-result="aw"] .changed.down').getAttribute('title')).toBe(
    `It was ${first}.`,
  );
  expect(await page.locator('[data-result="n_drum"] .changed').count()).toBe(0);

  drive.set({ aw_set: 125 });
  await editor.retype(editor.input('aw_set'), '125');
  const failing = drive.results().checks.filter(({ ok, warning }) => !ok && !warning);
  expect(failing.length).toBeGreaterThan(0);
  await eventually(() => editor.result('aw')).toBe('125 mm');
  expect(await page.locator('.results [data-result]').first().getAttribute('data-result')).toBe(failing[0].id);
  expect(await page.locator('.results .verdict.fails').count()).toBe(failing.length);

  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(() => editor.result('aw')).toBe(first);
  expect(await editor.button('Undo').isDisabled()).toBe(true);

  drive.set({ F_belt: 7.5, aw_set: null });
  await editor.find('bevel.de2');
  await eventually(() => editor.text('.card.selected .card-value .value')).toBe(expected('bevel.de2'));
  expect(await page.locator('.crumbs button').count()).toBe(4);
});

test('every built-in graph opens, and a section of each subject, with no console error and no cards that overlap', async () => {
  const editor = await edit();
  const { page } = editor;
  expect(await page.locator('[data-graph]').count()).toBe(catalogue.graphs.length);
  const entered = new Set();
  for (const { id, title, subject } of catalogue.graphs) {
    await page.evaluate((hash) => (location.hash = hash), id);
    await page.getByRole('heading', { name: title.en, level: 1, exact: true }).waitFor();
    await page.locator('.workspace:not(.stale) .card .value').first().waitFor();
    expect(await editor.overlaps(), id).toEqual([]);
    expect(await editor.text('.message.errors, .fault-note, .katex-error'), id).toBe('');
    const parts = page.locator('.part > header button');
    const count = await parts.count();
    if (count === 0 || entered.has(subject)) continue;
    entered.add(subject);
    await parts.nth(count >> 1).dispatchEvent('click');
    await page.locator('.card-value').first().waitFor();
    expect(await editor.overlaps(), id).toEqual([]);
    expect(await editor.text('.fault-note, .katex-error'), id).toBe('');
  }
}, 600_000);

test('a value is dragged, refused, shown in another unit and pinned, and the page speaks Russian in the dark', async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft });
  const { page } = editor;
  const slider = page.locator('[data-input="P"] [type="range"]');
  const { x, y, width, height } = await slider.boundingBox();
  await editor.pull(slider, { x: x + width + 20, y, height });
  await eventually(() => editor.result('d')).toBe('29.94 mm');
  await page.mouse.up();
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(() => editor.result('d')).toBe('21.59 mm');

  await editor.retype(editor.input('P'), '15 mm');
  await eventually(() => editor.text('[data-input="P"] .refusal')).toMatch(/length/u);
  await eventually(() => editor.result('d')).toBe('21.59 mm');
  await page.keyboard.press('Escape');
  expect(await editor.input('P').inputValue()).toBe('7.5');

  await page.locator('[data-result="d"] .value').click();
  await editor.button('in').click();
  await eventually(() => editor.result('d')).toBe('0.85 in');
  await editor.retype(page.getByLabel('Pin to'), '1 1/4');
  await eventually(() => editor.result('fits')).toBe('−5.83 %');
  expect(await editor.text('dialog .hint')).toBe('Pinned. The rule gives 0.85 in.');
  await editor.button('Release').click();
  await eventually(() => editor.result('fits')).toBe('+28 %');
  await page.keyboard.press('Escape');

  await editor.button('Dark theme').click();
  await editor.button('Русский').click();
  await page.reload();
  await eventually(() => editor.result('T')).toBe('49,39 Н·м');
  expect(await editor.result('d')).toBe('0,85 дюйм');
  await eventually(() => editor.text('[data-card="P"] h3')).toBe('Мощность');
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
});

test('a table and a list take cells from a spreadsheet', async () => {
  const table = {
    id: 'keys',
    kind: 'table',
    columns: [
      { id: 'd', unit: 'mm' },
      { id: 'F', unit: 'kN' },
    ],
    rows: [[10, 4]],
  };
  const graph = graphOf(
    table,
    input('loads', [1], { unit: 'kN' }),
    formula('total', 'sum(keys.F) + sum(loads)', { unit: 'kN' }),
  );
  const editor = await edit('a.json', { 'a.json': graph });
  const { page } = editor;
  await page.context().grantPermissions(['clipboard-write']);
  async function paste(field, text) {
    await field.click();
    await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
    await page.keyboard.press('ControlOrMeta+V');
  }
  await paste(editor.input('keys'), 'F [N]\td\r\n1500\t12\r\n2500\t16\r\n');
  await eventually(() => editor.result('total')).toBe('5 kN');
  await paste(editor.input('loads'), '1,5\r\n2,25\r\n');
  await eventually(() => editor.result('total')).toBe('7.75 kN');
  await paste(editor.input('keys'), '12\tten\r\n');
  await eventually(() => editor.text('.notice')).toContain('column F, row 1');
  expect(await editor.result('total')).toBe('7.75 kN');

  // The cells stay with their columns when those are moved, added and removed.
  const cells = () => page.locator('[data-input="keys"] input').evaluateAll((all) => all.map(({ value }) => value));
  await editor.select('keys');
  await editor.button('Move up').click();
  await eventually(cells).toEqual(['1500 N', '12', '2500 N', '16']);
  await editor.button('Add to Columns').click();
  await eventually(cells).toEqual(['1500 N', '12', '0', '2500 N', '16', '0']);
  await editor.button('Remove Columns 2').click();
  await editor.button('Remove Columns 2').click();
  await eventually(cells).toEqual(['1500 N', '2500 N']);
  await eventually(() => editor.value('total')).toBe('7.75 kN');
});

test('a long computation shows its progress, can be cancelled, and is dropped when its input changes', async () => {
  const inner = {
    id: 'k',
    kind: 'repeat',
    state: { j: { start: 0, next: 'j + 1 + 0 * sin(j * i)' } },
    until: 'j >= 200000',
    limit: 1e6,
  };
  const outer = {
    id: 'count',
    kind: 'repeat',
    state: { i: { start: 0, next: 'i + body.k / 200000' } },
    until: 'i >= rounds',
    limit: 1e6,
  };
  const graph = graphOf(input('rounds', 3), { ...outer, graph: { nodes: [input('i', 0), inner] }, inputs: { i: 'i' } });
  const editor = await edit('a.json', { 'a.json': graph });
  await editor.select('count');
  await eventually(() => editor.text('.iterations summary')).toBe('Iterations: 4');
  expect(await editor.text('.iterations tbody td:first-of-type')).toBe('0 1 2 3');
  await editor.deselect();

  await editor.input('rounds').fill('900000');
  await eventually(() => editor.text('.progress p')).toMatch(/^Computing count: .+ steps$/u);
  await editor.button('Cancel').click();
  expect(await editor.text('.stale .progress p')).toContain('out of date');
  await editor.button('Compute').click();
  await eventually(() => editor.text('.progress p')).toMatch(/^Computing count/u);
  await editor.input('rounds').fill('5');
  await eventually(() => editor.result('count')).toBe('5');
  expect(await editor.page.locator('.stale, .progress').count()).toBe(0);
});

test('the keyboard alone reaches the panels and the nodes', async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft });
  const press = async (...keys) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  await eventually(() => editor.result('d')).toBe('21.59 mm');
  await press('F6', 'F6', 'Tab', '1', '5', 'Enter');
  await eventually(() => editor.result('d')).toBe('27.2 mm');
  await press('F6', 'ArrowRight');
  const first = await editor.page.locator('.card.selected').getAttribute('data-card');
  await press('F2', 'x', 'Enter', 'Escape');
  await eventually(() => editor.cardIds()).toEqual(shaft.nodes.map(({ id }) => (id === first ? 'x' : id)).toSorted());
  await press('Escape');
  await eventually(() => editor.result('d')).toBe('27.2 mm');
  expect(await editor.page.locator('.surface:focus').count()).toBe(1);
});

test("undo and saving work from a value's popover and from the report, and a refusal goes with the next edit", async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft });
  const { page } = editor;
  const savedPin = () => JSON.parse(readFileSync(join(editor.folder, 'shaft.json'), 'utf8')).nodes[4].pinned;
  await editor.add('d = 2 * T', 10, 10);
  await page.locator('.notice.error').waitFor();
  expect(await page.getByRole('combobox', { name: 'Add node' }).inputValue()).toBe('d = 2 * T');
  await page.keyboard.press('Escape');

  await page.locator('[data-result="d"] .value').click();
  await editor.retype(page.getByRole('textbox', { name: 'Pin to' }), '25');
  expect(await page.locator('.notice').count()).toBe(0);
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(() => editor.result('d')).toBe('21.59 mm');
  await editor.retype(page.getByRole('textbox', { name: 'Pin to' }), '28', 'ControlOrMeta+S');
  await eventually(savedPin).toBe('28 mm');

  await page.getByRole('tab', { name: 'Report' }).click();
  await page.frameLocator('iframe').locator('h1').click();
  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+S');
  await eventually(savedPin).toBeUndefined();
  await eventually(() => editor.button('Print or PDF').isEnabled()).toBe(true);
  await page.locator('iframe').evaluate((frame) => (frame.contentWindow.print = () => (frame.dataset.printed = '')));
  await page.keyboard.press('ControlOrMeta+P');
  await page.locator('iframe[data-printed]').waitFor();
});

test('a study starts on a result that its input moves, lists failing checks first, and ends with its document', async () => {
  const graph = graphOf(
    input('a', '2 m'),
    input('b', '3 m'),
    formula('fixed', '2 * b', { output: true }),
    formula('moved', '2 * a', { output: true }),
    formula('last', '3 * b', { output: true }),
    check('wide', 'b > 1 m'),
    check('short', 'a < 1 m'),
  );
  const editor = await edit('a.json', { 'a.json': graph });
  const { page } = editor;
  const tab = (name) => page.getByRole('tab', { name, exact: true }).click();
  await page.locator('[data-input="a"] .unit').click();
  await editor.button('ft').click();
  await page.keyboard.press('Escape');
  await tab('Studies');
  await eventually(() => page.getByLabel('Results 1').inputValue()).toBe('moved');
  await eventually(() => editor.text('.study-entry p')).toBe('A number without a unit is in m here.');
  await tab('Solve');
  await editor.button('Run').click();
  await eventually(() => editor.text('.study-table td:first-child')).toBe('short wide');
  await tab('Monte Carlo');
  await editor.button('Run').click();
  await eventually(() => editor.text('.study-table td:first-child')).toBe('any check short wide');

  const studies = () => page.workers().filter((worker) => worker.url().includes('study')).length;
  await page.getByLabel('Samples').fill('1e9');
  await editor.button('Run').click();
  await page.locator('.study progress[value]').waitFor();
  expect(studies()).toBeGreaterThan(0);
  await page.getByText('Nomograph', { exact: true }).click();
  await editor.button('New graph').click();
  await eventually(studies).toBe(0);
});
