import { readdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { LIST, TSCN } from '../formats/files.js';
import { ART, BLUE, GREEN, inEditor, painted, RED, soon } from '../support/editor.js';

const editor = inEditor();

it('guesses order, factors, screen, extend and pixel art, and stands small images on the hill', async () => {
  const { button, drop, names, stored, topOf, colorAt } = editor;
  await button('New scene').click();
  await drop({ ...ART, 'far.png': painted(320, 180, (_, y) => y >= 110 && [0, 99, 0]) });
  await soon(names).toEqual(['tree', 'hill', 'far', 'sky']);
  const { screen, layers } = await stored();
  const [sky, far, hill] = layers.map(({ factor }) => factor?.x);
  expect([screen, sky < far && far < hill]).toEqual([{ height: 180 }, true]);
  expect(layers.slice(2)).toMatchObject([
    { extend: { bottom: true }, pixelArt: true },
    { kind: 'strip', on: 'hill', pixelArt: true },
  ]);
  await soon(() => topOf(RED)).toBeCloseTo((126 - 40) / 180, 1);
  expect([await colorAt(0.5, 0.1), await colorAt(0.5, 0.9)]).toEqual([BLUE, GREEN]);
});

const band = (top) => painted(320, 180, (_, y) => y >= top && [0, top, 0]);

it('hides no layer behind another, sets a flattened preview aside, and stands a prop on what shows of it', async () => {
  const { button, drop, names, stored, textOf } = editor;
  await button('New scene').click();
  await drop({
    'Preview.png': painted(320, 180, () => RED),
    'sky.png': ART['sky.png'],
    'Hills front.png': band(120),
    'meadow.png': band(150),
    'rock.png': painted(20, 20, (x, y) => x > 2 && y < 15 && RED),
  });
  await soon(names).toEqual(['rock', 'meadow', 'Hills front', 'Preview', 'sky']);
  const { layers } = await stored();
  expect([layers[1].visible, layers[4].pieces[0].anchor]).toEqual([false, { x: 0.5, y: 0.75 }]);
  expect(await textOf('#notes')()).toMatch(/Preview would cover/);
});

it.each([
  ['road.png', 'with the pack'],
  ['water.png', 'with the pack'],
  ['water.png', 'later'],
])('lays the opaque band %s, dropped %s, along the bottom and leaves the sky open', async (name, when) => {
  const { button, drop, names, colorAt, stored } = editor;
  const pack = { 'sky.png': ART['sky.png'], 'hill.png': ART['hill.png'] };
  const low = { [name]: painted(256, 20, () => RED) };
  await button('New scene').click();
  await drop(when === 'later' ? pack : { ...pack, ...low });
  await soon(names).toContain('hill');
  if (when === 'later') await drop(low);
  await soon(names).toEqual([name.slice(0, -4), 'hill', 'sky']);
  await soon(() => colorAt(0.5, 0.95)).toEqual(RED);
  expect([await colorAt(0.5, 0.1), await colorAt(0.5, 0.8)]).toEqual([BLUE, GREEN]);
  expect((await stored()).layers[2].fit).toBeUndefined();
});

it.each(['sky.png', 'sky@2x.png'])(
  'takes flat art beside a tall %s for smooth, with pivots at the foot',
  async (sky) => {
    const { button, drop, names, stored } = editor;
    const { 'sky.png': _, ...art } = ART;
    await button('New scene').click();
    await drop({ ...art, [sky]: painted(640, 500, () => BLUE), 'far.png': band(90) });
    await soon(names).toHaveLength(4);
    const { layers } = await stored();
    expect([layers.filter(({ pixelArt }) => pixelArt), layers[3].pieces[0].pivot]).toEqual([[], { y: 1 }]);
  },
);

it('gives layers that come one by one factors in the order of their depth, and leaves the others alone', async () => {
  const { button, drop, names, stored } = editor;
  await button('New scene').click();
  const files = { 'sky.png': ART['sky.png'], 'a.png': band(90), 'c.png': band(150), 'b.png': band(120) };
  for (const [n, file] of Object.entries(files).entries()) {
    await drop(Object.fromEntries([file]));
    await soon(names).toHaveLength(n + 1);
  }
  expect((await stored()).layers.map(({ id, factor }) => [id, factor.x])).toEqual([
    ['sky', 0],
    ['a', 0.25],
    ['b', 0.344],
    ['c', 0.438],
  ]);
});

it('adds to the work, on the selected hill, and keeps an image whose name is taken', async () => {
  const { page, drop, names, row, stored, button, textOf, topOf } = editor;
  const name = '<img src=x onerror=alert(1)>.png';
  const before = await names();
  await row('slope').click();
  await drop({ [name]: ART['tree.png'], 'broken.png': 'no image' });
  await soon(textOf('#notes')).toMatch(/broken\.png is not an image/);
  await soon(names).toHaveLength(before.length + 1);
  await drop({ [name]: painted(12, 40, () => GREEN) });
  await soon(names).toHaveLength(before.length + 2);
  expect((await stored()).layers.filter(({ id }) => id.includes('img')).map(({ on }) => on)).toEqual([
    'slope',
    'slope',
  ]);
  await button('Undo').click();
  await page.reload();
  await soon(() => topOf(RED)).toBeGreaterThan(0);
  expect([await topOf(GREEN), await page.locator('img[src=x]').count()]).toEqual([-1, 0]);
});

it('imports a zip of a Godot project with its neighbours, beside the work', async () => {
  const { drop, button, names, topOf } = editor;
  const paths = readdirSync('test/fixtures/godot3', { recursive: true }).filter((path) => path.includes('.'));
  await drop({
    'game.zip': zipSync(
      Object.fromEntries(paths.map((path) => [`game/${path}`, readFileSync(`test/fixtures/godot3/${path}`)])),
    ),
  });
  await button('game/sprites.tscn').click();
  await soon(names).toEqual(['L', 'Far']);
  await soon(() => topOf([70, 82])).toBeGreaterThan(-1);
  await button('Valley').click();
  await soon(names).toContain('pines');
});

it.each([
  ['UTF-8', 'Désert.png', 'D\xc3\xa9sert.png'],
  ['UTF-8, decomposed', 'Désert.png', 'De\xcc\x81sert.png'],
  ['DOS', 'Désert ñ.png', 'D\x82sert \xa4.png'],
])('finds an image in a zip whose names are unmarked %s, at the size that its map gives it', async (_, name, bytes) => {
  const { drop, names, topOf, textOf, stored } = editor;
  const blank = '_'.repeat(bytes.length - 4).concat('.png');
  const map = `<map><imagelayer name="far"><image source="art@2x/${name}"/></imagelayer></map>`;
  const zip = zipSync({ 'a.tmx': Buffer.from(map), [`art@2x/${blank}`]: ART['hill.png'] });
  await drop({ 'a.zip': Buffer.from(zip).toString('latin1').replaceAll(blank, bytes) });
  await soon(names).toEqual(['far']);
  await soon(() => topOf(GREEN)).toBeGreaterThan(-1);
  const [{ image, scale }] = (await stored()).layers;
  expect([image, scale, await textOf('#notes')()]).toEqual([`images/a/${name}`, undefined, '']);
});

it('imports a picked folder with a Tiled map', async () => {
  const { page, button, names, topOf } = editor;
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open a folder').click()]);
  await chooser.setFiles('test/fixtures/tiled');
  await button('tiled/objects.tmx').click();
  await soon(names).toEqual(['by index', 'by height']);
  await soon(() => topOf([250, 150, 50])).toBeGreaterThan(-1);
  expect(await page.locator('#notes li').count()).toBe(0);
});

it("lists an import's warnings and missing images, takes those later, and is unharmed by a broken file", async () => {
  const { drop, textOf, colorAt, names } = editor;
  await drop({ 'config.TXT': LIST });
  await soon(textOf('#notes')).toMatch(
    /Missing image: art\/forêt 1\.png[\s\S]*Missing image: b\.png[\s\S]*Windows-1252/,
  );
  await drop({ 'B.png': painted(8, 8, () => BLUE) });
  await soon(colorAt).toEqual(BLUE);
  expect([await textOf('#notes')(), await names()]).toEqual([expect.not.stringContaining('b.png'), ['b', 'forêt 1']]);
  for (const [file, message] of [
    [{ 'cut.tscn': TSCN.slice(0, 30) }, /cut\.tscn: line 1.*cut off/],
    [{ 'cut.zip': 'PK' }, /cut\.zip cannot be opened/],
  ]) {
    await drop(file);
    await soon(textOf('#notes')).toMatch(message);
  }
  expect(await colorAt()).toEqual(BLUE);
});

it('offers what has no parallax, and takes it in the same scene', async () => {
  const { drop, button, names } = editor;
  await drop({
    'map.tmx': '<map backgroundcolor="#0000ff"><imagelayer name="far"><image source="a.png"/></imagelayer></map>',
    'a.png': ART['tree.png'],
  });
  await button('Import what has no parallax too').click();
  await soon(names).toEqual(['far', 'background colour']);
  expect(await button(/^map\.tmx/).count()).toBe(1);
});
