import 'pixi.js/filters';
import { Application, Ticker, UPDATE_PRIORITY, WebGLRenderer } from 'pixi.js';
import { setCamera } from '../cameras/pose.js';
import { BLEND_MODES, FIRST_ADVANCED_BLEND } from '../config/blend-modes.js';
import { ParallaxError } from '../config/errors.js';
import { mountParallax } from '../pixi/view/mount.js';
import type { ParallaxView } from '../pixi/view/view.js';
import type { SceneConfig } from '../scene/config/scene.js';
import { setMood } from '../scene/moods.js';
import { step } from '../world.js';
import type { Motion } from './attributes.js';
import { fetchScene } from './fetch-scene.js';
import { PageShift } from './page-shift.js';

/** A denser screen would cost more fill than anyone could see in a backdrop. */
const MAX_RESOLUTION = 2;

/** Draws one scene on a canvas of its own. */
export class Player {
  /** Called when the canvas loses its WebGL context, or gets it back. */
  onContextChange: (() => void) | undefined;
  isLost = false;
  private isWanted = false;
  private mood: string | undefined;
  private speed: Motion['speed'] | undefined;
  private readonly shift: PageShift;
  private readonly listening = new AbortController();
  private readonly sizes = new ResizeObserver(() => this.resize());
  private readonly reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

  /**
   * @param host the element whose place in the page moves the camera
   * @param holder the box that the canvas fills
   */
  static async start(
    src: string,
    host: HTMLElement,
    holder: HTMLElement,
    motion: Motion,
    signal: AbortSignal,
  ): Promise<Player> {
    const { scene, baseUrl } = await fetchScene(src, signal);
    const app = await createApp(holder, hasAdvancedBlend(scene));
    try {
      return new Player(app, await mountParallax(app, scene, { baseUrl, signal }), host, holder, motion);
    } catch (error) {
      destroyApp(app);
      throw error;
    }
  }

  private constructor(
    private readonly app: Application,
    readonly view: ParallaxView,
    host: HTMLElement,
    private readonly holder: HTMLElement,
    private readonly motion: Motion,
  ) {
    const { signal } = this.listening;
    this.shift = new PageShift(view.world, host, motion, signal);
    app.ticker.add(({ elapsedMS }) => this.shift.update(elapsedMS / 1000));
    this.reducedMotion.addEventListener('change', () => this.update(this.isWanted), { signal });
    for (const type of ['webglcontextlost', 'webglcontextrestored']) {
      const onChange = (): void => {
        app.canvas.hidden = this.isLost = type === 'webglcontextlost';
        this.onContextChange?.();
      };
      app.canvas.addEventListener(type, onChange, { signal });
    }
    holder.append(app.canvas);
    this.sizes.observe(holder);
  }

  /** Applies the element's attributes, and runs or rests. At rest the picture is still drawn once. */
  update(isWanted: boolean): void {
    this.isWanted = isWanted;
    // A velocity that a script has set stays until the attribute changes.
    if (this.speed !== this.motion.speed) setCamera(this.view.world, { velocity: this.motion.speed });
    this.speed = this.motion.speed;
    if (!this.reducedMotion.matches) this.shift.measure();
    if (isWanted && !this.isLost && !this.reducedMotion.matches) this.app.ticker.start();
    else this.app.ticker.stop();
    this.draw();
  }

  /** Holds one mood in place of the one that was held before. An unknown name throws, and changes nothing. */
  holdMood(name: string | null): void {
    const { world } = this.view;
    if (name) setMood(world, name);
    if (this.mood !== undefined && this.mood !== name) setMood(world, this.mood, null);
    this.mood = name || undefined;
  }

  /** Removes the canvas and frees its context. */
  destroy(): void {
    this.listening.abort();
    this.sizes.disconnect();
    destroyApp(this.app);
  }

  private resize(): void {
    const { width, height, resolution } = sizeOf(this.holder);
    const { renderer } = this.app;
    if (width === renderer.screen.width && height === renderer.screen.height && resolution === renderer.resolution)
      return;
    renderer.resize(width, height, resolution);
    // A resize clears the canvas.
    this.update(this.isWanted);
  }

  private draw(): void {
    if (this.isLost) return;
    step(this.view.world, 0);
    this.app.render();
  }
}

function destroyApp({ renderer, stage, ticker }: Application): void {
  renderer.destroy({ removeView: true });
  stage.destroy();
  ticker.destroy();
}

function sizeOf({ clientWidth, clientHeight }: HTMLElement): { width: number; height: number; resolution: number } {
  const resolution = Math.min(devicePixelRatio, MAX_RESOLUTION);
  return { width: Math.max(1, clientWidth), height: Math.max(1, clientHeight), resolution };
}

function hasAdvancedBlend({ layers }: SceneConfig): boolean {
  return layers
    .flatMap((layer) => [layer, ...('pieces' in layer ? layer.pieces : [])])
    .some((each) => typeof each === 'object' && BLEND_MODES.indexOf(each.blend ?? 'normal') >= FIRST_ADVANCED_BLEND);
}

async function createApp(holder: HTMLElement, hasAdvancedBlend: boolean): Promise<Application> {
  if (hasAdvancedBlend) (await import('./advanced-blends.js')).prepareAdvancedBlends();
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl2', { antialias: false, stencil: true });
  if (!context)
    throw new ParallaxError(
      'unsupported-renderer',
      'parallax-scene',
      'this browser has no WebGL 2; give the element a "poster" to show in its place.',
    );
  // `app.init` would first make a second context to test and lose it, which Firefox warns of.
  const app = new Application();
  app.renderer = new WebGLRenderer();
  app.ticker = new Ticker().add(() => app.render(), undefined, UPDATE_PRIORITY.LOW);
  await app.renderer.init({
    canvas,
    context,
    ...sizeOf(holder),
    backgroundAlpha: 0,
    useBackBuffer: hasAdvancedBlend,
    // The canvas takes no input, so it needs neither pixi's events nor its accessibility layer.
    skipExtensionImports: true,
  });
  return app;
}
