import { Graphics } from 'pixi.js';
import * as v from 'valibot';
import { parseArgument } from '../../config/parse.js';
import { flag, object, positive } from '../../config/values.js';
import { type ParallaxView, requireView } from '../view/view.js';

export interface LetterboxOptions {
  /** The virtual resolution, px. */
  width: number;
  height: number;
  /** Scales by whole device pixels only, when there is room for that; for pixel art. Default false. */
  integer?: boolean;
}

const optionsSchema = object({ width: positive, height: positive, integer: v.optional(flag, false) });

/**
 * Fixes the viewport at a virtual resolution, and scales, centres and clips `view.container` to fit the renderer.
 * Screen px then mean virtual px; `view.container.toLocal` converts a pointer's position.
 * @returns a function that undoes it
 */
export function letterbox(view: ParallaxView, options: LetterboxOptions): () => void {
  const mounted = requireView(view);
  const { width, height, integer } = parseArgument(optionsSchema, options, 'options');
  mounted.undoLetterbox?.();
  const { container, cameras, app, fit } = mounted;
  const mask = container.addChild(new Graphics().rect(0, 0, width, height).fill(0xffffff));
  container.mask = mask;
  cameras.viewports[0].place({ x: 0, y: 0, width, height });
  mounted.fit = () => {
    const { screen, resolution } = app.renderer;
    const most = Math.min(screen.width / width, screen.height / height) * resolution;
    cameras.pixelRatio = (integer && most >= 1 ? Math.floor(most) : most) || 1;
    const margin = (room: number, size: number): number =>
      Math.round((room * resolution - size * cameras.pixelRatio) / 2) / resolution;
    container.scale.set(cameras.pixelRatio / resolution);
    container.position.set(margin(screen.width, width), margin(screen.height, height));
  };
  mounted.resize();
  mounted.undoLetterbox = mounted.onDestroy(() => {
    container.mask = null;
    mask.destroy();
    mounted.fit = fit;
    if (mounted.destroyed) return;
    container.scale.set(1);
    container.position.set(0);
    mounted.resize();
  });
  return mounted.undoLetterbox;
}
