import { describe, expect, it } from 'vitest';
import { look, worldOf } from '../support/worlds.js';

describe('a group', () => {
  it('repeats pieces wider than its period, in order of zIndex and config', () => {
    const shown = look(
      worldOf([
        {
          kind: 'group',
          period: { x: 400 },
          pieces: [
            { image: 'tall', zIndex: 1 },
            { image: 'wide', width: 1000 },
            { image: 'box', x: 1e6 + 50 },
          ],
        },
      ]),
    );
    expect(shown.map(({ image, x }) => `${image} ${x}`)).toEqual([
      'wide -800',
      'wide -400',
      'wide 0',
      'wide 400',
      'box 50',
      'box 450',
      'tall 0',
      'tall 400',
    ]);
  });
});
