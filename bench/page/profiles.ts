import type { ParallaxView } from 'bitecs-parallax/pixi';
import { engineOf } from '../../src/ecs/engine.js';
import type { Textures } from '../../src/pixi/textures/textures.js';

/** Settles when a view has read the images that it has drawn so far. The public API does not tell. */
export function profilesRead({ world }: ParallaxView): Promise<unknown> {
  return (engineOf(world).images.backend as Textures).profiles.chores.done;
}
