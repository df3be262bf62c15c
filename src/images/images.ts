import * as v from 'valibot';
import { parseArgument, suggest } from '../config/parse.js';
import type { Picture } from '../config/piece-options.js';
import { positive } from '../config/values.js';
import { badArgument, ParallaxError, quote } from '../errors.js';
import type { Layer } from '../layers/layer.js';
import type { Size } from '../math/geometry.js';
import { type ParallaxWorld, type State, stateOf } from '../world/engine.js';
import { Frame, isColor } from './frames.js';

const sizeSchema = v.object({ width: positive, height: positive }, '{ width, height }');

/** Tells a world the sizes of images in px, for layers spawned from now on. The pixi entry does this for what it loads. */
export function defineImages(world: ParallaxWorld, images: Readonly<Record<string, Size>>): void {
  const state = stateOf(world);
  if (typeof images !== 'object' || images === null || Array.isArray(images)) {
    throw badArgument('images', images, 'an object of { width, height } by image name');
  }
  const sizes = Object.entries(images).map(
    ([image, size]) => [image, parseArgument(sizeSchema, size, `images[${quote(image)}]`)] as const,
  );
  for (const [image, size] of sizes) state.images.set(image, size);
}

export function sizeOf(state: State, image: string, path: string): Size {
  const size = isColor(image) ? { width: 1, height: 1 } : (state.images.get(image) ?? state.backend?.sizeOf(image));
  if (size) return size;
  const mend = state.backend ? 'load it with view.loadImages first.' : 'give its size to defineImages first.';
  const near = suggest(image, state.images.keys());
  throw new ParallaxError(
    'unknown-image',
    path,
    `${quote(image)} is not defined; ${near ? `${near} If not, ` : ''}${mend}`,
  );
}

/** The index of the layer's frame for an image cut as the picture says, added if it is new. */
export function frameFor(state: State, layer: Layer, { region, cell }: Picture, image: string, path: string): number {
  const size = sizeOf(state, image, path);
  const rect = { ...(region ?? { x: 0, y: 0, ...size }) };
  if (cell) {
    rect.width /= cell.columns;
    rect.height /= cell.rows;
    rect.x += (cell.index % cell.columns) * rect.width;
    rect.y += Math.floor(cell.index / cell.columns) * rect.height;
  }
  const key = `${rect.x} ${rect.y} ${rect.width} ${rect.height} ${image}`;
  let index = layer.frameIndex.get(key);
  if (index === undefined) {
    index = layer.frames.push(new Frame(image, size, rect)) - 1;
    layer.frameIndex.set(key, index);
  }
  return index;
}
