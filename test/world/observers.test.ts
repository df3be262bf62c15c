import {
  addEntity,
  createEntityIndex,
  createRelation,
  createWorld,
  entityExists,
  getAllEntities,
  getEntityComponents,
  hasComponent,
  observe,
  onAdd,
  query,
  removeEntity,
} from 'bitecs';
import {
  addCamera,
  addPiece,
  clearLayers,
  defineImages,
  findLayer,
  getCamera,
  installParallax,
  piecesOf,
  spawnLayers,
  step,
  tagPieces,
} from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { IMAGES, look, pluck, refusal, worldOf } from '../support/worlds.js';

const row = (id) => ({ id, kind: 'strip', pieces: [{ image: 'box', x: 7 }] });
const viewport = { width: 800, height: 600 };

it("leaves the host's world as easy to stringify and clone as it was", () => {
  const world = installParallax(createWorld({ score: 3 }), { viewport });
  expect([JSON.stringify(world), structuredClone(world)]).toEqual(['{"score":3}', { score: 3 }]);
});

it.each(['Layer', 'ParallaxFactor', 'Spawner'])('spawns no layer if an observer of %s throws on the second', (name) => {
  const world = worldOf();
  const before = getAllEntities(world);
  let heard = 0;
  observe(world, onAdd(world.parallax.components[name]), () => {
    if (++heard === 2) throw new Error('mine');
  });
  const scene = { version: 1, seed: 5, layers: ['a', 'b', 'c'].map(row) };
  expect(() => spawnLayers(world, scene)).toThrow('mine');
  expect([getAllEntities(world), findLayer(world, 'a'), world.parallax.seed]).toEqual([before, undefined, 0]);
  spawnLayers(world, scene);
  expect(new Set(pluck(look(world), 'layer')).size).toBe(3);
});

it('lets an observer of Spawner add a piece', () => {
  const world = worldOf();
  let piece;
  observe(world, onAdd(world.parallax.components.Spawner), (layer) => {
    piece = addPiece(world, layer, 'tall');
  });
  spawnLayers(world, [row('a')]);
  expect(pluck(look(world), 'entity')).toContain(piece);
  expect(piecesOf(world, 'a')).toContain(piece);
});

it('tells an observer of Position of a piece that is whole, and loses no entity if it throws', () => {
  const world = worldOf([row('a')]);
  const { Position } = world.parallax.components;
  const xs = [];
  observe(world, onAdd(Position), (eid) => {
    if (xs.push(Position.x[eid]) === 3) throw new Error('mine');
  });
  expect(() => step(world, 0)).toThrow('mine');
  expect(xs).toEqual(pluck(look(world), 'x'));
  clearLayers(world);
  expect(getAllEntities(world)).toEqual([world.parallax.camera]);
});

it('tells an observer of Camera of a camera that works, and adds none if it throws', () => {
  const world = worldOf([row('a')]);
  const zooms = [];
  observe(world, onAdd(world.parallax.components.Camera), (eid) => {
    zooms.push(getCamera(world, eid).zoom);
    throw new Error('mine');
  });
  const before = getAllEntities(world);
  expect(() => addCamera(world, { viewport })).toThrow('mine');
  expect([zooms, getAllEntities(world)]).toEqual([[1], before]);
});

it.each([{}, { autoRemoveSubject: true }])('ends a tag when its target goes, for a relation with %j', (options) => {
  const world = worldOf([row('a')]);
  const [OwnedBy, owner] = [createRelation(options), addEntity(world)];
  tagPieces(world, 'a', OwnedBy(owner));
  expect(look(world).every(({ entity }) => hasComponent(world, entity, OwnedBy(owner)))).toBe(true);
  removeEntity(world, owner);
  expect(refusal(() => tagPieces(world, 'a', OwnedBy(owner))).path).toBe('components[0]');
  expect(addEntity(world)).toBe(owner);
  expect(look(world, { x: 5000 })).toHaveLength(9);
  expect(query(world, [OwnedBy(owner)])).toEqual([]);
});

it('leaves nothing on the target of a tag that was taken off', () => {
  const world = worldOf([row('a')]);
  const owner = addEntity(world);
  tagPieces(world, 'a', createRelation()(owner))();
  expect(getEntityComponents(world, owner)).toEqual([]);
});

it.each(['the other', 'our'])('spares an id that another world freed, and that %s world has used again', (which) => {
  const index = createEntityIndex();
  const [world, other] = [installParallax(createWorld(index), { viewport }), createWorld(index)];
  defineImages(world, IMAGES);
  spawnLayers(world, [row('a')]);
  const { entity } = look(world)[3];
  removeEntity(other, entity);
  expect(addEntity(which === 'our' ? world : other)).toBe(entity);
  clearLayers(world);
  expect(entityExists(other, entity)).toBe(true);
});
