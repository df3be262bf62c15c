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

it('says that it has set a flattened preview aside', async () => {
  const { button, drop, textOf } = editor;
  await button('New scene').click();
  await drop({ ...ART, 'Preview.png': painted(320, 180, () => RED) });
  await soon(textOf('#notes')).toMatch(/Preview would cover/);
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

it('adds to the work, on the selected hill, and keeps an image whose name is taken', async () => {
  const { page, drop, names, row, stored, button, textOf, topOf } = editor;
  const name = '<img src=x onerror=alert(1)>.png';
  // This example has no haze or light to change the colours that are looked for.
  await button('Forest in a storm').click();
  await soon(names).toContain('leaves');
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

it('keeps the size that an "@2x" folder gives the images of a dropped scene, also those that come later', async () => {
  const { drop, topOf, textOf } = editor;
  const layers = ['art@2x/a.png', 'art@2x/b.png'].map((image) => ({ image, align: { y: 1 } }));
  await drop({
    'level@4x-old.json': JSON.stringify({ version: 1, screen: { height: 100 }, layers }),
    'a.png': painted(8, 160, () => GREEN),
  });
  await soon(textOf('#notes')).toMatch(/Missing image: art@2x\/b\.png/);
  await drop({ 'b.png': painted(8, 40, () => RED) });
  await soon(async () => [await topOf(GREEN), await topOf(RED)]).toEqual([
    expect.closeTo(0.2, 1),
    expect.closeTo(0.8, 1),
  ]);
});

it("calls an image by its file's name in the engine's errors", async () => {
  const { drop, textOf } = editor;
  await drop({ 'a.json': '[{ "image": "wide.png" }]', 'wide.png': painted(20_000, 1, () => RED) });
  await soon(textOf('#error')).toMatch(/^layers\[0\]\.image: the image "images\/a\/wide\.png" is 20000 x 1/);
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
