import { type Container, Matrix, type Renderer } from 'pixi.js';
import type { ParallaxComponents } from '../../components/stores.js';
import type { Pane } from '../../layers/pane.js';
import type { PaneSurface } from '../../layers/surface.js';
import { Box } from '../../math/geometry.js';
import { SCREEN_UNITS } from '../../render/fill/cut-quads.js';
import { UNIFORM } from '../../render/shaders/placing.js';
import type { Quads } from '../../render/vertices/quads.js';
import type { Material } from './material.js';

/**
 * Works out a pane's uniforms. All matrices are multiplied here, in doubles and relative to the view's centre, so the
 * GPU is handed only small numbers.
 */
export class UniformWriter {
  /** From the quads' positions to px from the viewport's centre. */
  private readonly local = new Matrix();
  private readonly quad = new Box();
  private readonly full = new Matrix();

  constructor(
    private readonly renderer: Renderer,
    private readonly components: ParallaxComponents,
  ) {}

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

  /**
   * Call one of the three `place` methods first.
   * @returns false if there is nothing to draw
   */
  write(material: Material, pane: Pane, node: Container, clip: boolean): boolean {
    const { values } = material;
    material.writeParts();
    const { renderer } = this;
    const { Layer } = this.components;
    const { entity } = pane.layer;
    const { local, full } = this;
    const { view } = pane;
    // So far `local` only scales and shifts into layer px from the view's centre.
    const cos = view.cos * view.zoom;
    const sin = view.sin * view.zoom;
    const { a, d, tx, ty } = local;
    local.a = a * cos;
    local.b = a * sin;
    local.c = -d * sin;
    local.d = d * cos;
    local.tx = tx * cos - ty * sin;
    local.ty = tx * sin + ty * cos;

    const margins = 2 * pane.layer.style.margin;
    if (clip)
      writeMatrix(
        values,
        UNIFORM.clip,
        full.copyFrom(local).scale(2 / (view.width + margins), 2 / (view.height + margins)),
      );

    const globals = renderer.globalUniforms.globalUniformData;
    local.tx += view.screenX;
    local.ty += view.screenY;
    full.appendFrom(local, node.groupTransform);
    local.appendFrom(full, globals.worldTransformMatrix);
    local.tx -= globals.offset.x;
    local.ty -= globals.offset.y;
    full.appendFrom(local, globals.projectionMatrix);
    writeMatrix(values, UNIFORM.matrix, full);
    values[UNIFORM.target] = globals.resolution[0] / 2;
    values[UNIFORM.target + 1] = globals.resolution[1] / 2;

    // Pixi's colours are 0xaabbggrr.
    const outer = globals.worldColor;
    const inner = node.groupColorAlpha;
    const alpha = (Math.min(Layer.opacity[entity], 1) * pane.fade * (outer >>> 24) * (inner >>> 24)) / 255 ** 2;
    for (let i = 0; i < 3; i++) {
      const tint = (Layer.tint[entity] >> (16 - 8 * i)) & 255;
      values[UNIFORM.color + i] = (alpha * tint * ((outer >> (8 * i)) & 255) * ((inner >> (8 * i)) & 255)) / 255 ** 3;
    }
    values[UNIFORM.color + 3] = alpha;
    return alpha > 0;
  }

  /** For positions in screen px, times SCREEN_UNITS, in a pane that is not turned. */
  placeOnScreen({ view }: Pane): void {
    const { local } = this;
    local.a = local.d = 1 / (SCREEN_UNITS * view.zoom);
    local.tx = -view.screenX / view.zoom;
    local.ty = -view.screenY / view.zoom;
  }

  placeQuads(values: Float32Array, { view, units }: Quads): void {
    const { local } = this;
    const x = Math.round((view.centerX * units) / 256) * 256;
    const y = Math.round((view.centerY * units) / 256) * 256;
    values[UNIFORM.origin] = (x | 0) >> 8;
    values[UNIFORM.origin + 1] = (y | 0) >> 8;
    local.a = local.d = 1 / units;
    local.tx = x / units - view.centerX;
    local.ty = y / units - view.centerY;
  }

  /** Stretches the unit quad over the part of a surface that is in view. Returns false if there is none. */
  placeSurface(surface: PaneSurface): boolean {
    const { local, quad } = this;
    if (!surface.locate(quad, this.renderer.roundPixels)) return false;
    local.tx = quad.x;
    local.ty = quad.y;
    local.a = quad.width;
    local.d = quad.height;
    return true;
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
