import {
  addCamera,
  getLayer,
  setCamera,
  setCameraBounds,
  setViewport,
  shakeCamera,
  step,
  visiblePieces,
  visibleRect,
} from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { about, look, scenery, worldOf } from '../support/worlds.js';

const phaseOf = ([{ x, width }]) => -x / width;

it.each([
  [{ velocity: { x: -60 } }, {}],
  [{ tileVelocity: { x: -0.037 } }, {}],
  [{ offset: { x: -54321 } }, {}],
  [{ factor: 0.3 }, { x: 1e7 }],
])('a fitted tile that got there by %j and %j keeps its phase through resizes, in every camera', (options, pose) => {
  const world = worldOf([{ id: 'a', image: 'wide', fit: 'height', ...options }]);
  const other = addCamera(world, { viewport: { width: 300, height: 200 } });
  setCamera(world, pose, other);
  const phases = () => [look(world), visiblePieces(world, other)].map(phaseOf);
  look(world, pose, 300);
  const before = phases();
  for (const [height, camera] of [[590], [170, other], [0], [777]]) {
    setViewport(world, { width: 800, height }, camera);
    step(world, 0);
    if (height > 0) expect(phases()).toEqual(about(before));
  }
  const copy = worldOf([getLayer(world, 'a')], { viewport: { width: 800, height: 777 } });
  expect(scenery(look(copy, pose))).toEqual(about(scenery(look(world))));
});

it.each(['strip', 'scatter', 'group'])('a %s follows a resize with align', (kind) => {
  const extra = { strip: { count: 1 }, scatter: { spacing: 5000, jitter: 0 }, group: {} }[kind];
  const world = worldOf([{ kind, ...extra, align: { x: 0.5, y: 1 }, pieces: [{ image: 'box', anchor: 1 }] }]);
  expect(look(world)).toMatchObject([{ x: 300, y: 500 }]);
  setViewport(world, { width: 400, height: 900 });
  expect(look(world)).toMatchObject([{ x: 100, y: 800 }]);
});

it.each(['limits', 'bounds'])('a shake stays inside the %s', (kind) => {
  const edges = { left: 0, top: 0, right: 805, bottom: 600 };
  const world = worldOf([{ id: 'a', image: 'box', limits: kind === 'limits' ? edges : {} }]);
  if (kind === 'bounds') setCameraBounds(world, edges);
  shakeCamera(world, { duration: 2, intensity: 12 });
  const rects = Array.from({ length: 60 }, () => step(world, 1 / 60) ?? visibleRect(world, 'a'));
  const xs = rects.map(({ x }) => x);
  expect([Math.min(...xs), Math.max(...xs), new Set(rects.map(({ y }) => y))]).toEqual([0, 5, new Set([0])]);
});

it.each([
  ['depth', 0.5, 2, 4 / 3],
  ['depth', { x: 0, y: 0.5 }, 2, 4 / 3],
  ['depth', 0, 9, 1],
  ['depth', 2, 1.5, 3],
  ['depth', 2, 2, undefined],
  ['depth', 2, 3, undefined],
  [3, 1, 2, 4],
  [3, 1, 0.5, undefined],
])('zoomFactor %s with factor %j at zoom %f scales by %f', (zoomFactor, factor, zoom, scale) => {
  const world = worldOf([{ image: 'box', repeat: 'both', zoomFactor, factor }]);
  expect(look(world, { zoom })[0]?.width).toEqual(scale && expect.closeTo(100 * scale));
});
