import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ART, BLUE, GREEN, inEditor, RED, soon } from '../support/editor.js';

const editor = inEditor();
const fill = (id, image) => ({ id, image, fit: 'stretch', factor: 0 });
const BOX = { image: '#ff0000', width: 20, height: 20 };
const scene = (...layers) => ({ version: 1, screen: { height: 100 }, layers });

it('has a control and the help for every option of every kind, and of its pieces', async () => {
  const { page, button, field, names } = editor;
  const { layers, piece, emittedPiece, weatherPiece } = JSON.parse(readFileSync('scene.schema.json', 'utf8')).$defs;
  await button('New scene').click();
  for (const { properties } of layers.items.anyOf) {
    const kind = properties.kind.const;
    await button('Add layer').click();
    await button(new RegExp(`^${kind} `, 'i')).click();
    // Every help text has a full stop, so this opens all sections.
    await field('Find an option').fill('.');
    const own = !properties.pieces
      ? {}
      : ({ emitter: emittedPiece, weather: weatherPiece }[kind] ?? piece).anyOf[1].properties;
    const options = [...Object.entries(properties), ...Object.entries(own)].filter(
      ([key]) => !['id', 'kind', 'pieces'].includes(key),
    );
    const shown = await page.locator('.option:has(> .control :is(input, select, button)) > .help').allInnerTexts();
    expect(shown).toEqual(
      expect.arrayContaining(
        options.map(([, { description }]) =>
          description.replaceAll('`', '').replace('radians', 'degrees').replace('Radians', 'Degrees'),
        ),
      ),
    );
  }
  expect(await names()).toHaveLength(layers.items.anyOf.length);
  expect(await page.locator('#notes li, #error:not(:empty)').count()).toBe(0);
});

it('adds, renames, hides, reorders, duplicates and deletes by keyboard, and undoes it all', async () => {
  const { page, type, row, names, colorAt, stored, button } = editor;
  const start = scene(
    fill('a', '#ff0000'),
    { ...fill('b', '#0000ff'), zIndex: 3 },
    { kind: 'strip', on: 'a', pieces: [BOX], visible: false },
  );
  await type(start);
  await soon(colorAt).toEqual(BLUE);
  await row('a').press('Enter');
  for (const key of ['Alt+ArrowUp', 'Alt+ArrowUp', 'F2', 'c', 'Enter', 'ControlOrMeta+d'])
    await page.keyboard.press(key);
  await soon(names).toEqual(['c 2', 'c', 'b', 'layer2']);
  await soon(colorAt).toEqual(RED);
  expect((await stored()).layers[0].on).toBe('c');
  for (const key of ['Delete', 'Tab', 'Tab', 'Tab', 'Space']) await page.keyboard.press(key);
  await button('Show c').waitFor();
  await soon(colorAt).toEqual(BLUE);
  for (let n = 0; n < 6; n++) await page.keyboard.press('ControlOrMeta+z');
  expect(await stored()).toEqual(start);
});

it('shows edits to the atmosphere and the moods, and keeps moods with a layer that is renamed or deleted', async () => {
  const { page, type, row, colorAt, stored } = editor;
  const layers = [fill('back', '#00ff00'), fill('a', '#ffffff')];
  const moods = { dusk: { layers: { a: { tint: '#ff0000' } } } };
  await type({ ...scene(...layers), atmosphere: { light: '#0000ff' } });
  await soon(colorAt).toEqual(BLUE);
  await type({ ...scene(...layers), moods, cycle: { period: 9, moods: ['dusk'] } });
  await soon(colorAt).toEqual(RED);
  await row('a').press('Enter');
  for (const key of ['F2', 'c', 'Enter']) await page.keyboard.press(key);
  await soon(async () => (await stored()).moods.dusk.layers).toEqual({ c: { tint: '#ff0000' } });
  await soon(colorAt).toEqual(RED);
  await row('c').press('Delete');
  await soon(colorAt).toEqual(GREEN);
  expect((await stored()).moods.dusk.layers ?? {}).toEqual({});
  expect(await page.locator('#notes li, #error:not(:empty)').count()).toBe(0);
});

it('keeps the selection and the focus on a row through undo and redo', async () => {
  const { page, type, row, names } = editor;
  await type([fill('a', '#ff0000'), fill('b', '#00ff00'), fill('c', '#0000ff')]);
  await row('c').press('Enter');
  for (const [key, order] of [
    ['Alt+ArrowDown', 'b,c,a'],
    ['ControlOrMeta+z', 'c,b,a'],
    ['ControlOrMeta+Shift+z', 'b,c,a'],
    ['ControlOrMeta+d', 'b,c 2,c,a'],
    ['ControlOrMeta+z', 'b,c,a'],
  ]) {
    await page.keyboard.press(key);
    await soon(() => names().then(String)).toBe(order);
    expect(await page.locator('.layer[aria-current="true"]:focus').innerText()).toMatch(/^c/);
  }
});

it.each([
  ['emitter', false],
  ['strip', false],
  ['grid', true],
])("gives an image picked for a new %s its own size, unless it is a grid's", async (kind, isSized) => {
  const { button, drop, names, stored } = editor;
  await button('New scene').click();
  await drop({ 'tree.png': ART['tree.png'] });
  await soon(names).toEqual(['tree']);
  await button('Add layer').click();
  await button(new RegExp(`^${kind} `, 'i')).click();
  await button('Pick Piece image').click();
  await editor.page
    .getByRole('dialog')
    .getByRole('button', { name: /tree\.png/ })
    .click();
  const [piece] = (await stored()).layers[1].pieces;
  expect([piece.image, 'width' in piece, 'height' in piece]).toEqual(['images/tree.png', isSized, isSized]);
});

it('reorders by dragging a row', async () => {
  const { type, row, names, drag, colorAt } = editor;
  await type([fill('a', '#ff0000'), fill('b', '#00ff00'), fill('c', '#0000ff')]);
  const middleOf = async (id) => {
    const { x, y, height } = await row(id).boundingBox();
    return [x + 60, y + height / 2];
  };
  await drag(await middleOf('c'), await middleOf('a'));
  await soon(names).toEqual(['b', 'a', 'c']);
  await soon(colorAt).toEqual(GREEN);
});

it('tunes by sliders, ranges and colours, keeps comments, and refuses what cannot be', async () => {
  const { page, type, row, tab, field, button, stored, colorAt, textOf } = editor;
  await type(
    '[\n  // the stars\n  { "id": "a", "kind": "scatter", "spacing": 900, "jitter": 0, "pieces": ["#ffffff"] } // last\n]',
  );
  await row('a').click();
  await tab('Inspector');
  await field('Depth factor x slider').press('ArrowLeft');
  await field('Piece scale').fill('900');
  await button('Vary Piece scale').click();
  await field('Piece scale max').fill('950');
  await field('Tint').fill('#00ff00');
  await button('More of the scatter').click();
  await button('New seed').click();
  await soon(colorAt).toEqual(GREEN);
  const tuned = await stored();
  expect(tuned).toMatchObject([
    { factor: { x: 0.99 }, seed: expect.any(Number), pieces: [{ image: '#ffffff', scale: [900, 950] }] },
  ]);
  await field('Opacity').fill('7');
  await soon(textOf('.refusal')).toMatch(/got 7; use a number from 0 to 1/);
  expect(await stored()).toEqual(tuned);
  await field('Opacity').blur();
  await soon(() => page.locator('.refusal').count()).toBe(0);
  await tab('JSON');
  await soon(textOf('.cm-content')).toMatch(/the stars[\s\S]*last/);
  await page.reload();
  await soon(colorAt).toEqual(GREEN);
});

it('selects what is clicked, and drags a piece or a layer as one step', async () => {
  const { page, type, drag, point, stored, button, colorAt } = editor;
  await type(
    scene(fill('sky', '#0000ff'), {
      id: 'boxes',
      kind: 'group',
      pieces: [
        { ...BOX, x: 90 },
        { ...BOX, y: 40 },
      ],
    }),
  );
  await soon(() => colorAt(0.02)).toEqual(RED);
  await drag(await point(0.02, 0.5), await point(0.02, 0.8));
  expect((await stored()).layers[1].pieces).toMatchObject([{ x: 90 }, { y: 70 }]);
  await soon(() => colorAt(0.02, 0.8)).toEqual(RED);
  await page.keyboard.press('ArrowRight');
  expect((await stored()).layers[1].pieces[1].x).toBe(1);
  await drag(await point(0.5, 0.5), await point(0.5, 0.4));
  expect((await stored()).layers[0].offset).toEqual({ x: 0, y: -10 });
  expect(await page.locator('.layer[aria-current="true"]').innerText()).toContain('sky');
  await button('Undo').click();
  expect((await stored()).layers[0].offset).toBeUndefined();
});

it('changes only the edited layer, with no jump in what has drifted', async () => {
  const { type, button, picture, moves, row, tab, field } = editor;
  const drifting = { id: 'posts', kind: 'strip', velocity: { x: 37 }, gap: [5, 40], pieces: [BOX] };
  await type(scene(drifting, { id: 'low', kind: 'group', factor: 0, pieces: [{ ...BOX, y: 70 }] }));
  await button('Play').click();
  await soon(moves).toBe(true);
  await button('Pause').click();
  await soon(moves).toBe(false);
  const halves = async () => {
    const { data } = await picture();
    return [data.subarray(0, data.length >> 1), data.subarray(data.length >> 1)];
  };
  const [top, bottom] = await halves();
  await row('low').click();
  await tab('Inspector');
  await button('Send back').click();
  await field('Piece scale').fill('1.4');
  await soon(async () => (await halves())[1].equals(bottom)).toBe(false);
  expect((await halves())[0].equals(top)).toBe(true);
});

it("shows a scene on a phone's screen and a desktop's, and steers the camera", async () => {
  const { page, field, button, picture, drag, point } = editor;
  for (const [size, aspect] of [
    ['Phone', 390 / 844],
    ['Desktop', 16 / 9],
  ]) {
    await field('Preview size').selectOption(size);
    await soon(() => picture().then(({ width, height }) => width / height)).toBeCloseTo(aspect, 1);
  }
  await button('Pan the camera').click();
  const acts = [
    () => page.locator('#stage').press('ArrowRight'),
    () => page.keyboard.press('+'),
    async () => drag(await point(0.7, 0.5), await point(0.3, 0.5)),
    () => button('Debug overlay').click(),
  ];
  for (const act of acts) {
    const before = await picture();
    await act();
    await soon(async () => (await picture()).data.equals(before.data)).toBe(false);
  }
});

it('completes JSON from the schema, shows a fault at its line over the last good picture, and shares one history', async () => {
  const { page, type, textOf, colorAt, stored, button } = editor;
  await type('[\n{ "image": "#ff0000", "repeat": "both" }]');
  await soon(colorAt).toEqual(RED);
  for (let n = 0; n < 2; n++) await page.keyboard.press('ArrowLeft');
  for (const [typed, offered] of [
    [', "fi', 'fit'],
    ['"str', 'stretch'],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole('option', { name: offered, exact: true }).click();
  }
  expect(await stored()).toEqual([{ image: '#ff0000', repeat: 'both', fit: 'stretch' }]);
  await button('Hide layer0').click();
  await type('[\n\n{ "image": "#0000ff", "fitt": "stretch" }]');
  await soon(textOf('#error')).toMatch(/did you mean "fit".*line 3/);
  await soon(() => page.locator('.cm-lintRange-error').allInnerTexts().then(String)).toContain('fitt');
  for (let n = 0; n < 2; n++) await page.keyboard.press('ControlOrMeta+z');
  await soon(colorAt).toEqual(RED);
});

it('deletes what was clicked in the picture, and says why a search or a name gives nothing', async () => {
  const { page, button, drop, names, point, field, textOf } = editor;
  await button('New scene').click();
  await drop({ 'sky.png': ART['sky.png'], 'hill.png': ART['hill.png'] });
  await soon(names).toEqual(['hill', 'sky']);
  await field('Find an option').fill('speed');
  await field('Depth factor x').waitFor();
  await field('Find an option').fill('zzz');
  await page.getByText('No option of this layer matches').waitFor();
  await field('Name').fill('sky');
  await field('Name').press('Enter');
  await soon(textOf('#error')).toMatch(/^Another layer is called "sky"/);
  await field('Find an option').fill('seed');
  await field('Seed').focus();
  await field('Seed').blur();
  await soon(() => editor.colorAt(0.5, 0.1)).toEqual(BLUE);
  expect(await textOf('#error')()).toMatch(/^Another layer/);
  await page.mouse.click(...(await point(0.5, 0.1)));
  await page.keyboard.press('Delete');
  await soon(names).toEqual(['hill']);
});

it('says what has lost its ground, until the next edit', async () => {
  const { button, drop, names, row, textOf, stored } = editor;
  await button('New scene').click();
  await drop(ART);
  await soon(names).toEqual(['tree', 'hill', 'sky']);
  const before = await stored();
  await row('hill').press('Delete');
  await soon(textOf('#notes')).toMatch(/^"tree" has lost its ground, "hill"/);
  expect(await textOf('.layer[aria-current="true"]')()).toMatch(/^tree/);
  expect((await stored()).layers[1].factor).toEqual(before.layers[1].factor);
  await button('Hide sky').click();
  await soon(textOf('#notes')).toBe('');
});

it('opens a broken scene at its JSON', async () => {
  const { page, button, type } = editor;
  await button('New scene').click();
  await type('{ "layers": [] "seed": 1 }');
  await page.reload();
  await page.getByLabel('Scene JSON').waitFor();
  expect(await page.getByText('Drop your art here').count()).toBe(0);
});
