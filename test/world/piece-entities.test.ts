import {
  addComponent,
  getAllEntities,
  getEntityComponents,
  Not,
  observe,
  onAdd,
  onRemove,
  query,
  removeComponent,
  removeEntity,
} from 'bitecs';
import { piecesOf, setCamera, step } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { worldOf } from '../support/worlds.js';

const sorted = (list) => [...list].sort((a, b) => a - b);

it.each(['before', 'after'])('makes pieces that bitecs knows, with queries that come %s them', (when) => {
  const world = worldOf([{ id: 'dots', kind: 'scatter', spacing: 50, pieces: ['dot'] }]);
  const { Position, Sprite } = world.parallax.components;
  if (when === 'after') step(world, 0);
  const heard = { added: [], removed: [] };
  observe(world, onAdd(Sprite), (eid) => heard.added.push(eid));
  observe(world, onRemove(Position), (eid) => heard.removed.push(eid));
  query(world, [Not(Position)]);
  step(world, 0);
  const early = [...piecesOf(world, 'dots')];
  setCamera(world, { zoom: 0.5 });
  step(world, 0);
  const pieces = piecesOf(world, 'dots');
  const isPiece = (eid) => pieces.includes(eid);
  expect(sorted(query(world, [Position, Sprite])).filter(isPiece)).toEqual(sorted(pieces));
  expect(query(world, [Not(Position)]).filter(isPiece)).toEqual([]);
  expect(heard.added).toContain(Math.max(...pieces));
  expect(getEntityComponents(world, early[0])).toEqual([Position, Sprite]);
  removeEntity(world, early[0]);
  expect([heard.removed, piecesOf(world, 'dots').includes(early[0])]).toEqual([[early[0]], false]);
});

it('hears of the removal of a piece whose id was a removed piece before', () => {
  const world = worldOf([{ id: 'dots', kind: 'scatter', spacing: 50, pieces: ['dot'] }]);
  step(world, 0);
  const [first] = piecesOf(world, 'dots');
  for (const zoom of [0.5, 0.25]) {
    removeEntity(world, first);
    expect(piecesOf(world, 'dots')).not.toContain(first);
    setCamera(world, { zoom });
    step(world, 0);
    expect(piecesOf(world, 'dots')).toContain(first);
  }
});

it("keeps each piece's list of components its own", () => {
  const world = worldOf([{ id: 'dots', kind: 'scatter', spacing: 50, pieces: ['dot'] }]);
  const { Position, Sprite } = world.parallax.components;
  step(world, 0);
  const [tagged, bared, untouched] = piecesOf(world, 'dots');
  const entities = getAllEntities(world);
  const Tag = { tag: [] };
  addComponent(world, tagged, Tag);
  removeComponent(world, bared, Sprite);
  expect([tagged, bared, untouched].map((eid) => getEntityComponents(world, eid))).toEqual([
    [Position, Sprite, Tag],
    [Position],
    [Position, Sprite],
  ]);
  expect(getAllEntities(world)).toEqual(entities);
  expect(entities).toContain(untouched);
});
