import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseScene } from 'bitecs-parallax/formats';
import { PNG } from 'pngjs';
import { build, preview } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from 'vitest';
import { launchChromium } from '../../scripts/browser.js';
import { LIST, TSCN } from '../formats/files.js';
import { png } from '../support/browser.js';

// The playground as a new user meets it, built to static files.
const outDir = mkdtempSync(join(tmpdir(), 'playground-'));
let [browser, server, page, errors] = [];

beforeAll(async () => {
  const config = { configFile: 'vite.config.ts', logLevel: 'error', build: { outDir } };
  await build(config);
  [browser, server] = await Promise.all([
    launchChromium(),
    preview({ ...config, preview: { host: '127.0.0.1', port: 0 } }),
  ]);
});
beforeEach(async () => {
  errors = [];
  page = await browser.newPage({ viewport: { width: 900, height: 560 } });
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByLabel('Show sky').waitFor();
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});

const soon = (read) => expect.poll(read, { timeout: 30_000 });
const text = (selector) => () => page.locator(selector).innerText();
const picture = async () => PNG.sync.read(await page.locator('#stage').screenshot());
const moves = async () => !(await picture()).data.equals((await picture()).data);
async function middle() {
  const { data, width, height } = await picture();
  const start = 4 * ((height >> 1) * width + (width >> 1));
  return [...data.subarray(start, start + 3)];
}
async function type(scene) {
  await page.getByLabel('Scene JSON').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(scene);
}
function drop(files) {
  const list = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes, 'latin1')]]);
  return page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of list) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document
      .querySelector('.cm-content')
      .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, list);
}

it('runs every scene in the gallery', async () => {
  for (const [name, layer] of [
    ['Rain to night', 'rain'],
    ['Forest in a storm', 'leaves'],
    ['Three biomes', 'snowfall'],
    ['Runner', 'rocks'],
    ['Split stars', 'nebulae'],
    ['Valley', 'birds'],
  ]) {
    await page.getByRole('button', { name, exact: true }).press('Enter');
    await page.getByLabel(`Show ${layer}`).waitFor();
    await soon(moves).toBe(true);
    await soon(text('#stats')).toMatch(/[1-9]\d+ pieces · [\d.]+ ms/);
    expect(await page.locator('#notes li, #error:not(:empty)').count()).toBe(0);
  }
});

it('opens edits that the first release stored, which have no screen of their own', async () => {
  const text = '[{ "id": "old", "image": "sky-day.svg" }, { "image": "#ff0000", "scale": 100, "offset": { "y": 50 } }]';
  const sketch = {
    title: 'Valley',
    text,
    original: '[]',
    height: 200,
    travel: { x: 70, y: 0 },
    warnings: [],
    expected: [],
  };
  await page.evaluate(
    (stored) => localStorage.setItem('bitecs-parallax:sketch:valley', stored),
    JSON.stringify(sketch),
  );
  await page.reload();
  await page.getByLabel('Show old').waitFor();
  await soon(middle).toEqual([255, 0, 0]);
});

it('makes the fox jump', async () => {
  const foxTop = async () => {
    const { data, width, height } = await picture();
    return data.findIndex((red, i) => i % 4 === 0 && red === 0xf4 && data[i + 1] === 0x7b) / 4 / width / height;
  };
  await page.getByRole('button', { name: 'Runner' }).click();
  await soon(foxTop).toBeGreaterThan(0.78);
  await soon(async () => (await page.locator('#stage').press('Space')) ?? foxTop()).toSatisfy(
    (top) => top > 0 && top < 0.72,
  );
});

it("keeps the runner's coins collected on return and over a reload", async () => {
  const saved = async () => {
    const { coins, state } = JSON.parse(await page.evaluate(() => localStorage['bitecs-parallax:runner'] ?? '{}'));
    return { coins, time: state?.time ?? 0, gone: state?.layers.find(({ id }) => id === 'coins').removed };
  };
  // Left alone, the fox collects the low coins up to the first rock, and starts over within four seconds.
  const after = async (time) => {
    await soon(async () => (await saved()).time).toBeGreaterThan(time);
    return saved();
  };
  await page.getByRole('button', { name: 'Runner' }).click();
  const first = await after(4);
  expect(first.coins).toBeGreaterThan(0);
  expect(first.gone).toHaveLength(first.coins);
  await page.reload();
  const { coins, gone } = await after(first.time + 4);
  expect(gone).toEqual(expect.arrayContaining(first.gone));
  expect(new Set(gone.map(String)).size).toBe(coins);
});

it('shows an error at its line while the last good scene runs, and keeps edits over a reload', async () => {
  await type('[\n{ "image": "#ff0000",\n"fitt": "stretch" }]');
  await soon(text('#error')).toMatch(/did you mean "fit".*line 3/);
  expect(
    await page
      .locator('.cm-lintRange-error')
      .allInnerTexts()
      .then((parts) => parts.join('')),
  ).toContain('fitt');
  await soon(moves).toBe(true);
  await type('[\n\n{ "image": "nothing.png" }]');
  await soon(text('#error')).toMatch(/line 3.*nothing\.png/);
  await type('[{ "image": "#ff0000", "fit": "stretch" }]');
  await soon(middle).toEqual([255, 0, 0]);
  await page.reload();
  await soon(middle).toEqual([255, 0, 0]);
  await page.getByRole('button', { name: 'Undo all edits' }).click();
  await page.getByLabel('Show sky').waitFor();
});

it('tunes layers by keyboard, writes that into the text, and exports it', async () => {
  await type(
    '[{ "id": "a", "image": "#ff0000", "fit": "stretch" }, { "id": "b", "image": "#0000ff", "fit": "stretch" }]',
  );
  await soon(middle).toEqual([0, 0, 255]);
  await page.getByLabel('Send back b').press('Enter');
  await soon(middle).toEqual([255, 0, 0]);
  await page.getByLabel('Factor of a').press('ArrowLeft');
  await page.getByLabel('Speed of a').press('ArrowRight');
  await page.getByLabel('Show a').press('Space');
  await soon(middle).toEqual([0, 0, 255]);
  await page.getByRole('button', { name: 'Export' }).press('Enter');
  expect(await page.locator('#snippet').innerText()).toContain('mountParallax(app, scene, { screen: {"height":540} })');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).press('Enter'),
  ]);
  expect(parseScene(readFileSync(await download.path())).layers).toMatchObject([
    { id: 'b' },
    { id: 'a', factor: 0.99, velocity: { x: 1 }, visible: false },
  ]);
});

it('steers by keys and drag while paused, and shows the debug overlay', async () => {
  await page.getByLabel('Play').uncheck();
  await soon(moves).toBe(false);
  await page.locator('#stage').focus();
  const drag = () =>
    page
      .locator('#stage')
      .dragTo(page.locator('#stage'), { sourcePosition: { x: 300, y: 90 }, targetPosition: { x: 90, y: 90 } });
  for (const act of [
    () => page.keyboard.press('ArrowRight'),
    () => page.keyboard.press('+'),
    drag,
    () => page.getByLabel('Debug').check(),
  ]) {
    const before = await picture();
    await act();
    await soon(async () => (await picture()).data.equals(before.data)).toBe(false);
  }
});

it('makes a scene of dropped images, takes their names as text, and keeps them', async () => {
  const name = '2<img src=x onerror=alert(1)>.png';
  await drop({ '1.png': png(8, 8, [255, 0, 0]), [name]: png(8, 8, [0, 255, 0]), '3.png': 'broken' });
  await soon(text('#notes')).toMatch(/3\.png is not an image/);
  await page.reload();
  await soon(middle).toEqual([0, 255, 0]);
  expect(await page.locator('#layer-list').innerText()).toContain(name);
  expect(await page.locator('img[src=x]').count()).toBe(0);
});

it('imports a dropped file, lists its warnings and missing images, and takes those later', async () => {
  await drop({ 'config.TXT': LIST });
  await soon(text('#notes')).toMatch(/Missing image: art\/forêt 1\.png[\s\S]*Missing image: b\.png[\s\S]*Windows-1252/);
  await drop({ 'B.png': png(8, 8, [0, 0, 255]) });
  await soon(middle).toEqual([0, 0, 255]);
  expect(await page.locator('#notes').innerText()).not.toContain('b.png');
  await drop({ 'cut.tscn': TSCN.slice(0, 30) });
  await soon(text('#error')).toMatch(/cut\.tscn: line 1.*cut off/);
  expect(await middle()).toEqual([0, 0, 255]);
});

it('shows progress while images load', async () => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/planet*', (route) => held.then(() => route.continue()));
  await page.getByRole('button', { name: 'Split stars' }).click();
  await soon(() => page.locator('#progress').evaluate((bar) => !bar.hidden && bar.value)).toBeGreaterThan(0.5);
  release();
  await page.locator('#progress').waitFor({ state: 'hidden' });
});

it('fits a phone', async () => {
  await page.setViewportSize({ width: 340, height: 640 });
  await soon(() =>
    page.evaluate(() => [document.documentElement.scrollWidth, document.querySelector('canvas').clientWidth]),
  ).toEqual([340, 340]);
});
