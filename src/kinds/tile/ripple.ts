import type { RippleOptions } from '../../config/ripple-options.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { TilePane } from './pane.js';

/*
 * uWaves: the phase in turns at texel (0, 0), and the turns for each texel, both across and down.
 * uSwing: how far rows swing sideways and columns swing up and down, in texels.
 */
const RIPPLE = `
  vec2 swing = sin(6.2831853 * (fract(uWaves.xy + spot * uWaves.zw + 0.5) - 0.5));
  spot -= uSwing.xy * swing.yx;`;

/** Shifts the rows and columns of a tile along a sine wave that is fixed in the layer. */
export function ripplePart({ x, y, wavelength, period }: RippleOptions, surface: TilePane): ShaderPart {
  return {
    uniforms: { uWaves: 1, uSwing: 1 },
    warp: RIPPLE,

    writeUniforms(values, at) {
      const { texelsPerPx, centerTexel } = surface;
      const { view, layer } = surface.pane;
      const turns = (layer.age % period) / period;
      values[at] = (((view.centerX % wavelength) - centerTexel.x / texelsPerPx.x) / wavelength + turns) % 1;
      values[at + 1] = (((view.centerY % wavelength) - centerTexel.y / texelsPerPx.y) / wavelength + turns) % 1;
      values[at + 2] = 1 / (wavelength * texelsPerPx.x);
      values[at + 3] = 1 / (wavelength * texelsPerPx.y);
      values[at + 4] = x * texelsPerPx.x;
      values[at + 5] = y * texelsPerPx.y;
    },
  };
}
