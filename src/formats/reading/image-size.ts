import { BMP } from 'image-size/types/bmp';
import { GIF } from 'image-size/types/gif';
import { JPG } from 'image-size/types/jpg';
import { PNG } from 'image-size/types/png';
import { SVG } from 'image-size/types/svg';
import { WEBP } from 'image-size/types/webp';
import type { Size } from '../../math/geometry.js';
import { bytesOf, type SceneFile } from './decode.js';

/** The size in an image file's header, if it is of a kind that browsers show. */
export function imageSizeOf(file: SceneFile | undefined): Size | undefined {
  if (file === undefined) return undefined;
  const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : bytesOf(file);
  try {
    const size = [PNG, WEBP, JPG, GIF, BMP, SVG].find((type) => type.validate(bytes))?.calculate(bytes);
    return size && size.width > 0 && size.height > 0 ? { width: size.width, height: size.height } : undefined;
  } catch {
    return undefined;
  }
}
