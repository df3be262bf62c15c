import { describe, expect, it } from 'vitest';
import { look, worldOf } from '../support/worlds.js';

describe('a scatter', () => {
  it('has one piece in each cell, inside its bounds', () => {
    const shown = look(
      worldOf([
        {
          kind: 'scatter',
          spacing: { x: 100, y: 50 },
          bounds: { left: 100, top: 0, right: 700, bottom: 300 },
          pieces: ['dot'],
        },
      ]),
    );
    expect(new Set(shown.map(({ x, y }) => `${Math.floor(x / 100)} ${Math.floor(y / 50)}`)).size).toBe(36);
    expect(shown).toHaveLength(36);
  });

  it('stands on the corners with no jitter, and can be spaced by a gap', () => {
    const shown = look(worldOf([{ kind: 'scatter', gap: { x: 300, y: 200 }, jitter: 0, pieces: ['box'] }]));
    expect(shown.map(({ x, y }) => [x, y])).toEqual([
      [0, 0],
      [0, 300],
      [400, 0],
      [400, 300],
    ]);
  });
});
