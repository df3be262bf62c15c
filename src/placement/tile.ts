import type { FITS } from '../config/layer-options.js';
import type { Size, View } from '../math/geometry.js';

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
  alignX = 0;
  alignY = 0;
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
  /** What the size was worked out for. */
  private tile: Tile | null = null;
  private viewportWidth = NaN;
  private viewportHeight = NaN;

  fit(tile: Tile, viewport: Size): void {
    if (tile !== this.tile || viewport.width !== this.viewportWidth || viewport.height !== this.viewportHeight)
      this.resize(tile, viewport);
  }

  private resize(tile: Tile, viewport: Size): void {
    this.tile = tile;
    this.viewportWidth = viewport.width;
    this.viewportHeight = viewport.height;
    const byWidth = viewport.width / tile.imageWidth;
    const byHeight = viewport.height / tile.imageHeight;
    const [cover, contain] = [Math.max(byWidth, byHeight), Math.min(byWidth, byHeight)];
    const scale = { none: 1, width: byWidth, height: byHeight, cover, contain, stretch: byWidth }[tile.fit];
    this.width = tile.imageWidth * scale * tile.scaleX;
    this.height = tile.imageHeight * (tile.fit === 'stretch' ? byHeight : scale) * tile.scaleY;
  }

  place(tile: Tile, view: View): void {
    this.x = tile.alignX * (view.width - this.width) + tile.driftX * this.width;
    this.y = tile.alignY * (view.height - this.height) + tile.driftY * this.height;
  }
}
