import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, formatGraph, parseGraph } from '../../index.ts';
import { builtInKinds } from '../../nodes/kinds.ts';
import { nomograph } from '../support/command.js';
import { formula, graphOf, input } from '../support/graphs.js';
import { shaft } from './fixtures.js';
import { eventually, usingBrowser } from './page.js';

const { edit } = usingBrowser();
const saved = ({ folder }, name) => readFileSync(join(folder, name), 'utf8');

test('the shaft is built from an empty canvas and saved, and the command gives the same numbers', async () => {
  const editor = await edit();
  const { page } = editor;
  await editor.button('New graph').click();
  await editor.add('P = 7.5 kW', 20, 40);
  await editor.add('n = 1450 rpm', 20, 140);
  await editor.add('input', 20, 400);
  await eventually(() => editor.field('value').evaluate((field) => field === document.activeElement)).toBe(true);
  await page.keyboard.type('25 MPa');
  await editor.retype(page.getByLabel('Id', { exact: true }), 'tau');

  await editor.add('T = P / speed * rad', 290, 40);
  await eventually(() => editor.text('[data-card="T"] .port.open')).toContain('speed');
  await editor.drag(editor.outlet('n'), editor.inlet('T', 'speed'));
  await editor.retype(editor.field('unit'), 'N m');
  await eventually(() => editor.value('T')).toBe('49.39 N·m');

  await editor.add('T_rule = 9550 * P / n', 560, 40);
  await page.locator('[data-offer="empirical"]').click();
  for (const [name, unit] of [
    ['P', 'kW'],
    ['n', 'rpm'],
  ]) {
    await page.locator('[data-field="empirical"]').getByRole('button', { name, exact: true }).click();
    await editor.retype(page.getByLabel(`Empirical: ${name}`), unit);
  }
  await editor.retype(editor.field('unit'), 'N m');

  await editor.add('d = 0 + 0', 290, 340);
  await editor.retype(editor.field('expr'), 'cb', 'Tab');
  await page.keyboard.type('16 * T / (pi * ta');
  await page.keyboard.press('Tab');
  await page.keyboard.type('))');
  await editor.retype(editor.field('unit'), 'mm');
  await editor.add('fits = d <= 30 mm', 560, 400);
  await eventually(() => editor.value('fits')).toBe('+28 %');
  expect([await editor.value('d'), await editor.value('T_rule')]).toEqual(['21.59 mm', '49.4 N·m']);
  expect(await editor.overlaps()).toEqual([]);

  await page.keyboard.press('ControlOrMeta+S');
  await page.getByLabel('File name').fill('shaft');
  await page.keyboard.press('Enter');
  await eventually(() => editor.text('.notice')).toBe('Saved shaft.json');
  const text = saved(editor, 'shaft.json');
  expect(formatGraph(parseGraph(text))).toBe(text);
  const { status, stdout } = nomograph(['run', 'shaft.json', '--json'], { cwd: editor.folder });
  const { values, checks } = JSON.parse(stdout);
  const torque = 7500 / ((1450 * Math.PI) / 30);
  expect(status).toBe(0);
  expect(values.T.value).toBeCloseTo(torque, 10);
  expect(values.T_rule.value).toBeCloseTo((9550 * 7.5) / 1450, 10);
  expect(values.d.value).toBeCloseTo(1000 * Math.cbrt((16 * torque) / (Math.PI * 25e6)), 10);
  expect(checks).toMatchObject([{ id: 'fits', ok: true }]);
});

test('deleting a wired node opens the ports of its readers, a blocked node leads to the fault, and undo mends it', async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft });
  const { page } = editor;
  const wires = () => page.locator('.strand').count();
  await eventually(wires).toBe(5);
  await editor.select('T');
  expect(await editor.card('P').getAttribute('class')).toContain('upstream');
  expect(await editor.card('fits').getAttribute('class')).toContain('downstream');
  expect(await editor.card('tau').getAttribute('class')).toContain('aside');
  await page.keyboard.press('Delete');
  await eventually(() => editor.value('fits')).toBe('blocked by d');
  expect(await wires()).toBe(2);
  await editor.card('fits').locator('.card-value').getByText('blocked by d').click();
  await eventually(() => editor.text('.inspector .fault-note p')).toContain('there is no node T');
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(() => editor.value('d')).toBe('21.59 mm');
  expect(await wires()).toBe(5);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await eventually(() => editor.cardIds()).not.toContain('T');
});

test('a wire that cannot fit is refused with the reason, and a lost angle is mended with a click', async () => {
  const editor = await edit('shaft.json', { 'shaft.json': shaft });
  const { page } = editor;
  await editor.pull(editor.outlet('tau'), editor.inlet('fits', 'd'));
  await eventually(() => editor.text('.wire-refusal')).toMatch(/pressure.*length/u);
  await page.mouse.up();
  await eventually(() => editor.text('.notice')).toMatch(/does not fit.*pressure/u);
  expect(await editor.button('Undo').isDisabled()).toBe(true);

  await editor.select('T');
  await editor.retype(editor.field('expr'), 'P / n');
  await eventually(() => editor.text('.inspector mark')).toBe('P / n');
  await page.locator('.inspector .mend', { hasText: 'rad' }).click();
  await eventually(() => editor.value('T')).toBe('49.39 N·m');

  const { x, y } = await page.locator('.surface').boundingBox();
  await editor.drag(editor.inlet('d', 'tau'), { x: x + 12, y: y + 12 });
  await eventually(() => editor.text('[data-card="d"] .port.open')).toContain('not wired');
  await editor.drag(editor.inlet('d', 'tau_'), editor.card('tau').locator('h3'));
  await eventually(() => editor.value('d')).toBe('21.59 mm');
});

test('nodes are moved, turned into a subgraph and pasted into another graph, each in one step', async () => {
  const other = graphOf(input('P', '15 kW'), input('n', '1450 rpm'), input('tau', '25 MPa'));
  const editor = await edit('shaft.json', { 'shaft.json': shaft, 'other.json': other });
  const { page } = editor;
  const top = async (id) => Math.round((await editor.card(id).boundingBox()).y);
  await editor.select('T');
  await editor.select('d', ['Shift']);
  const [before, { x, y, width, height }] = [await top('d'), await editor.card('T').locator('h3').boundingBox()];
  await editor.drag(editor.card('T').locator('h3'), { x, y: y + 220, width, height });
  await eventually(async () => Math.abs((await top('d')) - before - 220)).toBeLessThan(3);
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(() => top('d')).toBe(before);

  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('ControlOrMeta+G');
  await eventually(() => editor.cardIds()).toEqual(['P', 'fits', 'group', 'n', 'tau']);
  await eventually(() => editor.value('fits')).toBe('+28 %');
  await editor.card('group').locator('h3').dblclick();
  await eventually(() => editor.text('[data-card="T"] .card-value .value')).toBe('49.39 N·m');
  expect(await editor.text('.crumbs button')).toBe('Whole graph group');
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(() => editor.cardIds()).toEqual(['P', 'T', 'd', 'fits', 'n', 'tau']);

  await editor.button('All graphs').click();
  await page.getByRole('button', { name: 'other.json' }).click();
  await eventually(() => editor.cardIds()).toEqual(['P', 'n', 'tau']);
  await editor.deselect();
  await page.keyboard.press('ControlOrMeta+V');
  await eventually(() => editor.value('d')).toBe('27.2 mm');
  expect(await editor.overlaps()).toEqual([]);
});

test('every kind is added from the palette, offers each of its fields, and is edited in the inspector', async () => {
  const { example } = builtInKinds.find(({ kind }) => kind === 'table');
  const start = graphOf({ id: 'table', kind: 'table', ...example });
  const editor = await edit('kinds.json', { 'kinds.json': start });
  const { page } = editor;
  const bracketed = new Set();
  for (const { kind, fields } of builtInKinds) {
    await page.locator('.surface').focus();
    await page.keyboard.press('a');
    await page.getByRole('combobox', { name: 'Add node' }).fill(kind);
    await page.keyboard.press('Enter');
    const id = kind === 'table' ? 'table2' : kind.replaceAll('-', '_');
    await editor.card(id).waitFor({ state: 'attached' });
    const offered = await page
      .locator('.own > [data-field], .own > .offers > [data-offer]')
      .evaluateAll((parts) => parts.map(({ dataset }) => dataset.field ?? dataset.offer));
    expect(offered.toSorted(), kind).toEqual(Object.keys(fields).toSorted());

    // A formula is put in brackets, which changes the file and nothing else.
    const formulas = page.locator('.own .formula-field textarea');
    if ((await formulas.count()) > 0) {
      await formulas.first().fill(`(${await formulas.first().inputValue()})`);
      bracketed.add(kind);
    }
    await editor.field('label').fill(`My ${kind}`);
  }
  await editor.save();
  const graph = parseGraph(saved(editor, 'kinds.json'));
  builtInKinds.forEach(({ kind, example: own }, k) => {
    const { label, id: _id, kind: _kind, ...rest } = graph.nodes[k + 1];
    expect([label, JSON.stringify(rest).length > JSON.stringify(own).length]).toEqual([
      `My ${kind}`,
      bracketed.has(kind),
    ]);
  });
  expect(compile(graph).results().errors).toEqual([]);
  expect(await editor.overlaps()).toEqual([]);
});

test('a built-in graph is placed as a node, and takes a wire at its input', async () => {
  const editor = await edit('a.json', { 'a.json': graphOf(input('load', '45 kgf'), formula('twice', '2 * load')) });
  await editor.add('gas-bearing-design', 560, 30);
  await editor.card('gas_bearing_design').locator('.port.result').first().waitFor();
  const port = editor.card('gas_bearing_design').locator(`[data-inlet*='"argument":"W"'] .socket`);
  await editor.drag(editor.outlet('load'), port);
  await editor.save();
  expect(parseGraph(saved(editor, 'a.json')).nodes.at(-1)).toMatchObject({
    graph: 'gas-bearing-design',
    inputs: { W: 'load' },
  });
  await editor.find('gas_bearing_design.W_calc');
  await eventually(() => editor.value('W_calc')).toMatch(/^(?:67\.5 kgf|661\.9 N)$/u);
});

test('the inspector keeps a field that is emptied, and takes what is typed when another node is clicked', async () => {
  const editor = await edit('a.json', { 'a.json': graphOf(input('a', 1), formula('b', 'a', { when: 'a > 5' })) });
  const { page } = editor;
  await editor.select('b');
  await editor.field('when').fill('');
  await page.keyboard.type('a > 0');
  await editor.retype(page.getByLabel('Id', { exact: true }), 'c', null);
  await editor.select('a');
  await eventually(() => editor.value('c')).toBe('1');

  const { x, y, width, height } = await page.locator('.surface').boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.mouse.move(x + width - 5, y + height - 5, { steps: 2 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await eventually(() => page.locator('.card.selected').count()).toBe(2);
  await page.keyboard.press('ControlOrMeta+D');
  await eventually(() => editor.cardIds()).toEqual(['a', 'a2', 'c', 'c2']);
  expect(await editor.overlaps()).toEqual([]);
});
