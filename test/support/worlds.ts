import {
  createParallaxWorld,
  defineImages,
  ParallaxError,
  setCamera,
  spawnLayers,
  step,
  visiblePieces,
} from 'bitecs-parallax';
import { expect } from 'vitest';

export const IMAGES = {
  box: { width: 100, height: 100 },
  wide: { width: 256, height: 128, skyline: [40, 0, 100, 60, 40] },
  tall: { width: 30, height: 90 },
  dot: { width: 2, height: 2 },
};

/** An 800 x 600 world with the test images and these layers, not yet stepped. */
export function worldOf(layers = [], options = {}) {
  const world = createParallaxWorld({ viewport: { width: 800, height: 600 }, ...options });
  defineImages(world, IMAGES);
  spawnLayers(world, layers);
  return world;
}

/** Moves the camera, steps, and lists what shows. */
export function look(world, pose = {}, dt = 0) {
  setCamera(world, pose);
  step(world, dt);
  return visiblePieces(world);
}

/** Without entity ids, which may depend on the path taken. */
export const scenery = (pieces) => pieces.map(({ entity: _, ...piece }) => piece);

export const pluck = (pieces, key) => pieces.map((piece) => piece[key]);

/** The value with each number turned into a matcher of that many decimals. */
export function about(value, digits = 6) {
  if (typeof value === 'number') return expect.closeTo(value, digits);
  if (Array.isArray(value)) return value.map((item) => about(item, digits));
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, about(item, digits)]))
    : value;
}

/** The ParallaxError that a call throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof ParallaxError) return error;
    throw error;
  }
  throw new Error('The call was not refused.');
}

/** Steps for some seconds at a frame rate. */
export function play(world, seconds, fps = 60) {
  const frames = Math.round(seconds * fps);
  for (let i = 0; i < frames; i++) step(world, seconds / frames);
}
