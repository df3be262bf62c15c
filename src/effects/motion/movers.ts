import { grown } from '../../math/lists.js';

/** What a world keeps of the pieces of moving layers, by entity. */
export class Movers {
  readonly waves: (Float64Array | null)[] = [];
  seed = new Int32Array(0);
  /** Its layer's age at its birth; 0 for scenery, which runs on the layer's clock. */
  born = new Float64Array(0);
  /** Its animation's number in the layer's FrameTable, or 0; negative for a free piece. */
  clip = new Int32Array(0);

  reserve(eid: number): void {
    if (eid < this.seed.length) return;
    const length = eid + (eid >> 1) + 64;
    this.seed = grown(this.seed, length);
    this.born = grown(this.born, length);
    this.clip = grown(this.clip, length);

    while (this.waves.length < length) this.waves.push(null);
  }
}
