import { addCamera, addPiece, removePiece, visiblePieces } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, pluck, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'], count: 3 };

describe("the host's own piece", () => {
  it('is ordered by zIndex, moves by its Position, and outlives any scrolling', () => {
    const world = worldOf([ROW]);
    const front = addPiece(world, 'row', { image: 'tall', x: 50, anchor: { x: 0.5 } });
    addPiece(world, 'row', { image: 'wide', zIndex: -1 });
    expect(pluck(look(world), 'image')).toEqual(['wide', 'box', 'box', 'box', 'tall']);
    world.parallax.components.Position.x[front] = 1e9 + 20;
    expect(look(world, { x: 1e9 })).toMatchObject([{ entity: front, x: 5 }]);
    const camera = addCamera(world, { viewport: { width: 9, height: 9 } });
    removePiece(world, front);
    expect(look(world)).toEqual([]);
    expect(pluck(visiblePieces(world, camera), 'image')).toEqual(['wide', 'box']);
  });
});
