import type { Point, Size } from '../math/geometry.js';
import type { Pane } from './pane.js';

/** A kind's own behaviour and state for one layer, such as an emitter's. Every method is optional. */
export interface Controller {
  /** Called by ScrollSystem, to act on `engine.clock.ambient` seconds. */
  move?(): void;
  /** Called by RecycleSystem. */
  recycle?(): void;
  /** Called by SpawnSystem, while the layer has a Spawner. */
  spawn?(): void;
  /**
   * Called when a camera's viewport has changed size.
   * @param fixedPoint a world point that the resize does not move
   */
  resized?(pane: Pane, before: Size, fixedPoint: Point): void;
  /** The current values of the kind's own live options. */
  readOptions?(): object;
  /** Applies any of the kind's own live options that are given. */
  writeOptions?(options: object): void;
  /** The layer's progress, as plain JSON for `saveState`. */
  save?(): unknown;
  /** Validates what `save` returned, and returns a function that restores it. */
  prepareRestore?(saved: unknown, path: string): () => void;
}
