import type { FITS } from '../../config/layer-options.js';
import type { Skyline } from '../../layers/ground.js';
import type { Edges, Size, View } from '../../math/geometry.js';

/** What lies past a side of a tile that does not repeat: one of these, or a colour as 0xrrggbb. */
export const CLOSED = -1;
export const EDGE_TEXELS = -2;

/** One image, repeated. */
export class Tile {
  /** Index into the layer's frames. */
  image = 0;
  imageWidth = 0;
  imageHeight = 0;
  repeatX = false;
  repeatY = false;
  mirror = false;
  fit: (typeof FITS)[number] = 'none';
  scaleX = 1;
  scaleY = 1;
  readonly extend: Edges = { left: CLOSED, top: CLOSED, right: CLOSED, bottom: CLOSED };
  /** Found once something needs its ground. */
  skyline: Skyline | null = null;
  /** In tiles/s and tiles, so that both follow a resize. */
  velocityX = 0;
  velocityY = 0;
  driftX = 0;
  driftY = 0;
}

/** A tile as one camera sees it: the size of a copy and where copy 0 stands, in layer px. */
export class TileLayout {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** Where `align` alone puts copy 0. */
  restX = 0;
  restY = 0;
  /** In tiles, on top of the tile's drift: what keeps another camera's picture in place through resizes. */
  shiftX = 0;
  shiftY = 0;
  /** The size before the viewport last changed; 0 if this tile had none. */
  oldWidth = 0;
  oldHeight = 0;
  /** What the size was worked out for. */
  private tile: Tile | null = null;
  private version = -1;

  /** @returns whether it worked the size out anew */
  fit(tile: Tile, viewport: Size & { version: number }): boolean {
    if (tile === this.tile && viewport.version === this.version) return false;
    // A viewport with no area in between must not make it forget.
    const hadSize = this.width > 0 && this.height > 0;
    this.oldWidth = tile !== this.tile ? 0 : hadSize ? this.width : this.oldWidth;
    this.oldHeight = tile !== this.tile ? 0 : hadSize ? this.height : this.oldHeight;
    this.tile = tile;
    this.version = viewport.version;
    const byWidth = viewport.width / tile.imageWidth;
    const byHeight = viewport.height / tile.imageHeight;
    const [cover, contain] = [Math.max(byWidth, byHeight), Math.min(byWidth, byHeight)];
    const scale = { none: 1, width: byWidth, height: byHeight, cover, contain, stretch: byWidth }[tile.fit];
    this.width = tile.imageWidth * scale * tile.scaleX;
    this.height = tile.imageHeight * (tile.fit === 'stretch' ? byHeight : scale) * tile.scaleY;
    return true;
  }

  place(tile: Tile, view: View, { alignX, alignY }: { alignX: number; alignY: number }): void {
    this.restX = alignX * (view.width - this.width);
    this.restY = alignY * (view.height - this.height);
    this.x = this.restX + (tile.driftX + this.shiftX) * this.width;
    this.y = this.restY + (tile.driftY + this.shiftY) * this.height;
  }
}
