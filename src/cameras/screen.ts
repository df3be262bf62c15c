import type { ScreenConfig } from '../config/screen-options.js';
import type { Size } from '../math/geometry.js';

/** How a scene's `screen` fits a canvas. */
export interface FittedScreen extends Size {
  /** Device px for each screen px. */
  pixelRatio: number;
}

/**
 * The main viewport's size on a canvas: the whole canvas in screen px, or for a letterbox the box.
 * @param resolution device px for each px of `canvas`
 */
export function fitScreen(config: ScreenConfig | undefined, canvas: Size, resolution: number): FittedScreen {
  const pixelRatio = config ? pixelRatioFor(config, canvas, resolution) : resolution;
  const scale = pixelRatio / resolution;
  const box = config?.fit === 'letterbox' ? config : {};
  return { width: box.width ?? canvas.width / scale, height: box.height ?? canvas.height / scale, pixelRatio };
}

function pixelRatioFor({ width, height, fit, integer }: ScreenConfig, canvas: Size, resolution: number): number {
  const ratios = [width && canvas.width / width, height && canvas.height / height].filter(
    (ratio) => ratio !== undefined,
  );
  const covers = fit === 'cover' && ratios.length > 1;
  const exact = (covers ? Math.max(...ratios) : Math.min(...ratios)) * resolution;
  // The nudge keeps an exact fit from being rounded away.
  const whole = covers ? Math.ceil(exact - 1e-9) : Math.floor(exact + 1e-9);
  return (integer && whole >= 1 ? whole : exact) || 1;
}
