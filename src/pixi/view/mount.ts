import { type Application, Container, RendererType, type WebGLRenderer, type WebGPURenderer } from 'pixi.js';
import * as v from 'valibot';
import { acceptScene } from '../../config/given.js';
import { parseArgument } from '../../config/parse.js';
import type { Scene } from '../../config/scene.js';
import { type ScreenConfig, screenSchema } from '../../config/screen-options.js';
import { callback, flag, object, positiveOrEndless } from '../../config/values.js';
import { badArgument, ParallaxError } from '../../errors.js';
import { Images } from '../../images/images.js';
import { createParallaxWorld, type ParallaxOptions } from '../../install.js';
import { Layers } from '../../layers/layers.js';
import { engineOf, type ParallaxWorld } from '../../world/engine.js';
import { DrawContext } from '../drawing/draw-context.js';
import { Mipmaps } from '../textures/mipmaps.js';
import { Textures } from '../textures/textures.js';
import { Loader } from './loader.js';
import { MountedView, type ParallaxView } from './view.js';

export interface MountOptions<W extends ParallaxWorld = ParallaxWorld> extends Omit<ParallaxOptions, 'viewport'> {
  /** A world to draw, which keeps its own `seed`, `maxPieces` and `onWarning`. Default a new one. */
  world?: W;
  /** The size that the scene was designed for. Default the scene's own, or none. */
  screen?: ScreenConfig;
  /** Draws from mipmapped copies of the images, so that fine detail does not shimmer when it shrinks. Default false. */
  mipmaps?: boolean;
  /** Where the view's container is added. Default `app.stage`. */
  parent?: Container;
  /** Put before image names that are relative URLs. Default none. */
  baseUrl?: string;
  /** Steps the world on the app's ticker. If false, call `step` and the next render shows it. Default true. */
  autoStep?: boolean;
  /** Keeps the main camera's viewport at the renderer's size. If false, call `setViewport`. Default true. */
  autoResize?: boolean;
  /** The longest `dt` that the ticker passes on, as after a hidden tab, seconds. Default 0.1. */
  maxDelta?: number;
  /** While the user prefers reduced motion, stops velocities, emitters, frame animation and shakes. Default false. */
  reducedMotion?: boolean;
  /** Told what share of the images has loaded, from 0 to 1. */
  onProgress?: (progress: number) => void;
}

const optionsSchema = object({
  world: v.optional(v.unknown()),
  seed: v.optional(v.unknown()),
  maxPieces: v.optional(v.unknown()),
  onWarning: v.optional(v.unknown()),
  screen: v.optional(screenSchema),
  mipmaps: v.optional(flag, false),
  parent: v.optional(v.instance(Container, 'a pixi Container')),
  baseUrl: v.optional(v.string('a string'), ''),
  autoStep: v.optional(flag, true),
  autoResize: v.optional(flag, true),
  maxDelta: v.optional(positiveOrEndless, 0.1),
  reducedMotion: v.optional(flag, false),
  onProgress: v.optional(callback),
});

/** Loads the layers' images, spawns the layers and draws them in a pixi app. If it rejects, nothing is left behind. */
export async function mountParallax<W extends ParallaxWorld = ParallaxWorld>(
  app: Application,
  layers: Scene,
  options: MountOptions<W> = {},
): Promise<ParallaxView<W>> {
  const { parent, baseUrl, onProgress, mipmaps, ...settings } = parseArgument(optionsSchema, options, 'options');
  requireRenderer(app);
  const scene = acceptScene(layers);
  scene.screen = settings.screen ?? scene.screen;
  const { seed, maxPieces, onWarning } = options;
  const world = options.world ?? (createParallaxWorld({ viewport: app.screen, seed, maxPieces, onWarning }) as W);
  const requireUndrawn = (): void => {
    if (!engineOf(world).use(Images).backend) return;
    throw new ParallaxError(
      'invalid-argument',
      'options.world',
      'another view draws it; destroy that one, or use its load().',
    );
  };
  requireUndrawn();

  const engine = engineOf(world);
  const textures = new Textures(baseUrl, largestTexture(app), mipmaps ? new Mipmaps() : null);
  const loader = new Loader(new DrawContext(app.renderer, engine.components, textures));
  await Promise.all([loader.forScene(scene, onProgress), loader.forLayers(engine.use(Layers).sorted)]);
  engine.entities.requireIntact();
  // Any of these may have changed during the load.
  requireRenderer(app);
  requireUndrawn();
  if (parent?.destroyed) throw badArgument('options.parent', parent, 'a container that is not destroyed');

  const view = new MountedView(app, world, loader, settings);
  try {
    view.spawn(scene);
  } catch (error) {
    view.destroy();
    throw error;
  }
  view.resize();
  (parent ?? app.stage).addChild(view.container);
  return view;
}

function largestTexture({ renderer }: Application): number {
  if (renderer.type === RendererType.WEBGPU)
    return (renderer as WebGPURenderer).gpu.device.limits.maxTextureDimension2D;
  const { gl } = renderer as WebGLRenderer;
  // A lost context answers null.
  return gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? Infinity;
}

function requireRenderer(app: Application): void {
  const renderer = app?.renderer;
  if (!renderer)
    throw badArgument('app', app, 'a pixi Application whose init() has finished and that is not destroyed');
  const isWebGl2 = renderer.type === RendererType.WEBGL && (renderer as WebGLRenderer).context.webGLVersion === 2;
  if (isWebGl2 || renderer.type === RendererType.WEBGPU) return;
  const name = renderer.type === RendererType.WEBGL ? 'WebGL 1' : renderer.name;
  throw new ParallaxError(
    'unsupported-renderer',
    'app.renderer',
    `the ${name} renderer cannot draw parallax; use WebGL 2 or WebGPU.`,
  );
}
