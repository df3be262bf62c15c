import { layerToScreen, onPieceSpawn, updateLayer } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, play, pluck, scenery, worldOf } from '../support/worlds.js';

const STRIP = { kind: 'strip', gap: [0, 40], pieces: ['box', 'wide', 'tall'] };

it('is whole in the frame of a jump to 1e9, for the work of one screen', () => {
  const world = worldOf([{ kind: 'strip', pieces: ['box'] }]);
  look(world);
  let spawned = 0;
  onPieceSpawn(world, () => spawned++);
  expect(pluck(look(world, { x: 1e9 }), 'x')).toEqual([0, 100, 200, 300, 400, 500, 600, 700]);
  expect(spawned).toBe(8);
});

it('shows the same scenery on return', () => {
  const world = worldOf([STRIP]);
  const before = scenery(look(world));
  for (let i = 0; i < 1000; i++) look(world, { x: 5000 - Math.abs(5000 - 10 * i) });
  expect(scenery(look(world, { x: 0 }))).toEqual(before);
});

it.each([{ kind: 'group' }, { kind: 'strip', count: 1 }, { kind: 'scatter', spacing: 5000, jitter: 0 }])(
  'keeps a large piece that reaches into view, in a $kind',
  (layer) => {
    const pieces = [{ image: 'box', anchor: { x: 0.5, y: 0.5 }, scale: 3, x: 920 }];
    expect(look(worldOf([{ ...layer, pieces }]))).toMatchObject([{ x: 770, width: 300 }]);
  },
);

it('never steps a snapped layer backwards', () => {
  const world = worldOf([
    { kind: 'group', pixelArt: true, factor: 0.5, velocity: { x: 0.07 }, pieces: [{ image: 'box', x: 500 }] },
  ]);
  const xs = Array.from({ length: 500 }, (_, i) => look(world, { x: 0.3 * i }, 1)[0].x);
  expect(xs).toEqual(xs.map(Math.round).sort((a, b) => b - a));
  expect(xs.at(-1)).toBe(460);
});

it('changes speed without a jump', () => {
  const world = worldOf([{ id: 'a', image: 'box', velocity: { x: 50 } }]);
  play(world, 10);
  updateLayer(world, 'a', { velocity: { x: 100 } });
  play(world, 0.1);
  expect(layerToScreen(world, 'a', { x: 0, y: 0 }).x).toBeCloseTo(510, 6);
});
