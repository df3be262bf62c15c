import { beforeEach, expect, it } from 'vitest';
import { inEditor, RED, soon } from '../support/editor.js';

const editor = inEditor();
const SCENE = {
  version: 1,
  screen: { height: 100 },
  layers: [
    { id: 'sky', image: '#0000ff', fit: 'stretch', factor: 0 },
    { id: 'box', kind: 'group', align: 0.5, pieces: [{ image: '#ff0000', width: 20, height: 20, anchor: 0.5 }] },
  ],
};

beforeEach(async () => {
  await editor.type(SCENE);
  await editor.page.setViewportSize({ width: 390, height: 800 });
  await editor.tab('Layers');
  await soon(() => editor.topOf(RED)).toBeCloseTo(0.4, 1);
});

async function within(locator, across = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + height / 2];
}

it('moves a piece and reorders, each as one step', async () => {
  const { page, names, swipe, point, stored, button } = editor;
  await swipe(await point(0.5, 0.5), await point(0.5, 0.8));
  await soon(async () => (await stored()).layers[1].pieces[0].y).toBe(30);
  await swipe(await within(page.locator('.grip').first()), await within(page.locator('.grip').last()));
  await soon(names).toEqual(['sky', 'box']);
  for (let n = 0; n < 2; n++) await button('Undo').click();
  expect(await stored()).toEqual(SCENE);
});

it('zooms at a pinch, and takes back what the first finger moved', async () => {
  const { touch, point, stored, topOf } = editor;
  await touch('Start', await point(0.5, 0.5));
  await touch('Move', await point(0.4, 0.5));
  await soon(stored).not.toEqual(SCENE);
  await touch('Start', await point(0.4, 0.5), await point(0.6, 0.5));
  for (const reach of [0.2, 0.3]) await touch('Move', await point(0.5 - reach, 0.5), await point(0.5 + reach, 0.5));
  await touch('End');
  await soon(() => topOf(RED)).toBeCloseTo(0.2, 1);
  expect(await stored()).toEqual(SCENE);
});

it('slides and taps a slider, and scrolls past it with no change', async () => {
  const { row, tab, field, swipe, touch, stored } = editor;
  await row('box').click();
  await tab('Inspector');
  const slider = field('Depth factor x slider');
  const factor = async () => (await stored()).layers[1].factor?.x ?? 1;
  await slider.scrollIntoViewIfNeeded();
  await touch('Start', await within(slider, 0.1));
  await touch('End');
  await soon(factor).toBeLessThan(0.5);
  await swipe(await within(slider, 0.1), await within(slider, 0.9));
  await soon(factor).toBeGreaterThan(1);
  const [before, knob, [x, y]] = [await stored(), await slider.inputValue(), await within(slider, 0.3)];
  await swipe([x, y], [x + 3, y - 90]);
  await soon(async () => (await within(slider))[1]).toBeLessThan(y - 20);
  expect([await stored(), await slider.inputValue()]).toEqual([before, knob]);
});
