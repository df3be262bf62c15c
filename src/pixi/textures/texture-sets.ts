import type { Texture, TextureSource } from 'pixi.js';
import type { Profile } from '../../render/fill/profile.js';
import type { Frame, Frames } from '../../render/frames.js';
import type { GradientPainter } from '../../render/gradient-painter.js';
import type { GradientMix } from '../../render/gradients.js';
import type { RepeatedFrame, TextureSetInfo } from '../../render/texture-set.js';
import { gradientTexture, painterOf } from './generated.js';
import { isMipmapped } from './mipmaps.js';
import { FrameProfile, type Profiles } from './profiles.js';
import { Texels } from './texels.js';

/** Every WebGL 2 and WebGPU device can sample this many textures in one draw. */
const UNITS = 16;

export class TextureSet implements TextureSetInfo {
  readonly sources: TextureSource[] = [];
  whole = true;
  repeat: RepeatedFrame | null = null;
  rect: number[] = [];
  single: TextureSet | null = null;
  isCopy = false;

  get hasMipmaps(): boolean {
    return this.sources.some(isMipmapped);
  }
}

/** A layer's frames, grouped into texture sets. */
export class TextureSets {
  readonly list: TextureSet[] = [];
  /** How many of the frames have been added. */
  bound = 0;

  /** Incremented by any change to the list. */
  version = 0;
  /** True if the frames must be bound again before they are drawn, as when a texture has changed or been destroyed. */
  stale = false;
  /** The images for which frames found no usable texture. */
  readonly missing: string[] = [];
  /** While moods cross-fade the layer's gradient, the layer has a texture of its own, which is painted again and again. */
  fading: { painter: GradientPainter; texture: Texture } | null = null;
  /** By frame. */
  private readonly textures: Texture[] = [];
  private readonly sources: TextureSource[] = [];
  private readonly profiles: (FrameProfile | undefined)[] = [];
  private readonly watched = new Map<Texture, TextureSource>();

  constructor(
    readonly frames: Frames,
    private readonly reader: Profiles,
  ) {}

  profileOf(image: number): Profile | null {
    if (this.fading !== null) return null;
    this.profiles[image] ??= new FrameProfile(
      this.reader,
      this.frames.list[image],
      this.textures[image],
      this.sources[image],
    );
    return this.profiles[image].get();
  }

  clear(): void {
    for (const [texture, source] of this.watched) this.listen('off', texture, source);
    this.watched.clear();
    this.fading?.texture.destroy(true);
    this.fading = null;
    this.list.length = this.missing.length = this.profiles.length = this.bound = 0;
    this.stale = false;
    this.version++;
  }

  startFading(mix: GradientMix): Texture {
    const painter = painterOf(mix);
    this.fading = { painter, texture: gradientTexture(painter) };
    return this.fading.texture;
  }

  /** True if the frames must be bound again, or may have become complete. */
  get needsRefresh(): boolean {
    this.stale ||= (this.fading?.painter.mix ?? null) !== this.frames.gradientMix;
    return this.stale || this.missing.length > 0;
  }

  skip(frame: Frame): void {
    Object.assign(frame, { left: 0, top: 0, right: 0, bottom: 0, unit: 0, textureSet: -1 });
    this.missing.push(frame.image);
    this.bound++;
  }

  private listen(method: 'on' | 'off', texture: Texture, source: TextureSource): void {
    for (const event of ['update', 'destroy'] as const) texture[method](event, this.markStale, this);
    for (const event of ['resize', 'styleChange', 'destroy'] as const) source[method](event, this.markStale, this);
  }

  private markStale(): void {
    this.stale = true;
  }

  /** Fills in where a frame's texels are. */
  add(frame: Frame, texture: Texture, source: TextureSource): void {
    const texels = new Texels(texture);
    const { x, y, width, height } = texels.rectOf(frame);
    // The part of the region that has texels.
    const left = Math.max(x, texels.trim[0]);
    const top = Math.max(y, texels.trim[1]);
    const right = Math.max(left, Math.min(x + width, texels.trim[2]));
    const bottom = Math.max(top, Math.min(y + height, texels.trim[3]));

    if (!this.watched.has(texture)) this.listen('on', texture, texture.source);
    this.watched.set(texture, texture.source);
    this.sources[this.bound] = source;
    this.textures[this.bound++] = texture;
    this.version++;
    frame.texelsAcross = width;
    frame.texelsDown = height;
    if (this.frames.wrap || x < 0 || y < 0 || x + width > texels.width || y + height > texels.height) {
      const set = new TextureSet();
      set.sources.push(source);
      const isInside = x >= 0 && y >= 0 && x + width <= texels.width && y + height <= texels.height;
      set.rect = texels.boundsInTexture(isInside ? [left, top, right, bottom] : texels.trim);
      set.whole = set.rect[2] - set.rect[0] === source.pixelWidth && set.rect[3] - set.rect[1] === source.pixelHeight;
      if (right - left === width && bottom - top === height) {
        const whole = set.whole && clampsItself(source);
        set.single = Object.assign(new TextureSet(), { sources: set.sources, whole, isCopy: true });
      }
      const safe = [left + 0.5, top + 0.5, right - 0.5, bottom - 0.5];
      const toTexture = texels.matrix.map((value, n) => value / (n % 2 ? source.pixelHeight : source.pixelWidth));
      set.repeat = { region: { x, y, width, height }, imageSize: texels, trim: texels.trim, safe, toTexture };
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
    const [minX, minY, maxX, maxY] = texels.boundsInTexture([left, top, right, bottom]);
    frame.texelMin = minX | (minY << 16);
    frame.texelMax = maxX | (maxY << 16);
    frame.corners = corners.reduce(
      (bits, [u, v], n) => bits | (((u > minX ? 1 : 0) | (v > minY ? 2 : 0)) << (2 * n)),
      0,
    );

    const set = this.setFor(source);
    frame.textureSet = this.list.indexOf(set);
    frame.unit = set.sources.indexOf(source);

    set.whole &&= maxX - minX === source.pixelWidth && maxY - minY === source.pixelHeight;
    set.whole &&= clampsItself(source);
  }

  private setFor(source: TextureSource): TextureSet {
    const plain = this.list.filter(({ repeat }) => !repeat);
    const set = plain.find(({ sources }) => sources.includes(source) || sources.length < UNITS) ?? new TextureSet();
    if (set.sources.length === 0) this.list.push(set);
    if (!set.sources.includes(source)) set.sources.push(source);
    return set;
  }
}

function clampsItself({ style }: TextureSource): boolean {
  return style.addressModeU === 'clamp-to-edge' && style.addressModeV === 'clamp-to-edge';
}
