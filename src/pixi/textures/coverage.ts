import { DOMAdapter, type Texture } from 'pixi.js';
import type { Rect } from '../../math/geometry.js';
import { type Coverage, type Frame, sizeByName } from '../../render/frames.js';
import { Texels } from './texels.js';

/** The alpha of a frame's texels, or undefined if only the GPU has them or the browser refuses to read them. */
export function readCoverage(frame: Frame, texture: Texture): Coverage | undefined {
  const texels = new Texels(texture);
  const { x, y, width, height } = texels.rectOf(frame);
  const [left, top, right, bottom] = texels.trim;
  const [originX, originY, endX, endY] = texels.boundsInTexture(texels.trim);
  const size = { width: endX - originX, height: endY - originY };
  const isOurs = sizeByName(frame.image) !== undefined;
  const pixels = isOurs ? texture.source.resource : readPixels(texture, { x: originX, y: originY, ...size });
  if (!pixels) return undefined;
  const stride = isOurs ? size.width : size.width + 1;
  const [a, b, c, d, tx, ty] = texels.matrix;
  const alpha = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const v = wrap(y + row, texels.height) + 0.5;
    const start = Math.floor(b / 2 + d * v + ty - originY) * stride + Math.floor(a / 2 + c * v + tx - originX);
    const step = a + b * stride;
    for (let col = 0, u = wrap(x, texels.width); col < width && v > top && v < bottom; col++) {
      if (u >= left && u < right) alpha[row * width + col] = pixels[4 * (start + u * step) + 3];
      if (++u === texels.width) u = 0;
    }
  }
  return { width, height, alpha };
}

const wrap = (value: number, size: number): number => value - Math.floor(value / size) * size;

/**
 * Adds a transparent column on the right. If it reads back otherwise, the browser fakes pixels against fingerprinting.
 */
function readPixels({ source }: Texture, { x, y, width, height }: Rect): Uint8ClampedArray | undefined {
  try {
    const canvas = DOMAdapter.get().createCanvas(width + 1, height) as HTMLCanvasElement;
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.drawImage(source.resource, -x, -y, source.pixelWidth, source.pixelHeight);
    context.clearRect(width, 0, 1, height);
    const { data } = context.getImageData(0, 0, width + 1, height);
    return data[4 * width + 3] === 0 && data[data.length - 1] === 0 ? data : undefined;
  } catch {
    return undefined;
  }
}
