import { updateLayer } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, pluck, refusal, worldOf } from '../support/worlds.js';

const GRID = {
  id: 'map',
  kind: 'grid',
  spacing: { x: 50, y: 40 },
  pieces: ['box', 'tall'],
  cells: [[1, 0, 2], [], [2, 1]],
};
const cornersOf = (world, camera) => look(world, camera).map(({ x, y, image }) => `${x},${y} ${image}`);

it.each([
  ['right-down', [0, 1, 2, 3]],
  ['left-down', [1, 0, 3, 2]],
  ['right-up', [2, 3, 0, 1]],
  ['left-up', [3, 2, 1, 0]],
])('fills its cells, and draws them %s', (order, turns) => {
  const all = ['0,0 box', '100,0 tall', '0,80 tall', '50,80 box'];
  expect(cornersOf(worldOf([{ ...GRID, order }]))).toEqual(turns.map((n) => all[n]));
});

it('shows a piece that reaches into view from a cell outside', () => {
  expect(cornersOf(worldOf([GRID]), { x: 140, y: 170 })).toEqual(['-90,-90 box']);
});

it('repeats after its period, less the cells that start past it', () => {
  const world = worldOf([{ ...GRID, cells: [[2, 0, 2, 1]], period: { x: 130 } }]);
  expect(pluck(look(world, { x: -1300 }), 'x').slice(0, 4)).toEqual([0, 100, 130, 230]);
  updateLayer(world, 'map', { cells: [[0, 2]], period: 0 });
  expect(cornersOf(world, { x: 0 })).toEqual(['50,0 tall']);
});

it.each([3, -1, 0.5])('refuses the cell %d', (cell) => {
  expect(refusal(() => worldOf([{ ...GRID, cells: [[], [0, cell]] }])).path).toBe('layers[0].cells[1][1]');
});
