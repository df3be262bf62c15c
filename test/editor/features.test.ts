import { expect, it } from 'vitest';
import { ART, BLUE, GREEN, inEditor, openPage, RED, soon } from '../support/editor.js';
import { exportedFrom } from '../support/editor-files.js';

const editor = inEditor();
const fill = (id, image, more) => ({ id, image, fit: 'stretch', factor: 0, ...more });
const scene = (layers, more) => ({ version: 1, screen: { height: 100 }, layers, ...more });
const lightness = (rgb) => rgb[0] + rgb[1] + rgb[2];
const isNightBlue = ([red, green, blue]) => red < 25 && green < 35 && blue > 100 && blue < 135;

it('gives dropped art haze, a lake, rain and a night, with no JSON, and exports that', async () => {
  const { page, button, drop, names, colorAt, stored, field } = editor;
  await button('New scene').click();
  await drop({ 'sky.png': ART['sky.png'], 'hill.png': ART['hill.png'] });
  await soon(names).toEqual(['hill', 'sky']);
  for (const card of ['Haze', 'Rain', 'Lake', 'Night']) {
    await button('Add layer').click();
    await button(card).click();
  }
  await soon(names).toEqual(['rain', 'lake', 'hill', 'night stars', 'sky']);
  expect((await stored()).atmosphere.haze.color).toBe('#0000ff');
  await editor.tab('Scene');
  await button('Hide rain').click();
  await button('Hide night stars').click();
  await soon(() => colorAt(0.5, 0.1)).toSatisfy(isNightBlue);
  // A mood's name is the user's text, and goes into the exported page's script.
  await field('Mood name').fill("l'été </script> $&");
  await field('Mood name').press('Enter');
  const noise = [];
  const site = await exportedFrom(editor, (url, viewport) => openPage(url, noise, viewport));
  await soon(() => site.colorAt(0.5, 0.1)).toSatisfy(isNightBlue);
  // The poster is the same picture.
  await site.page.locator('canvas').evaluate((canvas) => {
    canvas.style.opacity = 0;
    canvas.previousSibling.hidden = false;
  });
  await soon(() => site.colorAt(0.5, 0.1)).toSatisfy(isNightBlue);
  expect(noise).toEqual([]);
  await site.page.close();
  await field('Time of day').fill('0');
  await soon(() => colorAt(0.5, 0.1)).toEqual(BLUE);
  expect([await field('Mood').inputValue(), await page.locator('#notes li, #error:not(:empty)').count()]).toEqual([
    '',
    0,
  ]);
});

it('starts from a landscape, whose card has its picture, and leads to the manual', async () => {
  const { page, button, names, colorAt, field } = editor;
  await button('New scene').click();
  await soon(() =>
    button('Desert')
      .locator('img')
      .evaluate((img) => img.naturalWidth),
  ).toBeGreaterThan(0);
  await button('Desert').click();
  await soon(names).toContain('mirage');
  await soon(async () => lightness(await colorAt(0.1, 0.1))).toBeGreaterThan(400);
  await field('Mood').selectOption('night');
  await soon(async () => lightness(await colorAt(0.1, 0.1))).toBeLessThan(200);
  await page.goto(await page.getByRole('link', { name: 'Manual' }).evaluate((link) => link.href));
  await page.getByRole('link', { name: 'The whole manual' }).click();
  await page.getByRole('heading', { level: 1, name: 'bitecs-parallax' }).waitFor();
});

it('goes to a zone and an hour, and edits the chosen mood alone', async () => {
  const { type, button, field, colorAt, row, tab, stored } = editor;
  const layers = [fill('white', '#ffffff'), fill('desert', '#00ff00', { zone: { left: 4000, right: 6000 } })];
  const moods = { day: {}, night: { atmosphere: { light: '#0000ff' } } };
  await type(scene(layers, { moods, cycle: { period: 9, moods: ['day', 'night'] } }));
  await button('Go to desert').click();
  await soon(colorAt).toEqual(GREEN);
  expect(Math.abs((await field('Camera x').inputValue()) - 5000)).toBeLessThan(100);
  await field('Camera position').fill('0');
  await field('Time of day').fill('0.5');
  await soon(colorAt).toEqual(BLUE);
  await field('Mood').selectOption('day');
  await row('white').click();
  await tab('Inspector');
  await field('Tint').fill('#ff0000');
  await soon(colorAt).toEqual(RED);
  await button('Leave the mood').click();
  await soon(colorAt).toEqual(BLUE);
  expect(await stored()).toMatchObject({ layers, moods: { day: { layers: { white: { tint: '#ff0000' } } } } });
});

it('solos and locks without changing the scene, and edits several layers at once', async () => {
  const { page, type, button, row, colorAt, point, stored, field, tab, textOf } = editor;
  const start = scene([fill('a', '#ff0000'), fill('b', '#00ff00'), fill('c', '#0000ff')]);
  await type(start);
  await row('b').hover();
  await button('Solo b').click();
  await soon(colorAt).toEqual(GREEN);
  await button('Solo b').click();
  await soon(colorAt).toEqual(BLUE);
  await row('c').hover();
  await button('Lock c').click();
  await page.mouse.click(...(await point(0.5, 0.5)));
  await soon(textOf('.layer[aria-current="true"]')).toMatch(/^b/);
  expect(await stored()).toEqual(start);
  await row('c').click({ modifiers: ['Shift'] });
  await tab('Inspector');
  await field('Opacity').fill('0');
  await soon(colorAt).toEqual(RED);
  await field('Find an option').fill('biome');
  await button('Add Zone').click();
  await button('Go to b').waitFor();
});

it("shows a scatter's image, depth and look first, help on demand, and angles in degrees", async () => {
  const { page, button, field, stored } = editor;
  await button('New scene').click();
  await button('Add layer').click();
  await button(/^Scatter /).click();
  for (const control of [button('Pick Piece image'), field('Depth factor'), field('Opacity'), field('Tint')])
    expect((await control.boundingBox()).y).toBeLessThan(450);
  expect(await page.locator('.option > .help:visible').count()).toBe(0);
  await button('About Opacity').click();
  await page.getByText('How opaque the layer is').waitFor();
  await field('Find an option').fill('rotate');
  await field('Piece rotation').fill('90');
  expect((await stored()).layers[0].pieces[0].rotation).toBeCloseTo(Math.PI / 2, 5);
});

it('outlines a selected tile along its picture, and mends the factors with one click after a move', async () => {
  const { page, button, drop, names, stored, row } = editor;
  await button('New scene').click();
  await drop({ 'sky.png': ART['sky.png'], 'hill.png': ART['hill.png'] });
  await soon(names).toEqual(['hill', 'sky']);
  const outline = () =>
    page.locator('#stage path').evaluate((path) => [path.getBBox().width > 0, path.getBBox().height < 5]);
  await soon(outline).toEqual([true, true]);
  await button('Add layer').click();
  await button('Mountains').click();
  await row('mountains').press('Alt+ArrowUp');
  await soon(() => page.locator('.too-slow').count()).toBe(1);
  await button('Spread by depth').click();
  await soon(() => page.locator('.too-slow').count()).toBe(0);
  expect((await stored()).layers.map(({ id }) => id)).toEqual(['sky', 'hill', 'mountains']);
});
