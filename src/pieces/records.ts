import { grown } from '../math/lists.js';
import type { Template } from './placement/template.js';

/**
 * The rank of free pieces, which are those emitted or added by the host. Unlike scenery, they have no place in a
 * Placement, and every camera sees them.
 */
export const FREE_RANK = 0x10000000;

/** Each piece's state outside its components, indexed by entity. Written by the pools. */
export class PieceRecords {
  /** The entity of the piece's layer, or 0 for an entity that is not a piece. */
  layer = new Uint32Array(0);
  /** 0 while the piece is parked. Otherwise a number unique to this spawn, which detects stale references. */
  birth = new Uint32Array(0);
  /**
   * The piece's place, which also orders pieces of equal zIndex. For a free piece, `col` counts the free pieces born in
   * the world. `row` then counts the pieces of its emitter or, below 0, the host's own pieces in its layer.
   */
  rank = new Int32Array(0);
  col = new Float64Array(0);
  row = new Float64Array(0);
  /** An index into BLEND_MODES; 0 takes the layer's. */
  blend = new Uint8Array(0);
  /** 0 while the piece has Sprite. Otherwise 1, or 2 if the piece was visible before it lost Sprite. */
  lacksSprite = new Uint8Array(0);
}

/** More records by entity. They are kept only for free pieces, and for the scenery of layers that have effects. */
export class PieceOrigins {
  readonly template: (Template | null)[] = [];
  seed = new Int32Array(0);
  /**
   * The layer's age at the piece's birth. It is 0 for scenery, so that a place looks the same whenever it was spawned.
   */
  born = new Float64Array(0);

  // For free pieces only.
  /** The piece's index in its pool's FreePieces. */
  index = new Int32Array(0);
  /** Multiplies the piece's opacity, for an emitter's fading. */
  fade = new Float64Array(0);
  /** The piece's Position when RenderSystem last checked. */
  lastX = new Float64Array(0);
  lastY = new Float64Array(0);

  reserve(eid: number): void {
    if (eid < this.template.length) return;
    const length = eid + (eid >> 1) + 64;
    for (const key of ['seed', 'index'] as const) this[key] = grown(this[key], length);
    for (const key of ['born', 'fade', 'lastX', 'lastY'] as const) this[key] = grown(this[key], length);
    while (this.template.length < length) this.template.push(null);
  }
}
