import { grown } from '../math/lists.js';
import type { Template } from './placement/template.js';

/** The rank of free pieces, which are emitted or the host's own. They stand at no place, and every camera sees them. */
export const FREE_RANK = 0x10000000;

/** What the engine keeps of each piece beside its components, by entity. Written by the pools. */
export class PieceRecords {
  /** The entity of the layer whose pool it belongs to, or 0 for an entity that is no piece. */
  layer = new Uint32Array(0);
  /** 0 while it is parked. Otherwise a number that differs from spawn to spawn, which exposes a stale reference. */
  birth = new Uint32Array(0);
  /**
   * Its place, which also orders pieces of equal zIndex. For a free piece, `col` counts the free pieces born in the world.
   * `row` then counts those of its emitter or, below 0, the host's own pieces in its layer.
   */
  rank = new Int32Array(0);
  col = new Float64Array(0);
  row = new Float64Array(0);
  /** An index into BLEND_MODES; 0 takes the layer's. */
  blend = new Uint8Array(0);
  /** 0 while it has the Sprite component. Otherwise 1, or 2 if it was visible before it lost the component. */
  lacksSprite = new Uint8Array(0);
}

/** More records by entity. They are kept only for free pieces, and for the scenery of layers that have effects. */
export class PieceOrigins {
  readonly template: (Template | null)[] = [];
  seed = new Int32Array(0);
  /** The layer's age at the piece's birth. It is 0 for scenery, so that a place looks the same however one got there. */
  born = new Float64Array(0);

  // For free pieces only.
  /** Its index in its pool's FreePieces. */
  index = new Int32Array(0);
  /** Multiplies its opacity, for an emitter's fading. */
  fade = new Float64Array(0);
  /** Its Position when RenderSystem last looked. */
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
