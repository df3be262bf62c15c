import { removeEntity } from 'bitecs';
import { addCamera, findLayer, follow, getCamera, pickPieces, setCamera, step, visiblePieces } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { pluck, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };

describe('a second camera', () => {
  it('keeps only what each sees alive, and shares what both see', () => {
    const world = worldOf([ROW]);
    const live = () => step(world, 0) ?? world.parallax.components.Spawner.live[findLayer(world, 'row')];
    const camera = addCamera(world, { viewport: { width: 400, height: 600 } });
    expect(live()).toBe(8);
    expect(pluck(visiblePieces(world, camera), 'entity')).toEqual(pluck(visiblePieces(world), 'entity').slice(0, 4));
    setCamera(world, { x: 1e9 }, camera);
    expect(live()).toBe(12);
    removeEntity(world, camera);
    expect(live()).toBe(8);
  });

  it('is steered and picked on its own, at its place on the screen', () => {
    const world = worldOf([ROW]);
    const camera = addCamera(world, { viewport: { x: 800, width: 200, height: 100 } });
    follow(world, { x: 5050, y: 50 }, {}, camera);
    step(world, 1);
    expect([getCamera(world).x, getCamera(world, camera).x]).toEqual([0, 4950]);
    expect(pickPieces(world, { x: 900, y: 50 }, camera)).toMatchObject([{ x: 850 }]);
    expect(pickPieces(world, { x: 790, y: 50 }, camera)).toEqual([]);
  });
});
