/**
 * Where a piece's anchor stands, in its layer's px. Written once by SpawnSystem: scrolling moves the layer, not its
 * pieces. Call `markChanged` after writing it.
 */
export class Position {
  x = new Float64Array(0);
  y = new Float64Array(0);
}

/** How a piece looks. Written by SpawnSystem; call `markChanged` after writing it. */
export class Sprite {
  /** Which of its layer's images it shows, numbered in order of first use in the layer's config. */
  image = new Uint32Array(0);
  /** The box in px before `scale`, with the config's `scaleX` and `scaleY` folded in. */
  width = new Float64Array(0);
  height = new Float64Array(0);
  scale = new Float64Array(0);
  /** The point of the box that stands at Position, 0 to 1. */
  anchorX = new Float32Array(0);
  anchorY = new Float32Array(0);
  /** Radians clockwise, about the pivot. */
  rotation = new Float64Array(0);
  /** The point of the box that it turns about, 0 to 1. */
  pivotX = new Float32Array(0);
  pivotY = new Float32Array(0);
  /** 0 to 1. */
  opacity = new Float64Array(0);
  /** 0xrrggbb. */
  tint = new Uint32Array(0);
  /** 0 or 1. */
  flipX = new Uint8Array(0);
  flipY = new Uint8Array(0);
  /** Higher is in front, within the layer. */
  zIndex = new Float32Array(0);
  /** 0 while parked in the pool, or hidden by the host. */
  visible = new Uint8Array(0);
}

/** The engine's own record of a piece. Not a bitecs component, and not public. */
export class Ledger {
  /** The layer entity whose pool it belongs to; 0 for an entity that is no piece. */
  layer = new Uint32Array(0);
  /** 0 while parked, else a number that differs from spawn to spawn, so a stale reference can be told from a live one. */
  birth = new Uint32Array(0);
  /** Its place (see Spot), which is also its draw order after zIndex. */
  rank = new Int32Array(0);
  col = new Float64Array(0);
  row = new Float64Array(0);
  /** An index into BLEND_MODES; 0 takes the layer's. */
  blend = new Uint8Array(0);
}
