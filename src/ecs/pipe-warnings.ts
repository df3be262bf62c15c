import type { Engine } from '../world.js';

/** Warns, once each, of the two mistakes that silently stop a world whose host calls the systems itself. */
export class PipeWarnings {
  /** True once the host has called `advanceClock`. */
  hasClock = false;
  /** How many systems the host has given to `addSystem`. */
  addedSystems = 0;
  /** The frames in a row that the host has run without `step`. One alone may be only a refresh. */
  private piped = 0;
  private hasWarnedOfClock = false;
  private hasWarnedOfSystems = false;

  constructor(private readonly engine: Engine) {}

  /** Called by ScrollSystem. */
  check(): void {
    const { engine } = this;
    this.piped = engine.isStepping ? 0 : Math.min(this.piped + 1, 2);
    if (this.piped < 2) return;
    if (!this.hasClock && !this.hasWarnedOfClock && this.shouldMove()) {
      this.hasWarnedOfClock = true;
      this.warn(
        'The systems run but no time passes, so nothing moves. Call advanceClock(world, dt) before them, or use step(world, dt).',
      );
    }
    if (this.addedSystems > 0 && !this.hasWarnedOfSystems) {
      this.hasWarnedOfSystems = true;
      this.warn(
        'Only step(world, dt) runs a system from addSystem. Use step, or put the system in your own pipe and leave addSystem out.',
      );
    }
  }

  private warn(message: string): void {
    this.engine.host.later(() => this.engine.warn(message));
  }

  private shouldMove(): boolean {
    const { components, cameras, layers, tweens, moods } = this.engine;
    const { Camera, Layer } = components;
    if (tweens.isBusy || cameras.motions.isBusy || moods.isChanging) return true;
    for (let i = 0; i < cameras.viewports.length; i++) {
      const eid = cameras.viewports[i].entity;
      if (Camera.velocityX[eid] !== 0 || Camera.velocityY[eid] !== 0) return true;
    }
    for (let i = 0; i < layers.sorted.length; i++) {
      const { entity: eid, isAnimated, controller, base } = layers.sorted[i];
      if (isAnimated || controller?.move) return true;
      if (base === null && (Layer.velocityX[eid] !== 0 || Layer.velocityY[eid] !== 0)) return true;
      if (Layer.tileVelocityX[eid] !== 0 || Layer.tileVelocityY[eid] !== 0) return true;
    }
    return false;
  }
}
