import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { afterEach, expect, it } from 'vitest';
import { ART, BLUE, closePages, GREEN, openPage, painted, RED, soon } from '../support/editor.js';
import { exportedFrom, SHEET, YELLOW } from '../support/editor-files.js';
import { folderWith, startEditor } from './installed.js';
import { stoppedServerTests } from './stopped-server.js';

export function editTests() {
  const noise = [];
  afterEach(async () => {
    await closePages();
    expect(noise.splice(0)).toEqual([]);
  });

  const open = (url, viewport) => openPage(url, noise, viewport);

  it('builds a scene from loose images, undoes and redoes, saves, exports, and runs the export', async () => {
    const folder = folderWith({ 'art/sky.png': ART['sky.png'], 'art/hill #1.png': ART['hill.png'] });
    const { page, button, drop, names, field, topOf } = await open(await startEditor(folder));
    await button('Use the 2 images in art').click();
    await soon(names).toEqual(['hill #1', 'sky']);
    await drop({ 'unused.png': painted(9, 9, () => GREEN) });
    await soon(names).toHaveLength(3);
    await button('Undo').click();
    await drop({ 'tree.png': ART['tree.png'] });
    await soon(names).toEqual(['tree', 'hill #1', 'sky']);
    await field('Piece scale').fill('2');
    await soon(() => topOf(RED)).toBeCloseTo(0.26, 1);
    await button('Undo').click();
    await soon(() => topOf(RED)).toBeCloseTo(0.48, 1);
    await button('Redo').click();
    expect(readdirSync(folder)).toEqual(['art']);

    await page.keyboard.press('ControlOrMeta+s');
    await soon(() => page.title()).toMatch(/^scene\.json/);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
      'art',
      'art/hill #1.png',
      'art/sky.png',
      'images',
      'images/tree.png',
      'scene.json',
    ]);
    expect(JSON.parse(readFileSync(join(folder, 'scene.json'))).layers).toMatchObject([
      { image: 'art/sky.png' },
      { image: 'art/hill %231.png' },
      { on: 'hill #1', pieces: [{ image: 'images/tree.png', scale: 2 }] },
    ]);

    const exported = await exportedFrom({ page, button }, open);
    await soon(() => exported.topOf(RED)).toBeCloseTo(0.26, 1);
    expect([await exported.colorAt(0.99, 0.1), await exported.colorAt(0.99, 0.99)]).toEqual([BLUE, GREEN]);
  });

  it('exports images at the size that an "@2x" in a folder or an escape gives them', async () => {
    const folder = folderWith({
      'scene.json': JSON.stringify({
        version: 1,
        screen: { height: 100 },
        layers: ['art%402x/a.png', 'art@2x/b.png', 'art@2x/c@4x.png'].map((image) => ({ image, align: { y: 1 } })),
      }),
      'art@2x/a.png': painted(8, 80, () => BLUE),
      'art@2x/b.png': painted(8, 80, () => GREEN),
      'art@2x/c@4x.png': painted(8, 40, () => RED),
    });
    const editor = await open(await startEditor(folder));
    const tops =
      ({ topOf }) =>
      async () => [await topOf(BLUE), await topOf(GREEN), await topOf(RED)];
    const expected = [0.2, 0.6, 0.8].map((top) => expect.closeTo(top, 1));
    await soon(tops(editor)).toEqual(expected);
    await soon(tops(await exportedFrom(editor, open))).toEqual(expected);
  });

  it("picks from the project's sheets, follows them on disk, and saves a dropped one", async () => {
    const other = (x) =>
      JSON.stringify({ frames: { wall: { frame: { x, y: 0, w: 4, h: 4 } } }, meta: { image: 'b.png' } });
    const folder = folderWith({
      'levels/a.json': '[{ "id": "back", "image": "#000000", "repeat": "both" }]',
      'art/b.json': other(0),
      'art/b.png': painted(8, 4, (x) => (x < 4 ? BLUE : YELLOW)),
    });
    const { page, button, row, colorAt, drop, topOf, textOf } = await open(await startEditor(folder, 'levels/a.json'));
    await row('back').click();
    await button('Pick Image').click();
    await button('wall').click();
    await soon(() => colorAt(0.5, 0.1)).toEqual(BLUE);
    writeFileSync(join(folder, 'art/b.json'), other(4));
    await soon(() => colorAt(0.5, 0.1)).toEqual(YELLOW);

    await drop(SHEET);
    await soon(() => topOf(RED)).toBeGreaterThan(0);
    await button('Save').click();
    await soon(textOf('.file small')).toBe('saved');
    for (const [name, bytes] of Object.entries(SHEET))
      expect(readFileSync(join(folder, 'levels/images', name))).toEqual(Buffer.from(bytes));
    expect(parse(readFileSync(join(folder, 'levels/a.json'), 'utf8')).sheets).toEqual([
      'images/props.json',
      '../art/b.json',
    ]);
    await page.reload();
    await soon(() => topOf(RED)).toBeGreaterThan(0);
  });

  stoppedServerTests(noise);

  it("puts a new scene in a bundled project's public folder, and says how the game loads it", async () => {
    const folder = folderWith({ 'public/art/sky.png': ART['sky.png'], 'public/art/hill.png': ART['hill.png'] });
    const { page, button, names, textOf } = await open(await startEditor(folder));
    await button('Use the 2 images in art').click();
    await soon(names).toHaveLength(2);
    await button('Save').click();
    await soon(() => page.title()).toMatch(/^public\/scene\.json/);
    expect(JSON.parse(readFileSync(join(folder, 'public/scene.json'))).layers[0].image).toBe('art/sky.png');
    await button('Export').click();
    expect(await textOf('#snippet')()).toContain("loadScene('scene.json')");
  });

  it('warns of an image that a bundler will not ship, and copies it at an upload', async () => {
    const folder = folderWith({
      'public/scene.json': '[{ "image": "sky.png" }, { "id": "hill", "image": "../assets/hill.png" }]',
      'public/sky.png': ART['sky.png'],
      'assets/hill.png': ART['hill.png'],
    });
    const { page, row, button, textOf } = await open(await startEditor(folder));
    await soon(textOf('#notes')).toMatch(/^\.\.\/assets\/hill\.png is outside the public folder[^\n]*$/);
    await row('hill').click();
    await button('Pick Image').click();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Upload').click()]);
    await chooser.setFiles(join(folder, 'assets/hill.png'));
    await soon(textOf('#notes')).toBe('');
    await soon(textOf('.file small')).toBe('edited');
    await button('Save').click();
    await soon(textOf('.file small')).toBe('saved');
    expect(readFileSync(join(folder, 'public/images/hill.png'))).toEqual(ART['hill.png']);
  });

  it('follows art and an unedited scene on disk', async () => {
    const folder = folderWith({
      'scenes/a.json': '[{ "image": "../art/sky.png", "fit": "stretch" }]',
      'art/sky.png': ART['sky.png'],
    });
    const { colorAt, textOf } = await open(await startEditor(folder, 'scenes/a.json'));
    await soon(colorAt).toEqual(BLUE);
    writeFileSync(
      join(folder, 'art/sky.png'),
      painted(5, 5, () => RED),
    );
    await soon(colorAt).toEqual(RED);
    writeFileSync(join(folder, 'scenes/a.json'), '[{ "image": "#00ff00", "fit": "stretch" }]');
    await soon(colorAt).toEqual(GREEN);
    writeFileSync(join(folder, 'scenes/a.json'), '[{');
    await soon(textOf('#error')).toMatch(/^scenes\/a\.json: line 1/);
  });

  it('asks before it loses comments, changes on disk or unsaved edits', async () => {
    const text =
      '// kept\r\n[\r\n  { "id": "a", "image": "#f00" },\r\n  { "id": "b", /* mine */ "image": "#00f" }\r\n]';
    const folder = folderWith({ 'scene.json': text });
    const onDisk = () => readFileSync(join(folder, 'scene.json'), 'utf8');
    const { page, button, row, textOf } = await open(await startEditor(folder));
    await button('Hide a').click();
    await button('Save').click();
    await soon(onDisk).toBe(text.replace('"#f00"', '"#f00", "visible": false'));

    await row('b').press('Delete');
    await button('Save').click();
    await soon(textOf('dialog')).toMatch(/comments would be lost[\s\S]*mine/);
    await button('Cancel').click();
    expect(onDisk()).toContain('mine');

    writeFileSync(join(folder, 'scene.json'), '[] // theirs');
    await button('Save').click();
    await button('Overwrite').click();
    await soon(textOf('dialog')).toMatch(/theirs/);
    expect(onDisk()).toBe('[] // theirs');
    await button('Save without them').click();
    await soon(() => parse(onDisk())).toMatchObject([{ id: 'a' }]);

    await button('Show a').click();
    const asked = [];
    page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.accept());
    await page.reload();
    expect(asked).toEqual(['beforeunload']);
  });
}
