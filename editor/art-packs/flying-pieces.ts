import type { EmitterLayerConfig, PieceConfig } from 'bitecs-parallax';
import { isHexColor } from '../../src/config/values.js';
import type { Draft } from '../editing/draft.js';
import { round } from '../editing/layers.js';
import type { ImageTraits } from './image-traits.js';

/* Makes small images the pieces of an emitter or of weather. */

/** A flying piece is scaled down until its longer side is at most this share of the view's height. */
const LARGEST_PIECE = 1 / 16;
/** The options that say what a piece looks like, and would distort or recolour another image. The rest are motion. */
const LOOKS = ['image', 'gradient', 'noise', 'frames', 'region', 'regions', 'cell', 'width', 'height', 'tint'];

/**
 * Each image takes the place and the motion of a piece that is only a colour, a gradient or noise. If there are more
 * images than such pieces, the rest are added, and move as the first piece does.
 */
export function setFlyingPieces(draft: Draft, index: number, images: readonly ImageTraits[], viewHeight: number): void {
  const pieces = (draft.layers[index] as EmitterLayerConfig).pieces.map((piece) =>
    typeof piece === 'string' ? { image: piece } : piece,
  );
  const generated = pieces.flatMap(({ image, frames }, n) => (frames || (image && !isHexColor(image)) ? [] : [n]));
  const path = ['layers', index, 'pieces'];
  generated.forEach((at, n) => {
    draft.set([...path, at], withImage(pieces[at], images[n % images.length], viewHeight));
  });
  images.slice(generated.length).forEach((image, n) => {
    draft.insert([...path, pieces.length + n], withImage(pieces[generated[0] ?? 0], image, viewHeight));
  });
}

function withImage(piece: PieceConfig, image: ImageTraits, viewHeight: number): PieceConfig {
  const motion = Object.fromEntries(Object.entries(piece).filter(([key]) => !LOOKS.includes(key)));
  const largest = round(Math.min(1, (LARGEST_PIECE * viewHeight) / Math.max(image.width, image.height)));
  // Pieces that varied in size still do, in the same proportion.
  const [least, most] = Array.isArray(piece.scale) ? piece.scale : [1, 1];
  const scale: PieceConfig['scale'] = least < most ? [round((largest * least) / most), largest] : largest;
  return { image: image.name, ...motion, scale: scale === 1 ? undefined : scale };
}
