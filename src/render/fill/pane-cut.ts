import type { Pane } from '../../layers/pane.js';
import { Box, type Rect } from '../../math/geometry.js';
import { IntList } from '../../math/lists.js';
import { X } from '../../pieces/placement/template.js';
import type { RepeatedFrame, TextureSetInfo } from '../texture-set.js';
import type { AxisMapping } from './axis.js';
import { cutBlurredWhole } from './blurred-cut.js';
import type { CutQuads } from './cut-quads.js';
import type { Cutter } from './cutter.js';
import { BINS } from './openings.js';
import { cutPieces } from './pieces-cut.js';
import type { Profile } from './profile.js';

/** A pane's blurred picture, and where it lies in screen px. */
export interface BlurredPicture {
  readonly rect: Rect;
  readonly set: TextureSetInfo;
}

/** What cutting needs from a pane's renderer. */
export interface CutSource {
  readonly textureSets: readonly TextureSetInfo[];
  readonly roundPixels: boolean;
  /** If this is not null, it is what the quads must show. */
  readonly blurred: BlurredPicture | null;
  /** Which parts of one of the layer's frames are clear and which are solid. Null if that cannot be known. */
  profileOf(image: number): Profile | null;
  /** True if a frame is known to have no texel that is not solid. */
  isSolid(image: number): boolean;
}

/** One pane's quads, cut down to the parts that show. */
export class PaneCut {
  // Set before `plan`, from how the host's stage draws the pane.
  /** True if the pane's transparent parts may be left out. Otherwise it is drawn whole. */
  canBeCut = false;
  /** True if layers in front may occlude the pane. */
  canBeHidden = false;
  /** True if the pane's solid parts may occlude the layers behind. */
  hidesOthers = false;
  /** True if the host moved the pane in front of a layer that was planned earlier, which resets the occlusion. */
  reopens = false;

  // Set by `plan`.
  /** False if the pane is drawn whole. */
  active = false;
  /** The pane's quads. `first` to `middle` use the cheap shader, and `middle` to `end` use the shader that repeats. */
  first = 0;
  middle = 0;
  end = 0;
  /** The texture set for each of those two ranges. */
  cheapSet: TextureSetInfo | null = null;
  fullSet: TextureSetInfo | null = null;
  /** The screen px that the quads cover. */
  area = 0;

  // Scratch space.
  readonly quad = new Box();
  readonly large = new IntList();
  readonly spareRows = new Float64Array(4 * BINS);

  constructor(
    readonly pane: Pane,
    readonly source: CutSource,
    readonly cutter: Cutter,
    readonly quads: CutQuads,
  ) {}

  /** Call this for a camera's panes from front to back, in every frame. */
  plan(): void {
    const { quads } = this;
    if (this.canBeCut && this.reopens) this.cutter.openings.open();
    this.first = quads.count;
    quads.area = 0;
    this.active = this.canBeCut && this.addQuads();
    if (!this.active) quads.count = this.first;
    this.end = quads.count;
    this.area = quads.area;
  }

  private addQuads(): boolean {
    const { surface, pieces } = this.pane;
    if (surface?.cut(this)) return true;
    if (this.source.blurred !== null) return cutBlurredWhole(this);
    return pieces !== null && cutPieces(pieces, this);
  }

  /** Tells the cutter which image it is cutting. Call this once the cutter's axes are mapped. */
  useImage(image: number, { hasMipmaps }: TextureSetInfo): void {
    const { cutter } = this;
    const { x, y } = cutter;
    cutter.profile = this.source.profileOf(image);
    const shrink = Math.max(Math.abs(x.rate) / x.grid.scale, Math.abs(y.rate) / y.grid.scale);
    // Half a texel for filtering, and a little for rounding. A mipmap's texels are up to twice as large as a pixel.
    x.reach = y.reach = 0.55 + shrink * (hasMipmaps ? 5 : 0.1);
  }

  /** Makes the quads that are added next show a frame that repeats. */
  useRepeatedImage(set: TextureSetInfo): void {
    const { toTexture, look } = this.quads;
    const { region, toTexture: matrix } = set.repeat as RepeatedFrame;
    this.fullSet = set;
    this.cheapSet = set.single;
    // This maps a copy into the image, and from there into the texture.
    toTexture.a = matrix[0];
    toTexture.b = matrix[1];
    toTexture.c = matrix[2];
    toTexture.d = matrix[3];
    toTexture.tx = matrix[4] + matrix[0] * region.x + matrix[2] * region.y;
    toTexture.ty = matrix[5] + matrix[1] * region.x + matrix[3] * region.y;
    look[0] = -1;
    look[1] = set.rect[0] | (set.rect[1] << 16);
    look[2] = set.rect[2] | (set.rect[3] << 16);
    look[3] = 0;
  }

  /** Clips an axis to the viewport, plus the margin that a blur samples. `n` is X or Y. */
  keepInView(axis: AxisMapping, n: number): void {
    const { view } = this.pane;
    const middle = n === X ? view.screenX : view.screenY;
    const reach = (n === X ? view.width : view.height) / 2 + this.pane.margin;
    axis.from = Math.max(axis.from, middle - reach);
    axis.to = Math.min(axis.to, middle + reach);
  }
}
