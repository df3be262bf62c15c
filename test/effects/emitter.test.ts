import { addComponent, addEntity, getAllEntities, removeEntity, set } from 'bitecs';
import {
  findLayer,
  onPieceRecycle,
  onPieceSpawn,
  piecesOf,
  setCamera,
  startEmitter,
  step,
  stopEmitter,
  visiblePieces,
} from 'bitecs-parallax';
import { expect, it, vi } from 'vitest';
import { about, look, play, pluck, scenery, worldOf } from '../support/worlds.js';

const emitter = (options, worldOptions) =>
  worldOf([{ id: 'e', kind: 'emitter', pieces: ['dot'], area: { x: 400, y: 300 }, ...options }], worldOptions);

it('emits once a period, and moves and spins its pieces', () => {
  const world = emitter({
    period: 0.5,
    pieces: [{ image: 'dot', velocity: { x: 100 }, spin: 2, pivot: { x: 0, y: 0 } }],
  });
  expect(look(world, {}, 0.4)).toEqual([]);
  expect(look(world, {}, 0.85)).toMatchObject(
    about([
      { x: 475, y: 300, rotation: 1.5 },
      { x: 425, rotation: 0.5 },
    ]),
  );
});

it.each([false, true])('gives the same at any frame rate, and nothing at dt 0 (followView %s)', (followView) => {
  const at = (fps) => {
    const pieces = [
      { frames: ['dot', 'tall'], fps: 3, scale: [1, 3], velocity: { x: [-90, 90], y: [100, 400] }, spin: [-1, 1] },
    ];
    const world = emitter({
      period: [0.01, 0.1],
      burst: 2,
      lifetime: [1, 2],
      area: { y: -30, width: 800 },
      followView,
      pieces,
    });
    setCamera(world, { velocity: { x: 50 } });
    play(world, 3, fps);
    const shown = scenery(visiblePieces(world));
    expect(scenery(look(world))).toEqual(shown);
    return shown;
  };
  expect(at(60).length).toBeGreaterThan(30);
  expect(at(1 / 3)).toEqual(about(at(60)));
  expect(at(144)).toEqual(about(at(7)));
});

it('keeps each interval in its range', () => {
  const world = emitter({ period: [0.1, 0.3], pieces: [{ image: 'dot', velocity: { x: 1 } }] });
  const xs = pluck(look(world, {}, 100), 'x');
  const intervals = xs.slice(1).map((x, i) => xs[i] - x);
  expect(Math.min(...intervals)).toSatisfy((least) => least >= 0.1 && least < 0.13);
  expect(Math.max(...intervals)).toSatisfy((most) => most <= 0.3 && most > 0.27);
});

it('stops, starts, and ends after count', () => {
  const world = emitter({ emitting: false, burst: 2, count: 5 });
  const after = (seconds) => look(world, {}, seconds).length;
  expect(after(5)).toBe(0);
  startEmitter(world, 'e');
  expect(after(1)).toBe(2);
  stopEmitter(world, 'e');
  expect(after(5)).toBe(2);
  startEmitter(world, 'e');
  expect([after(1), after(50)]).toEqual([4, 5]);
  startEmitter(world, 'e');
  expect([after(1), after(50)]).toEqual([7, 10]);
});

const TRIANGLE = {
  x: 100,
  y: 100,
  points: [
    { x: 0, y: 0 },
    { x: 200, y: 0 },
    { x: 0, y: 200 },
  ],
};
it.each([
  [{ x: 100, y: 100, width: 200, height: 100 }, ({ x, y }) => Math.min(x - 100, 300 - x, y - 100, 200 - y)],
  [{ x: 200, y: 200, radius: 50 }, ({ x, y }) => 50 - Math.hypot(x - 200, y - 200)],
  [TRIANGLE, ({ x, y }) => Math.min(x - 100, y - 100, 400 - x - y)],
  [undefined, ({ x, y }) => Math.min(x, 800 - x, y, 600 - y)],
])('emits inside or on the edge of %j', (area, depthOf) => {
  const [inside, onEdge] = [false, true].map((edge) => look(emitter({ area, edge, burst: 300 }), {}, 1).map(depthOf));
  expect(inside).toHaveLength(300);
  expect([Math.min(...inside) >= 0, Math.max(...inside) > 35]).toEqual([true, true]);
  expect(onEdge.length).toBeGreaterThan(100);
  expect(Math.max(...onEdge.map(Math.abs))).toBeLessThan(1e-9);
});

it('recycles pieces whose life ends or that have left, but not those on their way in', () => {
  const world = emitter({ count: 1, area: { x: -500, y: 300 }, pieces: [{ image: 'dot', velocity: { x: 100 } }] });
  const recycled = vi.fn();
  onPieceRecycle(world, recycled);
  play(world, 13.9);
  expect([visiblePieces(world).length, recycled.mock.calls.length]).toEqual([1, 0]);
  play(world, 0.2);
  expect(recycled).toHaveBeenCalledOnce();
  expect(look(emitter({ period: 0.1, lifetime: 0.5 }), {}, 2)).toHaveLength(5);
});

it('reuses its pieces, and lets hooks remove them', () => {
  const world = emitter({ period: 0.01, lifetime: 0.5 });
  play(world, 2);
  const settled = getAllEntities(world).length;
  play(world, 20);
  expect(getAllEntities(world)).toHaveLength(settled);
  onPieceSpawn(world, (piece) => removeEntity(world, piece));
  play(world, 1);
  expect(visiblePieces(world)).toEqual([]);
});

it('may use the room of scenery that is out of view', () => {
  const onWarning = vi.fn();
  const pieces = Array.from({ length: 90 }, (_, n) => ({ image: 'dot', x: 5000 * n }));
  const world = worldOf(
    [
      { kind: 'group', pieces },
      { kind: 'emitter', pieces: ['dot'], burst: 40 },
    ],
    { maxPieces: 100, onWarning },
  );
  expect([1, 1].map((dt) => look(world, {}, dt).length)).toEqual([41, 81]);
  expect(onWarning).not.toHaveBeenCalled();
});

it('takes an enormous step or rate in its stride', () => {
  expect(look(emitter({ period: 0.125, lifetime: 1 }), {}, 1e9)).toHaveLength(8);
  const onWarning = vi.fn();
  const world = emitter({ period: 1e-9 }, { maxPieces: 100, onWarning });
  for (let i = 0; i < 5; i++) step(world, 1000);
  expect([visiblePieces(world).length, onWarning.mock.calls.length]).toEqual([100, 1]);
});

it('keeps the Position of a downpour true, with a bounded number of spares and the host among its ids', () => {
  const pieces = [{ image: 'dot', velocity: { x: 30, y: [200, 300] }, acceleration: { y: 10 } }];
  const world = emitter({ period: 0.05, burst: 250, area: { y: -5, width: 700, height: 1 }, pieces });
  const { Position, Spawner } = world.parallax.components;
  const [born, ours] = [new Map(), []];
  onPieceSpawn(world, (piece) => born.set(piece, [Position.x[piece], world.parallax.time]));
  for (let frame = 0; frame < 160; frame++) {
    step(world, 0.05);
    ours.push(addEntity(world));
    addComponent(world, ours[frame], set(Position, { x: frame, y: -frame - 1 }));
  }
  const live = piecesOf(world, 'e');
  const off = live.map((piece) => {
    const [x, time] = born.get(piece);
    return Math.abs(Position.x[piece] - x - 30 * (world.parallax.time - time));
  });
  expect(live.length).toBeGreaterThan(10_000);
  expect(Math.max(...off)).toBeLessThan(1e-6);
  expect(live.filter((piece) => Position.y[piece] > 600)).toEqual([]);
  expect(Spawner.parked[findLayer(world, 'e')]).toBeLessThan(0.3 * live.length);
  expect(ours.map((eid) => [Position.x[eid], Position.y[eid]])).toEqual(ours.map((_, n) => [n, -n - 1]));
});
