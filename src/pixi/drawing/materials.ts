import type { TextureSource } from 'pixi.js';
import type { BlendMode } from '../../config/blend-modes.js';
import type { Pane } from '../../layers/pane.js';
import { CUT_PART } from '../../render/fill/cut-quads.js';
import { DITHER_PART, LAYER_COLOR_PART, PIECE_COLOR_PART, WHITEN_PART } from '../../render/shaders/coloring.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import { CLIP_PART, placingPart } from '../../render/shaders/placing.js';
import { samplingPart } from '../../render/shaders/sampling.js';
import type { TextureSet } from '../textures/texture-sets.js';
import { pixiIsAtLeast } from '../textures/version.js';
import type { DrawContext } from './draw-context.js';
import { Material } from './material.js';

/* A variant of a pane's shader is a sum of these. */

/** Cuts the picture off at the viewport. */
export const CLIPS = 1;
/** Outputs colour that is not premultiplied. */
export const DIVIDES = 2;
/** Draws quads that the FillSaver has cut. */
export const IS_CUT = 4;
/** Applies wash, haze and light; and with HAS_GRAY, grayscale too. */
export const IS_GRADED = 8;
export const HAS_GRAY = 256;
/** Draws the layer's blurred picture, and not the layer itself. */
export const IS_BLURRED = 16;
export const WHITENS = 32;
/**
 * For blend modes that add light, and for 'multiply'. Haze and light act on these in their own ways. The shader is the
 * same, but on WebGPU draws whose uniforms differ cannot share a material.
 */
export const SHINES = 64;
export const SHADES = 128;
/** Times the index of a surface's batch, or times 1 for its overlay. */
export const BATCH = 512;

export function variantOfBlend(blend: BlendMode): number {
  return blend === 'add' || blend === 'screen' ? SHINES : blend === 'multiply' ? SHADES : 0;
}

/** A pane's materials, by texture set and variant. Each is made on first use. */
export class Materials {
  private readonly bySet = new Map<TextureSet, Map<number, Material>>();

  /** @param secondTexture gives the texture that the surface's shader reads as `t1`. Clear the materials when it changes. */
  constructor(
    private readonly context: DrawContext,
    private readonly pane: Pane,
    private readonly secondTexture: () => TextureSource | null,
  ) {}

  get(set: TextureSet, variant: number): Material {
    let known = this.bySet.get(set);
    if (!known) {
      known = new Map();
      this.bySet.set(set, known);
    }
    let material = known.get(variant);
    if (!material) {
      const second = set.isCopy || variant & IS_BLURRED ? null : this.secondTexture();
      const sources = second ? [...set.sources, second] : set.sources;
      material = new Material(this.context.renderer, sources, this.partsOf(set, variant), (variant & DIVIDES) > 0);
      known.set(variant, material);
    }
    return material;
  }

  private partsOf(set: TextureSet, variant: number): ShaderPart[] {
    const { renderer, uniforms } = this.context;
    const { layer, surface, pieces, hasManyQuads } = this.pane;
    const has = (flag: number): boolean => (variant & flag) > 0;
    const isSharp = !has(IS_BLURRED);
    const batch = isSharp ? surface?.batches?.[Math.floor(variant / BATCH)] : undefined;
    const rounds = renderer.roundPixels && hasManyQuads && isSharp;
    const parts = [
      placingPart({ clips: has(CLIPS), rounds, usesAll: !pixiIsAtLeast(23), isNumbered: batch !== undefined }),
      samplingPart(set, layer.frames, layer.style.pixelArt && isSharp),
      isSharp && !set.isCopy && (batch ?? (variant >= BATCH ? surface?.overlay : surface))?.shader,
      ...(has(IS_CUT) ? [CUT_PART] : isSharp ? (pieces?.quads.effects ?? []) : []),
      isSharp && hasManyQuads ? PIECE_COLOR_PART : LAYER_COLOR_PART,
      has(IS_GRADED) && uniforms.gradingOf(variant),
      surface?.mirror?.shader,
      has(WHITENS) && WHITEN_PART,
      !layer.style.pixelArt && set.sources.some(({ format }) => format === 'rgba16float') && DITHER_PART,
      has(CLIPS) && CLIP_PART,
    ];
    return parts.flatMap((part) => part || []);
  }

  clear(): void {
    for (const known of this.bySet.values()) for (const material of known.values()) material.destroy();
    this.bySet.clear();
  }
}
