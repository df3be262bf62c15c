import { Assets, type Renderer, type Texture, type TextureSource } from 'pixi.js';
import { ParallaxError, quote } from '../../config/errors.js';
import { suggest } from '../../config/parse.js';
import { GivenImages } from '../../layers/given-images.js';
import type { Backend } from '../../layers/images.js';
import type { Layer } from '../../layers/layer.js';
import type { Layers } from '../../layers/layers.js';
import type { Size } from '../../math/geometry.js';
import { type Coverage, type Frame, type Frames, sizeByName } from '../../render/frames.js';
import { Chores } from './chores.js';
import { readCoverage } from './coverage.js';
import { assetKeyOf, fetchTexture, stilledGifs } from './fetch.js';
import { generateTexture } from './generated.js';
import { alive, type TexturesByName } from './given.js';
import type { Mipmaps } from './mipmaps.js';
import { Profiles } from './profiles.js';
import { hasPicture, isFixed, mayBeUploaded } from './resources.js';
import { TextureSets } from './texture-sets.js';
import { makeUploadable } from './worker-bitmaps.js';

/** An image's name, the path in the config that names it, and the layer that is to show it, if that exists yet. */
export type NamedImage = readonly [image: string, path: string, layer?: Layer];

/** An image of more texels than this is uploaded while it loads. */
const LARGE = 2 ** 20;

/** A view's textures. All but colours, gradients and mipmapped copies belong to pixi's Assets and outlive the view. */
export class Textures implements Backend {
  readonly given = new GivenImages<Texture>(alive);
  readonly profiles: Profiles;
  private readonly uploads = new Chores();
  private readonly owners = new WeakMap<Frame, Layer>();
  /** The key in Assets of each image that has been requested. */
  private readonly keys = new Map<string, string>();
  private readonly generated = new Map<string, Texture>();
  private readonly sets = new Map<Frames, TextureSets>();
  /** The animated GIFs that have been warned of. */
  private readonly warned = new WeakSet<TextureSource>();
  destroyed = false;
  /** Reports an animated GIF, and a failed image load for a layer that was not spawned through the view. */
  warn: (message: string) => void = console.warn;

  /** @param largest the most texels that a side of a texture can have on this GPU */
  constructor(
    private readonly renderer: Renderer,
    private readonly layers: Layers,
    readonly baseUrl: string,
    readonly largest: number,
    private readonly mipmaps: Mipmaps | null,
  ) {
    this.profiles = new Profiles(renderer);
  }

  /** @param offered the textures that come with these images' layers, and are not given until those are spawned */
  async load(
    images: readonly NamedImage[],
    onProgress?: (progress: number) => void,
    offered: TexturesByName = {},
  ): Promise<void> {
    const find = ([image, , layer]: NamedImage): Texture | undefined =>
      alive(offered[image]) ?? this.find(image, layer);
    const named = images.filter(([image]) => !sizeByName(image));
    const missing = [
      ...new Map(
        named
          .filter((one) => !find(one))
          .map(([image, path]) => [image, path] as const)
          .reverse(),
      ),
    ];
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
          const near = suggest(
            image,
            [...Object.keys(offered), ...this.given.names].filter((name) => name !== image),
          );
          const advice = `${near ? `${near} If not, ` : ''}check its URL and baseUrl, or list its atlas in the scene's "sheets".`;
          throw new ParallaxError('load-failed', path, `the image ${quote(image)} did not load; ${advice}`, { cause });
        }
        if (!failed && !this.destroyed) onProgress?.(++done / missing.length);
      }),
    );
    for (const one of named) this.requireFit(find(one), one[0], one[1]);
    const large = named
      .map(find)
      .filter((texture) => texture !== undefined)
      .filter(isWorthUploading);
    // The frames of a sheet share one upload.
    const bySource = new Map(large.map((texture) => [texture.source, texture]));
    if (large.length > 0) await this.uploads.add(this.upload([...bySource.values()]));
  }

  /** Uploads one image a step, where the first render would upload them all at once. */
  private *upload(textures: readonly Texture[]): Generator<void, void> {
    const { renderer } = this;
    for (const texture of textures) {
      // A hidden tab holds timers back, which would delay the load, and it draws no frames.
      if (globalThis.document?.hidden) return;
      // A renderer that has been destroyed has no texture system.
      if (!renderer.texture || !alive(texture) || !hasPicture(texture.source)) continue;
      makeUploadable(texture.source);
      const source = this.mipmaps?.of(texture, true) ?? texture.source;
      if (!mayBeUploaded(renderer, source)) renderer.texture.initSource(source);
      yield;
    }
  }

  private find(image: string, layer?: Layer): Texture | undefined {
    return (
      this.given.find(image, layer) ?? cached(this.keys.get(image) ?? image) ?? cached(image) ?? this.given.find(image)
    );
  }

  sizeOf(image: string, path: string, layer?: Layer): Size | undefined {
    const texture = this.find(image, layer);
    this.requireFit(texture, image, path);
    return texture && { width: texture.width, height: texture.height };
  }

  private requireFit(texture: Texture | undefined, image: string, path: string): void {
    if (texture && !this.fits(texture)) {
      const { pixelWidth, pixelHeight } = texture.source;
      const cause = `the image ${quote(image)} is ${pixelWidth} x ${pixelHeight}, and this GPU takes at most ${this.largest} a side`;
      throw new ParallaxError(
        'limit',
        path,
        `${cause}; scale it down, or cut it up for a strip with order 'sequence'.`,
      );
    }
  }

  private fits({ source }: Texture): boolean {
    return Math.max(source.pixelWidth, source.pixelHeight) <= this.largest;
  }

  claim(frame: Frame, layer: Layer): void {
    this.owners.set(frame, layer);
  }

  coverageOf(frame: Frame): Coverage | undefined {
    const texture = this.find(frame.image, this.owners.get(frame));
    return texture && readCoverage(frame, texture);
  }

  setsOf(frames: Frames): TextureSets {
    if (!this.sets.has(frames)) this.bind(frames);
    return this.sets.get(frames) as TextureSets;
  }

  bind(frames: Frames, isRendering = false): void {
    const layer = this.layers.byId.get(frames.owner);
    const sets = this.sets.get(frames) ?? new TextureSets(frames, this.profiles);
    this.sets.set(frames, sets);
    for (const frame of frames.list.slice(sets.bound)) {
      const { image } = frame;
      const faded = frames.gradientMix && frame === frames.list[0] ? sets.startFading(frames.gradientMix) : null;
      const texture = faded ?? (sizeByName(image) ? this.generate(image) : this.find(image, layer));
      if (layer) this.claim(frame, layer);
      if (layer && texture && !sizeByName(image)) this.given.keep(image, layer);
      if (texture && this.fits(texture)) {
        makeUploadable(texture.source);
        this.warnIfStilled(texture.source, image, frames.owner);
        // A new mipmapped copy waits for a render, which is when pixi would upload the source.
        const source = this.mipmaps ? this.mipmaps.of(texture, isRendering) : texture.source;
        sets.add(frame, texture, source ?? texture.source);
        if (!source) sets.stale = true;
      } else sets.skip(frame);
      if (this.keys.has(image) || sizeByName(image)) continue;
      // Fetch an image that the host gave to `defineImages` but never loaded. An image that the host unloads is not
      // fetched again.
      this.keys.set(image, image);
      if (texture && this.fits(texture)) continue;
      this.load([[image, `layer ${quote(frames.owner)}`, layer]]).catch((error: Error) => this.warn(error.message));
    }
  }

  private warnIfStilled(source: TextureSource, image: string, layerId: string): void {
    if (!stilledGifs.has(source) || this.warned.has(source)) return;
    this.warned.add(source);
    const cause = `the image ${quote(image)} is an animated GIF, and only its first frame is drawn`;
    this.warn(
      `layer ${quote(layerId)}: ${cause}; save its frames as images and list them in "frames", or use a video.`,
    );
  }

  /** Rebinds a layer's frames if one of their textures has changed, been destroyed or been loaded. */
  refresh(sets: TextureSets): void {
    let isDue = sets.stale;
    for (let i = 0; i < sets.missing.length && !isDue; i++) {
      const texture = this.find(sets.missing[i], this.layers.byId.get(sets.frames.owner));
      isDue = texture !== undefined && this.fits(texture);
    }
    if (!isDue) return;
    sets.clear();
    this.rebind(sets.frames, true);
  }

  /** Binds frames that pieces may have been packed with already. */
  rebind(frames: Frames, isRendering = false): void {
    this.bind(frames, isRendering);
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
    this.uploads.stop();
    this.profiles.chores.stop();
    this.sweep(new Set());
    this.mipmaps?.destroy();
  }
}

/** A canvas is left to the first render, because the host may paint on it until then. */
function isWorthUploading(texture: Texture): boolean {
  return texture.source.pixelWidth * texture.source.pixelHeight > LARGE && isFixed(texture);
}

function cached(key: string): Texture | undefined {
  return Assets.cache.has(key) ? alive(Assets.cache.get(key)) : undefined;
}
