import type { Rect, Size } from '../math/geometry.js';

/** What drawing needs to know about a texture. Pixi's TextureSource satisfies it. */
export interface TextureInfo {
  readonly pixelWidth: number;
  readonly pixelHeight: number;
  readonly alphaMode: string;
  readonly scaleMode: string;
  readonly minFilter: string;
  readonly magFilter: string;
}

/** Where a frame that repeats is in its image and its texture, all in texels. */
export interface RepeatedFrame {
  /** One copy, within the image. */
  region: Rect;
  imageSize: Size;
  /** The left, top, right and bottom of the part of the image that has texels. */
  trim: readonly number[];
  /** The edges of the part where the GPU's own filtering is right, which is half a texel away from any seam. */
  safe: readonly number[];
  /** The matrix a, b, c, d, tx, ty from the image to the texture as 0 to 1. */
  toTexture: readonly number[];
}

/** What one draw call can show: some textures, or a single frame that repeats. */
export interface TextureSetInfo {
  readonly sources: readonly TextureInfo[];
  readonly hasMipmaps: boolean;
  /** True if every frame is a whole texture that does not wrap around. */
  readonly whole: boolean;
  readonly repeat: RepeatedFrame | null;
  /** For a frame that repeats: the left, top, right and bottom of its texels in the texture. */
  readonly rect: readonly number[];
  /** For a frame that repeats and has all its texels: a set that shows one copy, with a cheaper shader. */
  readonly single: TextureSetInfo | null;
  /** True for a set that is another's `single`. */
  readonly isCopy: boolean;
}
