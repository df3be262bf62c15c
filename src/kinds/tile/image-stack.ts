import * as v from 'valibot';
import { ParallaxError } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { list, name, number, object, pair } from '../../config/values.js';
import type { TileLayerConfig } from './options.js';

const speedsSchema = object({
  /** The speed that the layers' speeds derive from, px/s; positive moves the picture right and down. Default 0. */
  velocity: pair(number, 0),
  /** Multiplies the speed from layer to layer: layer n, from 0 at the back, moves at `velocity * ratio ** (n + 1)`. Default 1. */
  ratio: v.optional(number),
  /** In place of `ratio`: layer n moves at `velocity + n * step`, px/s. Default none. */
  step: v.optional(pair(number, 0).wrapped),
});

/** How fast each layer of a stack moves. @interface */
export type StackSpeeds = v.InferInput<typeof speedsSchema>;

/** The velocities of a stack's layers, back to front. */
export function stackVelocities(layers: number, speeds: StackSpeeds): { x: number; y: number }[] {
  const { velocity, ratio, step } = parseArgument(speedsSchema, speeds, 'speeds');
  if (step && ratio !== undefined)
    throw new ParallaxError('invalid-argument', 'speeds.step', 'give either "ratio" or "step".');
  return Array.from({ length: layers }, (_, n) => {
    const times = (ratio ?? 1) ** (n + 1);
    const speed = { x: velocity.x * times + n * (step?.x ?? 0), y: velocity.y * times + n * (step?.y ?? 0) };
    return parseArgument(pair(number, 0), speed, `speeds[${n}]`);
  });
}

/**
 * Tile layers from images, back to front: each fills the view's height from its bottom-left corner and repeats
 * sideways. With a `ratio` their factors are in that ratio too, and the front layer moves with the world.
 * @param shared options for every layer, such as `pixelArt`; an `id` gets the layer's number appended
 */
export function imageStack(
  images: readonly string[],
  speeds: StackSpeeds = {},
  shared: Omit<TileLayerConfig, 'image'> = {},
): TileLayerConfig[] {
  parseArgument(list(name), images, 'images');
  parseArgument(v.object({}, 'an object'), shared, 'shared');
  return stackVelocities(images.length, speeds).map((velocity, n) => {
    const factor = speeds.ratio ? speeds.ratio ** (n + 1 - images.length) : (n + 1) / images.length;
    const layer: TileLayerConfig = {
      image: images[n],
      fit: 'height',
      align: { y: 1 },
      factor: { x: factor, y: 0 },
      velocity,
      ...shared,
    };
    return shared.id === undefined ? layer : { ...layer, id: `${shared.id}${n}` };
  });
}
