import * as v from 'valibot';
import { badArgument, ParallaxError, quote } from '../config/errors.js';
import { parseArgument, suggest } from '../config/parse.js';
import { list, number, positive } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { Size } from '../math/geometry.js';
import { type Coverage, type Frame, type Frames, sizeByName } from '../render/frames.js';
import type { ParallaxWorld } from '../world.js';
import type { Layer } from './layer.js';

/** What the core needs from a renderer. */
export interface Backend {
  /** The size of an image that `defineImages` was not given, if the renderer has it. A name may differ by layer. */
  sizeOf(image: string, path: string, layer?: Layer): Size | undefined;
  /** Says which layer a new frame is for, before its texels are asked for. */
  claim?(frame: Frame, layer: Layer): void;
  /** The alpha of a frame's texels, if they can be read. */
  coverageOf(frame: Frame, path: string): Coverage | undefined;
  /** Fills in where the texels of the new frames are. */
  bind(frames: Frames): void;
}

/** An image's size in px. */
export interface ImageInfo extends Size {
  /** For `on` and `groundAt`: its ground as y in image px, evenly spaced from the first column to the last. Default read from its pixels. */
  skyline?: readonly number[];
}

export class Images {
  readonly sizes = new Map<string, ImageInfo>();
  backend: Backend | null = null;

  sizeOf(image: string, path: string, layer?: Layer): Size {
    const size =
      sizeByName(image) ??
      this.sizes.get(image) ??
      (this.backend ? this.backend.sizeOf(image, path, layer) : inlineSize(image));
    if (size) return { width: size.width, height: size.height };
    const advice = this.backend ? 'load it with view.loadImages first.' : 'give its size to defineImages first.';
    const near = suggest(image, this.sizes.keys());
    throw new ParallaxError(
      'unknown-image',
      path,
      `${quote(image)} is not defined; ${near ? `${near} If not, ` : ''}${advice}`,
    );
  }
}

/** Reads the size from the start of an SVG data URL, in the form that importers write. */
function inlineSize(image: string): Size | undefined {
  const match = /^data:image\/svg\+xml,%3Csvg%20width%3D'(\d+)'%20height%3D'(\d+)'/.exec(image);
  return match ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

const sizeSchema = v.object(
  { width: positive, height: positive, skyline: v.optional(list(number)) },
  '{ width, height }',
);

/** Tells a world the sizes of images in px, for layers spawned from now on. The pixi entry does this for what it loads. */
export function defineImages(world: ParallaxWorld, images: Readonly<Record<string, ImageInfo>>): void {
  const { sizes } = engineOf(world).images;
  if (typeof images !== 'object' || images === null || Array.isArray(images)) {
    throw badArgument('images', images, 'an object of { width, height } by image name');
  }
  const checked = Object.entries(images).map(
    ([image, size]) => [image, parseArgument(sizeSchema, size, `images[${quote(image)}]`)] as const,
  );
  for (const [image, size] of checked) sizes.set(image, size);
}
