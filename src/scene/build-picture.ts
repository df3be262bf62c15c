import type { Engine } from '../ecs/engine.js';
import type { Clip } from '../effects/animation/animation.js';
import type { Picture } from '../kinds/piece-options.js';
import { Images } from '../layers/images.js';
import type { Layer } from '../layers/layer.js';
import { type Frames, regionOf } from '../render/frames.js';
import { imagesOf } from './config/scene.js';
import { kitOf } from './equipment.js';

/** What a picture's images are added to. */
export interface Target {
  engine: Engine;
  layer: Layer;
  frames: Frames;
  /** Whether the layer stands on a tile. */
  stands: boolean;
}

/** Adds a picture's images to the frames. Returns the one that sets its size, and its animation if it has one. */
export function buildPicture({ engine, layer, frames }: Target, picture: Picture, path: string): [number, Clip | null] {
  const { regions } = picture;
  const images = imagesOf(picture, path);
  const { length = 0 } = regions ?? picture.frames ?? {};
  const shown = !regions ? images : picture.frames ? images.slice(-length) : regions.map(() => images[0]);
  const indices = shown.map(([image, where], n) => {
    const size = engine.use(Images).sizeOf(image, where);
    return frames.add({ image, size, region: regions?.[n] ?? regionOf(picture, size) });
  });
  return [
    indices[0],
    length > 0 ? new (kitOf(engine).Clip)(engine, layer, frames, indices.slice(-length), picture) : null,
  ];
}
