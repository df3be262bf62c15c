import { ROUNDING_NUDGE } from '../../layers/aim.js';
import type { Pane } from '../../layers/pane.js';
import { PaneSurface } from '../../layers/surface.js';
import { Box, type Edges, type Rect, widen } from '../../math/geometry.js';
import { Cells } from '../../pieces/placement/cells.js';
import type { Stamp } from '../../render/blur/layout.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { BoxVisitor } from '../../scene/inspect/boxes.js';
import { cutTile } from './cut.js';
import { CLOSED } from './options.js';
import { Rows } from './rows.js';
import { tileShader } from './shader.js';
import type { Tile } from './surface.js';

/** A tile as one camera sees it. Its `ground` gives where copy 0 stands and the size of a copy, in layer px. */
export class TilePane extends PaneSurface {
  /** Added to the layer's `tileDrift` for any camera but the main one, to keep its picture in place through resizes. */
  shiftX = 0;
  shiftY = 0;
  /** The part of the endless picture that the quad shows, in texels. Set by `locate`. */
  readonly window = new Box();
  /** The texel of that picture at the view's centre, and its texels for each layer px. Both ignore flips and warps. */
  readonly centerTexel = new Box();
  readonly texelsPerPx = new Box();
  readonly rows: Rows | null;
  /** The size of a copy for the main camera, and the viewport versions that both sizes were computed for. */
  private readonly mainCopy = new Box();
  private fittedAs = -1;
  /** How far pixel snapping has moved a copy's right and bottom edges, beyond what it has moved the copy. */
  private overhangX = 0;
  private overhangY = 0;
  /** A bit for each side on which the quad goes past the viewport. Set by `locate`. */
  private openSides = 0;
  private readonly spareQuad = new Box();
  private mainFittedAs = -1;

  constructor(
    override readonly pane: Pane,
    readonly tile: Tile,
  ) {
    super(pane);
    this.rows = tile.rows && new Rows(tile.rows, this);
  }

  override get shader(): ShaderPart {
    return tileShader(this);
  }

  override layOut(): void {
    const { tile, pane, ground: copy, mainCopy } = this;
    const { layer, view, viewport } = pane;
    const { components, cameras } = layer.engine;
    const { Layer, Repeat } = components;
    const main = cameras.viewports[0];
    const eid = layer.entity;
    if (viewport.version !== this.fittedAs || main.version !== this.mainFittedAs) {
      tile.fitTo(viewport, copy);
      tile.fitTo(main, mainCopy);
      this.fittedAs = viewport.version;
      this.mainFittedAs = main.version;
    }
    const restX = layer.framing.alignX * (view.width - copy.width);
    const restY = layer.framing.alignY * (view.height - copy.height);
    copy.shape = tile.skyline;
    copy.left = restX + (Layer.tileDriftX[eid] + this.shiftX) * copy.width;
    copy.top = restY + (Layer.tileDriftY[eid] + this.shiftY) * copy.height;
    // Pieces that stand on the tile move with the main camera's drift. This form keeps their ground exactly still.
    this.standX = Layer.tileDriftX[eid] * (copy.width - mainCopy.width) + this.shiftX * copy.width;
    this.standY = restY + Layer.tileDriftY[eid] * (copy.height - mainCopy.height) + this.shiftY * copy.height;
    this.carriedX = copy.left - this.standX;
    this.carriedY = copy.top - this.standY;
    this.overhangX = this.overhangY = 0;
    if (layer.style.pixelArt) {
      // This rounds from the unrounded view, because two roundings that step at different times would jitter.
      const step = 1 / (view.zoom * cameras.pixelRatio);
      const right = Math.round((copy.left + copy.width + view.snapX) / step + ROUNDING_NUDGE) * step;
      const bottom = Math.round((copy.top + copy.height + view.snapY) / step + ROUNDING_NUDGE) * step;
      copy.left = Math.round((copy.left + view.snapX) / step + ROUNDING_NUDGE) * step;
      copy.top = Math.round((copy.top + view.snapY) / step + ROUNDING_NUDGE) * step;
      // The far edges are rounded by themselves, so that they meet the near edges of layers that start there.
      this.overhangX = right - copy.left - copy.width;
      this.overhangY = bottom - copy.top - copy.height;
    }
    this.rows?.layOut();
    if (pane !== layer.panes[0]) return;
    Repeat.x[eid] = tile.repeatX ? copy.width : 0;
    Repeat.y[eid] = tile.repeatY ? copy.height : 0;
  }

  override locate(quad: Rect, roundPixels: boolean): boolean {
    const { tile, window, rows, centerTexel, texelsPerPx, ground: copy } = this;
    const { view, layer } = this.pane;
    const { width, height } = copy;
    const { extend } = tile;
    // The view's centre, measured from a nearby copy. Copies are skipped in pairs, so that mirroring stays the same.
    let x = rows === null ? view.centerX - copy.left : rows.centerX;
    let y = view.centerY - copy.top;
    if (tile.repeatX) x -= Math.floor(x / (2 * width)) * 2 * width;
    if (tile.repeatY) y -= Math.floor(y / (2 * height)) * 2 * height;
    if (tile.repeatX && !tile.mirror && x >= width) x -= width;
    if (tile.repeatY && !tile.mirror && y >= height) y -= height;
    let right = width + this.overhangX - x;
    let bottom = height + this.overhangY - y;
    if (roundPixels && view.sin === 0) {
      // Snap the copy's edges to device pixels. The quad itself stays put, so that no gap opens at the viewport's edge.
      const { pixelRatio } = layer.engine.cameras;
      const { screenX, screenY } = view;
      const scale = view.zoom * view.cos;
      // Rows move at their own speeds, and would all jerk if they followed the top one's rounding.
      if (rows === null)
        x = (screenX - Math.round((screenX - x * scale) * pixelRatio + ROUNDING_NUDGE) / pixelRatio) / scale;
      y = (screenY - Math.round((screenY - y * scale) * pixelRatio + ROUNDING_NUDGE) / pixelRatio) / scale;
      right = (Math.round((screenX + right * scale) * pixelRatio + ROUNDING_NUDGE) / pixelRatio - screenX) / scale;
      bottom = (Math.round((screenY + bottom * scale) * pixelRatio + ROUNDING_NUDGE) / pixelRatio - screenY) / scale;
    }
    // The quad leaves room for a warp to move the copy's edges, and for the pixel over which they fade.
    const swayX = tile.swayX > 0 ? tile.swayX + 1 / view.zoom : 0;
    const swayY = tile.swayY > 0 ? tile.swayY + 1 / view.zoom : 0;
    const left = x + swayX;
    const top = y + swayY;
    right += swayX;
    bottom += swayY;
    // A side that reaches the edge of the viewport is extended by the margin that a blur samples.
    const { reachX, reachY } = view;
    const margin = this.pane.layerMargin;
    const slack = margin > 0 ? 0.5 / view.zoom : 0;
    const isLeftOpen = extend.left !== CLOSED || left + slack >= reachX;
    const isTopOpen = extend.top !== CLOSED || top + slack >= reachY;
    const isRightOpen = extend.right !== CLOSED || right + slack >= reachX;
    const isBottomOpen = extend.bottom !== CLOSED || bottom + slack >= reachY;
    this.openSides = (isLeftOpen ? 1 : 0) | (isTopOpen ? 2 : 0) | (isRightOpen ? 4 : 0) | (isBottomOpen ? 8 : 0);
    quad.x = isLeftOpen ? -reachX - margin : -left;
    quad.y = isTopOpen ? -reachY - margin : -top;
    quad.width = (isRightOpen ? reachX + margin : right) - quad.x;
    quad.height = (isBottomOpen ? reachY + margin : bottom) - quad.y;
    const { texelsAcross, texelsDown } = layer.frames.list[tile.image];
    texelsPerPx.x = texelsAcross / width;
    texelsPerPx.y = texelsDown / height;
    centerTexel.x = x * texelsPerPx.x;
    centerTexel.y = y * texelsPerPx.y;
    window.x = (x + quad.x) * texelsPerPx.x;
    window.y = (y + quad.y) * texelsPerPx.y;
    window.width = quad.width * texelsPerPx.x;
    window.height = quad.height * texelsPerPx.y;
    return quad.width > 0 && quad.height > 0;
  }

  visitBoxes(visitor: BoxVisitor, near?: Edges): void {
    const { tile } = this;
    const { view, layer } = this.pane;
    const { left: x, top: y, width, height } = this.ground;
    // A copy counts as seen when its bounding box on the screen is, and in a turned view that box reaches farther.
    const area = widen({ ...view }, Math.abs(view.sin * view.cos) * Math.max(width, height));
    const { left, top, right, bottom } = near ?? area;
    const [cells, box] = [new Cells(), new Box()];
    cells.col0 = tile.repeatX ? Math.floor((Math.max(area.left, left) - x) / width) : 0;
    cells.col1 = tile.repeatX ? Math.floor((Math.min(area.right, right) - x) / width) + 1 : 1;
    cells.row0 = tile.repeatY ? Math.floor((Math.max(area.top, top) - y) / height) : 0;
    cells.row1 = tile.repeatY ? Math.floor((Math.min(area.bottom, bottom) - y) / height) + 1 : 1;
    cells.tidy();
    // Drawing takes one quad for any number of copies, but this list needs a limit.
    const most = Math.max(layer.engine.maxPieces, 65_536);
    if ((cells.col1 - cells.col0) * (cells.row1 - cells.row0) > most) cells.shrinkTo(most);
    for (let col = cells.col0; col < cells.col1; col++) {
      for (let row = cells.row0; row < cells.row1; row++) {
        Object.assign(box, { x: x + col * width, y: y + row * height, width, height, rotation: 0, cos: 1, sin: 0 });
        const flipX = tile.flipX !== (tile.mirror && col % 2 !== 0);
        const flipY = tile.flipY !== (tile.mirror && row % 2 !== 0);
        visitor(box, layer.entity, flipX, flipY, 1);
      }
    }
  }

  override stamp(stamp: Stamp): boolean {
    const { ground: copy, tile } = this;
    this.locate(this.spareQuad, false);
    stamp.x = copy.left;
    stamp.y = copy.top;
    stamp.looks[0] = tile.image;
    stamp.looks[1] = this.openSides | (tile.repeatX ? 16 : 0) | (tile.repeatY ? 32 : 0);
    stamp.looks[2] = this.rows === null ? 0 : this.rows.travel;
    stamp.looks[3] = this.rows === null ? 0 : this.rows.rest;
    return tile.ripple === null;
  }

  override cut(cut: PaneCut): boolean {
    return cutTile(this, cut);
  }
}
