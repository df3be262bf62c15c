import type { Layer } from './layer.js';

/** A layer's share of the haze, from 0 to 1, with moods mixed in. */
export function hazeOf(layer: Layer): number {
  const { haze, lit } = layer.now.Layer;
  const eid = layer.entity;
  if (haze[eid] >= 0) return Math.min(haze[eid], 1);
  return lit[eid] > 0 ? hazeByDepth(layer) : 0;
}

/** The share that a lit layer gets by default. A layer with a factor of 0 is sky, which has the air's colour already. */
export function hazeByDepth({ base, engine, entity }: Layer): number {
  if (base !== null) return hazeOf(base);
  const { x, y } = engine.components.ParallaxFactor;
  const nearness = Math.abs(x[entity] !== 0 ? x[entity] : y[entity]);
  return nearness > 0 && nearness < 1 ? 1 - nearness : 0;
}
