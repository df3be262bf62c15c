import { addEntity, entityExists, getAllEntities, removeEntity } from 'bitecs';
import { clearLayers, findLayer, getCamera, spawnLayers } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, pluck, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const FIELD = { id: 'field', kind: 'scatter', spacing: 150, pieces: ['box', 'tall'] };

describe("bitecs's removeEntity", () => {
  it('takes a piece away until its place comes into view again, and frees its id', () => {
    const world = worldOf([ROW]);
    const before = look(world);
    removeEntity(world, before[3].entity);
    const mine = addEntity(world);
    expect(mine).toBe(before[3].entity);
    expect(pluck(look(world), 'x')).toEqual([0, 100, 200, 400, 500, 600, 700]);
    look(world, { x: 5000 });
    expect(scenery(look(world, { x: 0 }))).toEqual(scenery(before));
    clearLayers(world);
    expect(entityExists(world, mine)).toBe(true);
  });

  it('takes a layer away with its pieces', () => {
    const world = worldOf([ROW, FIELD]);
    look(world);
    removeEntity(world, findLayer(world, 'row'));
    expect(scenery(look(world))).toEqual(scenery(look(worldOf([FIELD]))));
    removeEntity(world, findLayer(world, 'field'));
    expect(getAllEntities(world)).toEqual([world.parallax.camera]);
  });

  it('may be called on every entity there is', () => {
    const world = worldOf([ROW, FIELD]);
    const before = scenery(look(world, { x: 70 }));
    for (const eid of getAllEntities(world).toReversed()) removeEntity(world, eid);
    spawnLayers(world, [ROW, FIELD]);
    expect(scenery(look(world))).toEqual(before);
    expect(getCamera(world).x).toBe(70);
  });
});
