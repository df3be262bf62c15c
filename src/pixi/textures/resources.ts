import { DOMAdapter, type Renderer, type Texture, type TextureSource, type WebGLRenderer } from 'pixi.js';
import type { Size } from '../../math/geometry.js';
import { isLoaded } from './fetch.js';

/*
 * A source's resource is the bitmap, canvas or element that pixi uploads. A canvas or an element can change after the
 * upload with no event, and the GPU then keeps the old picture. Pixi's own text does this, for example.
 */

export function isBitmap(resource: unknown): resource is ImageBitmap {
  return typeof ImageBitmap !== 'undefined' && resource instanceof ImageBitmap;
}

/** The canvases that have taken the place of bitmaps. */
export const bitmapCopies = new WeakSet<object>();

/** True if nobody paints on a texture's resource: it is a bitmap or stands for one, or a loader made it. */
export function isFixed(texture: Texture): boolean {
  const { resource } = texture.source;
  return isBitmap(resource) || bitmapCopies.has(resource) || isLoaded(texture);
}

/** True if a source has a resource of its own size. A closed bitmap has none, and nor has a canvas that was shrunk. */
export function hasPicture(source: TextureSource): boolean {
  if (source.uploadMethodId !== 'image' || !source.resource) return false;
  return Math.abs(source.resourceWidth - source.pixelWidth) + Math.abs(source.resourceHeight - source.pixelHeight) < 1;
}

/** Also true if pixi does not say. */
export function mayBeUploaded(renderer: Renderer, source: TextureSource): boolean {
  return (renderer as WebGLRenderer).texture.managedTextures?.includes(source) ?? true;
}

export function createContext(width: number, height: number, willReadFrequently: boolean): CanvasRenderingContext2D {
  const canvas = DOMAdapter.get().createCanvas(width, height) as HTMLCanvasElement;
  return canvas.getContext('2d', { willReadFrequently }) as CanvasRenderingContext2D;
}

/** A picture of all of a source, and the source's size in texels. */
export interface SourcePicture extends Size {
  picture: CanvasImageSource;
}

export function pictureOf({ resource, pixelWidth, pixelHeight }: TextureSource): SourcePicture {
  return { picture: resource, width: pixelWidth, height: pixelHeight };
}

/** Copies a picture as it is now. Returns undefined if the browser cannot. */
export function copyOf({ picture, width, height }: SourcePicture): SourcePicture | undefined {
  try {
    const context = createContext(width, height, false);
    context.drawImage(picture, 0, 0, width, height);
    return { picture: context.canvas, width, height };
  } catch {
    return undefined;
  }
}
