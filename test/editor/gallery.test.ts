import { expect, it } from 'vitest';
import { BLUE, GREEN, inEditor, painted, RED, soon } from '../support/editor.js';

const editor = inEditor();

it('runs every scene in the gallery', async () => {
  const { page, button, moves, textOf } = editor;
  await button('Play').click();
  for (const [name, layer] of [
    ['Rain to night', 'rain'],
    ['Forest in a storm', 'leaves'],
    ['Three biomes', 'snowfall'],
    ['Runner', 'rocks'],
    ['Split stars', 'nebulae'],
    ['Valley', 'birds'],
  ]) {
    await button(name).press('Enter');
    await button(`Hide ${layer}`).waitFor();
    await soon(moves).toBe(true);
    await soon(textOf('#stats')).toMatch(/[1-9]\d+ pieces · [\d.]+ ms/);
    expect(await page.locator('#notes li, #error:not(:empty), progress').count()).toBe(0);
  }
});

it('opens the edits and the images that the first release stored', async () => {
  const { page, button, colorAt } = editor;
  const text =
    '[{ "id": "old", "image": "art/Mine.png", "repeat": "both" }, { "image": "#ff0000", "scale": 100, "offset": { "y": 50 } }]';
  const sketch = {
    title: 'level.tmx',
    text,
    original: '[]',
    height: 200,
    travel: { x: 70, y: 0 },
    warnings: [],
    expected: ['art/Mine.png'],
  };
  await page.evaluate(
    async ([stored, bytes]) => {
      localStorage.setItem('bitecs-parallax:sketch:own', stored);
      localStorage.setItem('bitecs-parallax:current', 'own');
      const opening = indexedDB.open('keyval-store');
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      const writing = opening.result.transaction('keyval', 'readwrite');
      writing.objectStore('keyval').put(new File([Uint8Array.from(bytes)], 'Mine.png'), 'mine.png');
      await new Promise((resolve) => writing.addEventListener('complete', resolve));
    },
    [JSON.stringify(sketch), [...painted(4, 4, () => GREEN)]],
  );
  await page.reload();
  await button('Hide old').waitFor();
  await soon(async () => [await colorAt(0.5, 0.2), await colorAt(0.5, 0.3), await colorAt(0.5, 0.8)]).toEqual([
    GREEN,
    RED,
    GREEN,
  ]);
  await button('New scene').click();
  await button('level.tmx').click();
  await soon(colorAt).toEqual(RED);
});

it('opens a link as the editor has always written them', async () => {
  const { page, button, names, colorAt, tab, field } = editor;
  await page.goto(
    `${page.url()}#scene=q1YqySzJSVWyUnLLLzq8qkRJR6kktaIEyI-uVohRykyJUbIC0sUZiUWpQLYOSCw3MT0VIqxsAARpaRDxtMwSqOKSotSS5IwYJYVaHQWwKQgdBZl5qYYORhV6xWXpIAWxIAuLEstSc5SsqpUqlKyMTXWUKpWsDGprAQ`,
  );
  await button('Forêt').waitFor();
  await soon(names).toEqual(['layer1', 'shared']);
  await soon(() => colorAt(0.5, 0.95)).toEqual(BLUE);
  await tab('Scene');
  expect(await field('Camera speed x').inputValue()).toBe('35');
});

it('makes the fox jump', async () => {
  const { page, button, topOf } = editor;
  const foxTop = () => topOf([0xf4, 0x7b]);
  await button('Play').click();
  await button('Runner').click();
  await soon(foxTop).toBeGreaterThan(0.78);
  await soon(async () => (await page.locator('#stage').press('Space')) ?? foxTop()).toSatisfy(
    (top) => top > 0 && top < 0.72,
  );
});

it("keeps the runner's coins collected on return and over a reload", async () => {
  const { page, button } = editor;
  const saved = async () => {
    const { coins, state } = JSON.parse(await page.evaluate(() => localStorage['bitecs-parallax:runner'] ?? '{}'));
    return { coins, time: state?.time ?? 0, gone: state?.layers.find(({ id }) => id === 'coins').removed };
  };
  // Left alone, the fox collects the low coins up to the first rock, and starts over within four seconds.
  const after = async (time) => {
    await button('Play').click();
    await soon(async () => (await saved()).time).toBeGreaterThan(time);
    return saved();
  };
  await button('Runner').click();
  const first = await after(4);
  expect(first.coins).toBeGreaterThan(0);
  expect(first.gone).toHaveLength(first.coins);
  await page.reload();
  const { coins, gone } = await after(first.time + 4);
  expect(gone).toEqual(expect.arrayContaining(first.gone));
  expect(new Set(gone.map(String)).size).toBe(coins);
});

it('shares a scene of gallery art as a link, which opens beside what is there', async () => {
  const { page, button, field, type, colorAt, drop, names } = editor;
  await type([{ id: 'shared', image: '#0000ff', fit: 'stretch' }, { image: 'pine.png' }]);
  await button('Export').click();
  const link = await field('Link').inputValue();
  await page.keyboard.press('Escape');
  await drop({ 'own.png': painted(8, 8, () => RED) });
  await soon(names).toContain('own');
  await button('Export').click();
  expect(await field('Link').count()).toBe(0);
  await page.goto(link);
  await page.reload();
  await soon(names).toEqual(['layer1', 'shared']);
  await soon(colorAt).toEqual(BLUE);
  await button('Valley').click();
  await soon(names).toContain('own');
  await page.goto(link.slice(0, -40));
  await page.getByRole('heading', { name: 'This link does not open' }).waitFor();
});

it('keeps the picture in view on a phone while a layer is tuned', async () => {
  const { page, row, tab, button, field } = editor;
  await page.setViewportSize({ width: 340, height: 640 });
  await tab('Layers');
  await row('pines').click();
  await tab('Inspector');
  await button('Camera and world').click();
  await field('Age').scrollIntoViewIfNeeded();
  const { y, width, height } = await page.locator('canvas').boundingBox();
  expect([y > 0, width, height > 200, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
    true,
    340,
    true,
    340,
  ]);
});
