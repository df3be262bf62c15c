import {
  addCamera,
  addSystem,
  follow,
  getCamera,
  getLayer,
  layerToScreen,
  moveCamera,
  raycast,
  removePiece,
  restoreState,
  ScrollSystem,
  saveState,
  setCamera,
  setCameraBounds,
  setSeed,
  setViewport,
  shakeCamera,
  spawnLayers,
  step,
  tween,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, play, pluck, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'a', kind: 'strip', gap: [0, 40], pieces: ['box', 'tall'] };

describe('a piece that was removed for ever', () => {
  const group = (...xs) => ({ id: 'a', kind: 'group', pieces: xs.map((x) => ({ image: 'dot', x })) });
  const without100 = () => {
    const world = worldOf([group(10, 100, 200)]);
    removePiece(world, look(world)[1].entity, { forever: true });
    return world;
  };

  it.each([
    [group(5, 10, 100, 200), [5, 10, 200]],
    [group(200, 100), [200]],
    [group(10, 200, 300), [10, 200, 300]],
    [{ pieces: [{ image: 'box', x: 100 }, 'dot'] }, [0]],
  ])('stays gone, and takes no other along, when its list is edited (%#)', ({ pieces }, xs) => {
    const world = without100();
    const edited = worldOf([{ ...group(), pieces }]);
    restoreState(edited, saveState(world), { partial: true });
    updateLayer(world, 'a', { pieces });
    expect([world, edited].map((each) => pluck(look(each), 'x'))).toEqual([xs, xs]);
  });

  it('stays gone when its grid is drawn in another order', () => {
    const world = worldOf([{ id: 'a', kind: 'grid', spacing: 100, cells: [[1, 1, 1]], pieces: ['box'] }]);
    removePiece(world, look(world)[0].entity, { forever: true });
    updateLayer(world, 'a', { order: 'left-up' });
    expect(pluck(look(world), 'x')).toEqual([200, 100]);
  });
});

it('ends the tweens, moves and shakes that would end by themselves, and no others', () => {
  const world = worldOf([ROW, { id: 'b', image: 'box' }]);
  const before = scenery(look(world)).filter(({ layer }) => layer === 'a');
  const saved = saveState(world);
  tween(world, 'a', { to: { tint: 0 }, duration: 20 });
  tween(world, 'b', { to: { opacity: 0 }, duration: 40, repeat: Infinity });
  moveCamera(world, { x: 5000 }, { duration: 20 });
  shakeCamera(world, { duration: 20 });
  play(world, 10);
  restoreState(world, saved);
  play(world, 10);
  expect(scenery(visiblePieces(world, undefined, 'a'))).toEqual(before);
  expect(getLayer(world, 'b').opacity).toBeCloseTo(0.5);
});

it("keeps saves valid when a layer's name and description are edited", () => {
  const [before, after] = [
    worldOf([ROW]),
    worldOf([{ ...ROW, name: 'Trees', description: 'Near ones', tint: '0xff0000' }]),
  ];
  look(before, { x: 70 });
  restoreState(after, saveState(before));
  expect(look(after)).toMatchObject(scenery(look(before)).map((piece) => ({ ...piece, tint: 0xff0000 })));
});

it.each([true, false])('remembers whether the host chose the seed: %s', (chosen) => {
  const [first, second] = [worldOf([ROW]), worldOf([ROW], chosen ? {} : { seed: 4 })];
  if (chosen) setSeed(first, 7);
  restoreState(second, saveState(first));
  for (const world of [first, second]) spawnLayers(world, { version: 1, seed: 9, layers: [{ ...ROW, id: 'b' }] });
  expect(scenery(look(second))).toEqual(scenery(look(first)));
});

it.each([
  ['restoreState', (world) => restoreState(world, saveState(world))],
  ['updateLayer', (world) => updateLayer(world, 'a', { gap: 0 })],
  ['setSeed', (world) => setSeed(world, 3)],
])('has the pieces in place when %s returns', (_, rebuild) => {
  const world = worldOf([{ id: 'a', kind: 'strip', pieces: [{ image: 'box', y: 400 }] }]);
  const distances = [];
  const fall = () =>
    distances.push(raycast(world, 'a', { origin: { x: 50, y: 0 }, direction: { x: 0, y: 1 } })?.distance);
  step(world, 0);
  addSystem(world, fall, { before: ScrollSystem });
  rebuild(world);
  step(world, 1 / 60);
  expect(distances).toEqual([400]);
});

describe('a fitted tile', () => {
  const [WIDE, TALL] = [
    { width: 844, height: 390 },
    { width: 390, height: 844 },
  ];
  const TILE = { id: 'a', image: 'wide', fit: 'height', factor: 0.5 };

  it.each([{}, { origin: { x: 900 } }])('with %j shows the same after a phone is turned and turned back', (options) => {
    const world = worldOf([{ ...TILE, ...options }], { viewport: WIDE });
    follow(world, { x: 3000, y: 195 });
    const before = look(world, {}, 0.1);
    for (const viewport of [TALL, WIDE, TALL, WIDE]) {
      setViewport(world, viewport);
      step(world, 0.1);
    }
    expect(visiblePieces(world)).toEqual(about(before));
  });

  it('restored before its canvas has a size is as after a resize', () => {
    const [live, restored] = [WIDE, { width: 0, height: 0 }].map((viewport) => worldOf([TILE], { viewport }));
    look(live, { x: 50_000 });
    restoreState(restored, saveState(live));
    for (const world of [live, restored]) setViewport(world, TALL);
    expect(look(restored)).toEqual(about(look(live)));
  });

  it.each(['alone', 'following', 'hidden'])('restored in another viewport is as after a resize: %s', (how) => {
    const worlds = [540, 530].map((height) => {
      const world = worldOf([TILE, { ...ROW, id: 'b', on: 'a' }], { viewport: { width: 960, height } });
      return [world, addCamera(world, { viewport: { width: 300, height: height / 2 } })];
    });
    const [[live, inset], [restored]] = worlds;
    setCamera(live, { x: 7000 }, inset);
    if (how === 'following') follow(live, { x: 50_000, y: 270 }, { axis: 'x' });
    look(live, { x: 50_000 }, 0.1);
    setViewport(live, { width: 300, height: 200 }, inset);
    if (how === 'hidden') setViewport(live, { width: 0, height: 0 });
    restoreState(restored, saveState(live));
    setViewport(live, { width: 960, height: 530 });
    setViewport(live, { width: 300, height: 265 }, inset);
    const [expected, got] = worlds.map(([world, camera]) => [look(world), visiblePieces(world, camera)].map(scenery));
    expect(got).toEqual(about(expected, 5));
  });
});

it.each([
  [{}, { x: 3000, y: 500 }, { x: 195, y: 422 }],
  [{ left: 0 }, { x: 100, y: 500 }, { x: 100, y: 422 }],
])('a paused camera with bounds %j keeps its target in place through a resize', (bounds, hero, onScreen) => {
  const world = worldOf([ROW], { viewport: { width: 844, height: 390 } });
  setCameraBounds(world, bounds);
  follow(world, hero);
  step(world, 0.1);
  setViewport(world, { width: 390, height: 844 });
  step(world, 0);
  expect(layerToScreen(world, 'a', hero)).toEqual(about(onScreen));
  expect(getCamera(world).zoom).toBe(1);
});
