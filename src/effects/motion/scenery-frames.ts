import { BLOCK } from '../../components/stores.js';
import { IntList } from '../../math/lists.js';
import type { Pool } from '../../pieces/pool.js';
import { Blocks } from './blocks.js';
import type { Movers } from './movers.js';

/** Keeps `Sprite.image` true for a layer's animated scenery. */
export class SceneryFrames {
  /** Where its entities have been. */
  readonly blocks = new Blocks();
  /** The pool's entities in those blocks, as pairs of a first and an end; and `Pieces.transfers` when they were listed. */
  private readonly ranges = new IntList();
  private transfers = -1;
  private listed = 0;

  constructor(
    private readonly pool: Pool,
    private readonly movers: Movers,
  ) {}

  /** @param isUniform whether all its templates show one and the same image now */
  show(current: Int32Array, isUniform: boolean): void {
    const { pool, ranges } = this;
    const { image } = pool.pieces.components.Sprite;
    const { clip } = this.movers;
    if (this.transfers !== pool.pieces.transfers || this.listed !== this.blocks.starts.length) this.listRanges();
    for (let n = 0; n < ranges.length; n += 2) {
      const end = ranges.items[n + 1];
      if (isUniform && pool.free === 0) image.fill(current[1], ranges.items[n], end);
      else for (let eid = ranges.items[n]; eid < end; eid++) if (clip[eid] > 0) image[eid] = current[clip[eid]];
    }
  }

  private listRanges(): void {
    const { pool, ranges } = this;
    const { starts } = this.blocks;
    const { layer } = pool.pieces.records;
    this.transfers = pool.pieces.transfers;
    this.listed = starts.length;
    ranges.length = 0;
    for (let block = 0; block < starts.length; block++) {
      const end = Math.min(starts.items[block] + BLOCK, layer.length, this.movers.clip.length);
      for (let eid = starts.items[block]; eid < end; eid++) {
        if (layer[eid] !== pool.layer.entity) continue;
        if (ranges.length > 0 && ranges.items[ranges.length - 1] === eid) ranges.length--;
        else ranges.push(eid);
        ranges.push(eid + 1);
      }
    }
  }
}
