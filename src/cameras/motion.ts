import type { Engine } from '../world.js';
import type { Viewport } from './viewport.js';

/** Something that steers one camera, a step at a time. */
export interface Motion {
  /** True if it never ends by itself. `restoreState` ends all other motions. */
  readonly isEndless?: boolean;
  /** @returns false once the motion is over */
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

export class CameraMotions {
  /** Both lists are replaced and never edited, because a host's target function may start or stop motions. */
  private entries: readonly Entry[] = [];
  /** Functions that copy a pose from outside the world, as `followContainer` does. They run last, even when paused. */
  links: readonly (() => void)[] = [];

  constructor(private readonly engine: Engine) {}

  get isBusy(): boolean {
    return this.entries.length > 0;
  }

  /** Stops the camera's motion of that role, and starts the new one if there is one. Returns a function that stops it. */
  replace(viewport: Viewport, role: Role, motion?: Motion): () => void {
    const old = this.entries.find((entry) => entry.viewport === viewport && entry.role === role);
    if (old) this.end(old);
    const entry = motion && { viewport, role, motion };
    if (entry) this.entries = [...this.entries, entry];
    return () => {
      if (entry && this.entries.includes(entry)) this.end(entry);
    };
  }

  advance(): void {
    const { entries, links, engine } = this;
    for (let i = 0; i < entries.length && engine.clock.elapsed > 0; i++) {
      const entry = entries[i];
      // An earlier motion's target function may have stopped this one.
      if (entries !== this.entries && !this.entries.includes(entry)) continue;
      try {
        if (entry.viewport.removed || !entry.motion.update()) this.end(entry);
      } catch (error) {
        engine.host.defer(error);
      }
    }
    for (let i = 0; i < links.length; i++) links[i]();
  }

  endFinite(): void {
    for (const entry of this.entries) if (!entry.motion.isEndless) this.end(entry);
  }

  private end(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
    entry.motion.stop?.();
  }
}
