import type { Size } from '../math/geometry.js';
import type { SheetFrame } from '../sheets/read-sheet.js';

/** A frame of a sheet on disk. */
export interface DiskFrame extends SheetFrame {
  /** The name of the sheet's image. */
  image: string;
  /** Texels to a px. */
  scale: number;
}

/** A picture's size in texels, and the alpha of any texel in it. */
export interface AlphaPicture extends Size {
  alphaAt(x: number, y: number): number;
}

/** A frame as it was before it was trimmed and turned. */
export function unpack({ rect, rotated, offset, size }: SheetFrame, sheet: AlphaPicture): AlphaPicture {
  return {
    ...size,
    alphaAt(x, y) {
      const [across, down] = [x - offset.x, y - offset.y];
      const [u, v] = rotated ? [rect.width - 1 - down, across] : [across, down];
      return u >= 0 && v >= 0 && u < rect.width && v < rect.height ? sheet.alphaAt(rect.x + u, rect.y + v) : 0;
    },
  };
}
