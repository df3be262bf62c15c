/** How much of the camera's travel a layer takes. Every layer has it; a write takes effect at the next step. */
export class ParallaxFactor {
  x = new Float64Array(0);
  y = new Float64Array(0);
}

/**
 * On tile layers and groups with a period: the px after which the picture repeats, 0 on an axis that does not.
 * Derived, for the main camera; fresh after ScrollSystem.
 */
export class Repeat {
  x = new Float64Array(0);
  y = new Float64Array(0);
}

/** On every layer that has pieces. Derived; fresh after SpawnSystem. */
export class Spawner {
  /** Pieces in use. */
  live = new Uint32Array(0);
  /** Pieces parked for reuse. */
  parked = new Uint32Array(0);
}
