import { readFileSync } from 'node:fs';
import { createParallaxWorld, defineImages, spawnLayers } from 'bitecs-parallax';
import { fromDevkit, fromGodot } from 'bitecs-parallax/formats';
import { describe, expect, it } from 'vitest';
import { look } from '../support/worlds.js';

const CONVERT = {
  devkit: (input) => fromDevkit(input).layers,
  godot: (input) => fromGodot(input).layers,
  layers: (input) => input,
};

// Positions recorded from the engines that `recordedFrom` names. With `atLeast`, that engine drew too few copies.
describe.each(['devkit', 'godot', 'phaser'])('positions recorded from %s', (engine) => {
  const cases = JSON.parse(readFileSync(`test/fixtures/recorded-${engine}.json`, 'utf8'));
  it.each(cases)('$name', ({ format, input, images, viewport, frames, atLeast }) => {
    const world = createParallaxWorld({ viewport });
    defineImages(world, images);
    spawnLayers(world, CONVERT[format](input));
    for (const { camera, dt, pieces } of frames) {
      const shown = look(world, camera, dt);
      if (!atLeast) expect(shown).toHaveLength(pieces.length);
      for (const piece of pieces) {
        const close = Object.entries(piece).map(([key, value]) => [
          key,
          typeof value === 'number' ? expect.closeTo(value, 2) : value,
        ]);
        expect(shown).toContainEqual(expect.objectContaining(Object.fromEntries(close)));
      }
    }
  });
});
