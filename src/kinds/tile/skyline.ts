import { invalid, quote } from '../../config/errors.js';
import type { Ground, GroundShape } from '../../layers/ground.js';
import type { Images } from '../../layers/images.js';
import type { Rect } from '../../math/geometry.js';
import { type Coverage, type Frame, sizeByName } from '../../render/frames.js';
import { findSkyline } from './find-skyline.js';
import { CLOSED, EDGE_TEXELS } from './options.js';
import type { Tile } from './surface.js';

/** The top of the solid part of an image. */
interface Line {
  /** Its y in image px, from the image's first column to its last. */
  values: ArrayLike<number>;
  imageWidth: number;
  /** The part of the image that the tile shows. */
  region: Rect;
  /** True if each value holds for one column, and false if the line runs straight from one value to the next. */
  isStepped: boolean;
  /** True if the values are for an image that is shown upside down. Its solid part then starts at the tile's top. */
  hangs: boolean;
}

/** The skyline given to `defineImages` for a frame's image, or else the skyline found in its pixels. */
export function lineOf(images: Images, frame: Frame, flipY: boolean, path: string): Line {
  const { image, size, region } = frame;
  const given = images.sizes.get(image)?.skyline ?? (sizeByName(image) && [0]);
  if (given) return { values: given, imageWidth: size.width, region, isStepped: false, hangs: flipY };
  const coverage = images.backend?.coverageOf(frame, path);
  if (!coverage) {
    const cause = images.backend ? 'its pixels cannot be read' : 'with no view there are no pixels to read';
    throw invalid(path, `the ground of ${quote(image)} is not known, as ${cause}; give defineImages its "skyline".`);
  }
  const { width, height } = coverage;
  const values = findSkyline(flipY ? upsideDown(coverage) : coverage);
  return { values, imageWidth: width, region: { x: 0, y: 0, width, height }, isStepped: true, hangs: false };
}

function upsideDown({ width, height, alpha }: Coverage): Coverage {
  const flipped = new Uint8Array(alpha.length);
  for (let y = 0; y < height; y++) flipped.set(alpha.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
  return { width, height, alpha: flipped };
}

/** A tile's ground: the skyline of its image, through all its copies. */
export class Skyline implements GroundShape {
  readonly hasGaps: boolean;

  constructor(
    private readonly tile: Tile,
    readonly line: Line,
  ) {
    this.hasGaps = !tile.repeatX || Array.from(line.values).some((y) => y - line.region.y > line.region.height);
  }

  seek(ground: Ground): void {
    const { repeatX, mirror, flipX, extend } = this.tile;
    const { values, region, imageWidth, isStepped, hangs } = this.line;
    const across = (ground.x - ground.left) / ground.width;
    const copy = repeatX ? Math.floor(across) : 0;
    const side = repeatX ? EDGE_TEXELS : across < 0 ? extend.left : across > 1 ? extend.right : EDGE_TEXELS;
    // How far down the picture the ground is, from 0 to 1.
    let down = side === CLOSED ? Infinity : 0;
    if (side === EDGE_TEXELS) {
      const isFlipped = flipX !== (mirror && copy % 2 !== 0);
      const inCopy = Math.max(0, Math.min(isFlipped ? 1 - (across - copy) : across - copy, 1)) || 0;
      let inImage = (region.x + inCopy * region.width) / imageWidth;
      if (inImage < 0 || inImage > 1) inImage -= Math.floor(inImage);
      const last = values.length - 1;
      const index = isStepped ? Math.min(Math.floor(inImage * values.length), last) : inImage * last;
      const before = index | 0;
      const y =
        index === before ? values[before] : values[before] + (index - before) * (values[before + 1] - values[before]);
      down = y - region.y > region.height ? Infinity : hangs ? 0 : Math.max(0, (y - region.y) / region.height);
    }
    // Where the picture has no ground, a colour that extends its bottom counts as ground.
    if (down === Infinity && side !== CLOSED && extend.bottom >= 0) down = 1;
    ground.y = down === Infinity ? Infinity : ground.top + down * ground.height;
  }
}
