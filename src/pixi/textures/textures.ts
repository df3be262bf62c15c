import { Assets, BufferImageSource, Texture } from 'pixi.js';
import { ParallaxError, quote } from '../../errors.js';
import { type Frame, type Frames, isColor } from '../../images/frames.js';
import type { Backend } from '../../images/images.js';
import type { Size } from '../../math/geometry.js';
import { TextureSets } from './texture-sets.js';

/** An image's name, and the path in the config that first names it. */
export type NamedImage = readonly [image: string, path: string];

/** A view's textures. All but the plain colours belong to pixi's Assets and outlive the view. */
export class Textures implements Backend {
  private readonly loaded = new Map<string, Texture>();
  private readonly colors = new Map<string, Texture>();
  private readonly sets = new WeakMap<Frames, TextureSets>();
  /** The frames whose images have been asked for. */
  private readonly requested = new WeakSet<Frame>();
  private destroyed = false;
  /** Told of an image that a layer spawned behind the view's back needs and that fails to load. */
  warn: (message: string) => void = console.warn;

  constructor(private readonly baseUrl: string) {}

  async load(images: readonly NamedImage[], onProgress?: (progress: number) => void): Promise<void> {
    const missing = [...new Map([...images].reverse())].filter(([image]) => !isColor(image) && !this.find(image));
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

  sizeOf(image: string): Size | undefined {
    const texture = this.find(image);
    return texture && { width: texture.width, height: texture.height };
  }

  setsOf(frames: Frames): TextureSets {
    const sets = this.sets.get(frames) ?? new TextureSets(frames);
    this.sets.set(frames, sets);
    return sets;
  }

  bind(frames: Frames): void {
    const sets = this.setsOf(frames);
    for (const frame of frames.list.slice(sets.bound)) {
      const texture = isColor(frame.image) ? this.colorOf(frame.image) : this.find(frame.image);
      if (!texture) {
        this.bindWhenLoaded(frames, frame);
        return;
      }
      sets.add(frame, texture);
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

  private colorOf(image: string): Texture {
    let texture = this.colors.get(image);
    if (!texture) {
      const rgb = Number.parseInt(image.slice(1), 16);
      const resource = new Uint8Array([rgb >> 16, rgb >> 8, rgb, 255]);
      texture = new Texture({ source: new BufferImageSource({ resource, width: 1, height: 1, format: 'rgba8unorm' }) });
      this.colors.set(image, texture);
    }
    return texture;
  }

  destroy(): void {
    this.destroyed = true;
    for (const texture of this.colors.values()) texture.destroy(true);
  }
}
