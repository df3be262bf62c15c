import type { Pool } from '../../pieces/pool.js';

/** How fast each of a layer's views moves over it. */
export class ViewTracker {
  /** For each pane: x, y in px/s. */
  velocity = new Float64Array(0);
  private centers = new Float64Array(0);

  constructor(private readonly pool: Pool) {}

  update(): void {
    const { clock } = this.pool.pieces.engine;
    const { panes } = this.pool.layer;
    if (this.centers.length !== 2 * panes.length) this.start();
    const { centers, velocity } = this;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      if (clock.elapsed > 0) {
        velocity[2 * i] = (view.centerX - centers[2 * i]) / clock.elapsed;
        velocity[2 * i + 1] = (view.centerY - centers[2 * i + 1]) / clock.elapsed;
      }
      centers[2 * i] = view.centerX;
      centers[2 * i + 1] = view.centerY;
    }
  }

  save(): number[][] {
    const { centers, velocity } = this;
    return Array.from({ length: centers.length / 2 }, (_, i) =>
      [centers, velocity].flatMap((pairs) => [pairs[2 * i], pairs[2 * i + 1]]),
    );
  }

  restore(views: readonly number[][]): void {
    this.centers = Float64Array.from(views.flatMap((view) => view.slice(0, 2)));
    this.velocity = Float64Array.from(views.flatMap((view) => view.slice(2)));
  }

  /** There is no earlier step to compare with, so this assumes the cameras' and the layer's velocities. */
  private start(): void {
    const { clock, components } = this.pool.pieces.engine;
    const { Camera, ParallaxFactor } = components;
    const { base, panes } = this.pool.layer;
    // A layer with `on` moves with the layer that it stands on, and with the drift of that layer's ground.
    const { entity: eid, now } = base ?? this.pool.layer;
    const { velocityX, velocityY, tileVelocityX, tileVelocityY } = now.Layer;
    this.velocity = new Float64Array(2 * panes.length);
    this.centers = Float64Array.from(
      panes.flatMap(({ view, viewport, ground }) => {
        const driftX = velocityX[eid] + (base ? tileVelocityX[eid] * ground.width : 0);
        const driftY = velocityY[eid] + (base ? tileVelocityY[eid] * ground.height : 0);
        return [
          view.centerX - clock.ambient * (ParallaxFactor.x[eid] * Camera.velocityX[viewport.entity] - driftX),
          view.centerY - clock.ambient * (ParallaxFactor.y[eid] * Camera.velocityY[viewport.entity] - driftY),
        ];
      }),
    );
  }
}
