import { setViewport } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, pluck, worldOf } from '../support/worlds.js';

describe('a tile layer', () => {
  const tile = (options) => worldOf([{ image: 'wide', ...options }]);

  it.each([
    [undefined, 4],
    ['y', 5],
    ['both', 20],
    ['none', 1],
  ])('with repeat %s has %i copies', (repeat, count) => {
    expect(look(tile({ repeat }))).toHaveLength(count);
  });

  it.each([
    ['none', 256, 128],
    ['width', 800, 400],
    ['height', 1200, 600],
    ['cover', 1200, 600],
    ['contain', 800, 400],
    ['stretch', 800, 600],
  ])('fits by %s', (fit, width, height) => {
    expect(look(tile({ fit, scale: 0.5, repeat: 'none', align: { x: 0.5, y: 1 } }))).toMatchObject([
      { width: width / 2, height: height / 2, x: 400 - width / 4, y: 600 - height / 2 },
    ]);
  });

  it('follows a resize, tileVelocity included', () => {
    const world = tile({ fit: 'stretch', tileVelocity: { x: 0.25 } });
    expect(pluck(look(world, {}, 1), 'x')).toEqual([-600, 200]);
    setViewport(world, { width: 400, height: 100 });
    expect(look(world)).toMatchObject([{ x: -300, height: 100 }, { x: 100 }]);
  });

  it('mirrors every other copy', () => {
    expect(pluck(look(tile({ mirror: true }), { x: -300 }), 'flipX')).toEqual([false, true, false, true]);
  });
});
