import { addPiece, getLayer, setSeed, updateLayer } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, pluck, refusal, worldOf } from '../support/worlds.js';

const imageOf = (world) => look(world)[0].image;

describe('noise', () => {
  it('is a square image that needs no file', () => {
    const pieces = [{ noise: { size: 40 } }];
    const world = worldOf([
      { noise: {}, repeat: 'none' },
      { id: 'puffs', kind: 'group', pieces },
    ]);
    addPiece(world, 'puffs', { noise: { size: 24 } });
    expect(pluck(look(world), 'width')).toEqual([256, 40, 24]);
    expect(pluck(look(world), 'height')).toEqual([256, 40, 24]);
  });

  it.each([{ noise: {} }, { kind: 'group', pieces: [{ noise: {} }] }])('follows the seed in %j', (layer) => {
    const [world, own] = [worldOf([layer], { seed: 1 }), worldOf([{ ...layer, seed: 1 }], { seed: 5 })];
    const first = imageOf(world);
    setSeed(world, 2);
    setSeed(own, 2);
    expect(imageOf(world)).not.toBe(first);
    expect(imageOf(world)).toBe(imageOf(worldOf([layer], { seed: 2 })));
    expect(imageOf(own)).toBe(first);
  });

  it('is swapped with an image or a gradient by updateLayer', () => {
    const world = worldOf([{ id: 'fog', image: 'box' }]);
    const gradient = ['#000', '#fff'];
    for (const patch of [
      { noise: {} },
      { gradient },
      { noise: {} },
      { frames: ['box'] },
      { noise: {} },
      { image: 'box' },
    ]) {
      updateLayer(world, 'fog', patch);
      const config = getLayer(world, 'fog');
      expect(['image', 'frames', 'gradient', 'noise'].filter((key) => key in config)).toEqual(Object.keys(patch));
    }
  });

  const falling = [0.6, 0.2].map((at) => ({ color: 0, at }));
  it.each([
    [{ noise: { size: 1e9 } }, 'noise.size', '8 to 1024'],
    [{ noise: { size: 20.5 } }, 'noise.size', 'whole number'],
    [{ noise: { octaves: 9 } }, 'noise.octaves', '1 to 8'],
    [{ noise: { stops: ['#fff'] } }, 'noise.stops', 'two colours'],
    [{ noise: { stops: falling } }, 'noise.stops', 'never falls'],
    [{ noise: {}, image: 'box' }, 'noise', '"image"'],
    [{ noise: {}, gradient: [0, 1] }, 'noise', '"gradient"'],
    [{ image: 'noise(99999 5 1, #ffffff00 0%, #ffffffff 100%)' }, 'image', 'not defined'],
  ])('refuses %j', (layer, path, words) => {
    expect(refusal(() => worldOf([layer]))).toMatchObject({
      path: `layers[0].${path}`,
      message: expect.stringContaining(words),
    });
  });
});
