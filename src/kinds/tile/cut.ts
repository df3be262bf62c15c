import type { TextureSet } from '../../pixi/textures/texture-sets.js';
import { Lie, ONCE, REPEATED } from '../../render/fill/axis.js';
import { OVERHANGS, PaneCut } from '../../render/fill/pane-cut.js';
import type { Profile } from '../../render/fill/profile.js';
import { UNIFORM } from '../../render/shaders/source.js';
import type { Tile } from './tile.js';

/** Cuts a tile. While one that repeats only scrolls sideways, its quads slide along and need no cutting anew. */
export class TileCut extends PaneCut {
  readonly mayPay = true;
  private readonly window = new Float64Array(UNIFORM.region);
  /** How it lies on the screen, with the set that shows it if it can be cut; and all that as of the last plan. */
  private readonly now = new Sight();
  private readonly planned = new Sight();

  look(): void {
    const { now, planned, window } = this;
    const { pane, sets, context } = this.owner;
    const tile = pane.layer.tile as Tile;
    const set = sets.list[pane.layer.frames.list[tile.image].textureSet];
    now.set = null;
    if (set?.repeat) {
      window[UNIFORM.period] = set.repeat[0];
      window[UNIFORM.period + 1] = set.repeat[1];
      if (context.uniforms.placeTile(window, pane, tile) && this.lay(now.x, 0, tile) && this.lay(now.y, 1, tile)) {
        now.set = set;
        now.profile = this.profileOf(tile.image);
        now.isNearest = pane.layer.style.pixelArt || set.sources[0].scaleMode === 'nearest';
        now.hasMipmaps = set.hasMipmaps;
      }
    }
    const { x } = now;
    if (now.set === null) this.slid = planned.set === null ? 0 : NaN;
    else if (!now.isLike(planned)) this.slid = NaN;
    else if (x.start === planned.x.start) this.slid = 0;
    else if (!this.slides) this.slid = NaN;
    else {
      const texels = planned.x.start - x.start;
      this.slid = ((texels - Math.round(texels / x.size) * x.size) / x.rate) * this.cutter.x.grid.scale;
    }
  }

  /** Mirrored and nearest copies meet with no seam to spare, at a pixel that moves with every fraction. */
  private get slides(): boolean {
    return (this.role & OVERHANGS) !== 0 && this.now.x.mode === REPEATED && !this.now.isNearest;
  }

  /**
   * The quads move by whole device px, since the GPU would round their corners, and their texels by the rest. That is at
   * most half a px, which is how far pixels' centres are from any cut.
   */
  place(values: Float32Array, at: number, set: TextureSet): void {
    const { pane, context } = this.owner;
    const { x, y } = this.planned;
    const { scale } = this.cutter.x.grid;
    const whole = Math.round(this.slid);
    const texels = ((whole - this.slid) / scale) * x.rate;
    const repeat = (this.fullSet as TextureSet).repeat as number[];
    context.uniforms.local.tx += whole / scale / pane.view.zoom;
    values[at] = set.repeat ? texels : texels * repeat[16];
    values[at + 1] = set.repeat ? 0 : texels * repeat[17];
    if (!set.repeat) return;
    values[UNIFORM.period + 2] = x.mode;
    values[UNIFORM.period + 3] = y.mode;
  }

  protected cut(isHidden: boolean, covers: boolean): boolean {
    const { cutter, quads, now } = this;
    const { set } = now;
    this.planned.copy(now);
    if (!set?.repeat) return false;
    cutter.x.copy(now.x);
    cutter.y.copy(now.y);
    cutter.x.loosen(this.slides ? cutter.slack : 0);
    if (!cutter.x.split(now.isNearest) || !cutter.y.split(now.isNearest)) return false;
    const { repeat, rect } = set;
    this.prepare((this.owner.pane.layer.tile as Tile).image, set);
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
  private lay(axis: Lie, n: number, { extend }: Tile): boolean {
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
    // Scrolling does nothing to a picture that is the same all along.
    if (axis.size === 1 && !axis.fillsBefore && !axis.fillsAfter) axis.start = 0;
    return axis.rate < 1e4 && Math.abs(axis.start) < 1e8;
  }
}

/** All that a tile's own cut depends on. */
class Sight {
  readonly x = new Lie();
  readonly y = new Lie();
  set: TextureSet | null = null;
  profile: Profile | null = null;
  isNearest = false;
  hasMipmaps = false;

  copy(other: Sight): void {
    this.x.copy(other.x);
    this.y.copy(other.y);
    this.set = other.set;
    this.profile = other.profile;
    this.isNearest = other.isNearest;
    this.hasMipmaps = other.hasMipmaps;
  }

  /** Whether they differ at most by a sideways scroll. */
  isLike(other: Sight): boolean {
    const { x, y } = this;
    const isSameImage = this.set === other.set && this.profile === other.profile;
    const isSameFilter = this.isNearest === other.isNearest && this.hasMipmaps === other.hasMipmaps;
    return isSameImage && isSameFilter && x.isLike(other.x) && y.isLike(other.y) && y.start === other.y.start;
  }
}
