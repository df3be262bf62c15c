import { getAllEntities } from 'bitecs';
import * as api from 'bitecs-parallax';
import { describe, expect, it, vi } from 'vitest';
import { look, refusal, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };

describe('limits', () => {
  it('allow 1,024 layers and 65,536 pieces, and no more', () => {
    const world = worldOf(Array(1024).fill({ image: 'box', repeat: 'none' }));
    expect(look(world)).toHaveLength(1024);
    expect(refusal(() => api.spawnLayers(world, [ROW])).code).toBe('limit');
    const pieces = Array.from({ length: 65_536 }, (_, n) => ({ image: 'box', x: 100 * n }));
    expect(look(worldOf([{ kind: 'group', pieces }]), { x: 3e6 })).toHaveLength(8);
    expect(refusal(() => worldOf([{ kind: 'group', pieces: [...pieces, 'box'] }]))).toMatchObject({
      code: 'limit',
      path: 'layers[0].pieces',
    });
  });

  it.each([
    { kind: 'scatter', spacing: 50, pieces: ['dot'] },
    { kind: 'strip', pieces: ['tall'] },
    { kind: 'group', period: { x: 50, y: 50 }, pieces: ['dot'] },
  ])('draw what fits of a $kind past maxPieces, warn once, and recover', (layer) => {
    const onWarning = vi.fn();
    const world = worldOf(
      [
        { id: 'big', ...layer },
        { id: 'small', kind: 'group', zoomFactor: 0, factor: 0, pieces: ['box'] },
      ],
      { maxPieces: 500, onWarning },
    );
    const before = scenery(look(world));
    for (const [n, zoom] of [0.01, 0.011, 1e-9, 1e-300].entries()) {
      const shown = look(world, { x: n * 100, zoom });
      expect(shown.at(-1).layer).toBe('small');
      if (n < 2) expect(shown.length).toBeGreaterThan(300);
      expect(getAllEntities(world).length).toBeLessThanOrEqual(503);
    }
    expect(scenery(look(world, { x: 0, zoom: 1 }))).toEqual(before);
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/maxPieces \(500\).*"big"/)]]);
  });

  it('show nothing in a viewport of 0 x 0, and everything after', () => {
    const layers = [ROW, { image: 'box', fit: 'cover' }];
    const world = worldOf(layers, { viewport: { width: 0, height: 0 } });
    expect(look(world, {}, 1)).toEqual([]);
    api.setViewport(world, { width: 800, height: 600 });
    expect(scenery(look(world))).toEqual(scenery(look(worldOf(layers))));
  });

  it('survive any finite camera, and a NaN written into a store', () => {
    const layers = [
      ROW,
      { image: 'box' },
      { kind: 'scatter', spacing: 99, pieces: ['box'] },
      { kind: 'group', period: { x: 99 }, pieces: ['box'] },
    ];
    const world = worldOf(layers, { maxPieces: 1000, onWarning() {} });
    const before = scenery(look(world));
    for (const pose of [{ x: 1e17 }, { x: -1e300 }, { x: Number.MAX_VALUE, zoom: 1e300 }, { x: 0, rotation: 1e300 }])
      look(world, pose);
    world.parallax.components.Camera.x[world.parallax.camera] = NaN;
    expect(look(world)).toEqual([]);
    expect(scenery(look(world, { x: 0, zoom: 1, rotation: 0 }))).toEqual(before);
  });
});
