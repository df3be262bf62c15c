import { parse } from 'jsonc-parser';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, expect, inject } from 'vitest';
import { restBetweenFrames } from './frames.js';
import { sharedBrowser } from './shared.js';

export const soon = (read) => expect.poll(read, { timeout: 30_000 });

export { ART, BLUE, GREEN, painted, RED } from './painted.js';

/** How a test works a page: by what a user sees and presses. Any error or warning on its console goes into `noise`. */
function driver(page, noise) {
  page.on('pageerror', (error) => noise.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && noise.push(message.text()));
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const picture = async () => {
    const clip = await page.locator('canvas').boundingBox();
    await page.evaluate(() => nextFrame());
    return PNG.sync.read(await page.screenshot({ clip, style: '#stage svg { display: none }' }));
  };
  const colorAt = async (across = 0.5, down = 0.5) => {
    const { data, width, height } = await picture();
    const start = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
    return [...data.subarray(start, start + 3)];
  };
  const point = async (across, down) => {
    const { x, y, width, height } = await page.locator('canvas').boundingBox();
    return [x + across * width, y + down * height];
  };
  let devtools;
  const touch = async (phase, ...fingers) => {
    devtools ??= await page.context().newCDPSession(page);
    const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
    await devtools.send('Input.dispatchTouchEvent', { type: `touch${phase}`, touchPoints });
  };
  return {
    page,
    button,
    picture,
    colorAt,
    point,
    field: (name) => page.getByLabel(name, { exact: true }).and(page.locator('input, select')),
    tab: (name) => page.getByRole('tab', { name }).click(),
    textOf: (selector) => () => page.locator(selector).innerText(),
    names: () => page.locator('.layer .names > span').allInnerTexts(),
    row: (id) => page.locator('.layer', { has: page.getByText(id, { exact: true }) }),
    moves: async () => !(await picture()).data.equals((await picture()).data),
    /** The share of the height at which a colour first shows, or -1. */
    async topOf(rgb) {
      const { data, width, height } = await picture();
      const at = data.findIndex((_, i) => i % 4 === 0 && rgb.every((value, n) => data[i + n] === value));
      return at < 0 ? -1 : Math.floor(at / 4 / width) / height;
    },
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    touch,
    async swipe([x, y], [toX, toY]) {
      await touch('Start', [x, y]);
      for (const share of [0.25, 0.5, 0.75, 1]) await touch('Move', [x + share * (toX - x), y + share * (toY - y)]);
      await touch('End');
    },
    async type(scene) {
      await page.getByRole('tab', { name: 'JSON' }).click();
      await page.getByLabel('Scene JSON').focus();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(typeof scene === 'string' ? scene : JSON.stringify(scene));
    },
    drop(files) {
      const list = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes, 'latin1')]]);
      return page.evaluate((list) => {
        const dataTransfer = new DataTransfer();
        for (const [name, bytes] of list) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, list);
    },
    /** The open scene, as the browser keeps it. */
    stored: async () =>
      parse(
        await page.evaluate(
          () => JSON.parse(localStorage[`bitecs-parallax:sketch:${localStorage['bitecs-parallax:current']}`]).text,
        ),
      ),
  };
}

/** Opens a URL in a fresh browser profile, and gives its driver. */
export async function openPage(url, noise, viewport = { width: 1000, height: 500 }) {
  // With reduced motion the editor starts paused, which keeps a software GPU's pictures comparable.
  const page = await (await sharedBrowser()).newPage({ viewport, reducedMotion: 'reduce' });
  await page.addInitScript(restBetweenFrames);
  const driven = driver(page, noise);
  await page.goto(url);
  return driven;
}

/** Closes every profile that `openPage` opened. */
export async function closePages() {
  for (const context of (await sharedBrowser()).contexts()) await context.close();
}

/** Gives each test of the file a fresh browser profile with the editor open. */
export function inEditor() {
  const editor = {};
  let noise;
  beforeEach(async () => {
    noise = [];
    Object.assign(editor, await openPage(inject('editorUrl'), noise));
    await editor.button('Hide sky').waitFor();
  });
  afterEach(async () => {
    await closePages();
    expect(noise).toEqual([]);
  });
  return editor;
}
