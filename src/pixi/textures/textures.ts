import { Assets, Texture } from 'pixi.js';
import { ParallaxError, quote } from '../../errors.js';
import type { Coverage } from '../../images/find-skyline.js';
import { type Frame, type Frames, sizeByName } from '../../images/frames.js';
import type { Backend } from '../../images/images.js';
import type { Size } from '../../math/geometry.js';
import { readCoverage } from './coverage.js';
import { generateTexture } from './generated.js';
import type { Mipmaps } from './mipmaps.js';
import { TextureSets } from './texture-sets.js';

/** An image's name, and the path in the config that first names it. */
export type NamedImage = readonly [image: string, path: string];

/** A view's textures. All but colours, gradients and mipmapped copies belong to pixi's Assets and outlive the view. */
export class Textures implements Backend {
  private readonly loaded = new Map<string, Texture>();
  private readonly generated = new Map<string, Texture>();
  private readonly sets = new WeakMap<Frames, TextureSets>();
  /** The frames whose images have been asked for. */
  private readonly requested = new WeakSet<Frame>();
  private destroyed = false;
  /** Told of an image that a layer spawned behind the view's back needs and that fails to load. */
  warn: (message: string) => void = console.warn;

  /** @param largest the most texels that a side of a texture can have on this GPU */
  constructor(
    private readonly baseUrl: string,
    private readonly largest: number,
    private readonly mipmaps: Mipmaps | null,
  ) {}

  async load(images: readonly NamedImage[], onProgress?: (progress: number) => void): Promise<void> {
    const named = [...new Map([...images].reverse())].filter(([image]) => !sizeByName(image));
    const missing = named.filter(([image]) => !this.find(image));
    let done = 0;
    let failed = false;
    if (missing.length === 0) onProgress?.(1);
    await Promise.all(
      missing.map(async ([image, path]) => {
        try {
          this.loaded.set(image, await this.fetch(image));
        } catch (cause) {
          failed = true;
          const mend = "check its URL and baseUrl, or load its atlas with pixi's Assets first.";
          throw new ParallaxError('load-failed', path, `the image ${quote(image)} did not load; ${mend}`, { cause });
        }
        if (!failed && !this.destroyed) onProgress?.(++done / missing.length);
      }),
    );
    for (const [image, path] of named) this.sizeOf(image, path);
  }

  private async fetch(image: string): Promise<Texture> {
    const isAlias = Assets.resolver.hasKey(image);
    const isAbsolute = /^([a-z][a-z\d+.-]*:|\/)/i.test(image);
    const url = isAlias || isAbsolute || !this.baseUrl ? image : `${this.baseUrl.replace(/\/$/, '')}/${image}`;
    // Pixi picks a loader by the file's ending, and has none for these.
    const isBare = !isAlias && !url.startsWith('data:') && !/\.(?!gif|bmp)\w+([?#].*)?$/i.test(url);
    const texture: unknown = await Assets.load(isBare ? { src: url, parser: 'texture' } : url);
    if (texture instanceof Texture) return texture;
    throw new Error(`${url} is not an image.`);
  }

  private find(image: string): Texture | undefined {
    const texture: unknown = this.loaded.get(image) ?? (Assets.cache.has(image) ? Assets.cache.get(image) : undefined);
    return texture instanceof Texture && !texture.destroyed ? texture : undefined;
  }

  sizeOf(image: string, path: string): Size | undefined {
    const texture = this.find(image);
    if (texture && !this.fits(texture)) {
      const { pixelWidth, pixelHeight } = texture.source;
      const cause = `the image ${quote(image)} is ${pixelWidth} x ${pixelHeight}, and this GPU takes at most ${this.largest} a side`;
      throw new ParallaxError(
        'limit',
        path,
        `${cause}; scale it down, or cut it up for a strip with order 'sequence'.`,
      );
    }
    return texture && { width: texture.width, height: texture.height };
  }

  private fits({ source }: Texture): boolean {
    return Math.max(source.pixelWidth, source.pixelHeight) <= this.largest;
  }

  coverageOf(frame: Frame): Coverage | undefined {
    const texture = this.find(frame.image);
    return texture && readCoverage(frame, texture);
  }

  setsOf(frames: Frames): TextureSets {
    const sets = this.sets.get(frames) ?? new TextureSets(frames);
    this.sets.set(frames, sets);
    return sets;
  }

  bind(frames: Frames): void {
    const sets = this.setsOf(frames);
    for (const frame of frames.list.slice(sets.bound)) {
      const texture = sizeByName(frame.image) ? this.generate(frame.image) : this.find(frame.image);
      if (!texture || !this.fits(texture)) {
        this.bindWhenLoaded(frames, frame);
        return;
      }
      sets.add(frame, texture, this.mipmaps?.of(texture.source) ?? texture.source);
    }
  }

  /** Binds frames that pieces may have been packed with already. */
  rebind(frames: Frames): void {
    this.bind(frames);
    frames.version++;
  }

  /** For an image that the host gave to `defineImages` but never loaded. */
  private bindWhenLoaded(frames: Frames, frame: Frame): void {
    if (this.requested.has(frame)) return;
    this.requested.add(frame);
    this.load([[frame.image, `layer ${quote(frames.owner)}`]]).then(
      () => this.destroyed || this.rebind(frames),
      (error: Error) => this.warn(error.message),
    );
  }

  private generate(image: string): Texture {
    const texture = this.generated.get(image) ?? generateTexture(image);
    this.generated.set(image, texture);
    return texture;
  }

  destroy(): void {
    this.destroyed = true;
    for (const texture of this.generated.values()) texture.destroy(true);
    this.mipmaps?.destroy();
  }
}
