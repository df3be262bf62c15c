import type { Rect } from '../../math/geometry.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { Tile } from './surface.js';

// uSideColors: the colours past the left, right, top and bottom, each with an alpha of 0 or 1.
const SIDE_COLORS = `
  pixel = mix(pixel, uSideColors(0), uSideColors(0).a * step(vUv.x, 0.0));
  pixel = mix(pixel, uSideColors(1), uSideColors(1).a * step(uCopy.x, vUv.x));
  pixel = mix(pixel, uSideColors(2), uSideColors(2).a * step(vUv.y, 0.0));
  pixel = mix(pixel, uSideColors(3), uSideColors(3).a * step(uCopy.y, vUv.y));`;

const SIDES = ['left', 'right', 'top', 'bottom'] as const;

/** Makes the quad show a window of the endless picture, and paints the sides that are extended by a colour. */
export function tileShader({ extend, hasColoredSide }: Tile, window: Rect): ShaderPart {
  return {
    uniforms: { uWindow: 1, ...(hasColoredSide && { uSideColors: 4 }) },
    finishVertex: `
  vUv = uWindow.xy + corner * uWindow.zw;`,
    fragment: hasColoredSide ? SIDE_COLORS : '',

    writeUniforms(values, at) {
      values[at] = window.x;
      values[at + 1] = window.y;
      values[at + 2] = window.width;
      values[at + 3] = window.height;
      for (let side = 0; hasColoredSide && side < 4; side++) {
        const rgb = extend[SIDES[side]];
        for (let i = 0; i < 3; i++) values[at + 4 + 4 * side + i] = ((rgb >> (16 - 8 * i)) & 255) / 255;
        values[at + 7 + 4 * side] = rgb >= 0 ? 1 : 0;
      }
    },
  };
}
