import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const SCENES = Number(process.env.SCENES ?? 16);

const oneOf = (...values) => fc.constantFrom(...values);
/** Uneven, so that no edge falls right on a pixel's centre. */
const between = (min, max) => fc.noBias(fc.integer({ min: 1, max: 996 })).map((n) => min + ((max - min) * n) / 997);
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });

// On WebGPU older pixi's 'add' leaves a wrong alpha, under its own Sprites too, which a later advanced mode then shows.
const blend = oneOf('normal', process.env.PIXI ? 'screen' : 'add', 'multiply', 'screen', 'difference', 'overlay');
const picture = { image: oneOf('a', 'b', 'glass') };
const region = fc.constant({ x: 4, y: 2, width: 20, height: 20 });
const piece = some(
  { ...picture, x: between(0, 90), y: between(0, 60), scale: between(0.7, 1.6) },
  { region, blend, rotation: between(-3, 3), flipX: fc.boolean(), opacity: between(0.3, 1), tint: oneOf(0xff8080) },
);
const pieces = fc.array(piece, { minLength: 1, maxLength: 2 });
const common = { blend, blur: oneOf(1, 2), grayscale: oneOf(1), opacity: between(0.4, 1), factor: between(0, 1.5) };
const layer = fc.oneof(
  some(
    { ...picture, repeat: oneOf('x', 'y', 'both'), scale: between(0.9, 1.6) },
    { ...common, region, mirror: oneOf(true) },
  ),
  some({ kind: oneOf('strip'), pieces, gap: between(4, 30) }, common),
  some({ kind: oneOf('scatter'), pieces, spacing: between(60, 90) }, common),
  some({ kind: oneOf('weather'), pieces, spacing: between(40, 70), nearness: oneOf([0.7, 1.3]) }, common),
  some({ kind: oneOf('group'), pieces, period: between(90, 150) }, common),
  some(
    { kind: oneOf('emitter'), pieces, period: oneOf(0.15), lifetime: oneOf(1), area: oneOf({ width: 60, height: 40 }) },
    common,
  ),
);
const pose = some({ x: between(-99, 99), y: between(-30, 30) }, { zoom: between(0.8, 1.4), rotation: between(-1, 1) });
const scenery = some(
  {
    resolution: oneOf(1, 1.5, 2),
    layers: fc.array(layer, { minLength: 1, maxLength: 3 }),
    moments: fc.array(some({ pose }, { comes: layer, goes: fc.nat(9), patch: some({}, common) }), {
      minLength: 3,
      maxLength: 3,
    }),
  },
  { screen: oneOf({ width: 130, height: 120, fit: 'letterbox' }, { height: 100 }), inset: pose },
);

/** Runs in the page. For each moment, the pixels in which each renderer strays from the Sprites, and one from the other. */
async function compare(kit, { resolution, screen, layers, moments, inset }) {
  const { PIXI } = kit;
  // Pixi's advanced blend modes are right at other resolutions only with this.
  PIXI.Filter.defaultOptions.resolution = 'inherit';
  const colors = { a: undefined, b: ['#fff', '#c60', '#08c', '#444'], glass: ['#f008', '#0000', '#fff4', '#0f0'] };
  const textures = Object.fromEntries(
    Object.entries(colors).map(([name, four]) => [name, PIXI.Texture.from(kit.quarters(32, 28, four))]),
  );
  // The apps last from scene to scene, so what one leaves behind meets the next.
  if (!kit.lasting) {
    const options = { width: 160, height: 120, background: 0x806040, useBackBuffer: true };
    kit.lasting = [];
    for (const preference of ['webgpu', 'webgl', 'webgl']) {
      const app = await kit.createApp({ ...options, preference });
      if (app.renderer.name !== preference) throw new Error(`got the ${app.renderer.name} renderer`);

      kit.lasting.push(app);
    }
  }
  for (const app of kit.lasting) app.renderer.resolution = resolution;
  const [onWebGpu, onWebGl, plain] = kit.lasting;
  const scenes = [];
  const insetRect = { x: 60, y: 10, width: 60, height: 70 };
  for (const app of [onWebGl, onWebGpu]) {
    const named = layers.map((layer, n) => ({ ...layer, id: `${n}` }));
    const scene = await kit.sceneIn(app, named, { screen, textures });
    const camera = inset && kit.addCamera(scene.world, { viewport: insetRect });
    if (inset) kit.setCamera(scene.world, inset, camera);
    scenes.push({ ...scene, camera, ids: named.map(({ id }) => id) });
  }
  const results = [];
  for (const [n, { pose, comes, goes, patch }] of moments.entries()) {
    const shots = [];
    for (const { view, world, shoot, ids } of scenes) {
      if (comes) await view.load([{ ...comes, id: ids[ids.push(`late ${n}`) - 1] }]);
      if (goes !== undefined && ids.length > 1) kit.removeLayer(world, ids.splice(goes % ids.length, 1)[0]);
      if (patch) await view.update(ids[0], patch);
      shots.push(shoot(pose, 0.4));
    }
    const [{ view, world, camera, ids }] = scenes;
    const cameras = [[undefined, { x: 0, y: 0, ...view.size }], ...(inset ? [[camera, insetRect]] : [])];
    kit.drawAsSprites(plain, view, cameras, textures);
    const sprites = kit.shotOf(plain);
    // Near a viewport's edge a blur also takes in pieces that `visiblePieces` leaves out.
    const reach = 4 * Math.max(...ids.map((id) => kit.getLayer(world, id).blur ?? 0));
    const isJudged = (px, py) => {
      const at = view.container.toLocal({ x: px / resolution, y: py / resolution });
      const depthIn = ({ x, y, width, height }) => Math.min(at.x - x, at.y - y, x + width - at.x, y + height - at.y);
      return cameras.every(([, rect]) => Math.abs(depthIn(rect)) >= reach);
    };
    const [webgl, webgpu] = shots.map((shot) => shot.strays(sprites, isJudged));
    const shown = sprites.count((r, g, b) => r !== 0x80 || g !== 0x60 || b !== 0x40);
    results.push({ webgl, webgpu, apart: shots[0].strays(shots[1]), shown });
  }
  for (const { view } of scenes) view.destroy();
  return results;
}

inBrowser(
  'random scenes',
  ({ run }) => {
    test('look the same on WebGL, on WebGPU and as plain Sprites', { timeout: SCENES * 20_000 }, async () => {
      let busy = 0;
      await fc.assert(
        fc.asyncProperty(scenery, async (given) => {
          for (const [moment, { shown, ...strays }] of (await run(compare, given)).entries()) {
            expect(Math.max(...Object.values(strays)), JSON.stringify({ moment, ...strays })).toBeLessThan(12);
            if (shown > 1000) busy++;
          }
        }),
        { seed: 11, numRuns: SCENES, endOnFailure: true },
      );
      expect(busy).toBeGreaterThan(2 * SCENES);
    });
  },
  ['webgpu'],
);
