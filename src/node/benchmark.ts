import * as v from 'valibot';
import { parseArgument } from '../config/parse.js';
import { callback, countFromOne, number, object, pair } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { Point } from '../math/geometry.js';
import { type Engine, type ParallaxWorld, type System, step } from '../world.js';
import { CameraDriver, DT, routeFor } from './camera-driver.js';
import { ROUNDS, timeLayers } from './layer-times.js';

/** The options of `benchmark`. */
export interface BenchmarkOptions {
  /** How many frames to time, each of 1/60 of a second. Default 2000. */
  frames?: number;
  /** How fast the camera moves, px/s. Default its own velocity, or else 600 in the direction in which the scenery goes on. */
  velocity?: Partial<Point>;
  /** Called with the share of the work that is done, from 0 to 1. Default none. */
  onProgress?: (progress: number) => void;
}

/** A time for each frame, ms. */
export interface Timing {
  /** The mean, ms. */
  mean: number;
  /** The time that 99 frames in 100 stay within, ms. */
  p99: number;
}

/** What one layer has and costs. */
export interface LayerCost {
  /** The layer's id. */
  id: string;
  /** The layer's kind. */
  kind: string;
  /** Its live pieces after the last frame. */
  pieces: number;
  /** The time that it adds to a frame of the four systems, ms. It is measured on a copy, in a world of its own. */
  mean: number;
}

/** What `benchmark` measured. Drawing is no part of it. */
export interface BenchmarkReport {
  /** The live pieces of all layers after the last frame. */
  pieces: number;
  /** All systems together. */
  frame: Timing;
  /** Each registered system by its function's name, in the order in which they run. */
  systems: Record<string, Timing>;
  /** Back to front. */
  layers: LayerCost[];
}

const optionsSchema = object({
  frames: v.optional(v.pipe(countFromOne, v.maxValue(1e7, 'at most 10,000,000 frames')), 2000),
  velocity: v.optional(pair(number, 0).wrapped),
  onProgress: v.optional(callback),
});

/** Warms up, then steps a world with its main camera moving, and times each registered system. The world is left where it got to. */
export function benchmark(world: ParallaxWorld, options: BenchmarkOptions = {}): BenchmarkReport {
  const engine = engineOf(world);
  const { frames, velocity, onProgress } = parseArgument(optionsSchema, options, 'options');
  engine.requireBetweenSteps('benchmark');
  step(world, 0);
  const route = routeFor(engine, velocity);
  // A small scene needs this many frames before V8 has optimised its code.
  const warmUp = Math.max(200, Math.min(frames, 3000));
  const roundFrames = Math.max(20, Math.min(Math.ceil(frames / 10), 200));
  const total = warmUp + frames + ROUNDS * roundFrames;
  let done = 0;
  const advance = (count: number): void => {
    done += count;
    onProgress?.(Math.min(done / total, 0.999));
  };
  const driver = new CameraDriver(engine, route);
  timeSystems(engine, driver, warmUp, advance);
  const times = timeSystems(engine, driver, frames, advance);
  const means = timeLayers(engine, route, roundFrames, advance);
  const layers = engine.layers.sorted.map((layer, n) => ({
    id: layer.id,
    kind: layer.kind.name,
    pieces: layer.pool?.live ?? 0,
    mean: means[n],
  }));
  onProgress?.(1);
  return {
    pieces: layers.reduce((sum, { pieces }) => sum + pieces, 0),
    frame: timingOf(times.frame),
    systems: byName(times.systems),
    layers,
  };
}

/** Runs frames as `step` does, and reads the clock after each system. */
function timeSystems(
  engine: Engine,
  driver: CameraDriver,
  frames: number,
  onFrames: (count: number) => void,
): { frame: Float64Array; systems: Map<System, Float64Array> } {
  const frame = new Float64Array(frames);
  const systems = new Map<System, Float64Array>();
  for (let n = 0; n < frames; n++) {
    driver.move();
    engine.clock.advance(DT);
    engine.isStepping = true;
    try {
      for (const system of engine.systems) {
        const times = systems.get(system) ?? new Float64Array(frames);
        systems.set(system, times);
        const start = performance.now();
        system(engine.world as ParallaxWorld);
        times[n] = performance.now() - start;
        frame[n] += times[n];
      }
    } finally {
      engine.isStepping = false;
    }
    if (n % 10 === 9) onFrames(10);
  }
  return { frame, systems };
}

function timingOf(times: Float64Array): Timing {
  const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
  return { mean, p99: times.slice().sort()[Math.ceil(0.99 * times.length) - 1] };
}

/** Systems that share a name, or have none, are told apart by a number. */
function byName(systems: Map<System, Float64Array>): Record<string, Timing> {
  const named = new Map<string, Timing>();
  for (const [system, times] of systems) {
    const name = system.name || 'anonymous';
    let key = name;
    for (let n = 2; named.has(key); n++) key = `${name} ${n}`;
    named.set(key, timingOf(times));
  }
  return Object.fromEntries(named);
}
