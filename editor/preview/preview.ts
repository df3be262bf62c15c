import { computed, effect, signal, untracked } from '@preact/signals';
import {
  findLayer,
  getCamera,
  getCycle,
  getMoods,
  type SceneConfig,
  type Size,
  setCamera,
  setMood,
} from 'bitecs-parallax';
import { enableGestures, mountParallax, type ParallaxView, showDebug } from 'bitecs-parallax/pixi';
import { type Application, UPDATE_PRIORITY } from 'pixi.js';
import { idsOf } from '../editing/layers.js';
import type { Session } from '../editing/session.js';
import { screenOf } from '../editing/sketch.js';
import { LoadedImages } from '../images/loaded-images.js';
import { loadImagesOf } from '../images/scene-images.js';
import { EXAMPLES } from '../storage/gallery.js';
import { SceneSync } from './scene-sync.js';

/** The screen sizes that the preview can simulate, in CSS px. */
export const DEVICES: Record<string, Size | undefined> = {
  'Fit the window': undefined,
  Desktop: { width: 1920, height: 1080 },
  Phone: { width: 390, height: 844 },
  'Phone, wide': { width: 844, height: 390 },
};

/** How often the camera and the time of day are read for the timeline, in ms. */
const READING_MS = 100;

interface MountedView {
  key: string;
  /** The layer ids and sizes that the example's game was started with. The game restarts when they change. */
  gameSetup: string;
  sync: SceneSync;
  stopGame?: () => void;
}

/** The live preview, which is kept in sync with the session. */
export class Preview {
  readonly isPlaying = signal(!matchMedia('(prefers-reduced-motion: reduce)').matches);
  readonly isDebugging = signal(false);
  /** Whether a layer or a piece is being dragged. */
  readonly isDragging = signal(false);
  readonly device = signal('Fit the window');
  readonly availableSize = signal<Size>({ width: 960, height: 540 });
  readonly progress = signal(1);
  readonly missing = signal<readonly string[]>([]);
  readonly warnings = signal<readonly string[]>([]);
  /** The error from a layer that passed validation but could not be built. */
  readonly error = signal<Error | undefined>(undefined);
  readonly view = signal<ParallaxView | undefined>(undefined);
  /** The camera's pose and the time of day, as they were last read. */
  readonly readings = signal({ camera: { x: 0, y: 0, zoom: 1 }, phase: 0 });
  readonly images: LoadedImages;
  /** The element that receives keyboard and pointer events. */
  readonly element = document.createElement('div');
  private mounted: MountedView | undefined;
  private isBusy = false;
  private isStale = false;
  private workMs = 0;

  constructor(
    readonly app: Application,
    private readonly session: Session,
  ) {
    this.images = new LoadedImages(session.storage.images, app.renderer);
    this.element.append(app.canvas);
    this.timeFrames();
    effect(() => this.fitCanvas());
    effect(() => {
      const { parsed, key, sketch, soloed, storage } = session;
      for (const read of [parsed, key, sketch, soloed, storage.images.names, this.availableSize, this.device])
        read.value;
      untracked(() => this.refresh());
    });
    effect(() => {
      const view = this.view.value;
      if (view) view.paused = !this.isPlaying.value || this.isDragging.value;
    });
    effect(() => (this.view.value && this.isDebugging.value ? showDebug(this.view.value) : undefined));
    // The camera travels on while a scene is empty, and its first layers should be seen from the start.
    computed(() => session.layers.value.length === 0).subscribe(() => this.resetCamera());
    const mood = computed(() => session.mood);
    effect(() => this.holdMood(mood.value));
    setInterval(() => this.read(), READING_MS);
    const travel = computed(() => session.sketch.value.travel);
    effect(() => {
      if (this.view.value && !this.isGameControlled) setCamera(this.view.value.world, { velocity: travel.value });
    });
  }

  /** Whether an example's game controls the camera and the input. */
  get isGameControlled(): boolean {
    return EXAMPLES[this.session.key.value]?.hint !== undefined;
  }

  /** The height of the view in the scene's px, which sizes and slider ranges follow. */
  get viewHeight(): number {
    const { screen } = this.session.parsed.value.scene;
    return screen?.height ?? this.view.value?.size.height ?? this.availableSize.value.height;
  }

  /** Brings `readings` up to date. */
  read(): void {
    const world = this.view.value?.world;
    if (!world) return;
    const { x, y, zoom } = getCamera(world);
    const readings = { camera: { x, y, zoom }, phase: getCycle(world)?.phase ?? 0 };
    if (JSON.stringify(readings) !== JSON.stringify(this.readings.value)) this.readings.value = readings;
  }

  get stats(): string {
    const world = this.view.value?.world;
    if (!world) return '';
    const { Spawner } = world.parallax.components;
    const pieces = this.session.ids.value.reduce((sum, id) => sum + (Spawner.live[findLayer(world, id) ?? -1] ?? 0), 0);
    return `${pieces > 1 ? `${pieces} pieces · ` : ''}${this.workMs.toFixed(2)} ms a frame`;
  }

  resetCamera(): void {
    if (this.view.value) setCamera(this.view.value.world, { x: 0, y: 0, zoom: 1 });
  }

  /**
   * Shows one mood alone, so that the picture is what the user edits.
   * @returns a function that hands the moods back to their cycle and zones
   */
  private holdMood(mood: string | undefined): (() => void) | undefined {
    const world = this.view.value?.world;
    if (!world || mood === undefined) return undefined;
    const names = Object.keys(getMoods(world));
    for (const name of names) setMood(world, name, Number(name === mood));
    return () => {
      for (const name of Object.keys(getMoods(world))) setMood(world, name, null);
    };
  }

  private timeFrames(): void {
    let start = 0;
    const begin = (): void => {
      start = performance.now();
    };
    const end = (): void => {
      this.workMs += 0.1 * (performance.now() - start - this.workMs);
    };
    this.app.ticker.add(begin, undefined, UPDATE_PRIORITY.INTERACTION).add(end, undefined, UPDATE_PRIORITY.UTILITY);
  }

  /** Sizes the canvas to the simulated device, and scales it to fit the available space. */
  private fitCanvas(): void {
    const availableSize = this.availableSize.value;
    const { width, height } = DEVICES[this.device.value] ?? availableSize;
    const scale = Math.min(availableSize.width / width, availableSize.height / height);
    this.app.renderer.resize(width, height, scale * Math.min(devicePixelRatio, 2));
    // A resize clears the canvas, which would show black until the next frame.
    this.app.render();
    Object.assign(this.element.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  }

  /**
   * Updates the preview. Updates run one at a time, and changes that arrive meanwhile are merged into the next update.
   */
  private async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.isStale) {
      this.isStale = false;
      this.error.value = await this.show().then(
        () => undefined,
        (error: Error) => Object.assign(error, { message: this.images.withFileNames(error.message) }),
      );
      this.progress.value = 1;
    }
    this.isBusy = false;
  }

  private async show(): Promise<void> {
    const { session, app } = this;
    const key = session.key.value;
    const fallback = screenOf(session.sketch.value) ?? { height: app.screen.height };
    const layers = session.layers.value.map((layer, n) => ({ ...layer, visible: session.isShown(n) }));
    const given = { ...session.parsed.value.scene, layers };
    const scene = { ...(await this.withAliases(given)), screen: given.screen ?? fallback };
    const { game, hint } = EXAMPLES[key] ?? {};
    // A game that runs the camera depends on the layers and the size. A world cannot lose a mood or its cycle.
    const gameSetup = JSON.stringify([
      hint && [idsOf(layers).sort(), app.screen.width, app.screen.height, scene.screen],
      Object.keys(scene.moods ?? {}),
      Boolean(scene.cycle),
    ]);
    const last = this.mounted;
    if (last?.key === key && last.gameSetup === gameSetup) {
      await last.sync.apply(scene);
      this.images.unloadOldVersions();
      return;
    }
    this.warnings.value = [];
    const onWarning = (message: string): void => {
      this.warnings.value = [...new Set([...this.warnings.value, this.images.withFileNames(message)])];
    };
    const view = await mountParallax(app, [], { onWarning, maxPieces: 200_000 });
    const mounted: MountedView = { key, gameSetup, sync: new SceneSync(view) };
    view.container.visible = false;
    try {
      await mounted.sync.apply(scene);
      // A game looks up layers by id, and fails if the user has renamed or deleted them.
      mounted.stopGame = await game?.(view, this.element).catch(
        (error: Error) => void onWarning(`The example's code did not start: ${error.message}`),
      );
    } finally {
      if (last?.key === key && !hint) setCamera(view.world, getCamera(last.sync.view.world));
      this.view.value = undefined;
      last?.stopGame?.();
      last?.sync.view.destroy();
      if (!hint) enableGestures(view, { minZoom: 0.25 });
      view.container.visible = true;
      this.mounted = mounted;
      this.view.value = view;
    }
  }

  private async withAliases(scene: SceneConfig): Promise<SceneConfig> {
    const { shown, missing } = await loadImagesOf(scene, this.images, (progress) => (this.progress.value = progress));
    if (missing.join() !== this.missing.value.join()) this.missing.value = missing;
    return shown;
  }
}
