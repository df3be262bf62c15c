import { removeEntity } from 'bitecs';
import { addCamera, pieceKey, piecesOf, setCamera, step, visiblePieces } from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { play, scenery, worldOf } from '../support/worlds.js';

const RAIN = {
  id: 'e',
  kind: 'emitter',
  period: 0.1,
  lifetime: 1,
  area: { width: 300, height: 400, period: { x: 300, y: 400 } },
  pieces: [{ image: 'dot', velocity: { y: 100 } }],
};
const VIEWPORT = { x: 0, y: 0, width: 800, height: 600 };

/** A world with a camera at each of the poses, after a second of rain. */
function rained([main, ...others], options) {
  const world = worldOf([{ ...RAIN, ...options }]);
  setCamera(world, main);
  const cameras = others.map((pose) => {
    const camera = addCamera(world, { viewport: VIEWPORT });
    setCamera(world, pose, camera);
    return camera;
  });
  play(world, 1, 5);
  return { world, cameras: [undefined, ...cameras] };
}
const keysIn = (world) => piecesOf(world, 'e').map((eid) => pieceKey(world, eid));
const placesIn = (world, camera) => visiblePieces(world, camera).map(({ x, y }) => `${x},${y}`);

it('shows each camera what it would see alone, with a different key for each piece', () => {
  const pose = fc.record({ x: fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.constant(5000)), y: fc.nat(1500) });
  fc.assert(
    fc.property(fc.array(pose, { minLength: 2, maxLength: 3 }), (poses) => {
      const { world, cameras } = rained(poses);
      poses.forEach((pose, n) => {
        const alone = placesIn(rained([pose]).world);
        expect(alone.length).toBeGreaterThan(20);
        expect(placesIn(world, cameras[n]).sort()).toEqual(alone.sort());
      });
      expect(new Set(keysIn(world)).size).toBe(keysIn(world).length);
    }),
    { seed: 1, numRuns: 20 },
  );
});

it("leaves the main camera's pieces, order and keys as they are", () => {
  const [alone, split] = [[{}], [{}, { x: 5000 }]].map((poses) => {
    const { world } = rained(poses);
    const pieces = visiblePieces(world);
    return { pieces: scenery(pieces), keys: pieces.map(({ entity }) => pieceKey(world, entity)) };
  });
  expect(split).toEqual(alone);
});

it.each([{ area: { x: 400, y: 300 } }, { area: undefined }, { followView: true }])('emits once with %j', (options) => {
  expect(keysIn(rained([{}, { x: 300 }, { x: 5000 }], options).world)).toHaveLength(
    keysIn(rained([{}], options).world).length,
  );
});

it('stops emitting for a camera that is removed, and emits nothing for one without an area', () => {
  const { world, cameras } = rained([{}, { x: 5000 }]);
  removeEntity(world, cameras[1]);
  setCamera(world, { x: 9000 }, addCamera(world, { viewport: { ...VIEWPORT, width: 0 } }));
  step(world, 2);
  const { Position } = world.parallax.components;
  expect(Math.max(...piecesOf(world, 'e').map((eid) => Position.x[eid]))).toSatisfy((x) => x > 800 && x < 2000);
});
