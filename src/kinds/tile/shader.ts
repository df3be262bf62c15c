import { channelOf } from '../../render/shaders/coloring.js';
import { joinParts } from '../../render/shaders/join.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import { TIE_SHARE } from '../../render/shaders/sampling.js';
import { CLOSED } from './options.js';
import type { TilePane } from './pane.js';
import { ripplePart } from './ripple.js';
import type { Tile } from './surface.js';

/** A tile's shader has only the parts that its options need. */
export function tileShader(surface: TilePane): ShaderPart {
  const { tile, rows } = surface;
  const parts = [
    windowPart(surface),
    tile.ripple && ripplePart(tile.ripple, surface),
    rows,
    tile.hasColoredSide && sideColorsPart(tile),
    tile.isWarped && outlinePart(tile),
    tile.isWarped && tile.flipX && { warp: '\n  spot.x = uCopy.x - spot.x;' },
    tile.isWarped && tile.flipY && { warp: '\n  spot.y = uCopy.y - spot.y;' },
  ];
  return joinParts(parts.flatMap((part) => part || []));
}

/** Makes the quad show a window of the endless picture. Flips turn the window round, unless a warp must come first. */
function windowPart({ tile, window, pane }: TilePane): ShaderPart {
  const flipX = tile.flipX && !tile.isWarped;
  const flipY = tile.flipY && !tile.isWarped;
  return {
    uniforms: { uWindow: 1 },
    finishVertex: `
  vUv = uWindow.xy + corner * uWindow.zw;`,

    writeUniforms(values, at) {
      const frame = pane.layer.frames.list[tile.image];
      values[at] = flipX ? frame.texelsAcross - window.x : window.x;
      values[at + 1] = flipY ? frame.texelsDown - window.y : window.y;
      values[at + 2] = flipX ? -window.width : window.width;
      values[at + 3] = flipY ? -window.height : window.height;
    },
  };
}

/** Paints the sides that are extended by a colour. */
function sideColorsPart({ extend, flipX, flipY, isWarped }: Tile): ShaderPart {
  const texel = isWarped ? 'spot' : 'vUv';
  // The sides of the tile at which the image's own left, right, top and bottom show.
  const sides = [
    ...(flipX ? (['right', 'left'] as const) : (['left', 'right'] as const)),
    ...(flipY ? (['bottom', 'top'] as const) : (['top', 'bottom'] as const)),
  ];
  return {
    // Each colour has an alpha of 0 or 1.
    uniforms: { uSideColors: 4 },
    fragment: `
  pixel = mix(pixel, uSideColors(0), uSideColors(0).a * step(${texel}.x, 0.0));
  pixel = mix(pixel, uSideColors(1), uSideColors(1).a * step(uCopy.x, ${texel}.x));
  pixel = mix(pixel, uSideColors(2), uSideColors(2).a * step(${texel}.y, 0.0));
  pixel = mix(pixel, uSideColors(3), uSideColors(3).a * step(uCopy.y, ${texel}.y));`,

    writeUniforms(values, at) {
      for (let side = 0; side < 4; side++) {
        const rgb = extend[sides[side]];
        for (let i = 0; i < 3; i++) values[at + 4 * side + i] = channelOf(rgb, i);
        values[at + 4 * side + 3] = rgb >= 0 ? 1 : 0;
      }
    },
  };
}

/**
 * Ends a warped picture at its closed sides, which the quad's straight edges cannot follow. The edge is one pixel soft,
 * unless the image is filtered to the nearest texel.
 */
function outlinePart(tile: Tile): ShaderPart {
  return {
    // 1 for each of the left, top, right and bottom that is to be left alone.
    uniforms: { uOpen: 1 },
    warp: `
  vec2 reach = abs(dx) + abs(dy);
  vec2 soft = max(reach * (1.0 - uTextureShift.z), vec2(1e-12));
  vec2 inset = spot + reach * ${TIE_SHARE} * uTextureShift.z;
  vec4 within = clamp(vec4(inset / soft, (uCopy.xy - inset) / soft) + 0.5, uOpen, vec4(1.0));`,
    fragment: `
  pixel *= within.x * within.y * within.z * within.w;`,

    writeUniforms(values, at) {
      const { extend, swayX, swayY } = tile;
      values[at] = swayX > 0 && extend.left === CLOSED ? 0 : 1;
      values[at + 1] = swayY > 0 && extend.top === CLOSED ? 0 : 1;
      values[at + 2] = swayX > 0 && extend.right === CLOSED ? 0 : 1;
      values[at + 3] = swayY > 0 && extend.bottom === CLOSED ? 0 : 1;
    },
  };
}
