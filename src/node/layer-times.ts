import { addCamera, getCamera, setCamera } from '../cameras/pose.js';
import { engineOf } from '../ecs/engine.js';
import type { Layer } from '../layers/layer.js';
import { getLayer } from '../scene/get-layer.js';
import { spawnLayers } from '../scene/spawn.js';
import { createParallaxWorld, type Engine, type ParallaxWorld, step } from '../world.js';
import { CameraDriver, DT, type Route } from './camera-driver.js';

/** How many times each layer is timed. */
export const ROUNDS = 15;
/** The first rounds do not count, because V8 optimises the systems again once it has seen several worlds. */
const WARM_UP_ROUNDS = 8;

/**
 * The time that each layer adds to a frame, ms, back to front. Each is copied into a world of its own, with the layer
 * that it stands on if it has one. The worlds take turns, so that a slow spell of the machine affects them all.
 */
export function timeLayers(engine: Engine, route: Route, frames: number, onFrames: (count: number) => void): number[] {
  const { sorted } = engine.layers;
  const runs = [[], ...sorted.map((layer) => (layer.base ? [layer.base, layer] : [layer]))].map((layers) => {
    const copy = copyOf(engine, layers);
    return { world: copy.world as ParallaxWorld, driver: new CameraDriver(copy, route), means: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { world, driver, means } of runs) {
      const start = performance.now();
      for (let n = 0; n < frames; n++) {
        driver.move();
        step(world, DT);
      }
      if (round >= WARM_UP_ROUNDS) means.push((performance.now() - start) / frames);
      onFrames(frames / runs.length);
    }
  }
  const [empty, ...withBase] = runs.map(({ means }) => means.sort((a, b) => a - b)[means.length >> 1]);
  return sorted.map(({ base }, n) => Math.max(0, withBase[n] - (base ? withBase[sorted.indexOf(base)] : empty)));
}

/** A new world with the same images and cameras, and with copies of some of the layers. */
function copyOf(engine: Engine, layers: readonly Layer[]): Engine {
  const { world, seed, maxPieces, cameras, images } = engine;
  const [main, ...others] = cameras.viewports;
  const copy = createParallaxWorld({ viewport: main, seed, maxPieces, onWarning() {} });
  for (const [image, size] of images.sizes) engineOf(copy).images.sizes.set(image, size);
  engineOf(copy).images.backend = images.backend;
  const entities = [copy.parallax.camera, ...others.map((viewport) => addCamera(copy, { viewport }))];
  cameras.viewports.forEach(({ entity }, n) => {
    setCamera(copy, getCamera(world as ParallaxWorld, entity), entities[n]);
  });
  spawnLayers(
    copy,
    // The copy has no moods, so it is given the density that they have made.
    layers.map(({ entity, pool, mix, now }) => ({
      ...getLayer(world as ParallaxWorld, entity),
      ...(pool && mix && { density: Math.max(0, Math.min(now.Spawner.density[entity] || 0, 1)) }),
    })),
  );
  step(copy, 0);
  return engineOf(copy);
}
