import { getAllEntities, removeEntity } from 'bitecs';
import {
  addPiece,
  clearLayers,
  findLayer,
  onPieceRecycle,
  onPieceSpawn,
  removeLayer,
  removePiece,
  spawnLayers,
  step,
  visiblePieces,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, refusal, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const FIELD = { id: 'field', kind: 'scatter', spacing: 150, pieces: ['box', 'tall'] };

describe('hooks', () => {
  it('hear of spawns and recycles with the data in place, until unsubscribed', () => {
    const world = worldOf([ROW]);
    const { Position } = world.parallax.components;
    const heard = [];
    step(world, 0);
    const stops = [onPieceSpawn, onPieceRecycle].map((on, n) =>
      on(world, (piece, layer) => heard.push([n, Position.x[piece], layer])),
    );
    look(world, { x: 100 });
    for (const stop of stops) stop();
    look(world, { x: 200 });
    expect(heard).toEqual([
      [1, 0, findLayer(world, 'row')],
      [0, 800, findLayer(world, 'row')],
    ]);
  });

  it.each([onPieceSpawn, onPieceRecycle])('may add and remove layers and pieces mid-step (%#)', (on) => {
    const world = worldOf([ROW, { id: 'mine', kind: 'group', pieces: ['dot'], visible: false }]);
    step(world, 0);
    const stop = on(world, () => {
      stop();
      removeLayer(world, 'row');
      spawnLayers(world, [FIELD]);
      removePiece(world, addPiece(world, 'mine', 'box'));
    });
    look(world, { x: 350 });
    expect(scenery(look(world))).toEqual(scenery(look(worldOf([FIELD]), { x: 350 })));
  });

  it('may remove the very piece they are told of', () => {
    const world = worldOf([ROW]);
    const stop = onPieceSpawn(world, (piece) => removeEntity(world, piece));
    onPieceRecycle(world, (piece) => removeEntity(world, piece));
    expect(look(world)).toEqual([]);
    stop();
    expect(look(world, { x: 9000 })).toHaveLength(8);
    clearLayers(world);
    expect(getAllEntities(world)).toEqual([world.parallax.camera]);
  });

  it.each([onPieceSpawn, onPieceRecycle])('that throw leave the frame whole and the world usable (%#)', (on) => {
    const world = worldOf([FIELD]);
    step(world, 0);
    const stop = on(world, () => {
      throw new Error('mine');
    });
    expect(() => look(world, { x: 400 })).toThrow('mine');
    expect(scenery(visiblePieces(world))).toEqual(scenery(look(worldOf([FIELD]), { x: 400 })));
    stop();
    expect(scenery(look(world, { x: 0 }))).toEqual(scenery(look(worldOf([FIELD]))));
  });

  it('may not step', () => {
    const world = worldOf([ROW]);
    onPieceSpawn(world, () => step(world, 0));
    expect(refusal(() => step(world, 0)).path).toBe('step');
  });
});
