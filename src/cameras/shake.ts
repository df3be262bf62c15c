import * as v from 'valibot';
import { parseArgument } from '../config/parse.js';
import { nonNegative, object } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import { draw, hashSeed, UNIT } from '../math/random.js';
import { TIME_NUDGE } from '../math/time.js';
import type { Engine, ParallaxWorld } from '../world.js';
import type { Motion } from './motion.js';
import type { Viewport } from './viewport.js';

/** The options of `shakeCamera`. */
export interface ShakeOptions {
  /** How long the shake lasts, in seconds. Default 0.4. */
  duration?: number;
  /** The farthest that the view strays at first, world px; it fades evenly to 0. Default 10. */
  intensity?: number;
}

const optionsSchema = object({ duration: v.optional(nonNegative, 0.4), intensity: v.optional(nonNegative, 10) });

/** Changes of direction per second. */
const RATE = 24;

/**
 * Shakes a camera's view without changing its pose, replacing any earlier shake. Returns a function that stops the
 * shake.
 */
export function shakeCamera(world: ParallaxWorld, options: ShakeOptions = {}, camera?: number): () => void {
  const engine = engineOf(world);
  const viewport = engine.cameras.require(camera);
  const { duration, intensity } = parseArgument(optionsSchema, options, 'options');
  const shake = new Shake(engine, viewport, draw(hashSeed(engine.seed), viewport.shakes++), duration, intensity);
  return engine.cameras.motions.replace(viewport, 'shake', shake);
}

class Shake implements Motion {
  private elapsed = 0;

  constructor(
    private readonly engine: Engine,
    private readonly viewport: Viewport,
    private readonly seed: number,
    private readonly duration: number,
    private readonly intensity: number,
  ) {}

  /** Glides from one seeded point of a circle to the next, each roughly opposite the last. */
  update(): boolean {
    const { engine, viewport, seed } = this;
    this.elapsed += engine.clock.elapsed;
    if (this.elapsed + TIME_NUDGE >= this.duration) return false;
    const beat = (this.elapsed * RATE) | 0;
    const share = this.elapsed * RATE - beat;
    const from = (beat + draw(seed, beat) * UNIT) * Math.PI;
    const to = (beat + 1 + draw(seed, beat + 1) * UNIT) * Math.PI;
    const reach = engine.clock.reducedMotion ? 0 : this.intensity * (1 - this.elapsed / this.duration);
    viewport.shakeX = reach * (Math.cos(from) * (1 - share) + Math.cos(to) * share);
    viewport.shakeY = reach * (Math.sin(from) * (1 - share) + Math.sin(to) * share);
    return true;
  }

  stop(): void {
    this.viewport.shakeX = this.viewport.shakeY = 0;
  }
}
