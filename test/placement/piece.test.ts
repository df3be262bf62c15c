import { describe, expect, it } from 'vitest';
import { about, look, pluck, worldOf } from '../support/worlds.js';

const mark = (options = {}, piece = {}) =>
  worldOf([{ id: 'a', kind: 'group', pieces: [{ image: 'box', x: 300, y: 200, ...piece }], ...options }]);

describe('a piece', () => {
  it.each([
    [
      { width: 10, scale: 2, scaleX: 3, scaleY: 0.5 },
      { width: 60, height: 100 },
    ],
    [{ anchor: { x: 0.5, y: 1 } }, { x: 250, y: 100 }],
    [{ rotation: Math.PI / 2 }, { x: 400, y: 200, rotation: Math.PI / 2 }],
    [
      { rotation: Math.PI, pivot: { x: 0, y: 0 } },
      { x: 300, y: 200 },
    ],
    [
      { rotation: Math.PI, pivot: { x: 0, y: 0 }, pivotOffset: { x: 10 }, scale: 2 },
      { x: 340, y: 200 },
    ],
    [{ flipX: true }, { x: 300, flipX: true, flipY: false }],
    [
      { region: { width: 60, height: 300 }, cell: { columns: 2, rows: 3 } },
      { width: 30, height: 100 },
    ],
    [
      { image: '#102030', width: 40, height: 30 },
      { image: '#102030', width: 40, height: 30 },
    ],
  ])('with %j is %j', (piece, expected) => {
    expect(look(mark({}, piece))).toMatchObject([about(expected, 4)]);
  });

  it('is not listed when it only touches the edge', () => {
    expect([-100, -99.9, 799.9, 800].map((x) => look(mark({}, { x })).length)).toEqual([0, 1, 1, 0]);
  });

  it.each([{ kind: 'strip' }, { kind: 'scatter', spacing: { x: 2, y: 600 } }])(
    'is drawn by weight, ranges and coins in a $kind',
    (layer) => {
      const pieces = [
        { image: 'dot', weight: 3, opacity: [0.2, 0.4], flipY: 'random' },
        { image: 'tall', width: 2 },
        { image: 'box', width: 2, weight: 0 },
      ];
      const shown = look(worldOf([{ ...layer, pieces }], { viewport: { width: 8000, height: 600 } }));
      const dots = shown.filter(({ image }) => image === 'dot');
      expect(dots.length / shown.length).toBeCloseTo(0.75, 1);
      expect(dots.filter(({ flipY }) => flipY).length / dots.length).toBeCloseTo(0.5, 1);
      expect([Math.min(...pluck(dots, 'opacity')), Math.max(...pluck(dots, 'opacity'))]).toEqual(about([0.2, 0.4], 2));
      expect(pluck(shown, 'image')).not.toContain('box');
    },
  );
});
