import { engineOf, type ParallaxWorld } from '../ecs/engine.js';

/** Packs the pieces that changed into their layers' vertex arrays. Needs no renderer: drawing them is the pixi entry's job. */
export function RenderSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  engine.beforeRender.run();
  engine.passes?.pack();
  return world;
}
