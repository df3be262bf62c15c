import { type Container, Matrix, type Renderer } from 'pixi.js';
import { findHaze } from '../../layers/haze.js';
import type { Pane } from '../../layers/pane.js';
import type { Overlay, PaneSurface } from '../../layers/surface.js';
import { Box, type Rect, type View } from '../../math/geometry.js';
import { SCREEN_UNITS } from '../../render/fill/cut-quads.js';
import { Grading } from '../../render/shaders/coloring.js';
import { UNIFORM } from '../../render/shaders/placing.js';
import type { Quads } from '../../render/vertices/quads.js';
import type { Material } from './material.js';
import { CLIPS, HAS_GRAY, IS_BLURRED, SHADES, SHINES } from './materials.js';

/**
 * Works out a pane's uniforms. Call one of the `place` methods, and then one of the `write` methods. All matrices are
 * multiplied here, in doubles and relative to the view's centre, so the GPU is handed only small numbers.
 */
export class UniformWriter {
  private readonly grading = new Grading(false);
  private readonly grayGrading = new Grading(true);
  /** From the quads' positions to screen px. */
  private readonly local = new Matrix();
  private readonly hazeShare = { value: 0 };
  private readonly quad = new Box();
  private readonly full = new Matrix();

  constructor(private readonly renderer: Renderer) {}

  gradingOf(variant: number): Grading {
    return variant & HAS_GRAY ? this.grayGrading : this.grading;
  }

  /**
   * True if a pane must be clipped to its viewport. A viewport that covers the whole render target needs no clipping.
   */
  mustClip({ viewport }: Pane, node: Container): boolean {
    const { globalUniforms, renderTarget } = this.renderer;
    const { a, b, c, d, tx, ty } = this.full.appendFrom(
      node.groupTransform,
      globalUniforms.globalUniformData.worldTransformMatrix,
    );
    const { width, height } = renderTarget.rootRenderTarget;
    const left = a * viewport.x + tx;
    const top = d * viewport.y + ty;
    const gap = Math.max(left, top, width - left - a * viewport.width, height - top - d * viewport.height);
    return b !== 0 || c !== 0 || gap > 0.01;
  }

  /** For positions in screen px, times SCREEN_UNITS. */
  placeOnScreen(): void {
    this.local.identity();
    this.local.a = this.local.d = 1 / SCREEN_UNITS;
  }

  /** Stretches the unit quad over a rectangle in screen px. */
  placeRect({ x, y, width, height }: Rect): void {
    const { local } = this;
    local.a = width;
    local.b = local.c = 0;
    local.d = height;
    local.tx = x;
    local.ty = y;
  }

  placeQuads(values: Float32Array, { view, units }: Quads): void {
    const { quad } = this;
    const x = Math.round((view.centerX * units) / 256) * 256;
    const y = Math.round((view.centerY * units) / 256) * 256;
    values[UNIFORM.origin] = (x | 0) >> 8;
    values[UNIFORM.origin + 1] = (y | 0) >> 8;
    quad.width = quad.height = 1 / units;
    quad.x = x / units - view.centerX;
    quad.y = y / units - view.centerY;
    this.placeInLayer(view);
  }

  /** For positions in layer px from the view's centre. */
  placeBatch(view: View): void {
    const { quad } = this;
    quad.x = quad.y = 0;
    quad.width = quad.height = 1;
    this.placeInLayer(view);
  }

  /** Stretches the unit quad over the part of a surface that is in view. Returns false if there is none. */
  placeSurface(surface: PaneSurface | Overlay, view: View, roundPixels: boolean): boolean {
    if (!surface.locate(this.quad, roundPixels)) return false;
    this.placeInLayer(view);
    return true;
  }

  /** Stretches the unit square over `quad`, which is in layer px from the view's centre. */
  private placeInLayer(view: View): void {
    const { local } = this;
    const { x, y, width, height } = this.quad;
    const cos = view.cos * view.zoom;
    const sin = view.sin * view.zoom;
    local.a = width * cos;
    local.b = width * sin;
    local.c = -height * sin;
    local.d = height * cos;
    local.tx = view.screenX + x * cos - y * sin;
    local.ty = view.screenY + x * sin + y * cos;
  }

  /** For a draw onto the stage. Returns false if it would not show. */
  write(material: Material, pane: Pane, node: Container, variant: number): boolean {
    const { values } = material;
    const grading = this.gradingOf(variant);
    const { layer, view } = pane;
    const { opacity, tint } = layer.now.Layer;
    const { hazeAmount } = layer.engine.moods.air;
    if (variant & CLIPS) {
      const clip = this.full.copyFrom(this.local).translate(-view.screenX, -view.screenY);
      writeMatrix(values, UNIFORM.clip, clip.scale(2 / view.width, 2 / view.height));
    }
    this.writePlace(values, node);

    if (hazeAmount > 0) findHaze(layer, this.hazeShare);
    const haze = hazeAmount * this.hazeShare.value;
    // Mixing a colour into light or shadow would draw the haze twice, so there the haze only weakens the layer.
    const isWeakened = (variant & (SHINES | SHADES)) > 0;
    const own = variant & IS_BLURRED && pane.hasManyQuads ? 1 : Math.min(opacity[layer.entity], 1) * pane.fade;
    // Pixi's colours are 0xaabbggrr.
    const outer = this.renderer.globalUniforms.globalUniformData.worldColor;
    const inner = node.groupColorAlpha;
    const alpha = (own * (isWeakened ? 1 - haze : 1) * (outer >>> 24) * (inner >>> 24)) / 255 ** 2;
    for (let i = 0; i < 3; i++) {
      grading.hostTint[i] = (((outer >> (8 * i)) & 255) * ((inner >> (8 * i)) & 255)) / 255 ** 2;
      values[UNIFORM.color + i] = (alpha * grading.hostTint[i] * ((tint[layer.entity] >> (16 - 8 * i)) & 255)) / 255;
    }
    values[UNIFORM.color + 3] = alpha;
    grading.layer = layer;
    grading.haze = isWeakened ? 0 : haze;
    grading.takesLight = (variant & SHADES) === 0;
    if (alpha > 0) material.writeParts();
    return alpha > 0;
  }

  /**
   * For a draw into a picture that is to be blurred. Colours are applied afterwards, so that they can change without a
   * new blur. But opacity acts on each of many quads by itself, and is applied here.
   * @param pane null for a draw from one texture to another
   */
  writeUncolored(material: Material, pane: Pane | null, node: Container): void {
    const { values } = material;
    const opacity = pane?.hasManyQuads ? Math.min(pane.layer.now.Layer.opacity[pane.layer.entity], 1) * pane.fade : 1;
    for (let i = 0; i < 4; i++) values[UNIFORM.color + i] = opacity;
    this.writePlace(values, node);
    material.writeParts();
  }

  /** The matrix from screen px to clip space. It is valid until the next call of any method. */
  screenToClip(node: Container): Matrix {
    this.local.identity();
    return this.placeToClip(node);
  }

  private placeToClip(node: Container): Matrix {
    const { local, full } = this;
    const globals = this.renderer.globalUniforms.globalUniformData;
    full.appendFrom(local, node.groupTransform);
    local.appendFrom(full, globals.worldTransformMatrix);
    local.tx -= globals.offset.x;
    local.ty -= globals.offset.y;
    return full.appendFrom(local, globals.projectionMatrix);
  }

  private writePlace(values: Float32Array, node: Container): void {
    const globals = this.renderer.globalUniforms.globalUniformData;
    writeMatrix(values, UNIFORM.matrix, this.placeToClip(node));
    values[UNIFORM.target] = globals.resolution[0] / 2;
    values[UNIFORM.target + 1] = globals.resolution[1] / 2;
  }
}

function writeMatrix(values: Float32Array, at: number, { a, b, c, d, tx, ty }: Matrix): void {
  values[at] = a;
  values[at + 1] = b;
  values[at + 2] = c;
  values[at + 3] = d;
  values[at + 4] = tx;
  values[at + 5] = ty;
}
