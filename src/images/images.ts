import * as v from 'valibot';
import { parseArgument, suggest } from '../config/parse.js';
import { positive } from '../config/values.js';
import { badArgument, ParallaxError, quote } from '../errors.js';
import type { Size } from '../math/geometry.js';
import { engineOf, type ParallaxWorld } from '../world/engine.js';
import { type Frames, isColor } from './frames.js';

/** What the core asks of whatever draws it. */
export interface Backend {
  /** The size of an image that was not defined, if it has that image. */
  sizeOf(image: string): Size | undefined;
  /** Fills in where the texels of the new frames are. */
  bind(frames: Frames): void;
}

/** What a world knows of images. */
export class Images {
  readonly sizes = new Map<string, Size>();
  backend: Backend | null = null;

  sizeOf(image: string, path: string): Size {
    const size = isColor(image) ? { width: 1, height: 1 } : (this.sizes.get(image) ?? this.backend?.sizeOf(image));
    if (size) return size;
    const mend = this.backend ? 'load it with view.loadImages first.' : 'give its size to defineImages first.';
    const near = suggest(image, this.sizes.keys());
    throw new ParallaxError(
      'unknown-image',
      path,
      `${quote(image)} is not defined; ${near ? `${near} If not, ` : ''}${mend}`,
    );
  }
}

const sizeSchema = v.object({ width: positive, height: positive }, '{ width, height }');

/** Tells a world the sizes of images in px, for layers spawned from now on. The pixi entry does this for what it loads. */
export function defineImages(world: ParallaxWorld, images: Readonly<Record<string, Size>>): void {
  const { sizes } = engineOf(world).use(Images);
  if (typeof images !== 'object' || images === null || Array.isArray(images)) {
    throw badArgument('images', images, 'an object of { width, height } by image name');
  }
  const checked = Object.entries(images).map(
    ([image, size]) => [image, parseArgument(sizeSchema, size, `images[${quote(image)}]`)] as const,
  );
  for (const [image, size] of checked) sizes.set(image, size);
}
