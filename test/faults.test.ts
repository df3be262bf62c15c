import { addEntity, createWorld } from 'bitecs';
import {
  defineImages,
  installParallax,
  layerToScreen,
  onPieceSpawn,
  removeLayer,
  screenToLayer,
  spawnLayers,
  updateLayer,
} from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { IMAGES, look, play, pluck, scenery, worldOf } from './support.js';

// Faults that users report of other parallax engines. Those that show only in pixels are in browser/faults.test.ts.
const STRIP = { kind: 'strip', gap: [0, 40], pieces: ['box', 'wide', 'tall'] };

it('is whole in the frame of a jump to 1e9, for the work of one screen', () => {
  const world = worldOf([{ kind: 'strip', pieces: ['box'] }]);
  look(world);
  let spawned = 0;
  onPieceSpawn(world, () => spawned++);
  expect(pluck(look(world, { x: 1e9 }), 'x')).toEqual([0, 100, 200, 300, 400, 500, 600, 700]);
  expect(spawned).toBe(8);
});

it('shows the same scenery on return', () => {
  const world = worldOf([STRIP]);
  const before = scenery(look(world));
  for (let i = 0; i < 1000; i++) look(world, { x: 5000 - Math.abs(5000 - 10 * i) });
  expect(scenery(look(world, { x: 0 }))).toEqual(before);
});

it.each([{ kind: 'group' }, { kind: 'strip', count: 1 }, { kind: 'scatter', spacing: 5000, jitter: 0 }])(
  'keeps a large piece that reaches into view, in a $kind',
  (layer) => {
    const pieces = [{ image: 'box', anchor: { x: 0.5, y: 0.5 }, scale: 3, x: 920 }];
    expect(look(worldOf([{ ...layer, pieces }]))).toMatchObject([{ x: 770, width: 300 }]);
  },
);

it('never steps a snapped layer backwards', () => {
  const world = worldOf([
    { kind: 'group', pixelArt: true, factor: 0.5, velocity: { x: 0.07 }, pieces: [{ image: 'box', x: 500 }] },
  ]);
  const xs = Array.from({ length: 500 }, (_, i) => look(world, { x: 0.3 * i }, 1)[0].x);
  expect(xs).toEqual(xs.map(Math.round).sort((a, b) => b - a));
  expect(xs.at(-1)).toBe(460);
});

it('changes speed without a jump', () => {
  const world = worldOf([{ id: 'a', image: 'box', velocity: { x: 50 } }]);
  play(world, 10);
  updateLayer(world, 'a', { velocity: { x: 100 } });
  play(world, 0.1);
  expect(layerToScreen(world, 'a', { x: 0, y: 0 }).x).toBeCloseTo(510, 6);
});

it('gives a reused id none of its old data', () => {
  const world = worldOf([
    { id: 'a', kind: 'group', factor: 0, pieces: [{ image: 'box', opacity: 0.1, tint: 0, rotation: 1, flipX: true }] },
  ]);
  look(world);
  removeLayer(world, 'a');
  const plain = [{ kind: 'strip', pieces: ['box'] }];
  spawnLayers(world, plain);
  expect(scenery(look(world, { x: 5 }))).toEqual(scenery(look(worldOf(plain), { x: 5 })));
});

it('is right after the host has made 50,000 entities', () => {
  const host = createWorld();
  for (let i = 0; i < 50_000; i++) addEntity(host);
  const world = installParallax(host, { viewport: { width: 800, height: 600 } });
  defineImages(world, IMAGES);
  spawnLayers(world, [STRIP]);
  expect(scenery(look(world))).toEqual(scenery(look(worldOf([STRIP]))));
});

it('keeps two worlds apart', () => {
  const [one, other] = [worldOf([STRIP]), worldOf([{ kind: 'scatter', spacing: 90, pieces: ['dot'] }])];
  const before = look(one);
  look(other, { x: 777 });
  expect(look(one)).toEqual(before);
  expect(one.parallax.components.Position).not.toBe(other.parallax.components.Position);
});

it('finds the layer point under a click', () => {
  const world = worldOf([{ id: 'a', image: 'box', factor: 0.5 }]);
  look(world, { x: 600, zoom: 2 });
  expect(screenToLayer(world, 'a', { x: 500, y: 300 }).x).toBe(750);
});
