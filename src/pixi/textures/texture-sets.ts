import type { Texture, TextureSource } from 'pixi.js';
import type { Frame, Frames } from '../../images/frames.js';

/** Every WebGL 2 and WebGPU device can sample this many textures in one draw. */
const UNITS = 16;

/** What one draw call can show: some textures, or a single frame that repeats. */
export class TextureSet {
  readonly sources: TextureSource[] = [];
  /** Whether all its frames are whole textures that do not wrap around. */
  whole = true;
  /** For a repeating frame: the uniforms from `period` on. */
  repeat: number[] | null = null;

  /** False once the host has destroyed one of its textures. */
  get usable(): boolean {
    const { sources } = this;
    for (let i = 0; i < sources.length; i++) {
      if (sources[i].destroyed) return false;
    }
    return true;
  }
}

/** A texture's geometry in whole texels. */
class Texels {
  readonly width: number;
  readonly height: number;
  /** Left, top, right, bottom of the part of the image that the texture holds. */
  readonly trim: number[];
  /** a, b, c, d, tx, ty: from the image to the texture, in which an atlas may have turned it. */
  readonly matrix: number[];

  constructor({ orig, trim, uvs, source }: Texture) {
    const round = (px: number): number => Math.round(px * source.resolution);
    this.width = Math.max(1, round(orig.width));
    this.height = Math.max(1, round(orig.height));
    const [left, top] = trim ? [round(trim.x), round(trim.y)] : [0, 0];
    this.trim = trim
      ? [left, top, left + round(trim.width), top + round(trim.height)]
      : [0, 0, this.width, this.height];
    const [a, b, c, d] = [uvs.x1 - uvs.x0, uvs.y1 - uvs.y0, uvs.x3 - uvs.x0, uvs.y3 - uvs.y0].map((delta) =>
      Math.abs(delta) < 1e-9 ? 0 : Math.sign(delta),
    );
    const x = Math.round(uvs.x0 * source.pixelWidth);
    const y = Math.round(uvs.y0 * source.pixelHeight);
    this.matrix = [a, b, c, d, x - a * left - c * top, y - b * left - d * top];
  }

  toTexture(x: number, y: number): [number, number] {
    const [a, b, c, d, tx, ty] = this.matrix;
    return [a * x + c * y + tx, b * x + d * y + ty];
  }
}

/** A layer's frames, sorted into sets. */
export class TextureSets {
  readonly list: TextureSet[] = [];
  /** How many of the frames have been added. */
  bound = 0;

  constructor(readonly frames: Frames) {}

  /** Fills in where a frame's texels are. */
  add(frame: Frame, texture: Texture): void {
    const texels = new Texels(texture);
    const { region, size } = frame;
    const [scaleX, scaleY] = [texels.width / size.width, texels.height / size.height];
    const x = Math.round(region.x * scaleX);
    const y = Math.round(region.y * scaleY);
    const width = Math.max(1, Math.round((region.x + region.width) * scaleX) - x);
    const height = Math.max(1, Math.round((region.y + region.height) * scaleY) - y);
    // The part of the region that has texels.
    const left = Math.max(x, texels.trim[0]);
    const top = Math.max(y, texels.trim[1]);
    const right = Math.max(left, Math.min(x + width, texels.trim[2]));
    const bottom = Math.max(top, Math.min(y + height, texels.trim[3]));
    const { source } = texture;
    this.bound++;
    if (this.frames.tiled || x < 0 || y < 0 || x + width > texels.width || y + height > texels.height) {
      const set = new TextureSet();
      set.sources.push(source);
      const safe = [left + 0.5, top + 0.5, right - 0.5, bottom - 0.5];
      const matrix = texels.matrix.map((value, n) => value / (n % 2 ? source.pixelHeight : source.pixelWidth));
      set.repeat = [width, height, 0, 0, x, y, texels.width, texels.height, ...texels.trim, ...safe, ...matrix];
      Object.assign(frame, { left: 0, top: 0, right: 1, bottom: 1, corners: 0b11_10_01_00, unit: 0 });
      frame.textureSet = this.list.push(set) - 1;
      return;
    }

    frame.left = (left - x) / width;
    frame.top = (top - y) / height;
    frame.right = (right - x) / width;
    frame.bottom = (bottom - y) / height;
    const corners = [0, 1, 2, 3].map((corner) =>
      texels.toTexture(corner & 1 ? right : left, corner & 2 ? bottom : top),
    );
    const [minX, minY] = [0, 1].map((axis) => Math.min(corners[0][axis], corners[3][axis]));
    const [maxX, maxY] = [0, 1].map((axis) => Math.max(corners[0][axis], corners[3][axis]));
    frame.texelMin = minX | (minY << 16);
    frame.texelMax = maxX | (maxY << 16);
    frame.corners = corners.reduce(
      (bits, [u, v], n) => bits | (((u > minX ? 1 : 0) | (v > minY ? 2 : 0)) << (2 * n)),
      0,
    );

    const set = this.setFor(source);
    frame.textureSet = this.list.indexOf(set);
    frame.unit = set.sources.indexOf(source);
    const { addressModeU, addressModeV } = source.style;
    set.whole &&= maxX - minX === source.pixelWidth && maxY - minY === source.pixelHeight;
    set.whole &&= addressModeU === 'clamp-to-edge' && addressModeV === 'clamp-to-edge';
  }

  private setFor(source: TextureSource): TextureSet {
    const plain = this.list.filter(({ repeat }) => !repeat);
    const set = plain.find(({ sources }) => sources.includes(source) || sources.length < UNITS) ?? new TextureSet();
    if (set.sources.length === 0) this.list.push(set);
    if (!set.sources.includes(source)) set.sources.push(source);
    return set;
  }
}
