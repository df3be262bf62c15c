import { type Application, Container } from 'pixi.js';
import * as v from 'valibot';
import { badArgument, ParallaxError } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { type ScreenConfig, screenSchema } from '../../config/screen-options.js';
import { flag, object, positiveOrEndless } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import { acceptScene } from '../../scene/config/accept.js';
import type { ImportedScene, Scene } from '../../scene/config/scene.js';
import { createParallaxWorld, type ParallaxOptions, type ParallaxWorld } from '../../world.js';
import { DrawContext } from '../drawing/draw-context.js';
import type { TexturesByName } from '../textures/given.js';
import { Mipmaps } from '../textures/mipmaps.js';
import { Textures } from '../textures/textures.js';
import { largestTexture, requireApp } from './host.js';
import { type LoadOptions, loadEntries, unlessAborted } from './load-options.js';
import { Loader } from './loader.js';
import { MountedView, type ParallaxView, type ViewSettings } from './view.js';

/** The options of `mountParallax`. */
export interface MountOptions<W extends ParallaxWorld = ParallaxWorld>
  extends Omit<ParallaxOptions, 'viewport'>,
    LoadOptions {
  /** A world to draw, which keeps its own `seed`, `maxPieces` and `onWarning`. Default a new one. */
  world?: W;
  /** The size that the scene was designed for. Default the scene's own, or none. */
  screen?: ScreenConfig;
  /** Draws from mipmapped copies of the images, so that fine detail does not shimmer when it shrinks. Default false. */
  mipmaps?: boolean;
  /** Leaves out the parts of large images that are clear, or covered by a solid part in front. Default true. */
  saveFill?: boolean;
  /** Where the view's container is added. Default `app.stage`. */
  parent?: Container;
  /** Puts the view's container behind the parent's other children. Default false: in front. */
  behind?: boolean;
  /** A prefix for the names of images and sheets that are relative URLs. Default ''. */
  baseUrl?: string;
  /** Steps the world on the app's ticker. If false, call `step` and the next render shows it. Default true. */
  autoStep?: boolean;
  /** Keeps the main camera's viewport at the renderer's size. If false, call `setViewport`. Default true. */
  autoResize?: boolean;
  /** The longest `dt` that the ticker passes on, as after a hidden tab, seconds. Default 0.1. */
  maxDelta?: number;
  /** While the user prefers reduced motion, stops velocities, emitters, frame animation and shakes. Default false. */
  reducedMotion?: boolean;
}

/** The options that do not depend on whose app it is. */
export const mountEntries = {
  world: v.optional(v.unknown()),
  seed: v.optional(v.unknown()),
  maxPieces: v.optional(v.unknown()),
  onWarning: v.optional(v.unknown()),
  screen: v.optional(screenSchema),
  mipmaps: v.optional(flag, false),
  saveFill: v.optional(flag, true),
  baseUrl: v.optional(v.string('a string'), ''),
  autoResize: v.optional(flag, true),
  maxDelta: v.optional(positiveOrEndless, 0.1),
  reducedMotion: v.optional(flag, false),
  ...loadEntries,
};

const optionsSchema = object({
  ...mountEntries,
  parent: v.optional(v.instance(Container, 'a pixi Container')),
  behind: v.optional(flag, false),
  autoStep: v.optional(flag, true),
});

/** Loads the scene's sheets and images, spawns the layers and draws them in a pixi app. If it rejects, nothing is left behind. */
export async function mountParallax<W extends ParallaxWorld = ParallaxWorld, const J = never>(
  app: Application,
  layers: Scene | ImportedScene<J>,
  options: MountOptions<W> = {},
): Promise<ParallaxView<W>> {
  return mountView(app, layers, options, (...parts) => new MountedView(...parts));
}

export async function mountView<W extends ParallaxWorld, V extends MountedView<W>>(
  app: Application,
  layers: unknown,
  options: MountOptions<W>,
  createView: (app: Application, world: W, loader: Loader, settings: ViewSettings) => V,
): Promise<V> {
  const settings = parseArgument(optionsSchema, options, 'options');
  const { parent, baseUrl, mipmaps, signal } = settings;
  signal?.throwIfAborted();
  requireApp(app, settings.autoStep);
  const scene = acceptScene(layers);
  scene.screen = settings.screen ?? scene.screen;
  const { seed, maxPieces, onWarning } = options;
  const world =
    options.world ?? (createParallaxWorld({ viewport: app.renderer.screen, seed, maxPieces, onWarning }) as W);
  const requireUndrawn = (): void => {
    if (!engineOf(world).images.backend) return;
    throw new ParallaxError(
      'invalid-argument',
      'options.world',
      'another view draws it; destroy that one, or use its load().',
    );
  };
  requireUndrawn();

  const engine = engineOf(world);
  const { renderer } = app;
  const copies = mipmaps ? new Mipmaps(renderer) : null;
  const textures = new Textures(renderer, engine.layers, baseUrl, largestTexture(renderer), copies);
  const loader = new Loader(new DrawContext(renderer, engine, textures, settings.saveFill));
  let offered: TexturesByName;
  try {
    const files = loader.forScene(scene, settings);
    const loadPresent = (frames: TexturesByName = {}): Promise<void> => {
      // The layers that the world has already may name these textures too.
      textures.given.give({ ...frames, ...settings.textures });
      return loader.forLayers(engine.layers.sorted);
    };
    [offered] = await unlessAborted(
      Promise.all([files, scene.sheets ? files.then(loadPresent) : loadPresent()]),
      signal,
    );
    // Check everything again, because it may have changed during the load.
    signal?.throwIfAborted();
    engine.entities.requireIntact();
    requireApp(app, settings.autoStep);
    requireUndrawn();
    if (parent?.destroyed) throw badArgument('options.parent', parent, 'a container that is not destroyed');
  } catch (error) {
    textures.destroy();
    throw error;
  }

  const view = createView(app, world, loader, settings);
  try {
    view.start();
    view.spawn(scene, offered);
    view.resize();
    addTo(parent ?? app.stage, view.container, settings.behind);
  } catch (error) {
    view.destroy();
    throw error;
  }
  return view;
}

function addTo(parent: Container, container: Container, behind: boolean): void {
  if (behind && parent.sortableChildren)
    container.zIndex = parent.children.reduce((lowest, { zIndex }) => Math.min(lowest, zIndex), 0);
  parent.addChildAt(container, behind ? 0 : parent.children.length);
}
