// The editor in Chromium, on the flagship graph: how soon it can be used, and how soon it answers an edit.
import { tmpdir } from 'node:os';
import { launchBrowser } from '../test/support/browser.js';
import { startEditor } from '../test/editor/server.js';
import { figure, median, report } from './measure.mjs';

const LOADS = 5;
const EDITS = 30;
const RESULT = '[data-result="P_req"] .number';

/** Runs in the page: the time at which the frame that follows a condition has been drawn. */
function installClock() {
  window.drawnWhen = (holds) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!holds()) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      });
      observer.observe(document, { subtree: true, childList: true, characterData: true });
    });
  window.usable = window.drawnWhen(() =>
    ['.card .number', '.results .number', '.inputs input'].every((selector) => document.querySelector(selector)),
  );
  addEventListener('keydown', ({ timeStamp }) => (window.pressed = timeStamp), true);
}

/** A new profile each time, so that nothing is cached. */
async function load(browser, url) {
  const page = await (await browser.newContext({ viewport: { width: 1440, height: 900 } })).newPage();
  await page.addInitScript(installClock);
  // Opening the window is the browser's work, and is let finish first.
  await page.waitForTimeout(1000);
  await page.goto(url);
  return { page, ms: await page.evaluate(() => window.usable) };
}

/** From each press of a key on the slider of the belt pull to the frame that shows the new results. */
async function edits(page) {
  await page.locator('[data-input="F_belt"] [type="range"]').focus();
  const times = [];
  for (let k = 0; k < EDITS; k++) {
    await page.evaluate((selector) => {
      const old = document.querySelector(selector).textContent;
      window.answered = window.drawnWhen(() => document.querySelector(selector).textContent !== old);
    }, RESULT);
    await page.keyboard.press('ArrowLeft');
    times.push(await page.evaluate(async () => (await window.answered) - window.pressed));
    await page.waitForTimeout(100);
  }
  return times;
}

const { url, stop } = await startEditor(['reducer-drive'], tmpdir());
const browser = await launchBrowser();
try {
  const loads = [];
  for (let k = 0; k < LOADS; k++) {
    const { page, ms } = await load(browser, url);
    loads.push(ms);
    await page.context().close();
  }
  const slowest = (times) => `slowest ${figure(Math.max(...times))} ms`;
  report('reducer-drive: from page load to values on screen', median(loads), 'ms', { atMost: 1500 }, slowest(loads));
  const { page } = await load(browser, url);
  // The layout kernel loads in the background, and a user's first edit comes later than that.
  await page.waitForTimeout(3000);
  const times = await edits(page);
  report('reducer-drive: from an edit to new values on screen', median(times), 'ms', { atMost: 50 }, slowest(times));
} finally {
  await browser.close();
  await stop();
}
