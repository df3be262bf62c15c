import { addPiece } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, play, pluck, worldOf } from '../support/worlds.js';

describe('frames', () => {
  const frames = ['box', 'wide', 'tall'];

  it.each([{ repeat: 'none' }, { kind: 'group' }])('loop or stay, at the size of the first (%j)', (layer) => {
    const shown = (loop) => {
      const picture = { frames, fps: 10, loop };
      const world = worldOf([layer.kind ? { ...layer, pieces: [picture] } : { ...layer, ...picture }]);
      return [0, 0.1, 0.1, 0, 0.1, 0.1]
        .map((dt) => look(world, {}, dt)[0])
        .map(({ image, width }) => `${image} ${width}`);
    };
    expect(shown(true)).toEqual(['box', 'wide', 'tall', 'tall', 'box', 'wide'].map((image) => `${image} 100`));
    expect(shown(false).slice(3)).toEqual(Array(3).fill('tall 100'));
  });

  it("run on the layer's clock for scenery, and from birth for added pieces", () => {
    const world = worldOf([{ id: 'row', kind: 'strip', pieces: [{ frames, fps: 1 }] }]);
    play(world, 1);
    addPiece(world, 'row', { frames, fps: 1, x: 5000 });
    expect(pluck(look(world, { x: 5000 }, 1), 'image')).toEqual([...Array(8).fill('tall'), 'wide']);
  });
});
