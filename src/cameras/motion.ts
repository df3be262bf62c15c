import type { Engine } from '../ecs/engine.js';
import type { OptionalSystem } from '../ecs/phases.js';
import type { Viewport } from './viewport.js';

/** Something that steers one camera, a step at a time. */
export interface Motion {
  /** @returns whether it goes on */
  update(): boolean;
  stop?(): void;
}

/** A camera has at most one motion of each role. */
export type Role = 'travel' | 'shake';

interface Entry {
  viewport: Viewport;
  role: Role;
  motion: Motion;
}

/** Runs the cameras' following and shaking, after the tweens, so that both see this step's zoom. */
export class CameraMotionSystem implements OptionalSystem {
  readonly order = 1;
  /** Replaced, never edited, as a target function may start or stop motions. */
  private entries: readonly Entry[] = [];

  constructor(private readonly engine: Engine) {
    engine.beforeScroll.add(this);
  }

  /** Starts a motion in place of the camera's last of that role; with none, only stops that one. */
  replace(viewport: Viewport, role: Role, motion?: Motion): () => void {
    const old = this.entries.find((entry) => entry.viewport === viewport && entry.role === role);
    if (old) this.end(old);
    const entry = motion && { viewport, role, motion };
    if (entry) this.entries = [...this.entries, entry];
    return () => {
      if (entry && this.entries.includes(entry)) this.end(entry);
    };
  }

  run(): void {
    const { entries, engine } = this;
    if (engine.clock.elapsed === 0) return;
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      try {
        if (entry.viewport.removed || !entry.motion.update()) this.end(entry);
      } catch (error) {
        engine.errors.defer(error);
      }
    }
  }

  private end(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
    entry.motion.stop?.();
  }
}
