import type { PaneRenderer } from '../../pixi/drawing/pane-renderer.js';
import { FrameProfile } from '../../pixi/textures/profiles.js';
import type { TextureSet, TextureSets } from '../../pixi/textures/texture-sets.js';
import type { Axis } from './axis.js';
import type { CutQuads } from './cut-quads.js';
import type { Cutter } from './cutter.js';
import type { Profile } from './profile.js';

// A pane's role in a plan, as bits. With none it is drawn as it is.
/** Its clear parts are left out. */
export const CUT = 1;
/** Layers in front may hide it. */
export const HIDDEN = 2;
/** It may hide those behind. */
export const COVERS = 4;
/** The host has put it in front of a layer that has covered something. */
export const REOPENS = 8;
/** What it draws beside its viewport is never seen. */
export const OVERHANGS = 16;

/** One pane's quads, cut to what shows. */
export abstract class PaneCut {
  role = 0;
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
  /** How many device px to the right its picture has slid since it was cut. NaN if it has changed in any other way. */
  slid = 0;
  private readonly profiles: (FrameProfile | undefined)[] = [];
  private sets: TextureSets | null = null;
  private version = -1;

  constructor(
    readonly owner: PaneRenderer,
    protected readonly cutter: Cutter,
    protected readonly quads: CutQuads,
  ) {}

  /** A quick test that most panes with nothing to cut fail. */
  abstract get mayPay(): boolean;

  /** Sets `slid`. Comes before `plan`, in every frame in which it has a role. */
  abstract look(): void;

  /** Sets the uniforms that `slid` asks for, after `placeOnScreen`. */
  abstract place(values: Float32Array, at: number, set: TextureSet): void;

  /** @returns false if it is to be drawn as it is */
  protected abstract cut(isHidden: boolean, covers: boolean): boolean;

  plan(): void {
    const { quads, role } = this;
    this.first = quads.count;
    this.slid = quads.area = 0;
    this.active = role !== 0 && this.cut((role & HIDDEN) !== 0, (role & COVERS) !== 0);
    if (!this.active) quads.count = this.first;
    this.end = quads.count;
    this.area = quads.area;
  }

  protected profileOf(image: number): Profile | null {
    const { profiles } = this;
    const { pane, sets } = this.owner;
    if (sets !== this.sets || sets.version !== this.version) profiles.length = 0;
    this.sets = sets;
    this.version = sets.version;
    profiles[image] ??= new FrameProfile(pane.layer.frames.list[image], sets.textures[image]);
    return profiles[image].get();
  }

  /** Tells the cutter of an image, once its axes are laid. */
  protected prepare(image: number, { hasMipmaps }: TextureSet): void {
    const { cutter } = this;
    const { x, y } = cutter;
    cutter.profile = this.profileOf(image);
    const shrink = Math.max(Math.abs(x.rate) / x.grid.scale, Math.abs(y.rate) / y.grid.scale);
    // Half a texel for filtering, and a little for rounding. The texels of a mipmap are up to twice a pixel.
    x.reach = y.reach = 0.55 + shrink * (hasMipmaps ? 5 : 0.1);
  }

  /** Ends an axis at the viewport, or as far beyond it as a blur reads. */
  protected keepInView(axis: Pick<Axis, 'from' | 'to'>, n: number): void {
    const { view, layer } = this.owner.pane;
    const middle = n === 0 ? view.screenX : view.screenY;
    const reach = (n === 0 ? view.width : view.height) / 2 + layer.style.margin;
    axis.from = Math.max(axis.from, middle - reach);
    axis.to = Math.min(axis.to, middle + reach);
  }
}
