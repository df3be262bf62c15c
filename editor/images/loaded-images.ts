import type { Point } from 'bitecs-parallax';
import { Assets, CanvasSource, getResolutionOfUrl, type Renderer, Texture, type WebGLRenderer } from 'pixi.js';
import { pathOfName } from '../../common/image-names.js';
import type { ImageStore } from './store.js';

export const PLACEHOLDER = 'editor:missing';

export interface LoadedImage {
  /** Its name in pixi's cache. */
  alias: string;
  canvas: HTMLCanvasElement;
  /** Texels per px. */
  resolution: number;
}

/** @param scale how many texels to draw for each px of the image's natural size */
export async function decodeImage(url: string, scale = 1): Promise<HTMLCanvasElement> {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(scale * image.naturalWidth),
    height: Math.ceil(scale * image.naturalHeight),
  });
  canvas.getContext('2d', { willReadFrequently: true })?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/**
 * Loads the store's images as textures. When a file changes it gets a new alias, so only the layers that use it are
 * rebuilt.
 */
export class LoadedImages {
  private readonly byName = new Map<string, { url: string; picture: LoadedImage | undefined }>();
  private readonly byAlias = new Map<string, LoadedImage>();
  private serial = 0;

  constructor(
    private readonly store: ImageStore,
    private readonly renderer: Renderer,
  ) {
    const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.fillStyle = '#ff4fa355';
    for (let i = 0; i < 64; i++) if ((i + (i >> 3)) % 2) context.fillRect(16 * (i % 8), 16 * (i >> 3), 16, 16);
    Assets.cache.set(PLACEHOLDER, Texture.from(canvas));
  }

  /**
   * Returns undefined for an image that is missing or cannot be decoded. If an earlier version did decode, as when the
   * file is only half written, returns that version.
   */
  async load(name: string): Promise<LoadedImage | undefined> {
    const url = this.store.urlOf(name);
    const known = this.byName.get(name);
    if (url === undefined || known?.url === url) return url === undefined ? undefined : known?.picture;
    // As in pixi, "@2x" halves a bitmap and sharpens an SVG.
    const resolution = getResolutionOfUrl(name);
    const canvas = await decodeImage(url, /\.svg$/i.test(pathOfName(name)) ? resolution : 1).catch(() => undefined);
    const picture = canvas ? this.define(canvas, resolution) : known?.picture;
    this.byName.set(name, { url, picture });
    return picture;
  }

  /**
   * An image's alpha, from 0 to 1, at a point in image px. Points outside the image wrap around. A colour or a gradient
   * counts as opaque.
   */
  alphaAt(alias: string, { x, y }: Point): number {
    const picture = this.byAlias.get(alias);
    if (!picture) return 1;
    const { canvas, resolution } = picture;
    const wrap = (at: number, side: number): number => ((Math.floor(at * resolution) % side) + side) % side;
    return (
      (canvas.getContext('2d')?.getImageData(wrap(x, canvas.width), wrap(y, canvas.height), 1, 1).data[3] ?? 0) / 255
    );
  }

  /** Replaces the aliases in one of the engine's messages with the names that the scene uses. */
  withFileNames(message: string): string {
    const names = new Map(Array.from(this.byName, ([name, { picture }]) => [picture?.alias, name]));
    return message.replace(/editor:\d+/g, (alias) => names.get(alias) ?? alias);
  }

  /** Frees the textures of images that have since changed. Call it only when no layer uses them any more. */
  unloadOldVersions(): void {
    const current = new Set(Array.from(this.byName.values(), ({ picture }) => picture));
    for (const [alias, picture] of this.byAlias) {
      if (current.has(picture)) continue;
      Assets.cache.get<Texture>(alias).source.unload();
      Assets.cache.remove(alias);
      this.byAlias.delete(alias);
    }
  }

  private define(canvas: HTMLCanvasElement, resolution: number): LoadedImage {
    const picture = { alias: `editor:${this.serial++}`, canvas, resolution };
    const source = new CanvasSource({ resource: canvas, resolution });
    const { gl, texture } = this.renderer as WebGLRenderer;
    // Upload now, because many uploads in the middle of one frame stall the driver. An image that is too large is
    // skipped here, and the engine reports it.
    if (gl && Math.max(canvas.width, canvas.height) <= gl.getParameter(gl.MAX_TEXTURE_SIZE)) texture.initSource(source);
    Assets.cache.set(picture.alias, new Texture({ source }));
    this.byAlias.set(picture.alias, picture);
    return picture;
  }
}
