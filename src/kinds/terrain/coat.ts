import type { Pane } from '../../layers/pane.js';
import type { Overlay } from '../../layers/surface.js';
import { Box, type Rect } from '../../math/geometry.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import { COLUMNS, type Columns } from './columns.js';
import { coatShader } from './shader.js';
import type { Terrain } from './surface.js';

/** One image on a terrain, as one camera sees it: the filling, or the crest over that. */
export class Coat implements Overlay {
  /** The texel at the view's centre, and texels for each layer px. Set by `locate`. */
  texelX = 0;
  texelY = 0;
  rateX = 1;
  rateY = 1;
  private readonly quad = new Box();

  /** @param crestHeight 0 for the filling */
  constructor(
    private readonly pane: Pane,
    private readonly terrain: Terrain,
    private readonly columnsOf: () => Columns,
    readonly image: number,
    readonly crestHeight: number,
  ) {}

  get shader(): ShaderPart {
    const { shape } = this.terrain.options;
    return coatShader(this, this.pane.layer.style.pixelArt ? 'stepped' : shape === 'blocks' ? 'walled' : 'sloped');
  }

  locate(out: Rect): boolean {
    const { quad, crestHeight } = this;
    const { view } = this.pane;
    const { height, flipY } = this.terrain.options;
    const columns = this.columnsOf();
    const margin = this.pane.layerMargin;
    const reachY = view.reachY + margin;
    // These are heights, counted from the view's centre.
    const middle = flipY ? view.centerY : -view.centerY;
    const top = Math.min(height[1] + 2 / view.zoom - middle, reachY);
    const bottom = Math.max(crestHeight > 0 ? height[0] - crestHeight - 2 / view.zoom - middle : -Infinity, -reachY);
    out.x = quad.x = -view.reachX - margin;
    out.y = quad.y = flipY ? bottom : -top;
    out.width = quad.width = -2 * quad.x;
    out.height = quad.height = top - bottom;
    this.mapImage();
    return quad.height > 0 && columns.end > columns.first;
  }

  private mapImage(): void {
    const { crestHeight } = this;
    const { view, layer } = this.pane;
    const { height, gradient, flipY } = this.terrain.options;
    const { region, texelsAcross, texelsDown } = layer.frames.list[this.image];
    const isGradient = crestHeight === 0 && gradient !== undefined;
    const copyHeight = crestHeight > 0 ? crestHeight : isGradient ? height[1] : region.height;
    const copyWidth = crestHeight > 0 ? (region.width * crestHeight) / region.height : region.width;
    // The image is upside down with the terrain. It starts at the greatest height if it is a gradient, and else at 0.
    let down = (flipY ? -view.centerY : view.centerY) + (isGradient ? height[1] : 0);
    const reach = 2 * (view.reachY + this.pane.margin / view.zoom);
    if (isGradient) down = Math.max(-reach, Math.min(down, copyHeight + reach));
    else down -= Math.floor(down / copyHeight) * copyHeight;
    this.rateX = texelsAcross / copyWidth;
    this.rateY = ((flipY ? -1 : 1) * texelsDown) / copyHeight;
    this.texelX = (view.centerX - Math.floor(view.centerX / copyWidth) * copyWidth) * this.rateX;
    this.texelY = down * Math.abs(this.rateY);
  }

  writeUniforms(values: Float32Array, at: number): void {
    const { quad, texelX, texelY, rateX, rateY, crestHeight } = this;
    const { view, layer } = this.pane;
    const { flipY, crest } = this.terrain.options;
    const { width, base, span } = this.columnsOf();
    const { texelsAcross, texelsDown } = layer.frames.list[this.image];
    const up = flipY ? 1 : -1;
    const column = view.centerX / width;
    values[at] = texelX + quad.x * rateX;
    values[at + 1] = texelY + quad.y * rateY;
    values[at + 2] = quad.width * rateX;
    values[at + 3] = quad.height * rateY;
    values[at + 4] = column - Math.floor(column / COLUMNS) * COLUMNS - texelX / rateX / width;
    values[at + 5] = 1 / (rateX * width);
    values[at + 6] = up * (view.centerY - texelY / rateY) - base;
    values[at + 7] = up / rateY;
    values[at + 8] = width;
    values[at + 9] = span;
    // The filling stays a pixel inside a crest, or its colour would show as a fringe along the ridge.
    values[at + 10] = crest && crestHeight === 0 ? 1 : 0;
    values[at + 11] = crestHeight;
    values[at + 12] = texelsAcross === 1 ? 1 : 0;
    values[at + 13] = texelsDown === 1 ? 1 : 0;
    values[at + 14] = texelsDown;
  }
}
