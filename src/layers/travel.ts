import type { Span } from '../ecs/clock.js';
import type { Layer } from './layer.js';

/** Adds to a layer's running sums, its age and its drift, at its present rates. */
export function travel(layer: Layer, span: Span): void {
  const { age, driftX, driftY, tileDriftX, tileDriftY } = layer.engine.components.Layer;
  const { timeScale, velocityX, velocityY, tileVelocityX, tileVelocityY } = layer.now.Layer;
  const eid = layer.entity;
  const dt = span.ambient;
  if (timeScale[eid] > 0) age[eid] += timeScale[eid] * dt;
  // A layer with `on` moves with the layer that it stands on.
  if (layer.base !== null) return;
  driftX[eid] += velocityX[eid] * dt;
  driftY[eid] += velocityY[eid] * dt;
  tileDriftX[eid] += tileVelocityX[eid] * dt;
  tileDriftY[eid] += tileVelocityY[eid] * dt;
}
