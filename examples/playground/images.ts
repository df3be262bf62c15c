import { entries, set } from 'idb-keyval';
import { Assets, CanvasSource, getResolutionOfUrl, Texture } from 'pixi.js';

const BUILT_IN = new Set(Object.keys(import.meta.glob('../art/*.{svg,png}')).map(fileNameOf));
const STAND_IN = 'playground:missing';

function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Files arrive without their folders, so paths match by file name, in any letter case. */
const keyOf = (path: string): string => fileNameOf(path).normalize().toLowerCase();

export interface Dropped {
  name: string;
  /** Its name in pixi's cache. */
  alias: string;
  height: number;
  /** The mean opacity of its pixels, 0 to 1. */
  cover: number;
}

/** The images that a scene may name: the examples' art and whatever was dropped. Nothing else is ever fetched. */
export class ImageLibrary {
  readonly standIn = STAND_IN;
  private readonly dropped = new Map<string, Dropped>();
  private serial = 0;

  async restore(): Promise<void> {
    const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.fillStyle = '#ff4fa355';
    for (let i = 0; i < 64; i++) if ((i + (i >> 3)) % 2) context.fillRect(16 * (i % 8), 16 * (i >> 3), 16, 16);
    Assets.cache.set(STAND_IN, Texture.from(canvas));
    const stored = await entries<string, File>().catch(() => []);
    await Promise.allSettled(stored.map(([, file]) => this.decode(file)));
  }

  /** Rejects if the browser cannot decode the file. */
  async add(file: File): Promise<Dropped> {
    const image = await this.decode(file);
    // Without storage the image still serves for this visit.
    await set(keyOf(file.name), file).catch(() => {});
    return image;
  }

  /** The name to load for a path, if there is such an image. */
  resolve(path: string): string | undefined {
    return this.dropped.get(keyOf(path))?.alias ?? (BUILT_IN.has(path) ? path : undefined);
  }

  private async decode(file: File): Promise<Dropped> {
    const element = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    await element.decode().finally(() => URL.revokeObjectURL(element.src));
    const resource = paint(element, element.naturalWidth, element.naturalHeight).canvas;
    const texture = new Texture({ source: new CanvasSource({ resource, resolution: getResolutionOfUrl(file.name) }) });
    const { data } = paint(element, 32, 32).getImageData(0, 0, 32, 32);
    const cover = data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value : 0), 0) / (255 * 32 * 32);
    const image = { name: file.name, alias: `playground:${this.serial++}`, height: texture.height, cover };
    Assets.cache.set(image.alias, texture);
    this.dropped.set(keyOf(file.name), image);
    return image;
  }
}

function paint(image: HTMLImageElement, width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext(
    '2d',
  ) as CanvasRenderingContext2D;
  context.drawImage(image, 0, 0, width, height);
  return context;
}
