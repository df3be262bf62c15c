import type { Texture } from 'pixi.js';
import type { Rect } from '../../math/geometry.js';
import { type Coverage, type Frame, sizeByName } from '../../render/frames.js';
import { roughBytesOf } from './generated.js';
import { createContext, pictureOf, type SourcePicture } from './resources.js';
import { Texels } from './texels.js';

/** RGBA bytes, and the part of the texture that they are. */
interface Pixels extends Rect {
  data: ArrayLike<number>;
}

/** The alpha of a frame's texels, or undefined if only the GPU has them or the browser refuses to read them. */
export function readCoverage(frame: Frame, texture: Texture): Coverage | undefined {
  const texels = new Texels(texture);
  const rect = texels.rectOf(frame);
  const whole = pictureOf(texture.source);
  const isOurs = sizeByName(frame.image) !== undefined;
  const pixels = isOurs
    ? { ...whole, x: 0, y: 0, data: roughBytesOf(texture) }
    : readPixels(whole, partOfTexture(texels, rect));
  return pixels && alphaOf(texels, rect, pixels);
}

/** The part of the texture that a rectangle of the image takes its texels from. */
export function partOfTexture(texels: Texels, { x, y, width, height }: Rect): Rect {
  const span = (start: number, length: number, size: number): number[] =>
    wrap(start, size) + length <= size ? [wrap(start, size), wrap(start, size) + length] : [0, size];
  const [[left, right], [top, bottom]] = [span(x, width, texels.width), span(y, height, texels.height)];
  const [minX, minY, maxX, maxY] = texels.boundsInTexture([left, top, right, bottom]);
  return { x: minX, y: minY, width: maxX - minX, height: maxY - minY };
}

/** The alpha of a rectangle of the image, from pixels that hold its part of the texture. */
export function alphaOf(texels: Texels, { x, y, width, height }: Rect, pixels: Pixels): Coverage {
  const { data, width: stride } = pixels;
  const [left, top, right, bottom] = texels.trim;
  const [a, b, c, d, tx, ty] = texels.matrix;
  const alpha = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const v = wrap(y + row, texels.height) + 0.5;
    const start = Math.floor(b / 2 + d * v + ty - pixels.y) * stride + Math.floor(a / 2 + c * v + tx - pixels.x);
    const step = a + b * stride;
    for (let col = 0, u = wrap(x, texels.width); col < width && v > top && v < bottom; col++) {
      if (u >= left && u < right) alpha[row * width + col] = data[4 * (start + u * step) + 3];
      if (++u === texels.width) u = 0;
    }
  }
  return { width, height, alpha };
}

const wrap = (value: number, size: number): number => value - Math.floor(value / size) * size;

/**
 * Adds a solid column and a transparent one on the right. If they read back otherwise, the browser fakes or withholds
 * pixels, as some do against fingerprinting.
 */
export function readPixels(from: SourcePicture, { x, y, width, height }: Rect): Pixels | undefined {
  try {
    const context = createContext(width + 2, height, true);
    context.drawImage(from.picture, -x, -y, from.width, from.height);
    context.fillRect(width, 0, 1, height);
    context.clearRect(width + 1, 0, 1, height);
    const { data } = context.getImageData(0, 0, width + 2, height);
    const isTrue = [4 * (width + 2), data.length].every((end) => data[end - 5] === 255 && data[end - 1] === 0);
    return isTrue ? { data, x, y, width: width + 2, height } : undefined;
  } catch {
    return undefined;
  }
}
