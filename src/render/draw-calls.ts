import type { Layer } from '../layers/layer.js';
import { IntList } from '../math/lists.js';
import type { PanePieces } from '../pieces/pane-pieces.js';

/** A draw call is four numbers: where it starts in the draw order, how many quads, which texture set, which blend mode. */
export const CALL = 4;

/** The draw calls of a pane: stretches of its draw order that share a texture set and a blend mode. */
export class DrawCalls extends IntList {
  private readonly stretches = new IntList();

  plan({ tile, frames, style }: Layer, pieces: PanePieces | undefined, sets: number): void {
    // 'normal' is the layer's default, so it gives way to a blend mode that the host sets on a container.
    const layerBlend = style.blend === 1 ? 0 : style.blend;
    this.length = 0;
    if (sets === 0) return;
    const tileSet = tile ? frames.list[tile.image].textureSet : -1;
    if (tileSet >= 0) this.add(0, 1, tileSet, layerBlend);
    if (!pieces) return;
    const { slots } = pieces;
    const { blend = 0 } = pieces.pool;
    const { stretches } = this;
    stretches.length = 0;
    slots.listStretches(stretches);
    for (let n = 0; n < stretches.length; n += 2) {
      const count = stretches.items[n + 1];
      if (sets > 1 || blend < 0) this.split(pieces, stretches.items[n], count, layerBlend);
      else if (count > 0) this.add(stretches.items[n], count, 0, blend || layerBlend);
    }
  }

  private split({ slots, pool }: PanePieces, first: number, count: number, layerBlend: number): void {
    const { components, records } = pool.pieces;
    const { image } = components.Sprite;
    const frames = pool.layer.frames.list;
    const start = this.length;
    for (let index = first; index < first + count; index++) {
      const eid = slots.owners[slots.slotAt(index)];
      if (eid === 0 || image[eid] >= frames.length) continue;
      const set = frames[image[eid]].textureSet;
      if (set < 0) continue;
      const blend = records.blend[eid] || layerBlend;
      const last = this.length - CALL;
      if (last >= start && this.items[last + 2] === set && this.items[last + 3] === blend) {
        this.items[last + 1] = index + 1 - this.items[last];
      } else this.add(index, 1, set, blend);
    }
  }

  private add(first: number, count: number, set: number, blend: number): void {
    this.push(first);
    this.push(count);
    this.push(set);
    this.push(blend);
  }
}
