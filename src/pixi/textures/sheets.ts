import { Assets, DOMAdapter, groupD8, Rectangle, Texture, type TextureSource } from 'pixi.js';
import { ParallaxError, quote } from '../../config/errors.js';
import { parseUrl } from '../../formats/load/parse-url.js';
import { readSheetFile } from '../../formats/reading/sheet-file.js';
import type { SheetFrame } from '../../sheets/read-sheet.js';
import { imageUrlOf, requireFramesInside } from '../../sheets/sheet-image.js';
import { assetKeyOf, fetchTexture } from './fetch.js';
import type { TexturesByName } from './given.js';
import { ownResolutions } from './texels.js';
import type { Textures } from './textures.js';

/*
 * This file is loaded on demand. It does without pixi's Spritesheet, which alters the image's resolution, names the
 * frames of a list by their indices, and puts every name in one cache for the whole page.
 */

/** The frames that have been cut from each image, by their geometry. Views share them, and they last as the image does. */
const cuts = new WeakMap<TextureSource, Map<string, Texture>>();

/**
 * Loads sprite sheets and their images for a view, and returns a texture for each frame. Where sheets share a frame's
 * name, the last has it.
 * @param onSheet called with how many sheets have loaded
 */
export async function loadSheets(
  names: readonly string[],
  textures: Textures,
  onSheet: (done: number) => void,
  signal: AbortSignal | undefined,
): Promise<TexturesByName> {
  let done = 0;
  let failed = false;
  const loads = names.map(async (name, index) => {
    const frames = await loadSheet(name, `sheets[${index}]`, textures, signal).catch((error: unknown) => {
      failed = true;
      throw error;
    });
    if (!failed && !textures.destroyed) onSheet(++done);
    return frames;
  });
  return Object.fromEntries((await Promise.all(loads)).flat());
}

async function loadSheet(
  name: string,
  path: string,
  { baseUrl, largest }: Textures,
  signal: AbortSignal | undefined,
): Promise<[name: string, texture: Texture][]> {
  const { bytes, url } = await fetchSheet(assetKeyOf(name, baseUrl), signal).catch((cause: Error) => {
    const problem = `the sheet ${quote(name)} did not load (${cause.message}); check its URL and baseUrl.`;
    throw new ParallaxError('load-failed', path, problem, { cause });
  });
  const sheet = readSheetFile(bytes, name, path);
  const relative = imageUrlOf(sheet, name);
  // A data or blob URL has no folder, so its image is found as any other is.
  const key = /^(data|blob):|^$/i.test(url)
    ? assetKeyOf(relative, baseUrl)
    : (parseUrl(relative, url)?.href ?? relative);
  const image = await fetchTexture(key).catch((cause: unknown) => {
    const problem = `its image ${quote(key)} did not load; put it there, or mend the sheet's "meta.image".`;
    throw new ParallaxError('load-failed', path, problem, { cause });
  });
  const { pixelWidth: width, pixelHeight: height } = image.source;
  if (Math.max(width, height) > largest) {
    const cause = `its image ${quote(sheet.image)} is ${width} x ${height}, and this GPU takes at most ${largest} a side`;
    throw new ParallaxError('limit', path, `${cause}; pack the frames into several smaller sheets.`);
  }
  requireFramesInside(sheet, { width, height }, path);
  const known = cuts.get(image.source) ?? new Map<string, Texture>();
  cuts.set(image.source, known);
  return Array.from(sheet.frames, ([frameName, frame]) => {
    const geometry = JSON.stringify([frame, sheet.scale]);
    const texture = known.get(geometry) ?? cut(image, frame, sheet.scale);
    known.set(geometry, texture);
    return [frameName, texture];
  });
}

/** Returns a file's bytes, and its URL after redirects. Pixi's aliases and `basePath` apply, as they do to images. */
async function fetchSheet(key: string, signal: AbortSignal | undefined): Promise<{ bytes: ArrayBuffer; url: string }> {
  const response = await DOMAdapter.get().fetch(Assets.resolver.resolve(key).src ?? key, { signal });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const bytes = await response.arrayBuffer();
  // Servers of single-page apps answer for any missing file with their page.
  if (/^\s*<(!doctype|html)/i.test(new TextDecoder().decode(bytes.slice(0, 100))))
    throw new Error('the server answered with a web page');
  return { bytes, url: response.url };
}

function cut({ source, label }: Texture, { rect, rotated, offset, size }: SheetFrame, scale: number): Texture {
  const inPx = (texelsPerPx: number, ...texels: number[]): Rectangle =>
    new Rectangle(...texels.map((value) => value / texelsPerPx));
  const [width, height] = rotated ? [rect.height, rect.width] : [rect.width, rect.height];
  const texture = new Texture({
    source,
    // The image's label tells `isLoaded` that the frame comes from a file.
    label,
    frame: inPx(source.resolution, rect.x, rect.y, rect.width, rect.height),
    orig: inPx(scale, 0, 0, size.width, size.height),
    trim: inPx(scale, offset.x, offset.y, width, height),
    rotate: rotated ? groupD8.S : groupD8.E,
  });
  ownResolutions.set(texture, scale);
  return texture;
}
