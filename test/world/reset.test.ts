import {
  addEntity,
  deleteWorld,
  entityExists,
  getAllEntities,
  registerComponents,
  removeEntity,
  removeQuery,
  resetWorld,
} from 'bitecs';
import * as api from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { IMAGES, look, refusal, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const addEntities = (world, length) => Array.from({ length }, () => addEntity(world));
const CALLS = {
  clearLayers: api.clearLayers,
  removeLayer: (world) => api.removeLayer(world, 'row'),
  step: (world) => api.step(world, 1),
  SpawnSystem: api.SpawnSystem,
  spawnLayers: (world) => api.spawnLayers(world, []),
  removePiece: (world) => api.removePiece(world, 3),
  saveState: api.saveState,
};

it.each(Object.keys(CALLS))("after resetWorld, %s names the cause and spares the host's entities", (name) => {
  const world = worldOf([ROW]);
  look(world);
  resetWorld(world);
  const mine = addEntities(world, 20);
  expect(refusal(() => CALLS[name](world)).message).toMatch(/resetWorld.*installParallax/);
  expect(getAllEntities(world)).toEqual(mine);
});

it.each(Object.keys(CALLS))('after deleteWorld, %s names the cause', (name) => {
  const world = worldOf([ROW]);
  deleteWorld(world);
  expect(refusal(() => CALLS[name](world)).message).toMatch(/deleteWorld/);
});

it('installs again after resetWorld, and what was left of the old engine does nothing', () => {
  const world = worldOf([ROW]);
  const before = scenery(look(world));
  const untag = api.tagPieces(world, 'row', {});
  resetWorld(world);
  const mine = addEntities(world, 20);
  api.installParallax(world, { viewport: { width: 800, height: 600 } });
  api.defineImages(world, IMAGES);
  api.spawnLayers(world, [ROW]);
  untag();
  expect(scenery(look(world))).toEqual(before);
  api.clearLayers(world);
  expect(getAllEntities(world)).toEqual([...mine, world.parallax.camera]);
});

it.each([
  ['resets the world', resetWorld],
  ['removes every entity', (world) => getAllEntities(world).map((eid) => removeEntity(world, eid))],
])('spares the entities of a hook that %s while a layer is being removed', (_, wipe) => {
  const world = worldOf([ROW]);
  let mine = [];
  look(world);
  const stop = api.onPieceRecycle(world, () => {
    stop();
    wipe(world);
    mine = addEntities(world, 30);
  });
  api.clearLayers(world);
  expect(mine.filter((eid) => entityExists(world, eid))).toHaveLength(30);
});

it.each([
  ['removeQuery', (world, all) => all.map((component) => removeQuery(world, [component]))],
  ['registerComponents', registerComponents],
])('still hears of removals after %s on our components', (_, call) => {
  const world = worldOf([ROW]);
  look(world);
  call(world, Object.values(world.parallax.components));
  api.spawnLayers(world, [{ ...ROW, id: 'later' }]);
  for (const { entity } of look(world)) removeEntity(world, entity);
  removeEntity(world, api.findLayer(world, 'later'));
  const mine = addEntities(world, 40);
  api.clearLayers(world);
  expect(mine.filter((eid) => entityExists(world, eid))).toEqual(mine);
});
