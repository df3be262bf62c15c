import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as api from 'bitecs-parallax';
import { openScene } from 'bitecs-parallax/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between } from '../../support/arbitraries.js';
import { inBrowser } from '../../support/browser.js';
import { PNG_ART, tempFolder } from '../../support/png-art.js';

const oneOf = fc.constantFrom;
const some = (required, optional) => fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });

const pieces = fc.array(some({ image: oneOf('my%20tree.png', 'rock@3x.png') }, { scale: oneOf([0.5, 2]) }), {
  minLength: 1,
  maxLength: 3,
});
const ground = some(
  { id: oneOf('ground'), image: oneOf('hills.png', 'gaps.png', 'fine@2x.png', 'solid.png'), factor: between(0.1, 1) },
  {
    fit: oneOf('height', 'width', 'cover'),
    align: oneOf({ y: 1 }),
    mirror: fc.boolean(),
    pixelArt: fc.boolean(),
    tileVelocity: oneOf({ x: 0.1 }),
    region: oneOf({ x: 20, y: 5, width: 250, height: 50 }),
  },
);
const others = fc.oneof(
  some({ kind: oneOf('strip'), pieces, gap: between(5, 60) }, { on: oneOf('ground') }),
  some({ kind: oneOf('scatter'), pieces, spacing: between(60, 200) }, { factor: between(0.2, 1) }),
  some({ kind: oneOf('emitter'), pieces, period: oneOf(0.2), warmUp: oneOf(1) }, {}),
);
const screen = oneOf({ height: 180 }, { width: 300, height: 200, fit: 'letterbox' }, { height: 100, integer: true });
const cases = fc.record({
  scene: some({ version: oneOf(1), layers: fc.tuple(ground, others, others) }, { seed: fc.integer(), screen }),
  canvas: oneOf({ width: 640, height: 360 }, { width: 195, height: 422 }),
  poses: fc.array(some({ x: between(-1e5, 1e5) }, { y: between(-40, 40), zoom: between(0.6, 1.5) }), { maxLength: 3 }),
});

/** Runs both in Node and in the page. */
function observe({ setCamera, step, visiblePieces, groundAt }, world, poses) {
  return [{}, ...poses].map((pose, n) => {
    setCamera(world, pose);
    step(world, n / 10);
    const round = (value) => (typeof value === 'number' ? value.toFixed(6).replace('-0.000000', '0.000000') : value);
    return {
      pieces: visiblePieces(world).map(({ entity: _, ...piece }) => Object.values(piece).map(round)),
      ground: Array.from({ length: 60 }, (_, x) => round(groundAt(world, 'ground', 13.7 * x - 200))),
    };
  });
}

inBrowser(
  'openScene',
  ({ run }) => {
    test('gives the pieces and the ground that mountParallax does, for random scenes with PNG art', async () => {
      const file = join(tempFolder(PNG_ART), 'scene.json');
      let seen = 0;
      const property = fc.asyncProperty(cases, async (given) => {
        writeFileSync(file, JSON.stringify(given.scene));
        const inNode = observe(api, await openScene(file, { canvas: given.canvas }), given.poses);
        const inPage = await run(
          `async (k, { scene, canvas, poses }) => {
            k.lasting ??= await k.createApp();
            k.lasting.renderer.resize(canvas.width, canvas.height);
            const view = await k.mountParallax(k.lasting, scene, { baseUrl: '/png', autoStep: false });
            const result = (${observe})(k, view.world, poses);
            view.destroy();
            return result;
          }`,
          given,
        );
        expect(inNode).toEqual(inPage);
        seen += inNode[0].pieces.length;
      });
      await fc.assert(property, { seed: 19, numRuns: 60, endOnFailure: true });
      expect(seen).toBeGreaterThan(300);
    });
  },
  ['webgl'],
);
