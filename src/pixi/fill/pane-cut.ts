import type { Frame } from '../../images/frames.js';
import { IntList } from '../../math/lists.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import type { Tile } from '../../placement/tile.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../../vertices/quads.js';
import type { PaneRenderer } from '../drawing/pane-renderer.js';
import { UNIFORM } from '../drawing/shader-source.js';
import type { TextureSet, TextureSets } from '../textures/texture-sets.js';
import { type Axis, ONCE } from './axis.js';
import type { CutQuads } from './cut-quads.js';
import type { Cutter } from './cutter.js';
import { FrameProfile } from './profiles.js';

/** A layer with more pieces than this is drawn whole: each frame goes through them all. */
const MOST_PIECES = 96;
/** A piece is cut if it takes at least this share of the viewport. */
const LARGE = 1 / 32;

/** One pane's quads for this frame, cut to what shows. */
export class PaneCut {
  /** False if it is drawn as it is. */
  active = false;
  /** Its quads: from `first` those for the cheap shader, and from `middle` those for a tile's full one. */
  first = 0;
  middle = 0;
  end = 0;
  area = 0;
  /** The set that each of those is drawn with. */
  cheapSet: TextureSet | null = null;
  fullSet: TextureSet | null = null;
  private readonly profiles: (FrameProfile | undefined)[] = [];
  private sets: TextureSets | null = null;
  private version = -1;
  private readonly window = new Float64Array(UNIFORM.region);
  private readonly stretches = new IntList();
  /** The slots of its large pieces, back to front. */
  private readonly large = new IntList();

  constructor(
    private readonly owner: PaneRenderer,
    private readonly cutter: Cutter,
    private readonly quads: CutQuads,
  ) {}

  /**
   * @param isHidden whether layers in front may hide it
   * @param covers whether it may hide those behind
   */
  plan(isHidden: boolean, covers: boolean): void {
    const { owner, quads } = this;
    const { sets, pieces, pane } = owner;
    if (sets !== this.sets || sets.version !== this.version) this.profiles.length = 0;
    this.sets = sets;
    this.version = sets.version;
    this.first = quads.count;
    quads.area = 0;
    const { tile } = pane.layer;
    this.active = pieces ? this.cutPieces(pieces, isHidden, covers) : this.cutTile(tile as Tile, isHidden, covers);
    if (!this.active) quads.count = this.first;
    this.end = quads.count;
    this.area = quads.area;
  }

  private cutTile(tile: Tile, isHidden: boolean, covers: boolean): boolean {
    const { cutter, quads, window } = this;
    const { pane, sets, context } = this.owner;
    const set = sets.list[pane.layer.frames.list[tile.image].textureSet];
    if (!set?.repeat) return false;
    const { repeat, rect, sources } = set;
    window[UNIFORM.period] = repeat[0];
    window[UNIFORM.period + 1] = repeat[1];
    if (!context.uniforms.placeTile(window, pane, tile)) return false;
    const isNearest = pane.layer.style.pixelArt || sources[0].scaleMode === 'nearest';
    if (!this.layTile(cutter.x, 0, tile, isNearest) || !this.layTile(cutter.y, 1, tile, isNearest)) return false;
    this.prepare(tile.image, set);
    this.fullSet = set;
    this.cheapSet = set.single;
    // From a copy into the image, and from there into the texture.
    const { toTexture, look } = quads;
    toTexture.a = repeat[16];
    toTexture.b = repeat[17];
    toTexture.c = repeat[18];
    toTexture.d = repeat[19];
    toTexture.tx = repeat[20] + repeat[16] * repeat[4] + repeat[18] * repeat[5];
    toTexture.ty = repeat[21] + repeat[17] * repeat[4] + repeat[19] * repeat[5];
    look[0] = -1;
    look[1] = rect[0] | (rect[1] << 16);
    look[2] = rect[2] | (rect[3] << 16);
    look[3] = 0;
    cutter.findRows(isHidden, covers);
    if (set.single) quads.addRows(cutter, false, false);
    this.middle = quads.count;
    quads.addRows(cutter, true, set.single === null);

    return true;
  }

  /** @param n 0 for x, 1 for y */
  private layTile(axis: Axis, n: number, { extend }: Tile, isNearest: boolean): boolean {
    const { window, owner } = this;
    const { view } = owner.pane;
    const { local } = owner.context.uniforms;
    const length = (n === 0 ? local.a : local.d) * view.zoom;
    axis.from = n === 0 ? view.screenX + local.tx * view.zoom : view.screenY + local.ty * view.zoom;
    axis.to = axis.from + length;
    axis.rate = window[UNIFORM.window + 2 + n] / length;
    axis.start = window[UNIFORM.window + n] - axis.from * axis.rate;
    // A side that is closed may lie outside the viewport, and is drawn no farther.
    this.keepInView(axis, n);
    axis.size = window[UNIFORM.period + n];
    axis.mode = axis.size === 1 ? ONCE : window[UNIFORM.period + 2 + n];
    axis.fillsBefore = (n === 0 ? extend.left : extend.top) >= 0;
    axis.fillsAfter = (n === 0 ? extend.right : extend.bottom) >= 0;
    return axis.rate < 1e4 && Math.abs(axis.start) < 1e8 && axis.split(isNearest);
  }

  /** Tells the cutter of an image, once its axes are laid. */
  private prepare(image: number, { hasMipmaps }: TextureSet): void {
    const { cutter, profiles } = this;
    const { x, y } = cutter;
    const { pane, sets } = this.owner;
    profiles[image] ??= new FrameProfile(pane.layer.frames.list[image], sets.textures[image]);
    cutter.profile = profiles[image].get();
    const shrink = Math.max(Math.abs(x.rate) / x.grid.scale, Math.abs(y.rate) / y.grid.scale);
    // Half a texel for filtering, and a little for rounding. The texels of a mipmap are up to twice a pixel.
    x.reach = y.reach = 0.55 + shrink * (hasMipmaps ? 5 : 0.1);
  }

  private cutPieces(pieces: PanePieces, isHidden: boolean, covers: boolean): boolean {
    const { cutter, quads, stretches, large } = this;
    const { pane, sets, context } = this.owner;
    const { pool, slots } = pieces;
    const { view } = pane;
    const least = LARGE * view.width * view.height;
    const size = pool.extent * view.zoom;
    if (size * size < least || size > 2 ** 18 || pool.live > MOST_PIECES || slots.count > 4 * MOST_PIECES) return false;
    const [set] = sets.list;
    if (pool.motion || sets.list.length !== 1 || set.repeat || context.renderer.roundPixels) return false;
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

  /** Ends an axis at the viewport, or as far beyond it as a blur reads. */
  private keepInView(axis: Axis, n: number): void {
    const { view, layer } = this.owner.pane;
    const middle = n === 0 ? view.screenX : view.screenY;
    const reach = (n === 0 ? view.width : view.height) / 2 + layer.style.margin;
    axis.from = Math.max(axis.from, middle - reach);
    axis.to = Math.min(axis.to, middle + reach);
  }
}
