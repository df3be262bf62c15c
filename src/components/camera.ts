/** A camera's pose. `setCamera` checks what it writes here; ScrollSystem reads it. */
export class Camera {
  /** The world point at the viewport's top-left at zoom 1, px. */
  x = new Float64Array(0);
  y = new Float64Array(0);
  zoom = new Float64Array(0);
  /** Radians clockwise. */
  rotation = new Float64Array(0);
  /** px/s. */
  velocityX = new Float64Array(0);
  velocityY = new Float64Array(0);
}
