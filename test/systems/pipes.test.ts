import { pipe } from 'bitecs';
import {
  addSystem,
  advanceClock,
  follow,
  RecycleSystem,
  RenderSystem,
  ScrollSystem,
  SpawnSystem,
  setCamera,
  step,
  tween,
  visiblePieces,
} from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', gap: [0, 30], pieces: ['box', 'tall'] };
const RAIN = { kind: 'emitter', period: 0.03, followView: true, pieces: [{ image: 'dot', velocity: { y: 900 } }] };
const usual = pipe(ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem);

it.each([
  ['Spawn, Recycle, Scroll', [SpawnSystem, RecycleSystem, ScrollSystem]],
  ['Spawn, Scroll, Recycle', [SpawnSystem, ScrollSystem, RecycleSystem]],
  ['Recycle, Spawn, Scroll', [RecycleSystem, SpawnSystem, ScrollSystem]],
  ['Recycle, Scroll, Spawn', [RecycleSystem, ScrollSystem, SpawnSystem]],
  ['Scroll, Spawn, Recycle', [ScrollSystem, SpawnSystem, RecycleSystem]],
])('%s and then Render gives the picture that step does, at first and after jumps', (_, systems) => {
  const [piped, stepped] = [0, 1].map(() => worldOf([ROW, RAIN, { kind: 'scatter', spacing: 99, pieces: ['dot'] }]));
  for (const x of [0, 30, 60, 1e6, 1e6 + 500, -70]) {
    setCamera(piped, { x });
    advanceClock(piped, 0.1);
    pipe(...systems, RenderSystem)(piped);
    expect(scenery(visiblePieces(piped))).toEqual(scenery(look(stepped, { x }, 0.1)));
  }
});

/** The warnings of ten frames. */
function warningsOf(layers, prepare, frame = usual) {
  const warnings = [];
  const world = worldOf(layers, { onWarning: (message) => warnings.push(message) });
  prepare?.(world);
  for (let n = 0; n < 10; n++) frame(world);
  return warnings;
}

const timed = (world) => advanceClock(world, 0) ?? usual(world);

it.each([
  ['a camera', [ROW], (world) => setCamera(world, { velocity: 5 })],
  ['a follow', [ROW], (world) => follow(world, { x: 0, y: 0 })],
  ['a tween', [ROW], (world) => tween(world, 'row', { to: { opacity: 0 }, duration: 1 })],
  ['a layer', [{ ...ROW, velocity: 5 }]],
  ['a tile', [{ image: 'box', tileVelocity: 1 }]],
  ['a wave', [{ ...ROW, pieces: [{ image: 'box', wave: { x: 1 } }] }]],
  ['an emitter', [RAIN]],
])('warns once that %s cannot move in a pipe with no clock', (_, layers, prepare) => {
  expect(warningsOf(layers, prepare)).toEqual([expect.stringMatching(/advanceClock\(world, dt\)/)]);
  expect(warningsOf(layers, prepare, timed)).toEqual([]);
  expect(warningsOf(layers, prepare, (world) => step(world, 0) ?? ScrollSystem(world))).toEqual([]);
});

it('names the cause when a system in a pipe does not return the world', () => {
  expect(() => pipe(ScrollSystem, () => {}, RenderSystem)(worldOf())).toThrow(/return it from each system in a pipe/);
});

it('is silent about a pipe with no clock where nothing would move', () => {
  expect(warningsOf([ROW, { image: 'box' }])).toEqual([]);
});

it('warns once that a pipe does not run an added system', () => {
  const add = (world) => addSystem(world, () => {});
  expect(warningsOf([ROW], add, timed)).toEqual([expect.stringMatching(/addSystem/)]);
  expect(warningsOf([ROW], (world) => add(world)(), timed)).toEqual([]);
  expect(warningsOf([ROW], add, (world) => step(world, 1))).toEqual([]);
});
