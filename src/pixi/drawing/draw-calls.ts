import type { Pane } from '../../layers/pane.js';
import { IntList } from '../../math/lists.js';
import { laneStart } from '../../pieces/slots/slots.js';

/** A run is four numbers: where it starts in the roster's sequence, how many quads, which page, which blend mode. */
export const RUN = 4;

/** The draw calls of a pane: stretches of its draw order that share a page and a blend mode. */
export class Runs extends IntList {
  plan(pane: Pane, pages: number): void {
    const { roster, layer } = pane;
    const { pieceBlend = 0, tile } = layer;
    // 'normal' is the layer's default, so it gives way to a blend mode that the host sets on a container.
    const layerBlend = layer.blend === 1 ? 0 : layer.blend;
    this.length = 0;
    if (tile) this.add(0, 1, layer.frames[tile.image].page, layerBlend);
    for (let lane = 0; lane < roster.lanes && roster.count > 0; lane++) {
      const first = laneStart(roster, lane);
      if (pages === 1 && pieceBlend >= 0) this.add(first, roster.count, 0, pieceBlend || layerBlend);
      else this.split(pane, first, layerBlend);
    }
  }

  private split({ roster, layer, state }: Pane, first: number, layerBlend: number): void {
    const { image } = state.components.Sprite;
    const start = this.length;
    for (let index = first; index < first + roster.count; index++) {
      const eid = roster.owners[roster.slotAt(index)];
      if (eid === 0 || image[eid] >= layer.frames.length) continue;
      const { page } = layer.frames[image[eid]];
      const blend = state.ledger.blend[eid] || layerBlend;
      const last = this.length - RUN;
      if (last >= start && this.items[last + 2] === page && this.items[last + 3] === blend) {
        this.items[last + 1] = index + 1 - this.items[last];
      } else this.add(index, 1, page, blend);
    }
  }

  private add(first: number, count: number, page: number, blend: number): void {
    this.push(first);
    this.push(count);
    this.push(page);
    this.push(blend);
  }
}
