import type { Box } from '../math/geometry.js';

/**
 * Where a piece's anchor stands, in its layer's px. Written once by SpawnSystem: scrolling moves the layer, not its
 * pieces. Call `markChanged` after writing it.
 */
export class Position {
  x = new Float64Array(0);
  y = new Float64Array(0);
}

/** How a piece looks; without it, the piece is not drawn. Written by SpawnSystem; call `markChanged` after writing it. */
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

/** Sets `box` to a piece's box, in layer px. */
export function loadBox({ Position, Sprite }: { Position: Position; Sprite: Sprite }, eid: number, box: Box): void {
  box.x = Position.x[eid];
  box.y = Position.y[eid];
  box.width = Sprite.width[eid] * Sprite.scale[eid];
  box.height = Sprite.height[eid] * Sprite.scale[eid];
  box.anchorX = Sprite.anchorX[eid];
  box.anchorY = Sprite.anchorY[eid];
  box.rotation = Sprite.rotation[eid];
  box.pivotX = Sprite.pivotX[eid];
  box.pivotY = Sprite.pivotY[eid];
  box.settle();
}
