import type { Size, View } from '../math/geometry.js';

export const FITS = ['none', 'width', 'height', 'cover', 'contain', 'stretch'] as const;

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
  private viewportWidth = NaN;
  private viewportHeight = NaN;

  /** @returns whether the size changed */
  fit(tile: Tile, viewport: Size): boolean {
    if (viewport.width === this.viewportWidth && viewport.height === this.viewportHeight) return false;
    this.viewportWidth = viewport.width;
    this.viewportHeight = viewport.height;
    const byWidth = viewport.width / tile.imageWidth;
    const byHeight = viewport.height / tile.imageHeight;
    const [cover, contain] = [Math.max(byWidth, byHeight), Math.min(byWidth, byHeight)];
    const scale = { none: 1, width: byWidth, height: byHeight, cover, contain, stretch: byWidth }[tile.fit];
    this.width = tile.imageWidth * scale * tile.scaleX;
    this.height = tile.imageHeight * (tile.fit === 'stretch' ? byHeight : scale) * tile.scaleY;
    return true;
  }

  place(tile: Tile, view: View): void {
    this.x = tile.alignX * (view.width - this.width) + tile.driftX * this.width;
    this.y = tile.alignY * (view.height - this.height) + tile.driftY * this.height;
  }
}
