/* A layer's components. They are the only copy of their values, and a write takes effect at the next step. */

/**
 * On every layer; without it, the layer is hidden. Each array has the unit and meaning of the option of that name, and
 * holds the layer's own value, without moods.
 */
export class LayerStore {
  offsetX = new Float64Array(0);
  offsetY = new Float64Array(0);
  velocityX = new Float64Array(0);
  velocityY = new Float64Array(0);
  /** How far velocity has carried the layer, px. ScrollSystem adds to it. */
  driftX = new Float64Array(0);
  driftY = new Float64Array(0);
  tileVelocityX = new Float64Array(0);
  tileVelocityY = new Float64Array(0);
  /** How far `tileVelocity` has carried a tile, in tiles. ScrollSystem adds to it. */
  tileDriftX = new Float64Array(0);
  tileDriftY = new Float64Array(0);
  /** The layer's own clock, which drives frames, waves and weather, seconds. ScrollSystem adds to it. */
  age = new Float64Array(0);
  timeScale = new Float64Array(0);
  /** -1 for 'depth'. */
  zoomFactor = new Float64Array(0);
  rotationFactor = new Float64Array(0);
  opacity = new Float64Array(0);
  /** 0xrrggbb. */
  tint = new Uint32Array(0);
  /** 0xrrggbb. */
  washColor = new Uint32Array(0);
  washAmount = new Float64Array(0);
  grayscale = new Float64Array(0);
  blur = new Float64Array(0);
  /** -1 for 'depth'. */
  haze = new Float64Array(0);
  lit = new Float64Array(0);
  /** 0 or 1. */
  visible = new Uint8Array(0);
  zIndex = new Float64Array(0);
}

/** On every layer: the share of the camera's movement that scrolls the layer. */
export class ParallaxFactor {
  x = new Float64Array(0);
  y = new Float64Array(0);
}

/**
 * On tile layers and others with a period: the px after which the picture repeats, 0 on an axis that does not. The host
 * may write it for any layer that has a `period` option. A tile's period is derived by ScrollSystem, for the main
 * camera. Without this component a layer does not repeat.
 */
export class Repeat {
  x = new Float64Array(0);
  y = new Float64Array(0);
}

/** On every layer that has pieces. Without it, SpawnSystem skips the layer. */
export class Spawner {
  /** The share of the layer's places that have a piece, 0 to 1. */
  density = new Float64Array(0);
  /** Pieces in use. Written by the layer's pool; fresh after SpawnSystem. */
  live = new Uint32Array(0);
  /** Pieces parked for reuse. Written along with `live`. */
  parked = new Uint32Array(0);
}

/** `Layer.zoomFactor` and `Layer.haze` for 'depth'. */
export const DEPTH = -1;
