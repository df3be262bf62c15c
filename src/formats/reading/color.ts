import type { TileLayerConfig } from '../../kinds/tile/options.js';
import { clamp01 } from './decimal.js';
import { LAYER_DEFAULTS, omitDefaults } from './defaults.js';

/** Red, green, blue and alpha, 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export const WHITE: Rgba = [1, 1, 1, 1];

export function multiply(a: Rgba, b: Rgba): Rgba {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];
}

export function hexOf(color: Rgba): string {
  return `#${color
    .slice(0, 3)
    .map((channel) =>
      Math.round(255 * clamp01(channel))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** A layer that fills the view with a colour. */
export function backgroundOf(color: Rgba, zIndex = 0): TileLayerConfig {
  const fixed = { fit: 'stretch', repeat: 'none', factor: 0, zoomFactor: 0, rotationFactor: 0 } as const;
  return omitDefaults(
    { id: 'background colour', image: hexOf(color), ...fixed, zIndex, opacity: color[3] },
    LAYER_DEFAULTS,
  );
}
