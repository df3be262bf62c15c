import { addEntity, createWorld } from 'bitecs';
import { defineImages, installParallax, removeLayer, spawnLayers } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { IMAGES, look, scenery, worldOf } from '../support/worlds.js';

const STRIP = { kind: 'strip', gap: [0, 40], pieces: ['box', 'wide', 'tall'] };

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
