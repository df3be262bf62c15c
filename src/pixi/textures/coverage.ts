import { DOMAdapter, type Texture } from 'pixi.js';
import type { Coverage } from '../../images/find-skyline.js';
import type { Frame } from '../../images/frames.js';
import type { Rect } from '../../math/geometry.js';
import { Texels } from './texels.js';

/** The alpha of a frame's texels, or undefined if only the GPU has them or the browser will not hand them over. */
export function readCoverage(frame: Frame, texture: Texture): Coverage | undefined {
  const texels = new Texels(texture);
  const { x, y, width, height } = texels.rectOf(frame);
  const [left, top, right, bottom] = texels.trim;
  const [originX, originY, endX, endY] = texels.boundsInTexture(texels.trim);
  const size = { width: endX - originX, height: endY - originY };
  const pixels = readPixels(texture, { x: originX, y: originY, ...size });
  if (!pixels) return undefined;
  const [a, b, c, d, tx, ty] = texels.matrix;
  const alpha = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const v = wrap(y + row, texels.height) + 0.5;
    for (let col = 0; col < width && v > top && v < bottom; col++) {
      const u = wrap(x + col, texels.width) + 0.5;
      if (u < left || u > right) continue;
      const at = Math.floor(b * u + d * v + ty - originY) * size.width + Math.floor(a * u + c * v + tx - originX);
      alpha[row * width + col] = pixels[4 * at + 3];
    }
  }
  return { width, height, alpha };
}

const wrap = (value: number, size: number): number => value - Math.floor(value / size) * size;

function readPixels({ source }: Texture, { x, y, width, height }: Rect): Uint8ClampedArray | undefined {
  try {
    const canvas = DOMAdapter.get().createCanvas(width, height) as HTMLCanvasElement;
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.drawImage(source.resource, -x, -y, source.pixelWidth, source.pixelHeight);
    return context.getImageData(0, 0, width, height).data;
  } catch {
    return undefined;
  }
}
