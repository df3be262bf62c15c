import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { ART, BLUE, GREEN, inEditor, openPage, painted, RED, soon } from '../support/editor.js';
import { exportedFrom, SHEET, YELLOW } from '../support/editor-files.js';

const editor = inEditor();

const FLAP = { frames: ['flap 0', 'flap 1', 'flap 1'], fps: 10 };

/** The images of a scene's layers and pieces, and their animations. */
const picturesOf = ({ layers }) =>
  layers
    .flatMap((layer) => layer.pieces ?? layer)
    .map((each) => (each.frames ? { frames: each.frames, fps: each.fps, image: each.image } : (each.image ?? each)));

it('uses a sheet among images and files that it does not understand, in one undo step, and keeps it', async () => {
  const { page, button, drop, stored, textOf, topOf, names } = editor;
  await button('New scene').click();
  await drop({
    'sky.png': painted(320, 180, () => [9, 9, 9]),
    ...SHEET,
    'readme.txt': 'Thank you',
    'cut.zip': 'PK',
    'cut.json': '{ "layers": [{ "image": ',
    'lone.json': SHEET['props.json'].replace('props.png', 'gone.png'),
  });
  await soon(() => topOf(YELLOW)).toBeGreaterThan(0);
  const scene = await stored();
  expect(scene.sheets).toEqual(['images/props.json']);
  expect(new Set(picturesOf(scene))).toEqual(new Set(['images/sky.png', FLAP, 'post.png']));
  expect(await textOf('#notes')()).toMatch(/cut\.zip[\s\S]*cut\.json[\s\S]*readme\.txt[\s\S]*lone\.json.*gone\.png/);
  await button('Undo').click();
  await soon(names).toEqual([]);
  expect(await stored()).toEqual({ version: 1, layers: [] });
  await button('Redo').click();
  await page.reload();
  await soon(() => topOf(RED)).toBeGreaterThan(0);

  // Another sheet whose frames have the same names changes nothing that is there.
  await drop({ ...SHEET, 'props.png': painted(30, 20, () => [255, 0, 255]) });
  await soon(() => topOf([255, 0, 255])).toBeGreaterThan(0);
  expect(await textOf('#notes')()).toMatch(/now start with "props\/"/);
  expect(picturesOf(await stored())).toEqual(expect.arrayContaining(['post.png', 'props/post.png']));
});

it("draws a dropped scene's turned and trimmed frame, in place of a file of its name, as the export does", async () => {
  const { page, drop, textOf } = editor;
  const pieces = [{ image: 'post.png', x: 20, y: 20, anchor: 0 }];
  const layers = [{ kind: 'group', factor: 0, pieces }];
  await drop({
    'a.json': JSON.stringify({ version: 1, screen: { height: 100 }, sheets: ['art/props.json'], layers }),
    'post.png': ART['sky.png'],
    ...SHEET,
  });
  const tops =
    ({ topOf }) =>
    async () => [await topOf(RED), await topOf(GREEN), await topOf(BLUE)];
  const expected = [expect.closeTo(0.3, 1), expect.closeTo(0.4, 1), -1];
  await soon(tops(editor)).toEqual(expected);
  expect(await textOf('#notes')()).toBe('');
  const thumbnail = await page.locator('.layer .thumbnail img[src^="data:"]').getAttribute('src');
  const upright = painted(20, 40, (x, y) => x >= 5 && x < 15 && y >= 10 && (y < 20 ? RED : GREEN));
  expect(PNG.sync.read(Buffer.from(thumbnail.split(',')[1], 'base64')).data).toEqual(PNG.sync.read(upright).data);
  const noise = [];
  await soon(tops(await exportedFrom(editor, (url, viewport) => openPage(url, noise, viewport)))).toEqual(expected);
  expect(noise).toEqual([]);
});

it('takes a missing sheet later, and puts a large one only in the picker', async () => {
  const { drop, button, row, stored, textOf, topOf, field } = editor;
  await drop({
    'a.json': '{ "version": 1, "sheets": ["props.json"], "layers": [{ "id": "a", "image": "post.png" }] }',
  });
  await soon(textOf('#notes')).toMatch(/Missing.*props\.json/);
  await drop(SHEET);
  await soon(() => topOf(RED)).toBeGreaterThan(0);
  const frames = Array.from({ length: 50 }, (_, x) => [`dot ${x}`, { frame: { x, y: 0, w: 1, h: 1 } }]);
  const animations = { blink: ['dot 0', 'dot 1'] };
  await drop({
    'dots.json': JSON.stringify({ frames: Object.fromEntries(frames), animations, meta: { image: 'dots.png' } }),
    'dots.png': painted(50, 1, () => BLUE),
  });
  await soon(textOf('#notes')).toMatch(/^dots\.json has 50 frames[^\n]*$/);
  const before = await stored();
  expect(before).toMatchObject({ sheets: ['images/props.json'], layers: [{ image: 'post.png' }] });

  await row('a').click();
  await button('Pick Image').click();
  await button('blink, an animation').click();
  await soon(() => topOf(BLUE)).toBe(0);
  expect(await stored()).toMatchObject({ sheets: ['images/dots.json', 'images/props.json'] });
  expect(picturesOf(await stored())).toEqual([{ frames: animations.blink, fps: 12 }]);
  await button('Undo').click();
  expect(await stored()).toEqual(before);

  await button(/^Add/).first().click();
  await button(/From an image/).click();
  await field('Find an image').fill('flap');
  await button('flap, an animation').click();
  await soon(async () => picturesOf(await stored())).toContainEqual(FLAP);
});
