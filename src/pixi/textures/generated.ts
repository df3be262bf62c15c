import { BufferImageSource, Texture } from 'pixi.js';
import { readNoiseName } from '../../config/noise-options.js';
import { isHexColor, rgbOf } from '../../config/values.js';
import { GradientPainter } from '../../render/gradient-painter.js';
import { GradientMix } from '../../render/gradients.js';
import { paintNoise } from '../../render/noise.js';
import { pixiIsAtLeast } from './version.js';

// Linear filtering whatever the host's default is, because a gradient would otherwise show steps.
const OPTIONS = { alphaMode: 'premultiplied-alpha', scaleMode: 'linear' } as const;

/** The texture of an image that is made from its name: a colour, a gradient or noise. */
export function generateTexture(image: string): Texture {
  const noise = readNoiseName(image);
  if (noise) return squareTexture(paintNoise(noise), noise.size);
  if (!isHexColor(image)) return gradientTexture(painterOf(new GradientMix(image)));
  const rgb = rgbOf(image);
  return squareTexture(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255), 1);
}

function squareTexture(resource: Uint8Array, side: number): Texture {
  return new Texture({
    source: new BufferImageSource({ resource, width: side, height: side, format: 'rgba8unorm', ...OPTIONS }),
  });
}

/** On WebGPU, older pixi can upload raw texels only if they form a square. */
export const painterOf = (mix: GradientMix): GradientPainter => new GradientPainter(mix, !pixiIsAtLeast(14));

export function gradientTexture({ texels, width, height }: GradientPainter): Texture {
  return new Texture({
    source: new BufferImageSource({ resource: texels, width, height, format: 'rgba16float', ...OPTIONS }),
  });
}

/** A generated texture's texels as bytes that tell only whether each is 0, whole or in between. */
export function roughBytesOf({ source: { resource } }: Texture): ArrayLike<number> {
  return resource instanceof Uint16Array
    ? resource.map((half) => (half >= HALF_ONE ? 255 : half > 0 ? 128 : 0))
    : resource;
}

/** 1 as a 16-bit float. */
const HALF_ONE = 0x3c00;
