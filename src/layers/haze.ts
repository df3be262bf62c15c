import type { Layer } from './layer.js';

/** Results are written to this, because V8 may allocate a fraction that is returned. */
interface Result {
  value: number;
}

/** Finds a layer's share of the haze, from 0 to 1, with moods mixed in. */
export function findHaze(layer: Layer, result: Result): void {
  const { haze, lit } = layer.now.Layer;
  const eid = layer.entity;
  if (haze[eid] >= 0) result.value = Math.min(haze[eid], 1);
  else if (lit[eid] > 0) findHazeByDepth(layer, result);
  else result.value = 0;
}

/** Finds the share that a lit layer gets by default. A layer with a factor of 0 is sky, which is the air's colour already. */
export function findHazeByDepth({ base, engine, entity }: Layer, result: Result): void {
  const { x, y } = engine.components.ParallaxFactor;
  const nearness = Math.abs(x[entity] !== 0 ? x[entity] : y[entity]);
  if (base !== null) findHaze(base, result);
  else result.value = nearness > 0 && nearness < 1 ? 1 - nearness : 0;
}
