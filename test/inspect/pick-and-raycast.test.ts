import { pickPieces, raycast } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, pluck, worldOf } from '../support/worlds.js';

describe('touch', () => {
  const diamond = { image: 'box', x: 200, y: 200, rotation: Math.PI / 4 };
  const world = worldOf([
    { id: 'back', image: 'wide', repeat: 'both' },
    { id: 'a', kind: 'group', pieces: [diamond, { image: 'tall', x: 400, y: 200 }] },
  ]);
  const [turned, upright] = pluck(look(world).slice(-2), 'entity');

  it('picks front first, by the turned box', () => {
    expect(pluck(pickPieces(world, { x: 250, y: 185 }), 'layer')).toEqual(['a', 'back']);
    expect(pluck(pickPieces(world, { x: 205, y: 205 }), 'layer')).toEqual(['back']);
  });

  it('casts rays to the nearest box', () => {
    const cast = (x, y, dx, dy, maxDistance) =>
      raycast(world, 'a', { origin: { x, y }, direction: { x: dx, y: dy }, maxDistance });
    expect(cast(600, 250, -5, 0)).toEqual({
      entity: upright,
      point: { x: 430, y: 250 },
      normal: { x: 1, y: 0 },
      distance: 170,
    });
    const distance = 100 * Math.SQRT2 - 50;
    expect(cast(150, 150, 1, 1)).toMatchObject({
      entity: turned,
      ...about({ distance, normal: { x: -Math.SQRT1_2, y: -Math.SQRT1_2 } }),
    });
    expect(cast(410, 250, 0, 1)).toMatchObject({ distance: 40, normal: { x: 0, y: -1 } });
    expect([cast(600, 250, -1, 0, 169), cast(600, 250, 1, 0), cast(0, 0, 1, 0)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});
