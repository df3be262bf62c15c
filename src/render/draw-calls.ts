import type { Pane } from '../layers/pane.js';
import { IntList } from '../math/lists.js';
import type { PanePieces } from '../pieces/pane-pieces.js';

/**
 * A draw call is four numbers: where it starts in the draw order, how many quads, which texture set, which blend mode.
 * For a surface, the first is the index of a batch, or else 0 for its own quad and 1 for its overlay.
 */
export const CALL = 4;

/** The draw calls of a pane: stretches of its draw order that share a texture set and a blend mode. */
export class DrawCalls extends IntList {
  /** @param sets how many texture sets the layer's frames are spread over */
  plan({ layer: { surface, frames, style }, pieces, surface: shown }: Pane, sets: number): void {
    // 'normal' is the layer's default, so it gives way to a blend mode that the host sets on a container.
    const layerBlend = style.blend === 1 ? 0 : style.blend;
    this.length = 0;
    if (sets === 0) return;
    const batches = shown?.batches ?? null;
    for (let n = 0; batches !== null && n < batches.length; n++) {
      const set = frames.list[batches[n].image].textureSet;
      if (set >= 0) this.add(n, 0, set, batches[n].blend || layerBlend);
    }
    const surfaceSet = surface && batches === null ? frames.list[surface.image].textureSet : -1;
    if (surfaceSet >= 0) this.add(0, 1, surfaceSet, layerBlend);
    const overlaySet = shown?.overlay ? frames.list[shown.overlay.image].textureSet : -1;
    if (overlaySet >= 0) this.add(1, 1, overlaySet, layerBlend);
    if (!pieces) return;
    const { ranges } = pieces.order;
    const { blend = 0 } = pieces.pool;
    for (let n = 0; n < ranges.length; n += 2) {
      if (sets > 1 || blend < 0) this.split(pieces, ranges.items[n], ranges.items[n + 1], layerBlend);
      else this.add(ranges.items[n], ranges.items[n + 1], 0, blend || layerBlend);
    }
  }

  private split(pieces: PanePieces, first: number, count: number, layerBlend: number): void {
    const { pool, order } = pieces;
    const { components, records } = pool.pieces;
    const { image } = components.Sprite;
    const frames = pool.layer.frames.list;
    const start = this.length;
    for (let index = first; index < first + count; index++) {
      const eid = pieces.ownerOf(order.quads[index]);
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
