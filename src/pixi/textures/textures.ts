import { Assets, Texture } from 'pixi.js';
import { ParallaxError, quote } from '../../config/errors.js';
import type { Backend } from '../../layers/images.js';
import type { Layer } from '../../layers/layer.js';
import type { Size } from '../../math/geometry.js';
import { type Coverage, type Frame, type Frames, sizeByName } from '../../render/frames.js';
import { readCoverage } from './coverage.js';
import { assetKeyOf, fetchTexture } from './fetch.js';
import { generateTexture } from './generated.js';
import type { Mipmaps } from './mipmaps.js';
import { TextureSets } from './texture-sets.js';

/** An image's name, and the path in the config that first names it. */
export type NamedImage = readonly [image: string, path: string];

/** A view's textures. All but colours, gradients and mipmapped copies belong to pixi's Assets and outlive the view. */
export class Textures implements Backend {
  /** The textures that the host passed in by name. */
  readonly given = new Map<string, Texture>();
  /** The key in Assets of each image that has been requested. */
  private readonly keys = new Map<string, string>();
  private readonly generated = new Map<string, Texture>();
  private readonly sets = new Map<Frames, TextureSets>();
  private destroyed = false;
  /** Reports a failed image load for a layer that was not spawned through the view. */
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
          const key = assetKeyOf(image, this.baseUrl);
          this.keys.set(image, key);
          await fetchTexture(key);
        } catch (cause) {
          failed = true;
          const advice = "check its URL and baseUrl, or load its atlas with pixi's Assets first.";
          throw new ParallaxError('load-failed', path, `the image ${quote(image)} did not load; ${advice}`, { cause });
        }
        if (!failed && !this.destroyed) onProgress?.(++done / missing.length);
      }),
    );
    for (const [image, path] of named) this.sizeOf(image, path);
  }

  private find(image: string): Texture | undefined {
    return alive(this.given.get(image)) ?? cached(this.keys.get(image) ?? image) ?? cached(image);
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
    if (!this.sets.has(frames)) this.bind(frames);
    return this.sets.get(frames) as TextureSets;
  }

  bind(frames: Frames): void {
    const sets = this.sets.get(frames) ?? new TextureSets(frames);
    this.sets.set(frames, sets);
    for (const frame of frames.list.slice(sets.bound)) {
      const { image } = frame;
      const texture = sizeByName(image) ? this.generate(image) : this.find(image);
      if (texture && this.fits(texture)) sets.add(frame, texture, this.mipmaps?.of(texture.source) ?? texture.source);
      else sets.skip(frame);
      if (this.keys.has(image) || sizeByName(image)) continue;
      // Fetch an image that the host gave to `defineImages` but never loaded. An image that the host unloads is not
      // fetched again.
      this.keys.set(image, image);
      this.load([[image, `layer ${quote(frames.owner)}`]]).catch((error: Error) => this.warn(error.message));
    }
  }

  /** Rebinds a layer's frames if one of their textures has changed, been destroyed or been loaded. */
  refresh(sets: TextureSets): void {
    let isDue = sets.stale;
    for (let i = 0; i < sets.missing.length && !isDue; i++) {
      const texture = this.find(sets.missing[i]);
      isDue = texture !== undefined && this.fits(texture);
    }
    if (!isDue) return;
    sets.clear();
    this.rebind(sets.frames);
  }

  /** Binds frames that pieces may have been packed with already. */
  rebind(frames: Frames): void {
    this.bind(frames);
    frames.version++;
  }

  /** Releases the textures that only removed or rebuilt layers used. */
  keepOnly(layers: readonly Layer[]): void {
    if (this.sets.size > layers.length) this.sweep(new Set(layers.map(({ frames }) => frames)));
  }

  private sweep(kept: Set<Frames>): void {
    for (const [frames, sets] of this.sets) {
      if (kept.has(frames)) continue;
      sets.clear();
      this.sets.delete(frames);
    }
    const used = new Set([...kept].flatMap(({ list }) => list.map(({ image }) => image)));
    for (const [image, texture] of this.generated) {
      if (used.has(image)) continue;
      texture.destroy(true);
      this.generated.delete(image);
    }
  }

  private generate(image: string): Texture {
    const texture = this.generated.get(image) ?? generateTexture(image);
    this.generated.set(image, texture);
    return texture;
  }

  destroy(): void {
    this.destroyed = true;
    this.sweep(new Set());
    this.mipmaps?.destroy();
  }
}

function alive(texture: unknown): Texture | undefined {
  return texture instanceof Texture && !texture.destroyed && !texture.source.destroyed ? texture : undefined;
}

function cached(key: string): Texture | undefined {
  return Assets.cache.has(key) ? alive(Assets.cache.get(key)) : undefined;
}
