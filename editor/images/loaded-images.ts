import { signal } from '@preact/signals';
import type { Point } from 'bitecs-parallax';
import { Assets, CanvasSource, getResolutionOfUrl, type Renderer, Texture, type WebGLRenderer } from 'pixi.js';
import { pathOfName } from '../../common/image-names.js';
import { Atlas } from './atlas.js';
import { decodeImage } from './decode.js';
import { Sheets, type StoredSheet, sheetWith } from './sheets.js';
import type { ImageStore } from './store.js';
import { StoredFiles } from './stored-files.js';

export const PLACEHOLDER = 'editor:missing';

export interface LoadedImage {
  /** Its name in pixi's cache. */
  alias: string;
  canvas: HTMLCanvasElement;
  /** Texels per px. */
  resolution: number;
}

/** The latest version of an image. */
interface Version {
  /** What it is made from. */
  source: object;
  loading: Promise<LoadedImage | undefined>;
  /** Until it has loaded, this is the version before. */
  picture: LoadedImage | undefined;
}

/**
 * Loads the store's images as textures. When a file changes it gets a new alias, so only the layers that use it are
 * rebuilt.
 */
export class LoadedImages {
  readonly files: StoredFiles;
  readonly sheets: Sheets;
  /** The `sheets` of the scene that the preview shows. */
  readonly listedSheets = signal<readonly string[]>([]);
  /** Frames that are about to join the scene, by the names that `load` should know them by. */
  readonly offered = new Map<string, { sheet: StoredSheet; frame: string }>();
  private readonly atlases = new WeakMap<StoredSheet, { file: Blob; atlas: Promise<Atlas | undefined> }>();
  private readonly uploaded = new WeakSet<object>();
  private readonly byName = new Map<string, Version>();
  private readonly byAlias = new Map<string, LoadedImage>();
  /** The name behind each alias that there has been, because a message may outlive the version that it is about. */
  private readonly names = new Map([[PLACEHOLDER, 'a missing image']]);

  constructor(
    store: ImageStore,
    private readonly renderer: Renderer,
  ) {
    this.files = new StoredFiles(store);
    this.sheets = new Sheets(this.files);
    const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.fillStyle = '#ff4fa355';
    for (let i = 0; i < 64; i++) if ((i + (i >> 3)) % 2) context.fillRect(16 * (i % 8), 16 * (i >> 3), 16, 16);
    Assets.cache.set(PLACEHOLDER, Texture.from(canvas));
  }

  /**
   * Loads an image file, or a frame of one of the scene's sheets.
   * Returns undefined for an image that is missing or cannot be decoded. If an earlier version did decode, as when the
   * file is only half written, returns that version.
   */
  async load(name: string): Promise<LoadedImage | undefined> {
    const offer = this.offered.get(name);
    if (offer) return this.loadFrom(offer.sheet, offer.frame);
    return this.loadFrom(sheetWith(name, await this.sheets.readAll(this.listedSheets.peek())), name);
  }

  /** Loads a frame of the given sheet. With no sheet, loads a file. */
  async loadFrom(sheet: StoredSheet | undefined, name: string): Promise<LoadedImage | undefined> {
    if (!sheet) return this.loadFile(name);
    const atlas = await this.atlasOf(sheet);
    return (
      atlas &&
      this.versionOf(`${sheet.name}\n${name}`, atlas, async () =>
        this.define(name, atlas.textureOf(name), atlas.cut(name)),
      )
    );
  }

  /** Undefined if the sheet's image is missing. If it cannot be decoded, this gives any earlier version that could. */
  async atlasOf(sheet: StoredSheet): Promise<Atlas | undefined> {
    const file = await this.files.read(sheet.imageName).catch(() => undefined);
    const known = this.atlases.get(sheet);
    if (!file || known?.file === file) return file && known?.atlas;
    const atlas = decodeImage(file).then(
      (image) => new Atlas(sheet, image),
      () => known?.atlas,
    );
    this.atlases.set(sheet, { file, atlas });
    return atlas;
  }

  private async loadFile(name: string): Promise<LoadedImage | undefined> {
    const known = this.byName.get(name);
    const file = await this.files.read(name).catch(() => known?.source as Blob | undefined);
    if (!file) return undefined;
    // As in pixi, "@2x" halves a bitmap and sharpens an SVG.
    const resolution = getResolutionOfUrl(name);
    return this.versionOf(name, file, async () => {
      const canvas = await decodeImage(file, /\.svg$/i.test(pathOfName(name)) ? resolution : 1);
      return this.define(name, new Texture({ source: new CanvasSource({ resource: canvas, resolution }) }), canvas);
    });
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
    return message.replace(/editor:(\d+|missing)/g, (alias) => this.names.get(alias) ?? alias);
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

  /** Makes a picture once for each source, however many callers ask for it at the same time. */
  private versionOf(key: string, source: object, make: () => Promise<LoadedImage>): Version['loading'] {
    const known = this.byName.get(key);
    if (known?.source === source) return known.loading;
    const loading = make()
      .catch(() => known?.loading)
      .then((picture) => (version.picture = picture));
    const version: Version = { source, loading, picture: known?.picture };
    this.byName.set(key, version);
    return loading;
  }

  private define(name: string, texture: Texture, canvas: HTMLCanvasElement): LoadedImage {
    const { source } = texture;
    const picture = { alias: `editor:${this.names.size}`, canvas, resolution: source.resolution };
    this.names.set(picture.alias, name);
    const { gl, texture: textures } = this.renderer as WebGLRenderer;
    // Upload now, because many uploads in the middle of one frame stall the driver. An image that is too large is
    // skipped here, and the engine reports it.
    const fits = gl && Math.max(source.pixelWidth, source.pixelHeight) <= gl.getParameter(gl.MAX_TEXTURE_SIZE);
    if (fits && !this.uploaded.has(source)) textures.initSource(source);
    this.uploaded.add(source);
    Assets.cache.set(picture.alias, texture);
    this.byAlias.set(picture.alias, picture);
    return picture;
  }
}
