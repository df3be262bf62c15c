import { addComponent, removeComponent } from 'bitecs';
import {
  addPiece,
  getLayer,
  markChanged,
  pickPieces,
  piecesOf,
  removePiece,
  step,
  visiblePieces,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, play, pluck, scenery, worldOf } from '../support/worlds.js';

const KINDS = {
  strip: { pieces: ['box'] },
  scatter: { spacing: 120, pieces: ['box'] },
  grid: { spacing: 100, cells: [[1, 0, 1]], period: { x: 300 }, pieces: ['box'] },
  group: { period: { x: 700 }, pieces: ['box', { image: 'wide', x: 200, width: 1500 }] },
};

describe.each(Object.entries(KINDS))('a %s', (kind, options) => {
  const config = { id: 'a', kind, ...options };

  it('spawns nothing while it has no Spawner, and catches up once it has one again', () => {
    const world = worldOf([config]);
    const { Spawner } = world.parallax.components;
    const layer = world.parallax.camera + 1;
    look(world);
    const before = [...piecesOf(world, 'a')];
    removeComponent(world, layer, Spawner);
    for (const x of [150, 300, 450]) look(world, { x });
    const kept = pluck(visiblePieces(world), 'entity');
    expect(kept.length).toBeGreaterThan(0);
    expect(before).toEqual(expect.arrayContaining(kept));
    expect(look(world, { x: 90_000 })).toEqual([]);
    addComponent(world, layer, Spawner);
    expect(scenery(look(world))).toEqual(scenery(look(worldOf([config]), { x: 90_000 })));
  });

  it('keeps a removed piece away through a change of density and a spell without its Spawner', () => {
    const world = worldOf([config]);
    const { Spawner } = world.parallax.components;
    const layer = world.parallax.camera + 1;
    const all = look(world, { x: 10 });
    removePiece(world, all[0].entity);
    removeComponent(world, layer, Spawner);
    for (const x of [70, 10]) look(world, { x });
    addComponent(world, layer, Spawner);
    for (const density of [0, 1]) {
      Spawner.density[layer] = density;
      step(world, 0);
    }
    expect(scenery(visiblePieces(world))).toEqual(scenery(all.slice(1)));
  });
});

it('an emitter without a Spawner emits nothing, and makes up for nothing afterwards', () => {
  const world = worldOf([{ id: 'a', kind: 'emitter', period: 0.1, pieces: ['dot'] }]);
  const { Spawner } = world.parallax.components;
  const layer = world.parallax.camera + 1;
  play(world, 1);
  removeComponent(world, layer, Spawner);
  play(world, 1);
  expect(piecesOf(world, 'a')).toHaveLength(10);
  addComponent(world, layer, Spawner);
  play(world, 1);
  expect(piecesOf(world, 'a')).toHaveLength(20);
});

it.each(['scenery', 'own'])('a piece of %s without a Sprite is neither drawn nor listed', (which) => {
  const world = worldOf([{ id: 'a', kind: 'group', pieces: ['box'] }]);
  const { Sprite } = world.parallax.components;
  const piece = which === 'own' ? addPiece(world, 'a', 'box') : look(world)[0].entity;
  const lists = () => [
    pluck(look(world), 'entity'),
    pluck(pickPieces(world, { x: 5, y: 5 }), 'entity'),
    piecesOf(world, 'a'),
  ];
  removeComponent(world, piece, Sprite);
  markChanged(world, 'a');
  for (const list of lists()) expect(list).not.toContain(piece);
  addComponent(world, piece, Sprite);
  for (const list of lists()) expect(list).toContain(piece);
});

it.each([
  ['Layer', 0],
  ['Repeat', 1],
])('a tile without its %s shows %i copies', (name, copies) => {
  const world = worldOf([{ image: 'box' }]);
  const all = look(world, { x: 10 });
  removeComponent(world, all[0].entity, world.parallax.components[name]);
  expect(look(world)).toHaveLength(copies);
  addComponent(world, all[0].entity, world.parallax.components[name]);
  expect(look(world)).toEqual(all);
});

it('copying the components of layers and camera gives another world the same picture', () => {
  const layers = [
    { id: 'a', image: 'box', tileVelocity: { x: 0.37 } },
    { id: 'b', kind: 'strip', velocity: { x: 9 }, pieces: [{ image: 'box', wave: { y: 30 } }] },
  ];
  const [server, client] = [worldOf(layers), worldOf(layers)];
  play(server, 1.3);
  for (const name of ['Layer', 'ParallaxFactor', 'Camera']) {
    for (const [key, values] of Object.entries(server.parallax.components[name]))
      client.parallax.components[name][key].set(values);
  }
  expect(scenery(look(client))).toEqual(scenery(look(server)));
  expect(getLayer(client, 'a')).toEqual(getLayer(server, 'a'));
});
