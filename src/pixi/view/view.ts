import { type Application, type Container, type Ticker, UPDATE_PRIORITY } from 'pixi.js';
import * as v from 'valibot';
import type { Checked } from '../../config/layer-options.js';
import { parseArgument } from '../../config/parse.js';
import { checkScene, type Scene } from '../../config/scene.js';
import { callback, flag, name, nonNegative, object } from '../../config/values.js';
import { badArgument, ParallaxError } from '../../errors.js';
import { step } from '../../install.js';
import type { Layer } from '../../layers/layer.js';
import { type LayerRef, removeLayers, requireLayer, requireViewport } from '../../layers/layers.js';
import { spawnChecked } from '../../scene/spawn.js';
import { type ParallaxWorld, type State, stateOf } from '../../world/engine.js';
import type { Studio } from '../drawing/draw-context.js';
import type { Painter } from '../drawing/pane-renderer.js';
import { Stage } from './containers.js';

/** A world's scenery on a pixi stage. */
export interface ParallaxView<W extends ParallaxWorld = ParallaxWorld> {
  readonly world: W;
  /** Holds a container for each layer, back to front. The host may put its own display objects between them. */
  readonly container: Container;
  /** While true, the ticker steps the world with a `dt` of 0. Default false. */
  paused: boolean;
  /** Multiplies the ticker's `dt`. Default 1. */
  timeScale: number;
  /** A layer's container, in screen px. It takes any pixi filter or mask. */
  layer(layer: LayerRef, camera?: number): Container;
  /** A container in front of a layer's pieces, whose children stand in layer px and so scroll with it. */
  layerSpace(layer: LayerRef, camera?: number): Container;
  /** Loads more layers' images, then spawns them. Calls take effect in order. Resolves to their entities, or to none if the view was destroyed meanwhile. */
  load(layers: Scene, options?: { onProgress?: (progress: number) => void }): Promise<number[]>;
  /** Loads images for later use by `addPiece` or `spawnLayers`. */
  loadImages(images: readonly string[]): Promise<void>;
  /** Removes the layers it loaded, and its containers, listeners and GPU buffers. Loaded textures and the host's display objects are spared. */
  destroy(): void;
}

export interface ViewSettings {
  autoStep: boolean;
  autoResize: boolean;
  maxDelta: number;
  reducedMotion: boolean;
}

export class MountedView<W extends ParallaxWorld = ParallaxWorld> implements ParallaxView<W> {
  readonly container: Container;
  readonly state: State;
  destroyed = false;
  /** What a resize of the renderer does; `letterbox` swaps it. */
  fit: () => void;
  undoLetterbox: (() => void) | undefined;
  readonly beforeRender = new Set<() => void>();
  private readonly cleanUps = new Set<() => void>();
  private readonly stage: Stage;
  private own: Layer[] = [];
  private loading: Promise<unknown> = Promise.resolve();
  private isPaused = false;
  private speed = 1;
  /** Whether the world has changed in a way that the next render should not miss, even if it comes before a tick. */
  private mustStep = true;

  constructor(
    readonly app: Application,
    readonly world: W,
    private readonly studio: Studio,
    private readonly settings: ViewSettings,
  ) {
    const { renderer, ticker } = app;
    const state = stateOf(world);
    this.state = state;
    this.stage = new Stage(state, studio);
    this.container = this.stage.container;
    this.container.once('destroyed', () => this.destroy());
    state.backend = studio.textures;
    studio.textures.warn = state.warn;
    for (const layer of state.layers.values()) studio.textures.rebind(layer);

    this.fit = () => {
      state.pixelRatio = renderer.resolution;
      if (settings.autoResize) state.viewports[0].place(renderer.screen);
    };
    renderer.on('resize', this.resize, this);
    renderer.runners.prerender.add(this);
    // After the host's listeners, so that a camera they move is drawn in the same frame; before pixi's own render.
    if (settings.autoStep) ticker.add(this.tick, this, UPDATE_PRIORITY.LOW + 1);
    this.onDestroy(() => {
      // A destroyed app has dropped its listeners, and the lists that held them.
      if (app.ticker && settings.autoStep) ticker.remove(this.tick, this);
      if (!app.renderer) return;
      renderer.off('resize', this.resize, this);
      renderer.runners.prerender.remove(this);
    });
    if (settings.reducedMotion) this.honourReducedMotion();
  }

  get paused(): boolean {
    return this.isPaused;
  }

  set paused(value: boolean) {
    this.isPaused = parseArgument(flag, value, 'paused');
  }

  get timeScale(): number {
    return this.speed;
  }

  set timeScale(value: number) {
    this.speed = parseArgument(nonNegative, value, 'timeScale');
  }

  layer(layer: LayerRef, camera?: number): Container {
    return this.painterOf(layer, camera).root;
  }

  layerSpace(layer: LayerRef, camera?: number): Container {
    return this.painterOf(layer, camera).layerSpace();
  }

  async load(layers: Scene, options: { onProgress?: (progress: number) => void } = {}): Promise<number[]> {
    this.requireAlive();
    const configs = checkScene(layers);
    const { onProgress } = parseArgument(loadOptionsSchema, options, 'options');
    const earlier = this.loading;
    const result = (async () => {
      const [prepared] = await Promise.allSettled([this.studio.prepare(configs, onProgress), earlier]);
      if (this.destroyed) return [];
      if (prepared.status === 'rejected') throw prepared.reason;
      return this.spawn(configs);
    })();
    this.loading = result;
    return result;
  }

  async loadImages(images: readonly string[]): Promise<void> {
    this.requireAlive();
    const names = parseArgument(v.array(name, 'a list of image names'), images, 'images');
    await this.studio.textures.load(names.map((image, index) => [image, `images[${index}]`]));
  }

  spawn(configs: readonly Checked[]): number[] {
    const { layers } = this.state;
    const entities = spawnChecked(this.state, configs, this.studio.addEmitter);
    this.own = [...this.own.filter(({ removed }) => !removed), ...entities.flatMap((eid) => layers.get(eid) ?? [])];
    this.stage.arrange();
    this.mustStep = true;
    return entities;
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    for (const cleanUp of [...this.cleanUps].reverse()) cleanUp();
    this.stage.destroy();
    this.state.backend = null;
    this.state.pixelRatio = 1;
    removeLayers(
      this.state,
      this.own.filter(({ removed }) => !removed),
    );
  }

  /** Has `cleanUp` run on destroy. Returns a function that runs it now instead; either way it runs once. */
  onDestroy(cleanUp: () => void): () => void {
    const once = (): void => {
      if (this.cleanUps.delete(once)) cleanUp();
    };
    this.cleanUps.add(once);
    return once;
  }

  resize(): void {
    this.fit();
    this.mustStep = true;
  }

  /** Pixi calls this before each render. */
  prerender(): void {
    if (this.mustStep && this.settings.autoStep && !this.state.stepping) this.advance(0);
    if (this.destroyed) return;
    this.stage.sync();
    if (this.beforeRender.size > 0) for (const listener of this.beforeRender) listener();
  }

  private tick({ elapsedMS, speed }: Ticker): void {
    this.advance(
      this.isPaused ? 0 : Math.max(0, Math.min(elapsedMS / 1000, this.settings.maxDelta) * speed * this.speed),
    );
  }

  private advance(dt: number): void {
    this.mustStep = false;
    try {
      step(this.world, dt);
    } catch (error) {
      // Thrown into pixi's ticker, a hook's error would stop the app for good.
      reportError(error);
    }
  }

  private honourReducedMotion(): void {
    const query = matchMedia('(prefers-reduced-motion: reduce)');
    const update = (): void => {
      this.state.calm = query.matches;
    };
    update();
    query.addEventListener('change', update);
    this.onDestroy(() => {
      query.removeEventListener('change', update);
      this.state.calm = false;
    });
  }

  private painterOf(layer: LayerRef, camera: number | undefined): Painter {
    const { state } = this;
    this.requireAlive();
    return this.stage.painterOf(
      requireLayer(state, layer).panes[state.viewports.indexOf(requireViewport(state, camera))],
    );
  }

  requireAlive(): void {
    if (this.destroyed) throw new ParallaxError('invalid-argument', 'view', 'it was destroyed; mount a new one.');
  }
}

const loadOptionsSchema = object({ onProgress: v.optional(callback) });

export function requireView(view: ParallaxView): MountedView {
  if (!(view instanceof MountedView)) throw badArgument('view', view, 'a view from mountParallax');
  view.requireAlive();
  return view;
}
