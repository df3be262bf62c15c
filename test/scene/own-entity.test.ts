import {
  addComponent,
  addEntity,
  entityExists,
  getEntityComponents,
  hasComponent,
  query,
  removeEntity,
  set,
} from 'bitecs';
import { addPiece, clearLayers, findLayer, onPieceRecycle, piecesOf, removePiece, tagPieces } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, pluck, refusal, worldOf } from '../support/worlds.js';

const [Health, Solid] = [{}, {}];

function withHero() {
  const world = worldOf(['a', 'b'].map((id) => ({ id, kind: 'strip', pieces: ['box'] })));
  const hero = Array.from({ length: 500 }, () => addEntity(world)).at(-1);
  addComponent(world, hero, Health);
  return [world, hero];
}

it("makes the host's entity a piece, where its Position is unless the config says", () => {
  const [world, hero] = withHero();
  const { Position, Sprite } = world.parallax.components;
  addComponent(world, hero, set(Position, { x: 40, y: 50 }));
  expect(addPiece(world, 'b', { image: 'tall', y: 7 }, { entity: hero })).toBe(hero);
  expect(look(world).at(-1)).toMatchObject({ entity: hero, image: 'tall', x: 40, y: 7 });
  expect([piecesOf(world, 'b'), [...query(world, [Position, Sprite])]]).toEqual(
    Array(2).fill(expect.arrayContaining([hero])),
  );
  removePiece(world, hero);
  expect(getEntityComponents(world, hero)).toEqual([Health, Position]);
});

it.each([
  ['removePiece', removePiece],
  ['clearLayers', (world) => clearLayers(world)],
  ["the layer's removeEntity", (world) => removeEntity(world, findLayer(world, 'a'))],
])('gives it back as it was on %s, and never pools it', (_, remove) => {
  const [world, hero] = withHero();
  tagPieces(world, 'a', Solid, Health);
  addPiece(world, 'a', 'tall', { entity: hero });
  expect(hasComponent(world, hero, Solid)).toBe(true);
  remove(world, hero);
  expect(pluck(look(world), 'entity')).not.toContain(hero);
  clearLayers(world);
  expect(getEntityComponents(world, hero)).toEqual([Health]);
});

it('lets a recycle hook move it to another layer', () => {
  const [world, hero] = withHero();
  addPiece(world, 'a', 'tall', { entity: hero });
  const stop = onPieceRecycle(world, () => stop() ?? addPiece(world, 'b', 'wide', { entity: hero }));
  removePiece(world, hero);
  expect(look(world).at(-1)).toMatchObject({ entity: hero, layer: 'b', image: 'wide' });
  expect(getEntityComponents(world, hero)).toHaveLength(3);
});

it("lets go when the host removes it, and leaves its id's next owner alone", () => {
  const [world, hero] = withHero();
  addPiece(world, 'a', 'tall', { entity: hero });
  removeEntity(world, hero);
  expect(addEntity(world)).toBe(hero);
  expect(pluck(look(world), 'image')).not.toContain('tall');
  clearLayers(world);
  expect(entityExists(world, hero)).toBe(true);
});

it("refuses an entity that is not the host's to give", () => {
  const [world] = withHero();
  for (const entity of [0, 9999, 1.5, world.parallax.camera, findLayer(world, 'a'), look(world)[0].entity])
    expect(refusal(() => addPiece(world, 'a', 'tall', { entity })).path).toBe('options.entity');
});
