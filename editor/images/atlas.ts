import { groupD8, ImageSource, Rectangle, Texture } from 'pixi.js';
import type { SheetFrame } from '../../src/sheets/read-sheet.js';
import type { StoredSheet } from './sheets.js';

/** A sprite sheet with its decoded image. */
export class Atlas {
  /** All the frames share one texture source, as they do in a game. */
  private source: ImageSource | undefined;
  private readonly urls = new Map<string, string>();

  constructor(
    private readonly sheet: StoredSheet,
    readonly image: HTMLCanvasElement,
  ) {}

  /** A frame as it was before it was packed: upright, and with its trimmed margins. */
  cut(name: string): HTMLCanvasElement {
    const { rect, rotated, offset, size } = this.frame(name);
    const canvas = Object.assign(document.createElement('canvas'), {
      width: Math.max(1, size.width),
      height: Math.max(1, size.height),
    });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (rotated) context?.setTransform(0, -1, 1, 0, offset.x, offset.y + rect.width);
    else context?.translate(offset.x, offset.y);
    context?.drawImage(this.image, rect.x, rect.y, rect.width, rect.height, 0, 0, rect.width, rect.height);
    return canvas;
  }

  /** A frame as a URL, for a thumbnail. */
  urlOf(name: string): string {
    const url = this.urls.get(name) ?? this.cut(name).toDataURL();
    this.urls.set(name, url);
    return url;
  }

  textureOf(name: string): Texture {
    const { rect, rotated, offset, size } = this.frame(name);
    const { scale } = this.sheet;
    const inPx = (x: number, y: number, width: number, height: number): Rectangle =>
      new Rectangle(x / scale, y / scale, width / scale, height / scale);
    const [width, height] = rotated ? [rect.height, rect.width] : [rect.width, rect.height];
    const isTrimmed = width !== size.width || height !== size.height;
    this.source ??= new ImageSource({ resource: this.image, resolution: scale });
    return new Texture({
      source: this.source,
      frame: inPx(rect.x, rect.y, rect.width, rect.height),
      orig: inPx(0, 0, size.width, size.height),
      trim: isTrimmed ? inPx(offset.x, offset.y, width, height) : undefined,
      rotate: rotated ? groupD8.S : groupD8.E,
    });
  }

  private frame(name: string): SheetFrame {
    return this.sheet.frames.get(name) as SheetFrame;
  }
}
