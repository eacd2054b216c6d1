// The built editor in a real browser, and the things that a user does there with the mouse and the keyboard.
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { folderWith } from '../support/command.js';
import { startEditor } from './server.js';

/** Only a hang should end a wait, however busy the machine is. */
const PATIENCE_MS = 60_000;

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });

class EditorPage {
  constructor(page) {
    this.page = page;
  }

  card(id) {
    return this.page.locator(`[data-card="${id}"]`);
  }

  cardIds() {
    return this.page.locator('[data-card]').evaluateAll((cards) => cards.map((card) => card.dataset.card).toSorted());
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async text(selector) {
    return (await this.page.locator(selector).allTextContents()).join(' ').replace(/\s+/gu, ' ').trim();
  }

  /** What a node's card shows as its value. */
  value(id) {
    return this.text(`[data-card="${id}"] .card-value :is(.value, .verdict)`);
  }

  result(path) {
    return this.text(`[data-result="${path}"] :is(.value, .verdict)`);
  }

  input(id) {
    return this.page.locator(`[data-input="${id}"] :is(input, textarea, select)`).first();
  }

  field(name) {
    return this.page.locator(`.inspector [data-field="${name}"] :is(input, textarea, select)`).first();
  }

  /** Types in place of what a field holds. */
  async retype(field, text, last = 'Enter') {
    await field.click();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.type(text);
    if (last) await this.page.keyboard.press(last);
  }

  async select(id, modifiers = []) {
    await this.card(id).locator('h3').click({ modifiers });
  }

  async deselect() {
    await this.page.locator('.surface').click({ position: { x: 4, y: 4 } });
  }

  /** Double-clicks the canvas, and takes the palette's first offer for what is typed. */
  async add(typed, x, y) {
    await this.page.locator('.surface').dblclick({ position: { x, y } });
    await this.page.getByRole('combobox', { name: 'Add node' }).waitFor();
    await this.page.keyboard.insertText(typed);
    await this.page.keyboard.press('Enter');
  }

  async find(query) {
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.page.getByRole('combobox', { name: 'Find a node' }).fill(query);
    await this.page.keyboard.press('Enter');
  }

  outlet(id) {
    return this.card(id).locator('.card-value .socket');
  }

  inlet(id, name) {
    return this.card(id).locator(`[data-inlet*='"name":"${name}"'] .socket`);
  }

  /** Presses on one thing and moves to another, or to a point, without letting go. */
  async pull(from, to) {
    await from.hover();
    await this.page.mouse.down();
    const { x, y, width = 0, height = 0 } = 'x' in to ? to : await to.boundingBox();
    await this.page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
  }

  async drag(from, to) {
    await this.pull(from, to);
    await this.page.mouse.up();
  }

  async saveAs(name) {
    await this.page.keyboard.press('ControlOrMeta+Shift+S');
    await this.page.getByLabel('File name').fill(name);
    await this.page.keyboard.press('Enter');
  }

  async save() {
    await this.page.keyboard.press('ControlOrMeta+S');
    await this.page.locator('.notice', { hasText: 'Saved' }).waitFor();
    await this.button('Close').click();
  }

  /** The pairs of cards that overlap on screen. */
  overlaps() {
    return this.page.locator('[data-card]').evaluateAll((cards) => {
      const boxes = cards.map((card) => [card.dataset.card, card.getBoundingClientRect()]);
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.flatMap(([id, a], k) =>
        boxes.slice(0, k).flatMap(([other, b]) => (meet(a, b) ? [[id, other]] : [])),
      );
    });
  }
}

/** Gives a file's tests one browser. Each test fails if its pages log an error, or ask anything of another host. */
export function usingBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function visit(url, { tolerated } = {}) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: 'en-GB' });
    const complaints = [];
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('weberror', (event) => complaints.push(event.error().stack));
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) complaints.push(`asked for ${request.url()}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(complaints.filter((complaint) => !tolerated?.test(complaint))).toEqual([]);
    });
    async function newTab() {
      const page = await context.newPage();
      await page.goto(url);
      await page.locator('.card, .invitation, .gallery').first().waitFor();
      return Object.assign(new EditorPage(page), { newTab });
    }
    return newTab();
  }

  /** Runs `nomograph edit` in a new folder with these files, and opens the address that it prints. */
  async function edit(operand, files = {}, options = {}) {
    const folder = folderWith(files);
    const { url, stop } = await startEditor(operand ? [operand] : [], folder);
    onTestFinished(stop);
    return Object.assign(await visit(url, options), { folder });
  }

  return { visit, edit };
}
