import type { LayerConfig, PieceConfig, ScatterLayerConfig, StripLayerConfig, TileLayerConfig } from 'bitecs-parallax';
import { stemOf } from '../../common/image-names.js';
import { kindOf, pointOf, round } from '../editing/layers.js';
import type { ImageTraits } from './image-traits.js';

/* Builds strip and scatter layers from small images. */

/** A layer id: the name that all the images share once trailing numbers are removed, or else `otherwise`. */
function idOf(images: readonly ImageTraits[], otherwise: string): string {
  const stems = new Set(images.map(({ name }) => stemOf(name).replace(/[\W_]*\d+$/, '')));
  return (stems.size === 1 && [...stems][0]) || otherwise;
}

function piecesOfImages(images: readonly ImageTraits[], scale: number, pixelArt: boolean): PieceConfig[] {
  const sizes = pixelArt ? round(scale) : [round(0.8 * scale), round(1.1 * scale)];
  return images.map(({ name }) => ({ image: name, scale: sizes === 1 ? undefined : sizes, flipX: 'random' }));
}

export function stripOf(
  images: readonly ImageTraits[],
  hill: LayerConfig | undefined,
  on: string | undefined,
  viewHeight: number,
): StripLayerConfig {
  const tile = hill && kindOf(hill) === 'tile' ? (hill as TileLayerConfig) : undefined;
  const pixelArt = tile
    ? tile.pixelArt === true && images.some(({ isPixelArt }) => isPixelArt)
    : images.every(({ isPixelArt }) => isPixelArt);
  const scale = Math.min(
    pointOf(tile?.scale, 1).y,
    (0.4 * viewHeight) / Math.max(...images.map(({ height }) => height)),
  );
  const width = (scale * images.reduce((sum, image) => sum + image.width, 0)) / images.length;
  const pieces = piecesOfImages(images, scale, pixelArt).map((piece, n) => {
    // Put the anchor on the lowest visible row, not in a transparent margin. The pivot goes there too, for waves.
    const y = round(1 - images[n].showsFrom / images[n].height);
    return { ...piece, anchor: hill && y === 1 ? undefined : { x: 0.5, y }, pivot: { y } };
  });
  return {
    kind: 'strip',
    id: idOf(images, 'scenery'),
    ...(hill ? { on, offset: { y: Math.max(1, Math.round(viewHeight / 150)) } } : { align: { y: 1 } }),
    gap: [Math.round(width / 3), Math.round(3 * width)],
    order: images.length > 2 ? 'shuffle' : undefined,
    pixelArt: pixelArt || undefined,
    pieces,
  };
}

export function scatterOf(images: readonly ImageTraits[], viewHeight: number, factor: number): ScatterLayerConfig {
  const pixelArt = images.every(({ isPixelArt }) => isPixelArt);
  const scale = Math.min(1, (0.2 * viewHeight) / Math.max(...images.map(({ height }) => height)));
  const width = scale * Math.max(...images.map((image) => image.width));
  return {
    kind: 'scatter',
    id: idOf(images, 'in the sky'),
    factor: { x: factor, y: round(factor / 4) },
    zoomFactor: 'depth',
    spacing: { x: Math.round(Math.max(2.5 * width, viewHeight / 3)), y: Math.round(viewHeight / 4) },
    bounds: { bottom: Math.round(0.35 * viewHeight) },
    pixelArt: pixelArt || undefined,
    pieces: piecesOfImages(images, scale, pixelArt),
  };
}
