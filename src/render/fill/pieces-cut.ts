import { IntList } from '../../math/lists.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import type { Frame } from '../frames.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../vertices/quads.js';
import type { Axis } from './axis.js';
import { PaneCut } from './pane-cut.js';

/** A layer with more pieces than this is drawn whole: each frame goes through them all. */
const MOST_PIECES = 96;
/** A piece is cut if it takes at least this share of the viewport. */
const LARGE = 1 / 32;

/** Cuts a layer's large pieces, anew in every frame. */
export class PiecesCut extends PaneCut {
  private readonly stretches = new IntList();
  /** The slots of its large pieces, back to front. */
  private readonly large = new IntList();

  get mayPay(): boolean {
    const { pool, slots, pane } = this.owner.pieces as PanePieces;
    const { view } = pane;
    const size = pool.extent * view.zoom;
    const isFew = pool.live <= MOST_PIECES && slots.count <= 4 * MOST_PIECES;
    return isFew && pool.motion === null && size * size >= LARGE * view.width * view.height && size <= 2 ** 18;
  }

  look(): void {
    this.slid = NaN;
  }

  place(): void {}

  protected cut(isHidden: boolean, covers: boolean): boolean {
    const { cutter, quads, stretches, large } = this;
    const { pane, sets, context } = this.owner;
    const pieces = this.owner.pieces as PanePieces;
    const { slots } = pieces;
    const { view } = pane;
    const least = LARGE * view.width * view.height;
    const [set] = sets.list;
    if (sets.list.length !== 1 || set.repeat || context.renderer.roundPixels) return false;
    if (pieces.quads.words.length !== slots.owners.length * QUAD_WORDS) return false;
    stretches.length = large.length = 0;
    slots.listStretches(stretches);
    const { corners } = quads;
    for (let n = 0; n < stretches.length; n += 2) {
      for (let index = stretches.items[n]; index < stretches.items[n] + stretches.items[n + 1]; index++) {
        const slot = slots.slotAt(index);
        if (!this.readPiece(pieces, slot)) continue;
        const area = (corners[4] - corners[0]) * (corners[9] - corners[1]);
        if (area >= least && corners[5] === corners[1] && corners[8] === corners[0] && corners[4] > corners[0]) {
          large.push(slot);
          this.layPiece(pieces, slot);
          cutter.findRows(isHidden, false);
          quads.addRows(cutter, false, false);
        } else {
          quads.area += Math.abs(area);
          quads.addQuad();
        }
      }
    }
    this.middle = quads.count;
    this.cheapSet = set;
    for (let n = large.length - 1; n >= 0 && covers; n--) {
      this.readPiece(pieces, large.items[n]);
      if (quads.look[0] >>> 24 < 255) continue;
      this.layPiece(pieces, large.items[n]);
      cutter.findRows(true, true);
    }
    return large.length > 0;
  }

  /** Makes a slot's quad the next one. Returns false if it is empty, or nowhere near the viewport. */
  private readPiece({ quads: { words, units, view }, slots }: PanePieces, slot: number): boolean {
    const { corners, look } = this.quads;
    const start = slot * QUAD_WORDS;
    const last = start + 3 * VERTEX_WORDS;
    if (slots.owners[slot] === 0 || (words[start] === words[last] && words[start + 1] === words[last + 1]))
      return false;
    for (let i = 0; i < look.length; i++) look[i] = words[start + 2 + i];
    const { pixelWidth, pixelHeight } = this.owner.sets.list[0].sources[look[3] >> 2];
    const x = Math.round(view.centerX * units);
    const y = Math.round(view.centerY * units);
    for (let n = 0, at = start; n < 4; n++, at += VERTEX_WORDS) {
      corners[4 * n] = view.screenX + ((((words[at] - (x | 0)) | 0) + (x - view.centerX * units)) / units) * view.zoom;
      corners[4 * n + 1] =
        view.screenY + ((((words[at + 1] - (y | 0)) | 0) + (y - view.centerY * units)) / units) * view.zoom;
      corners[4 * n + 2] = (look[words[at + 5] & 1 ? 2 : 1] & 0xffff) / pixelWidth;
      corners[4 * n + 3] = (look[words[at + 5] & 2 ? 2 : 1] >>> 16) / pixelHeight;
    }
    return Math.abs(corners[0]) + Math.abs(corners[1]) < 2 ** 20;
  }

  /** Lays the cutter's axes, in texels of the piece's frame, over the quad that was read. */
  private layPiece({ slots, pool }: PanePieces, slot: number): void {
    const { x, y } = this.cutter;
    const { corners, toTexture } = this.quads;
    const { Sprite } = pool.pieces.components;
    const { pane, sets } = this.owner;
    const eid = slots.owners[slot];
    const image = Sprite.image[eid];
    const frame = pane.layer.frames.list[image];
    this.layEdges(x, 0, frame, Sprite.flipX[eid] !== 0);
    this.layEdges(y, 1, frame, Sprite.flipY[eid] !== 0);
    const width = (corners[4] - corners[0]) * x.rate;
    const height = (corners[9] - corners[1]) * y.rate;
    toTexture.a = (corners[6] - corners[2]) / width;
    toTexture.b = (corners[7] - corners[3]) / width;
    toTexture.c = (corners[10] - corners[2]) / height;
    toTexture.d = (corners[11] - corners[3]) / height;
    const u = x.start + x.rate * corners[0];
    const v = y.start + y.rate * corners[1];
    toTexture.tx = corners[2] - toTexture.a * u - toTexture.c * v;
    toTexture.ty = corners[3] - toTexture.b * u - toTexture.d * v;
    this.prepare(image, sets.list[0]);
  }

  private layEdges(axis: Axis, n: number, frame: Frame, isFlipped: boolean): void {
    const { corners } = this.quads;
    axis.size = n === 0 ? frame.texelsAcross : frame.texelsDown;
    const near = (n === 0 ? frame.left : frame.top) * axis.size;
    const far = (n === 0 ? frame.right : frame.bottom) * axis.size;
    const from = corners[n];
    const to = corners[12 + n];
    axis.rate = (isFlipped ? near - far : far - near) / (to - from);
    axis.start = (isFlipped ? far : near) - from * axis.rate;
    axis.from = from;
    axis.to = to;
    this.keepInView(axis, n);
    axis.keepWhole();
  }
}
