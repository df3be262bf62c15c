import { VERSION } from 'pixi.js';
import * as v from 'valibot';
import { badArgument, ParallaxError } from '../../../config/errors.js';
import { parseArgument } from '../../../config/parse.js';
import { object, positive } from '../../../config/values.js';
import type { ImportedScene, Scene } from '../../../scene/config/scene.js';
import type { ParallaxWorld } from '../../../world.js';
import { pixiIsAtLeast } from '../../textures/version.js';
import { type MountOptions, mountEntries, mountView } from '../mount.js';
import { GuestApp } from './guest-app.js';
import { type ContextView, GuestView } from './guest-view.js';

/** The options of `mountOnContext`. */
export interface ContextOptions<W extends ParallaxWorld = ParallaxWorld>
  extends Omit<MountOptions<W>, 'parent' | 'behind' | 'autoStep'> {
  /** Px of the canvas's drawing buffer for each screen px, in a scene with no `screen`. Default 1. */
  resolution?: number;
}

/**
 * Loads a scene, to be drawn on the WebGL 2 context of another engine, such as three.js or Phaser. It needs pixi 8.14 or
 * later. The host keeps its canvas and its loop. Destroying the view leaves the context alive.
 */
export async function mountOnContext<W extends ParallaxWorld = ParallaxWorld, const J = never>(
  gl: WebGLRenderingContext | WebGL2RenderingContext,
  layers: Scene | ImportedScene<J>,
  options: ContextOptions<W> = {},
): Promise<ContextView<W>> {
  const schema = object({ ...mountEntries, resolution: v.optional(positive, 1) });
  const { resolution } = parseArgument(schema, options, 'options');
  const { resolution: _, ...mountOptions } = options;
  const app = new GuestApp(requireContext(gl));
  await app.open(resolution);
  try {
    return await mountView(app, layers, mountOptions, (...parts) => new GuestView(...parts));
  } catch (error) {
    app.close();
    throw error;
  }
}

function requireContext(gl: WebGLRenderingContext | WebGL2RenderingContext): WebGL2RenderingContext {
  const unsupported = (problem: string): ParallaxError => new ParallaxError('unsupported-renderer', 'gl', problem);
  if (!pixiIsAtLeast(14)) throw unsupported(`pixi.js ${VERSION} is too old to share a context; install 8.14 or later.`);
  if (gl instanceof WebGLRenderingContext)
    throw unsupported("WebGL 1 cannot draw parallax; give your engine a context from getContext('webgl2').");
  if (!(gl instanceof WebGL2RenderingContext)) throw badArgument('gl', gl, 'a WebGL 2 context');
  if (gl.isContextLost()) throw unsupported('the context is lost; mount once it has been restored.');
  if (!gl.getContextAttributes()?.stencil)
    throw unsupported('the context has no stencil buffer, which masks need; create it with stencil: true.');
  return gl;
}
