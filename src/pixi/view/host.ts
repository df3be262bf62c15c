import {
  type Application,
  type BindGroup,
  type Container,
  type Renderer,
  RendererType,
  type Ticker,
  UPDATE_PRIORITY,
  VERSION,
  type WebGLRenderer,
  type WebGPURenderer,
} from 'pixi.js';
import { badArgument, ParallaxError } from '../../config/errors.js';
import { OffscreenPass } from '../drawing/offscreen.js';
import { pixiIsAtLeast } from '../textures/version.js';

/* What a view asks of the host's app, and how it listens to it. */

export function requireApp(app: Application, autoStep: boolean): void {
  if (!pixiIsAtLeast(6))
    throw new ParallaxError('unsupported-renderer', 'app', `pixi.js ${VERSION} is too old; install 8.6 or later.`);
  const renderer = app?.renderer;
  if (!renderer?.runners)
    throw badArgument('app', app, 'a pixi Application whose init() has finished and that is not destroyed');
  const isWebGl2 = renderer.type === RendererType.WEBGL && (renderer as WebGLRenderer).context.webGLVersion === 2;
  if (!isWebGl2 && renderer.type !== RendererType.WEBGPU) {
    const name = renderer.type === RendererType.WEBGL ? 'WebGL 1' : renderer.name;
    const problem = `the ${name} renderer cannot draw parallax; use WebGL 2 or WebGPU.`;
    throw new ParallaxError('unsupported-renderer', 'app.renderer', problem);
  }
  if (autoStep && !app.ticker)
    throw new ParallaxError('invalid-argument', 'app.ticker', 'missing; pass autoStep: false and call step yourself.');
}

/** The most texels that a side of a texture can have. */
export function largestTexture(renderer: Renderer): number {
  if (renderer.type === RendererType.WEBGPU)
    return (renderer as WebGPURenderer).gpu.device.limits.maxTextureDimension2D;
  const { gl } = renderer as WebGLRenderer;
  // A lost context answers null.
  return gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? Infinity;
}

const released = new WeakSet<Renderer>();

/**
 * Once a filter has run on WebGPU, pixi destroys one of its buffers while it is still bound, and then warns. Destroy
 * listeners run in reverse order, so ours unbinds the buffer in time. It outlives the view, as the binding does.
 */
function releaseFiltersOnDestroy(renderer: Renderer): void {
  if (renderer.type !== RendererType.WEBGPU || released.has(renderer)) return;
  released.add(renderer);
  const internals = renderer as unknown as { filter?: { _globalFilterBindGroup?: BindGroup } };
  renderer.runners.destroy.add({ destroy: () => internals.filter?._globalFilterBindGroup?.destroy() });
}

/** Pixi's runners call these by name. */
interface RendererListener {
  prerender(options: { container: Container }): void;
  resolutionChange(): void;
  destroy(): void;
}

/** @returns a function that unsubscribes */
export function listenToRenderer(renderer: Renderer, view: RendererListener): () => void {
  const listener: RendererListener = {
    prerender(options) {
      // A view's own renders into textures happen while it prepares for the host's.
      if (!(options.container instanceof OffscreenPass)) view.prerender(options);
    },
    resolutionChange: () => view.resolutionChange(),
    destroy: () => view.destroy(),
  };
  const { prerender, resolutionChange, destroy } = renderer.runners;
  const runners = [prerender, resolutionChange, destroy];
  releaseFiltersOnDestroy(renderer);
  for (const runner of runners) runner.add(listener);
  renderer.on('resize', listener.resolutionChange, listener);
  return () => {
    renderer.off('resize', listener.resolutionChange, listener);
    // A runner may be iterating over its list, so the list is replaced and not edited.
    for (const runner of runners) if (runner.items) runner.items = runner.items.filter((item) => item !== listener);
  };
}

/** @returns a function that unsubscribes */
export function listenToTicker(ticker: Ticker, tick: (ticker: Ticker) => void): () => void {
  // After the host's listeners, so that a camera they move is drawn in the same frame; before pixi's own render.
  ticker.add(tick, undefined, UPDATE_PRIORITY.LOW + 1);
  return () => {
    // A destroyed ticker has no list to remove from.
    if (ticker.count > 0) ticker.remove(tick);
  };
}

/** Calls `listener` now and at each change. In a worker, which has no such preference, the value is false. */
export function listenToReducedMotion(listener: (isReduced: boolean) => void): () => void {
  const query = globalThis.matchMedia?.('(prefers-reduced-motion: reduce)');
  const update = (): void => listener(query?.matches ?? false);
  update();
  query?.addEventListener('change', update);
  return () => {
    query?.removeEventListener('change', update);
    listener(false);
  };
}
