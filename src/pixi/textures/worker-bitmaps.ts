import type { TextureSource } from 'pixi.js';
import { bitmapCopies, createContext, hasPicture, isBitmap } from './resources.js';

/*
 * WebKitGTK, the web view of Tauri and of other apps on Linux, cannot upload an ImageBitmap that was made in a worker,
 * and that is where pixi's loader makes them. It can upload a canvas that the bitmap was drawn on. A new bitmap will
 * not do: one from `structuredClone` can be blank, and the others are multiplied by their alpha twice or not at all.
 */

/** Trying an upload would tell too, but would write an error to the console. An app's own user agent leaves these alone. */
function isWebKitOnLinux(): boolean {
  const { vendor = '', platform = '' } = globalThis.navigator ?? {};
  return vendor.startsWith('Apple') && platform.startsWith('Linux');
}

/** In WebKitGTK, replaces a source's bitmap with a canvas of the same picture. Nothing tells where a bitmap was made. */
export function makeUploadable(source: TextureSource): void {
  if (!isBitmap(source.resource) || !isWebKitOnLinux() || !hasPicture(source)) return;
  const context = createContext(source.resource.width, source.resource.height, true);
  context.drawImage(source.resource, 0, 0);
  source.resource = context.canvas;
  bitmapCopies.add(context.canvas);
  // A Sprite of the host's may have left an empty texture on the GPU.
  source.unload();
}
