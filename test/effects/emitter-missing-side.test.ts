import { addCamera, setCamera, step, updateLayer, visiblePieces } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { play, worldOf } from '../support/worlds.js';

const flying = (velocity, piece) => ({ pieces: [{ image: 'dot', velocity, ...piece }] });
const RAIN = { id: 'rain', kind: 'emitter', period: 0.02, area: { y: -60 }, ...flying({ x: -120, y: [700, 900] }) };

function watched(options, camera = {}) {
  const warnings = [];
  const world = worldOf([{ ...RAIN, ...options }], { onWarning: (message) => warnings.push(message) });
  setCamera(world, camera);
  return { world, warnings };
}

it.each([
  ['rain', {}, {}, 'width'],
  ['rain that follows the view', { followView: true }, { x: 9000 }, 'width'],
  ['straight rain under a moving camera', flying({ y: 800 }), { velocity: { x: 100 } }, 'width'],
  ['rain with only a height', { area: { y: -60, height: 20 } }, {}, 'width'],
  ['leaves from the right', { area: { x: 860 }, ...flying({ x: -400, y: -100 }) }, {}, 'height'],
])('warns once of %s', (_, options, camera, side) => {
  const { world, warnings } = watched(options, camera);
  play(world, 2, 30);
  expect(visiblePieces(world)).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(`^Layer "rain" .* has no ${side}.* Give the area a ${side}.*'weather'`),
  ]);
  updateLayer(world, 'rain', { burst: 2 });
  play(world, 2, 30);
  expect(warnings).toHaveLength(1);
});

it.each([
  ['a point', { area: { x: 0, y: -60 } }, {}],
  ['a line', { area: { y: -60, width: 10 } }, {}],
  ['a circle', { area: { y: -60, radius: 3 } }, {}],
  ['a repeated point', { area: { y: -60, period: { x: 5000 } } }, {}],
  ['pieces that have their own x', flying({ y: 800 }, { x: 5000 }), {}],
  ['a drip that shows', flying({ y: 800 }), {}],
  ['slow snow that has yet to show', flying({ x: [-30, 30], y: 15 }), {}],
  ['a drip that the camera is far past', {}, { x: 5000 }],
  ['a drip that the camera has yet to reach', {}, { x: -1000 }],
  ['a drip far above', { area: { y: -3000 } }, {}],
  ['a fountain just behind the camera', { area: { y: 500 }, ...flying({ y: -300 }) }, { x: 300 }],
  ['a drip below the view', { area: { y: 700 } }, {}],
  ['an emitter that is off', { emitting: false }, {}],
])('does not warn of %s', (_, options, camera) => {
  const { world, warnings } = watched(options, camera);
  play(world, 6, 30);
  expect(warnings).toEqual([]);
});

it('does not warn of pieces that a second camera sees', () => {
  const { world, warnings } = watched();
  setCamera(world, { x: -400 }, addCamera(world, { viewport: { x: 0, y: 0, width: 800, height: 600 } }));
  play(world, 3, 30);
  expect(warnings).toEqual([]);
});

it('warns of a mistake that updateLayer brings in, but not after one long step', () => {
  const { world, warnings } = watched({ area: { y: -60, width: 800 } });
  play(world, 1, 30);
  updateLayer(world, 'rain', { area: { y: -60 } });
  step(world, 0.3);
  step(world, 100);
  expect(warnings).toEqual([]);
  play(world, 3, 30);
  expect(warnings).toHaveLength(1);
});
