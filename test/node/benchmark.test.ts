import { addSystem, getCamera, piecesOf, SpawnSystem, setCamera } from 'bitecs-parallax';
import { benchmark } from 'bitecs-parallax/node';
import { expect, it, vi } from 'vitest';
import { refusal, worldOf } from '../support/worlds.js';

const SKY = { id: 'sky', image: 'wide' };
const ROW = { id: 'row', kind: 'strip', on: 'sky', pieces: ['box'] };

it("reports each system by name and each layer's pieces", () => {
  const world = worldOf([SKY, ROW]);
  addSystem(world, function WindSystem() {}, { after: SpawnSystem });
  for (let n = 0; n < 2; n++) addSystem(world, () => {});
  const progress = [];
  const { pieces, systems, layers } = benchmark(world, { frames: 50, onProgress: (share) => progress.push(share) });
  expect(Object.keys(systems).join()).toBe(
    'ScrollSystem,RecycleSystem,SpawnSystem,WindSystem,RenderSystem,anonymous,anonymous 2',
  );
  expect(pieces).toBe(piecesOf(world, 'row').length);
  expect(layers).toMatchObject([
    { id: 'sky', kind: 'tile', pieces: 0 },
    { id: 'row', kind: 'strip', pieces },
  ]);
  expect([progress.at(-1), progress]).toEqual([1, progress.toSorted((a, b) => a - b)]);
});

it('gives each system the time that it took in the timed frames, by a clock that only systems move', () => {
  const world = worldOf([SKY]);
  let [now, frame] = [0, 0];
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  addSystem(world, function Slow() {
    now += ++frame % 50 === 0 ? 52 : 2;
  });
  try {
    const report = benchmark(world, { frames: 100 });
    const slow = { mean: 3, p99: 52 };
    expect(report).toMatchObject({ frame: slow, systems: { Slow: slow, ScrollSystem: { mean: 0, p99: 0 } } });
  } finally {
    clock.mockRestore();
  }
});

it.each([
  ['right', [SKY, ROW], {}, {}, [1, 0]],
  ['down a strip that runs down', [{ kind: 'strip', axis: 'y', pieces: ['box'] }], {}, {}, [0, 1]],
  ['by its own velocity', [SKY], { velocity: { x: -5 } }, {}, [-1, 0]],
  ['as it is told', [SKY], { velocity: { x: -6 } }, { velocity: { y: -60 } }, [0, -1]],
])('moves the camera %s', (_, layers, pose, options, direction) => {
  const world = worldOf(layers);
  setCamera(world, pose);
  benchmark(world, { frames: 10, ...options });
  const { x, y } = getCamera(world);
  expect([x, y].map((value) => Math.sign(Math.round(value)) + 0)).toEqual(direction);
});

it('stays with scenery that ends', () => {
  const world = worldOf([{ kind: 'strip', count: 20, pieces: ['box'] }]);
  expect(benchmark(world, { frames: 1000 }).pieces).toBeGreaterThan(2);
});

it.each([0, 1.5, NaN, 1e9])('refuses %f frames', (frames) => {
  expect(refusal(() => benchmark(worldOf(), { frames })).path).toBe('options.frames');
});
