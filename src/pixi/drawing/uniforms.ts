import { type Container, Matrix, type Renderer } from 'pixi.js';
import type { Cameras } from '../../cameras/cameras.js';
import type { ParallaxComponents } from '../../components/stores.js';
import { CLOSED, type Tile } from '../../kinds/tile/tile.js';
import type { Pane } from '../../layers/pane.js';
import { UNIFORM } from '../../render/shaders/source.js';
import type { Quads } from '../../render/vertices/quads.js';

export const SCREEN_UNITS = 1024;

/**
 * Works out a pane's uniforms. All matrices are multiplied here, in doubles and relative to the view's centre, so the
 * GPU is handed only small numbers.
 */
export class UniformWriter {
  /** From the quads' positions to px from the viewport's centre. */
  readonly local = new Matrix();
  private readonly full = new Matrix();

  constructor(
    private readonly renderer: Renderer,
    private readonly components: ParallaxComponents,
    private readonly cameras: Cameras,
  ) {}

  /** Whether a pane must be cut off at its viewport, which the target's edge does when the viewport covers it. */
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
   * Follows one of the three methods that place what is drawn.
   * @returns false if there is nothing to draw
   */
  write(values: Float32Array, pane: Pane, node: Container, clip: boolean): boolean {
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

  /** Stretches the unit quad over the part of the tile that is in view. */
  placeTile(values: Float32Array | Float64Array, { view, layer, tile: layout }: Pane, tile: Tile): boolean {
    const { local } = this;
    const { width, height } = layout;
    const { extend } = tile;
    const margin = (layer.style.margin * (Math.abs(view.cos) + Math.abs(view.sin))) / view.zoom;
    // The view's centre from copy 0's corner, less whole pairs of copies, which keeps mirroring in step.
    let x = view.centerX - layout.x;
    let y = view.centerY - layout.y;
    if (tile.repeatX) x -= Math.floor(x / (2 * width)) * 2 * width;
    if (tile.repeatY) y -= Math.floor(y / (2 * height)) * 2 * height;
    if (tile.repeatX && !tile.mirror && x >= width) x -= width;
    if (tile.repeatY && !tile.mirror && y >= height) y -= height;
    if (this.renderer.roundPixels && view.sin === 0) {
      // The copy's corner goes to a whole device pixel. The quad stays, so that no edge is bared.
      const { pixelRatio } = this.cameras;
      const scale = view.zoom * view.cos;
      x = (view.screenX - Math.round((view.screenX - x * scale) * pixelRatio) / pixelRatio) / scale;
      y = (view.screenY - Math.round((view.screenY - y * scale) * pixelRatio) / pixelRatio) / scale;
    }
    // A side that reaches the edge of the viewport goes on beyond it, where a blur reads.
    const { reachX, reachY } = view;
    const slack = margin > 0 ? 0.5 / view.zoom : 0;
    local.tx = extend.left !== CLOSED || x + slack >= reachX ? -reachX - margin : -x;
    local.ty = extend.top !== CLOSED || y + slack >= reachY ? -reachY - margin : -y;
    local.a = (extend.right !== CLOSED || width - x + slack >= reachX ? reachX + margin : width - x) - local.tx;
    local.d = (extend.bottom !== CLOSED || height - y + slack >= reachY ? reachY + margin : height - y) - local.ty;
    const texelsX = values[UNIFORM.period] / width;
    const texelsY = values[UNIFORM.period + 1] / height;
    values[UNIFORM.window] = (x + local.tx) * texelsX;
    values[UNIFORM.window + 1] = (y + local.ty) * texelsY;
    values[UNIFORM.window + 2] = local.a * texelsX;
    values[UNIFORM.window + 3] = local.d * texelsY;
    values[UNIFORM.period + 2] = tile.repeatX ? (tile.mirror ? 2 : 1) : 0;
    values[UNIFORM.period + 3] = tile.repeatY ? (tile.mirror ? 2 : 1) : 0;
    return local.a > 0 && local.d > 0;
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
