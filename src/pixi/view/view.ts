import type { Application, Container, Ticker } from 'pixi.js';
import * as v from 'valibot';
import type { Cameras } from '../../cameras/cameras.js';
import { canonicalJson } from '../../config/canonical-json.js';
import { badArgument, ParallaxError } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import type { ScreenConfig } from '../../config/screen-options.js';
import { flag, name, nonNegative, object } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import type { Layer } from '../../layers/layer.js';
import type { LayerRef, Layers } from '../../layers/layers.js';
import type { Size } from '../../math/geometry.js';
import { type AcceptedScene, acceptScene } from '../../scene/config/accept.js';
import type { ImportedScene, Scene } from '../../scene/config/scene.js';
import { applyPatch, checkPatch, type LayerPatch } from '../../scene/patch-layer.js';
import type { RestoreOptions } from '../../scene/saves/match.js';
import { spawnAccepted } from '../../scene/spawn.js';
import { type Engine, type ParallaxWorld, step } from '../../world.js';
import type { PaneRenderer } from '../drawing/pane-renderer.js';
import type { TexturesByName } from '../textures/given.js';
import { LayerContainers } from './containers.js';
import { listenToReducedMotion, listenToRenderer, listenToTicker } from './host.js';
import { type LoadOptions, loadEntries, unlessAborted } from './load-options.js';
import type { Loader } from './loader.js';
import { ScreenFit } from './screen.js';

/** A world's scenery on a pixi stage. */
export interface ParallaxView<W extends ParallaxWorld = ParallaxWorld> {
  readonly world: W;
  /** Holds a container for each layer, back to front. The host may put its own display objects between them. */
  readonly container: Container;
  /** The canvas in screen px: its size divided by the scale of the scene's `screen`. For a letterbox, the box. */
  readonly size: Readonly<Size>;
  /** While true, the ticker steps the world with a `dt` of 0. Default false. */
  paused: boolean;
  /** Multiplies the ticker's `dt`. Default 1. */
  timeScale: number;
  /** A layer's container, in screen px. It takes any pixi filter or mask. */
  layer(layer: LayerRef, camera?: number): Container;
  /** A container in front of a layer's pieces, whose children stand in layer px and so scroll with it. */
  layerSpace(layer: LayerRef, camera?: number): Container;
  /** Loads more layers' sheets and images, then spawns them. Calls take effect in order. Resolves to their entities, or to none if the view was destroyed meanwhile. */
  load<const J = never>(layers: Scene | ImportedScene<J>, options?: LoadOptions): Promise<number[]>;
  /** Loads any new images of a patch, then does `updateLayer`. Takes effect in order with `load`, or not at all if the view was destroyed meanwhile. */
  update(layer: LayerRef, patch: LayerPatch): Promise<void>;
  /** Loads any images that `update` had brought in by the time of the save, then does `restoreState`. In order with `load`. */
  restore(saved: unknown, options?: RestoreOptions): Promise<void>;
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
  /** Overrides the `screen` of any scene. */
  screen?: ScreenConfig;
}

export class MountedView<W extends ParallaxWorld = ParallaxWorld> implements ParallaxView<W> {
  readonly container: Container;
  readonly engine: Engine;
  readonly cameras: Cameras;
  readonly layers: Layers;
  destroyed = false;
  readonly screen: ScreenFit;
  readonly size: Size;
  undoLetterbox: (() => void) | undefined;
  readonly beforeRender = new Set<() => void>();
  private readonly cleanUps = new Set<() => void>();
  readonly stage: LayerContainers;
  private own: Layer[] = [];
  private loading: Promise<unknown> = Promise.resolve();
  /** The last `screen` that came with a scene. Loading the same one again leaves the host's viewports alone. */
  private sceneScreen = '';
  private isPaused = false;
  private speed = 1;
  /** True if the world has changed and must be stepped before the next render, even if no tick comes first. */
  private mustStep = true;
  /** `Layers.rebuilds` as of the last step. */
  private rebuilds = 0;

  constructor(
    readonly app: Application,
    readonly world: W,
    private readonly loader: Loader,
    private readonly settings: ViewSettings,
  ) {
    const engine = engineOf(world);
    this.engine = engine;
    this.cameras = engine.cameras;
    this.layers = engine.layers;
    this.stage = new LayerContainers(this.layers, loader.context);
    this.container = this.stage.container;
    this.screen = new ScreenFit(this.container, this.cameras, loader.context, settings.autoResize);
    this.size = this.screen.size;
  }

  /** Attaches to the world and listens to the app. If it throws part-way, `destroy` undoes what was done. */
  start(): void {
    const { app, engine, settings } = this;
    const { textures } = this.loader.context;
    this.container.once('destroyed', () => this.destroy());
    engine.images.backend = textures;
    textures.warn = engine.warn;
    for (const { frames } of this.layers.sorted) textures.rebind(frames);
    this.onDestroy(listenToRenderer(app.renderer, this));
    if (settings.autoStep) this.onDestroy(listenToTicker(app.ticker, (ticker) => this.tick(ticker)));
    const reduce = (isReduced: boolean): void => {
      engine.clock.reducedMotion = isReduced;
    };
    if (settings.reducedMotion) this.onDestroy(listenToReducedMotion(reduce));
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
    return this.rendererOf(layer, camera).root;
  }

  layerSpace(layer: LayerRef, camera?: number): Container {
    return this.rendererOf(layer, camera).layerSpace();
  }

  async load(layers: unknown, options: LoadOptions = {}): Promise<number[]> {
    const settings = parseArgument(loadOptionsSchema, options, 'options');
    const { signal, textures = {} } = settings;
    signal?.throwIfAborted();
    this.requireAlive();
    const scene = acceptScene(layers);
    const files = unlessAborted(this.loader.forScene(scene, settings), signal);
    const spawned = this.enqueue(files, (offered) => {
      signal?.throwIfAborted();
      return this.spawn(scene, offered);
    });
    const result = unlessAborted(spawned, signal);
    this.loader.expect(scene, textures, result);
    return (await result) ?? [];
  }

  async update(layer: LayerRef, patch: LayerPatch): Promise<void> {
    this.requireAlive();
    // An earlier call may yet spawn or change the layer that the patch is checked against.
    const given = Object.getPrototypeOf(patch ?? 0) === Object.prototype ? { ...patch } : patch;
    const known = typeof layer === 'string' ? undefined : this.layers.require(layer);
    await this.enqueue(undefined, async () => {
      const record = known ?? this.layers.require(layer);
      await this.loader.forChange(record, checkPatch(record, given));
      if (this.isOver) return;
      if (record.removed) throw badArgument('layer', layer, 'a layer that stays in this world while its images load');
      applyPatch(record, checkPatch(record, given));
      this.mustStep = true;
    });
  }

  async restore(saved: unknown, options: RestoreOptions = {}): Promise<void> {
    this.requireAlive();
    await this.enqueue(undefined, async () => {
      const { configsOfState, restoreState } = await import('./restore.js');
      if (!this.isOver) await this.loader.forState(configsOfState(this.layers, saved, options), this.layers.sorted);
      if (!this.isOver) restoreState(this.world, saved, options);
    });
  }

  async loadImages(images: readonly string[]): Promise<void> {
    this.requireAlive();
    const names = parseArgument(v.array(name, 'a list of image names'), images, 'images');
    await this.loader.forImages(names.map((image, index) => [image, `images[${index}]`]));
  }

  spawn(scene: AcceptedScene, textures: TexturesByName = {}): number[] {
    const layers = this.loader.context.textures.given.give(textures, () => spawnAccepted(this.engine, scene));
    const screen = this.settings.screen ?? scene.screen;
    if (screen && canonicalJson(screen) !== this.sceneScreen) {
      this.sceneScreen = canonicalJson(screen);
      this.setScreen(screen);
    }
    this.own = [...this.own.filter(({ removed }) => !removed), ...layers];
    this.stage.arrange();
    this.mustStep = true;
    return layers.map(({ entity }) => entity);
  }

  /** Runs `action` once `files` and all earlier calls are done, unless the view has been destroyed by then. */
  private enqueue<F, T>(files: Promise<F> | F, action: (files: F) => T | Promise<T>): Promise<T | undefined> {
    const result = Promise.allSettled([files, this.loading]).then(([loaded]) => {
      if (this.isOver) return undefined;
      if (loaded.status === 'rejected') throw loaded.reason;
      return action(loaded.value);
    });
    this.loading = result;
    return result;
  }

  /** True if the view is destroyed. The view first destroys itself if bitecs has reset or deleted its world. */
  private get isOver(): boolean {
    if (!this.engine.entities.intact) this.destroy();
    return this.destroyed;
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    for (const cleanUp of [...this.cleanUps].reverse()) cleanUp();
    this.screen.release();
    this.stage.destroy();
    this.engine.images.backend = null;
    this.cameras.pixelRatio = 1;
    this.layers.remove(this.own.filter(({ removed }) => !removed));
  }

  /** Registers `cleanUp` to run on destroy. Returns a function that runs it early. It runs only once. */
  onDestroy(cleanUp: () => void): () => void {
    const once = (): void => {
      if (this.cleanUps.delete(once)) cleanUp();
    };
    this.cleanUps.add(once);
    return once;
  }

  setScreen(config: ScreenConfig | undefined): void {
    this.screen.set(config);
    this.mustStep = true;
  }

  resize(): void {
    this.screen.resize();
    this.mustStep = true;
  }

  resolutionChange(): void {
    if (!this.destroyed) this.resize();
  }

  prerender({ container }: { container: Container }): void {
    const isBehind = this.mustStep || this.rebuilds !== this.layers.rebuilds;
    if (isBehind && this.settings.autoStep && !this.engine.isStepping) this.advance(0);
    if (this.isOver) return;
    this.stage.sync(container);
    if (this.beforeRender.size > 0) for (const listener of this.beforeRender) listener();
  }

  private tick({ elapsedMS, speed }: Ticker): void {
    this.pass(elapsedMS / 1000, speed);
  }

  /** Steps the world for the time that a frame took. */
  protected pass(seconds: number, speed = 1): void {
    this.advance(this.isPaused ? 0 : Math.max(0, Math.min(seconds, this.settings.maxDelta) * speed * this.speed));
  }

  private advance(dt: number): void {
    if (this.isOver) return;
    this.mustStep = false;
    this.rebuilds = this.layers.rebuilds;
    try {
      step(this.world, dt);
    } catch (error) {
      // If a hook's error reached pixi's ticker, it would stop the app for good.
      reportError(error);
    }
  }

  private rendererOf(layer: LayerRef, camera: number | undefined): PaneRenderer {
    const { cameras, layers } = this;
    this.requireAlive();
    return this.stage.rendererOf(layers.require(layer).panes[cameras.viewports.indexOf(cameras.require(camera))]);
  }

  requireAlive(): void {
    this.engine.entities.requireIntact();
    if (this.destroyed) throw new ParallaxError('invalid-argument', 'view', 'it was destroyed; mount a new one.');
  }
}

const loadOptionsSchema = object(loadEntries);

export function requireView(view: ParallaxView): MountedView {
  if (!(view instanceof MountedView)) throw badArgument('view', view, 'a view from mountParallax');
  view.requireAlive();
  return view;
}
