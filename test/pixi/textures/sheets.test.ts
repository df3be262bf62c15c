import { join } from 'node:path';
import { groundAt } from 'bitecs-parallax';
import { openScene } from 'bitecs-parallax/node';
import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';
import { tempFolder } from '../../support/png-art.js';
import { BAD_SHEETS, SHEET_ART, showcase } from '../../support/sheet-art.js';

const files = (folder) => showcase((name) => `${folder}/${folder === '2x' ? name.replace('.', '@2x.') : name}`);
const SHEETS = { hash: '1x', list: '1x', scaled: '2x', marked: '2x' };

inBrowser("a scene's sheets", ({ run }) => {
  test('draw as the loose pictures do: hash and list, trimmed and turned, scaled and @2x', async () => {
    const cases = Object.entries(SHEETS).map(([sheet, folder]) => [sheet, files(folder), folder === '2x' ? 2 : 1]);
    const results = await run(
      async (k, { cases, layers }) => {
        const app = await k.createApp();
        const results = [];
        for (const [sheet, loose, zoom] of cases) {
          const shots = [];
          for (const scene of [loose, { version: 1, sheets: [`art/${sheet}.json`], layers }]) {
            const { view, shoot } = await k.sceneIn(app, scene, { baseUrl: '/sheets' });
            shots.push([shoot({ zoom }), shoot({ x: 33 }, 1), shoot({ x: 7.3, zoom: 2.7 })]);
            view.destroy();
          }
          const [expected, got] = shots;
          results.push({
            sheet,
            differs: [0, 1].map((n) => got[n].differs(expected[n], 2)),
            bleeds: got[2].count((r, g, b) => r > 20 && b > 20 && g < 58),
            isDrawn: got[0].count((r, g) => r === 0 && g === 160) > 1000,
          });
        }
        return results;
      },
      { cases, layers: showcase() },
    );
    expect(results).toEqual(Object.keys(SHEETS).map((sheet) => ({ sheet, differs: [0, 0], bleeds: 0, isDrawn: true })));
  });

  test('two views share a sheet, and one goes on drawing when the other is destroyed', async () => {
    const result = await run(async (k) => {
      const layers = [{ image: 'plain.png' }, { image: 'nothing' }, { kind: 'strip', pieces: ['nothing'], gap: 9 }];
      const scene = { version: 1, sheets: ['/sheets/art/other.json?v=2', '/sheets/art/hash.json?v=2'], layers };
      const [first, second] = await Promise.all([k.scene(scene), k.scene(scene)]);
      const before = first.shoot();
      first.view.destroy();
      const after = second.shoot();
      return [after.at(4, 4), after.at(16, 12), after.differs(before), k.PIXI.Assets.cache.has('plain.png')];
    });
    expect(result).toEqual([[255, 255, 0], [0, 60, 0], 0, false]);
  });
});

inBrowser(
  'loading sheets',
  ({ run, expectNoise }) => {
    test('gives the ground that openScene does', async () => {
      const scenes = Object.keys(SHEETS).map((name) => ({
        version: 1,
        sheets: [`art/${name}.json`],
        layers: showcase(),
      }));
      const folder = tempFolder({
        ...SHEET_ART,
        ...Object.fromEntries(scenes.map((one, n) => [`${n}.json`, JSON.stringify(one)])),
      });
      const observe = (groundAt, world) =>
        ['hill', 'isle'].map((id) => Array.from({ length: 130 }, (_, x) => String(groundAt(world, id, x))));
      const worlds = await Promise.all(
        scenes.map((_, n) => openScene(join(folder, `${n}.json`), { canvas: { width: 400, height: 300 } })),
      );
      const inPage = await run(
        `async (k, scenes) => {
          const app = await k.createApp();
          const mounted = await Promise.all(scenes.map((scene) => k.sceneIn(app, scene, { baseUrl: '/sheets' })));
          return mounted.map(({ world }) => (k.step(world, 0), (${observe})(k.groundAt, world)));
        }`,
        scenes,
      );
      expect(worlds.map((world) => observe(groundAt, world))).toEqual(inPage);
      expect(new Set(inPage[0][0]).size).toBeGreaterThan(10);
    });

    test('later calls can name a frame, and each layer keeps the frames of its own load', async () => {
      const result = await run(async (k) => {
        const { view, world, shoot } = await k.scene([], {}, { baseUrl: '/sheets' });
        const group = (id, image) => ({ id, kind: 'group', pieces: [image] });
        const progress = [];
        const onProgress = (share) => progress.push(share);
        await Promise.all([
          view.load(
            { version: 1, sheets: ['art/hash.json'], layers: [group('a', '1x/isle.png?fresh')] },
            { onProgress },
          ),
          view.load([group('b', 'trimmed.png')]),
          view.loadImages(['hill.png']),
          view.load({ version: 1, sheets: ['art/other.json'], layers: [group('c', 'plain.png')] }),
          view.update('a', { pieces: ['plain.png'] }),
          view.load(
            { version: 1, sheets: ['art/hash.json'], layers: [group('d', 'hill.png')] },
            { textures: { 'hill.png': k.PIXI.Texture.WHITE } },
          ),
        ]);
        k.addPiece(world, 'c', { image: 'isle.png' });
        k.setSeed(world, 5);
        shoot();
        return { progress, widths: k.visiblePieces(world).map(({ width }) => width) };
      });
      expect(result).toEqual({ progress: [0.5, 1], widths: [24, 40, 200, 120, 1] });
    });

    test("serve a world's own layers, whatever the host does with the same sheet", async () => {
      const result = await run(async (k) => {
        const world = k.createParallaxWorld({ viewport: { width: 400, height: 300 } });
        k.defineImages(world, { 'plain.png': { width: 24, height: 16 } });
        k.spawnLayers(world, [{ id: 'early', image: 'plain.png' }]);
        const sheets = ['/sheets/art/scaled.json?host'];
        const { view, shoot } = await k.scene({ version: 1, sheets, layers: [] }, {}, { world });
        const before = shoot();
        // This sets the resolution of the image that the frames were cut from.
        const { textureSource } = await k.PIXI.Assets.load(sheets[0]);
        await view.update('early', { mirror: false, image: 'plain.png', region: { width: 24, height: 16 } });
        const result = [before.at(4, 4), textureSource.resolution, shoot().differs(before)];
        view.destroy();
        await k.PIXI.Assets.unload(sheets[0]);
        return result;
      });
      expect(result).toEqual([[255, 255, 0], 2, 0]);
    });

    test('a load that fails or is aborted says why, and gives no frames', async () => {
      expectNoise(/404|absent\.png/);
      const { errors, aborted, misspelt, left } = await run(
        async (k, names) => {
          const { view, world } = await k.scene(
            [{ id: 'a', kind: 'group', pieces: ['#fff'] }],
            {},
            { baseUrl: '/sheets' },
          );
          const load = (sheets, layers = [], options = {}) =>
            k.failure(view.load({ version: 1, sheets, layers }, options));
          const errors = [];
          for (const name of names) errors.push(await load(['art/hash.json', name]));
          const misspelt = await load(['art/hash.json'], [{ image: 'trimed.png' }]);
          const stop = new AbortController();
          const aborted = await load(['art/hash.json'], [], { signal: stop.signal, onProgress: () => stop.abort() });
          const left = await k.failure((async () => k.addPiece(world, 'a', { image: 'trimmed.png' }))());
          return { errors, aborted, misspelt, left };
        },
        BAD_SHEETS.map(([name]) => name),
      );
      expect(errors).toMatchObject(
        BAD_SHEETS.map(([, code, message]) => ({ code, path: 'sheets[1]', message: expect.stringMatching(message) })),
      );
      expect(misspelt.message).toMatch(/^layers\[0\].image: .* did you mean "trimmed.png"/);
      expect([aborted.name, left.code]).toEqual(['AbortError', 'unknown-image']);
    });
  },
  ['webgl'],
);
