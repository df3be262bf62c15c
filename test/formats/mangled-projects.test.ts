import { existsSync, readFileSync } from 'node:fs';
import { ParallaxError } from 'bitecs-parallax';
import { fromGodot, fromTiled } from 'bitecs-parallax/formats';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const ODD = ['0', '-1', '0.5', '1e14', '-1e14', '3', '99999', 'true', '""', 'null'];

it.each([
  'godot3/rects.tscn',
  'godot3/sprites.tscn',
  'godot3/canvas.tscn',
  'tiled/tiles.tmx',
  'tiled/objects.tmx',
  'tiled/endless.tmx',
])('gives layers or a ParallaxError whatever number changes in %s or a file beside it', (name) => {
  const [folder, main] = name.split('/');
  const property = fc.property(fc.nat(), fc.constantFrom(...ODD), (which, odd) => {
    const read = (path) => {
      const file = `test/fixtures/${folder}/${path}`;
      if (!existsSync(file)) return undefined;
      if (path.endsWith('.png')) return readFileSync(file);
      const parts = readFileSync(file, 'utf8').split(/\b(\d[\d.]*)\b/);
      if (path === main || which % 3 === 0) parts[1 + 2 * (which % (parts.length >> 1))] = odd;
      return parts.join('');
    };
    try {
      (folder === 'tiled' ? fromTiled : fromGodot)(read(main), { read, all: true });
    } catch (error) {
      expect(error).toBeInstanceOf(ParallaxError);
    }
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});
