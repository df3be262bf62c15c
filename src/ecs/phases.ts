import type { HostErrors } from './host-errors.js';

/** A system that a world has only once something uses it, such as the tweens'. */
export interface OptionalSystem {
  /** Lower runs first within its phase. */
  readonly order: number;
  run(): void;
}

/**
 * A point inside one of the four systems at which optional ones run. Being inside rather than beside them, they also
 * work for hosts that call the four themselves.
 */
export class Phase {
  /** Replaced, never edited, as a system may add another. */
  private systems: readonly OptionalSystem[] = [];

  constructor(private readonly errors: HostErrors) {}

  add(system: OptionalSystem): void {
    this.systems = [...this.systems, system].sort((a, b) => a.order - b.order);
  }

  run(): void {
    const { systems } = this;
    for (let i = 0; i < systems.length; i++) {
      try {
        systems[i].run();
      } catch (error) {
        this.errors.defer(error);
      }
    }
  }
}
