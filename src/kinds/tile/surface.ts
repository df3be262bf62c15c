import { gradientName } from '../../config/gradient-options.js';
import type { RippleOptions } from '../../config/ripple-options.js';
import type { Clip } from '../../effects/animation/clip.js';
import type { Layer } from '../../layers/layer.js';
import type { Pane } from '../../layers/pane.js';
import type { PaneSurface, Surface } from '../../layers/surface.js';
import type { Edges, Size } from '../../math/geometry.js';
import { type Frames, MIRRORED, ONCE, REPEATED } from '../../render/frames.js';
import type { LayerBuilder } from '../builder.js';
import type { TileOptions } from './options.js';
import { CLOSED, EDGE_TEXELS } from './options.js';
import { TilePane } from './pane.js';
import type { RowsOptions } from './rows-options.js';
import { lineOf, Skyline } from './skyline.js';

/** One image, repeated. */
export class Tile implements Surface {
  readonly alignsItself = true;
  readonly hasRepeat = true;
  readonly isAnimated: boolean;
  image: number;
  repeatX = false;
  repeatY = false;
  readonly mirror: boolean;
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly ripple: RippleOptions | null;
  readonly rows: RowsOptions | null;
  /** True if the shader moves parts of the picture against each other, for `ripple` or `rows`. */
  readonly isWarped: boolean;
  /** How far that can move a part from where it would be, in layer px. */
  readonly swayX: number;
  readonly swayY: number;
  readonly extend: Edges = { left: CLOSED, top: CLOSED, right: CLOSED, bottom: CLOSED };
  /** Found the first time that something needs the tile's ground. */
  skyline: Skyline | null = null;
  /** Whether the layer had the Repeat component at the last step. */
  private isRepeating = true;
  private readonly fit: TileOptions['fit'];
  private readonly clip: Clip | null;
  private readonly frames: Frames;
  private readonly layer: Layer;
  private readonly imageSize: Size;

  constructor(
    private readonly options: TileOptions,
    builder: LayerBuilder,
  ) {
    const { image, clip } = builder.picture(options);
    this.image = image;
    this.clip = clip;
    const { ripple, rows = null } = options;
    this.ripple = ripple && (ripple.x !== 0 || ripple.y !== 0) ? ripple : null;
    this.rows = rows;
    this.isWarped = this.ripple !== null || rows !== null;
    this.swayX = rows ? Infinity : Math.abs(ripple?.x ?? 0);
    this.swayY = Math.abs(ripple?.y ?? 0);
    this.isAnimated = clip !== null || this.ripple !== null;
    this.frames = builder.frames;
    this.layer = builder.layer;
    this.imageSize = builder.frames.list[image].region;
    this.mirror = options.mirror;
    this.flipX = options.flipX;
    this.flipY = options.flipY;
    this.fit = options.fit ?? (options.gradient ? 'stretch' : 'none');
    this.setSides();
  }

  update(hasRepeat: boolean): void {
    if (this.clip !== null) this.image = this.clip.imageAt(this.layer.age);
    if (hasRepeat === this.isRepeating) return;
    this.isRepeating = hasRepeat;
    this.setSides();
    // A new object tells the layers that stand on the tile that their ground has changed.
    this.skyline &&= new Skyline(this, this.skyline.line);
  }

  private setSides(): void {
    const { gradient, extend } = this.options;
    const isUpright = !gradient || /^linear-gradient\((0|180)deg/.test(gradientName(gradient));
    const { repeat = isUpright ? 'x' : 'none' } = this.options;
    this.repeatX = this.isRepeating && (repeat === 'x' || repeat === 'both');
    this.repeatY = this.isRepeating && (repeat === 'y' || repeat === 'both');
    const wrap = this.mirror ? MIRRORED : REPEATED;
    this.frames.wrap = { x: this.repeatX ? wrap : ONCE, y: this.repeatY ? wrap : ONCE };
    for (const side of ['left', 'top', 'right', 'bottom'] as const) {
      const given = typeof extend === 'boolean' ? extend : (extend[side] ?? false);
      const repeats = side === 'left' || side === 'right' ? this.repeatX : this.repeatY;
      this.extend[side] = repeats || given === true ? EDGE_TEXELS : given === false ? CLOSED : given;
    }
  }

  get hasColoredSide(): boolean {
    return Object.values(this.options.extend).some((side) => typeof side === 'number');
  }

  /** True if a warp moves a side at which the picture ends, so that it does not fill its quad. */
  get hasWarpedEdge(): boolean {
    const { left, top, right, bottom } = this.extend;
    return (
      (this.swayX > 0 && (left === CLOSED || right === CLOSED)) ||
      (this.swayY > 0 && (top === CLOSED || bottom === CLOSED))
    );
  }

  /** Sets `copy` to the size of one copy in a viewport, in layer px. */
  fitTo(viewport: Size, copy: Size): void {
    const { fit, imageSize, options } = this;
    const byWidth = viewport.width / imageSize.width;
    const byHeight = viewport.height / imageSize.height;
    let scale = fit === 'none' ? 1 : fit === 'height' ? byHeight : byWidth;
    if (fit === 'cover') scale = Math.max(byWidth, byHeight);
    else if (fit === 'contain') scale = Math.min(byWidth, byHeight);
    copy.width = imageSize.width * scale * options.scale.x;
    copy.height = imageSize.height * (fit === 'stretch' ? byHeight : scale) * options.scale.y;
  }

  requireGround(path: string): void {
    this.skyline ??= new Skyline(this, lineOf(this.layer.engine.images, this.frames.list[0], this.flipY, path));
  }

  showIn(pane: Pane, previous: PaneSurface | null): TilePane {
    const { shiftX = 0, shiftY = 0 } = previous instanceof TilePane ? previous : {};
    return Object.assign(new TilePane(pane, this), { shiftX, shiftY });
  }
}
