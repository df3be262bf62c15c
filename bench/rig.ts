import { GCProfiler, getHeapStatistics } from 'node:v8';
import { getAllEntities } from 'bitecs';
import {
  advanceClock,
  createParallaxWorld,
  defineImages,
  onPieceSpawn,
  type ParallaxWorld,
  RecycleSystem,
  RenderSystem,
  ScrollSystem,
  SpawnSystem,
  setCamera,
  spawnLayers,
  step,
} from 'bitecs-parallax';
import { type BenchScene, configOf, SEED, SPEED, VIEWPORT } from './scenes.js';
import { mean, percentile } from './stats.js';

const DT = 1 / 60;
const SYSTEMS = { ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem };

/** A scene in a world, with a camera to drive. Times are in µs. */
export class Rig {
  readonly world: ParallaxWorld;
  /** From creating the world to the end of its first step. */
  readonly cold: number;
  private readonly pose = { x: 0 };

  constructor(scene: BenchScene) {
    const start = performance.now();
    this.world = createParallaxWorld({ viewport: VIEWPORT, seed: SEED, maxPieces: 2_000_000 });
    defineImages(this.world, scene.images);
    spawnLayers(this.world, configOf(scene));
    step(this.world, 0);
    this.cold = (performance.now() - start) * 1000;
  }

  get entities(): number {
    return getAllEntities(this.world).length;
  }

  get live(): number {
    return this.world.parallax.components.Spawner.live.reduce((sum, count) => sum + count, 0);
  }

  /** Runs frames as a game would, `setCamera` and `step`, and returns the mean time of one. */
  run(frames: number, speed = SPEED): number {
    const { world, pose } = this;
    const start = performance.now();
    for (let i = 0; i < frames; i++) {
      pose.x += speed;
      setCamera(world, pose);
      step(world, DT);
    }
    return ((performance.now() - start) * 1000) / frames;
  }

  /** Jumps out and back in turn, landing 13 px farther each time, and returns the mean time of one jump. */
  jump(frames: number, distance: number): number {
    let total = 0;
    for (let i = 0; i < frames; i += 2) total += this.run(1, distance + 13) + this.run(1, -distance);
    return total / frames;
  }

  /** Times each system in each frame. Reading the clock adds some 0.05 µs to each. */
  profile(frames: number): Record<string, { mean: number; p99: number }> {
    const { world, pose } = this;
    const systems = Object.values(SYSTEMS);
    const times = [...systems, 0].map(() => new Float64Array(frames));
    for (let frame = 0; frame < frames; frame++) {
      pose.x += SPEED;
      setCamera(world, pose);
      advanceClock(world, DT);
      let before = performance.now();
      for (let n = 0; n < systems.length; n++) {
        systems[n](world);
        const after = performance.now();
        times[n][frame] = (after - before) * 1000;
        times[systems.length][frame] += times[n][frame];
        before = after;
      }
    }
    return Object.fromEntries(
      [...Object.keys(SYSTEMS), 'frame'].map((name, n) => [
        name,
        { mean: mean(times[n]), p99: percentile(times[n], 0.99) },
      ]),
    );
  }

  spawnsPerFrame(frames: number): number {
    let spawned = 0;
    const stop = onPieceSpawn(this.world, () => spawned++);
    this.run(frames);
    stop();
    return spawned / frames;
  }

  /**
   * Bytes allocated a frame: the difference between a long run and a short one, which leaves out the measuring itself.
   * The least of three, as the compiler's own work lands on the same heap now and then.
   */
  garbage(frames: number, speed = SPEED): number {
    const once = (): number => allocatedBy(() => this.run(frames + 10, speed)) - allocatedBy(() => this.run(10, speed));
    return Math.max(0, Math.min(once(), once(), once())) / frames;
  }
}

function allocatedBy(work: () => void): number {
  collect();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  const after = getHeapStatistics().used_heap_size;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return freed.reduce((sum, bytes) => sum + bytes, after - before);
}

export function collect(): void {
  if (!globalThis.gc) throw new Error('Run this with --expose-gc, as `npm run bench` does.');
  globalThis.gc();
  globalThis.gc();
}

/** Bytes in use after collecting: the heap and all typed arrays. */
export function memoryInUse(): number {
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
