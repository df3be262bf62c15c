import { readFileSync } from 'node:fs';
import { imageSize } from 'image-size';
import { PNG } from 'pngjs';
import { invalid, ParallaxError, quote } from '../config/errors.js';
import { suggest } from '../config/parse.js';
import { IMAGE_FILE, pathOfName } from '../formats/reading/image-names.js';
import { besideFile } from '../formats/reading/paths.js';
import { readSheetFile } from '../formats/reading/sheet-file.js';
import { MARK } from '../formats/reading/texels.js';
import { GivenImages } from '../layers/given-images.js';
import type { Backend } from '../layers/images.js';
import type { Layer } from '../layers/layer.js';
import type { Size } from '../math/geometry.js';
import { type Coverage, type Frame, texelRectOf } from '../render/frames.js';
import { imageUrlOf, requireFramesInside } from '../sheets/sheet-image.js';
import { dataOf, findNamed } from './named-files.js';
import { type AlphaPicture, type DiskFrame, unpack } from './sheet-frames.js';

const DEFINE = 'give its size to defineImages, and pass that world to openScene.';
const SOLID: AlphaPicture = { width: 1, height: 1, alphaAt: () => 255 };

/** Gives a world the sizes and pixels of images on disk, as pixi would see them in a browser. */
export class ImageFiles implements Backend {
  /** The frames of the sheets that scenes have brought. */
  readonly frames = new GivenImages<DiskFrame>();
  private readonly sizes = new Map<string, Size>();
  private readonly owners = new WeakMap<Frame, Layer>();

  /** @param folder image names are relative to it */
  constructor(readonly folder: string) {}

  /** Reads sheets, and checks them against their images. Where they share a frame's name, the last has it. */
  framesOf(sheets: readonly string[]): Record<string, DiskFrame> {
    const entries = sheets.flatMap((name, index) => {
      const path = `sheets[${index}]`;
      const sheet = readSheetFile(this.read(name) ?? '', name, path);
      const image = besideFile(name.startsWith('data:') ? '' : name.replace(/[?#].*/s, ''), imageUrlOf(sheet, name));
      requireFramesInside(sheet, this.measure(image, path), path);
      return Array.from(sheet.frames, ([key, frame]) => [key, { ...frame, image, scale: sheet.scale }] as const);
    });
    return Object.fromEntries(entries);
  }

  sizeOf(image: string, path: string, layer?: Layer): Size {
    const frame = this.frames.find(image, layer);
    if (frame) return inPx(frame.size, frame.scale);
    const known = this.sizes.get(image);
    if (known) return known;
    const { density, ...texels } = this.measure(image, path);
    const size = inPx(texels, density);
    this.sizes.set(image, size);
    return size;
  }

  /** A file's size in texels, and how many of those pixi shows in a px. */
  private measure(image: string, path: string): Size & { density: number } {
    const fail = (problem: string): ParallaxError =>
      new ParallaxError('load-failed', path, `the image ${quote(image)} ${problem}`);
    if (/^(https?|blob):|^\/\//i.test(image)) throw fail(`is not on this disk; copy it beside the scene, or ${DEFINE}`);
    const bytes = this.read(image);
    const near = !bytes && suggest(image, this.frames.names);
    if (near) throw fail(`is neither a frame nor a file in ${this.folder}; ${near}`);
    if (!bytes && IMAGE_FILE.test(pathOfName(image))) throw fail(`is not in ${this.folder}; check its path.`);
    if (!bytes)
      throw fail(
        `is no file in ${this.folder}; if it is a frame, list its atlas in "sheets". For a pixi alias, ${DEFINE}`,
      );
    try {
      const { width, height, type, orientation = 1 } = imageSize(bytes);
      if (!(width > 0 && height > 0)) throw new RangeError('It has no area.');
      if (type === 'svg') return { ...svgSize(bytes.toString(), { width, height }), density: 1 };
      // Pixi shows a bitmap with "@2x" in its name at half its size, and browsers turn a photo as its EXIF data says.
      const density = (!image.startsWith('data:') && Number.parseFloat(MARK.exec(image)?.[1] ?? '')) || 1;
      return orientation > 4 ? { width: height, height: width, density } : { width, height, density };
    } catch {
      throw fail('is damaged, or is no image; save it again as a PNG.');
    }
  }

  claim(frame: Frame, layer: Layer): void {
    this.owners.set(frame, layer);
    this.frames.keep(frame.image, layer);
  }

  coverageOf(frame: Frame, path: string): Coverage | undefined {
    const packed = this.frames.find(frame.image, this.owners.get(frame));
    const bytes = this.read(packed?.image ?? frame.image);
    if (!bytes) return undefined;
    // A JPEG has no clear pixels, so its ground is its top edge.
    const isJpeg = bytes[0] === 0xff && bytes[1] === 0xd8;
    if (isJpeg && !packed) return { width: 1, height: 1, alpha: Uint8Array.of(255) };
    const whole = isJpeg ? SOLID : decodePng(bytes);
    if (!whole) {
      const problem = `the ground of ${quote(frame.image)} is not known, as it is not a PNG that Node can decode`;
      throw invalid(path, `${problem}; save it as a PNG, or give defineImages its "skyline".`);
    }
    const picture = packed ? unpack(packed, whole) : whole;
    const { x, y, width, height } = texelRectOf(frame, picture);
    const wrap = (value: number, size: number): number => value - Math.floor(value / size) * size;
    const alpha = new Uint8Array(width * height);
    for (let row = 0; row < height; row++) {
      const v = wrap(y + row, picture.height);
      for (let col = 0; col < width; col++) alpha[row * width + col] = picture.alphaAt(wrap(x + col, picture.width), v);
    }
    return { width, height, alpha };
  }

  bind(): void {}

  private read(name: string): Buffer | undefined {
    const data = dataOf(name);
    const found = data ? undefined : findNamed(this.folder, name);
    return found === undefined ? data : readFileSync(found);
  }
}

function inPx({ width, height }: Size, texelsPerPx: number): Size {
  return { width: width / texelsPerPx, height: height / texelsPerPx };
}

/** A browser fits an SVG that states no size into 300 x 150 px. */
function svgSize(text: string, size: Size): Size {
  const statesSize = /\s(width|height)\s*=\s*["'][^"'%]+["']/.test(/<svg\b[^>]*>/.exec(text)?.[0] ?? '');
  const scale = statesSize ? 1 : Math.min(300 / size.width, 150 / size.height);
  return { width: Math.round(size.width * scale), height: Math.round(size.height * scale) };
}

function decodePng(bytes: Buffer): AlphaPicture | undefined {
  try {
    // Some tools leave data after the last chunk, which browsers ignore.
    const { width, height, data } = PNG.sync.read(bytes.subarray(0, bytes.lastIndexOf('IEND') + 8));
    return { width, height, alphaAt: (x, y) => data[4 * (y * width + x) + 3] };
  } catch {
    return undefined;
  }
}
