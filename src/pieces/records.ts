/** The rank of free pieces. They stand at no place, are held by every pane, and are drawn after the rest in order of birth. */
export const FREE_RANK = 0x10000000;

/** What the engine keeps of each piece beside its components, by entity. Written by the pools. */
export class PieceRecords {
  /** The layer entity whose pool it belongs to; 0 for an entity that is no piece. */
  layer = new Uint32Array(0);
  /** 0 while parked, else a number that differs from spawn to spawn, so a stale reference can be told from a live one. */
  birth = new Uint32Array(0);
  /**
   * Its place, which is also its draw order after zIndex. For a free piece `col` counts births in the world, and `row`
   * those of its emitter or, below 0, the host's own pieces in its layer.
   */
  rank = new Int32Array(0);
  col = new Float64Array(0);
  row = new Float64Array(0);
  /** An index into BLEND_MODES; 0 takes the layer's. */
  blend = new Uint8Array(0);
}
