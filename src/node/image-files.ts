import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { imageSize } from 'image-size';
import { PNG } from 'pngjs';
import { invalid, ParallaxError, quote } from '../config/errors.js';
import { IMAGE_FILE, pathOfName } from '../formats/reading/image-names.js';
import { MARK } from '../formats/reading/texels.js';
import type { Backend } from '../layers/images.js';
import type { Size } from '../math/geometry.js';
import { type Coverage, type Frame, texelRectOf } from '../render/frames.js';
import { findIgnoringCase } from './import-file.js';

const DEFINE = 'give its size to defineImages, and pass that world to openScene.';

/** Gives a world the sizes and pixels of images on disk, as pixi would see them in a browser. */
export class ImageFiles implements Backend {
  private readonly sizes = new Map<string, Size>();

  /** @param folder image names are relative to it */
  constructor(readonly folder: string) {}

  sizeOf(image: string, path: string): Size {
    const size = this.sizes.get(image) ?? this.measure(image, path);
    this.sizes.set(image, size);
    return size;
  }

  private measure(image: string, path: string): Size {
    const fail = (problem: string): ParallaxError =>
      new ParallaxError('load-failed', path, `the image ${quote(image)} ${problem}`);
    if (/^(https?|blob):|^\/\//i.test(image)) throw fail(`is not on this disk; copy it beside the scene, or ${DEFINE}`);
    const bytes = this.read(image);
    if (!bytes && IMAGE_FILE.test(pathOfName(image))) throw fail(`is not in ${this.folder}; check its path.`);
    if (!bytes) throw fail(`is no file in ${this.folder}; if it is a pixi alias or an atlas frame, ${DEFINE}`);
    try {
      const { width, height, type, orientation = 1 } = imageSize(bytes);
      if (!(width > 0 && height > 0)) throw new RangeError('It has no area.');
      if (type === 'svg') return svgSize(bytes.toString(), { width, height });
      // Pixi shows a bitmap with "@2x" in its name at half its size, and browsers turn a photo as its EXIF data says.
      const density = (!image.startsWith('data:') && Number.parseFloat(MARK.exec(image)?.[1] ?? '')) || 1;
      const [across, down] = orientation > 4 ? [height, width] : [width, height];
      return { width: across / density, height: down / density };
    } catch {
      throw fail('is damaged, or is no image; save it again as a PNG.');
    }
  }

  coverageOf(frame: Frame, path: string): Coverage | undefined {
    const bytes = this.read(frame.image);
    if (!bytes) return undefined;
    // A JPEG has no clear pixels, so its ground is its top edge.
    if (bytes[0] === 0xff && bytes[1] === 0xd8) return { width: 1, height: 1, alpha: Uint8Array.of(255) };
    const png = decodePng(bytes);
    if (!png) {
      const problem = `the ground of ${quote(frame.image)} is not known, as it is not a PNG that Node can decode`;
      throw invalid(path, `${problem}; save it as a PNG, or give defineImages its "skyline".`);
    }
    const { x, y, width, height } = texelRectOf(frame, png);
    const wrap = (value: number, size: number): number => value - Math.floor(value / size) * size;
    const alpha = new Uint8Array(width * height);
    for (let row = 0; row < height; row++) {
      const start = wrap(y + row, png.height) * png.width;
      for (let col = 0; col < width; col++)
        alpha[row * width + col] = png.data[4 * (start + wrap(x + col, png.width)) + 3];
    }
    return { width, height, alpha };
  }

  bind(): void {}

  private read(image: string): Buffer | undefined {
    const [, isBase64, data] = /^data:[^,]*?(;base64)?,(.*)$/is.exec(image) ?? [];
    if (data !== undefined) return isBase64 ? Buffer.from(data, 'base64') : Buffer.from(pathOfName(data));
    const path = pathOfName(image);
    const candidates = [resolve(this.folder, path)];
    // A name such as "/art/sky.png" counts from the site's root, which is the scene's folder or one above it.
    for (let folder = this.folder; path.startsWith('/') && folder !== dirname(folder); folder = dirname(folder))
      candidates.splice(-1, 0, join(folder, path));
    const found = candidates.map(findIgnoringCase).find(Boolean);
    return found === undefined ? undefined : readFileSync(found);
  }
}

/** A browser fits an SVG that states no size into 300 x 150 px. */
function svgSize(text: string, size: Size): Size {
  const statesSize = /\s(width|height)\s*=\s*["'][^"'%]+["']/.test(/<svg\b[^>]*>/.exec(text)?.[0] ?? '');
  const scale = statesSize ? 1 : Math.min(300 / size.width, 150 / size.height);
  return { width: Math.round(size.width * scale), height: Math.round(size.height * scale) };
}

function decodePng(bytes: Buffer): PNG | undefined {
  try {
    // Some tools leave data after the last chunk, which browsers ignore.
    return PNG.sync.read(bytes.subarray(0, bytes.lastIndexOf('IEND') + 8));
  } catch {
    return undefined;
  }
}
