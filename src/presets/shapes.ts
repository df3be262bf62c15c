import type { PieceConfig } from '../pieces/options.js';

/* Pieces that need no image file, as they are made of gradients. */

type Picture = Pick<PieceConfig, 'gradient' | 'anchor' | 'width' | 'height'>;

function round(size: number, color: string, opacities: [at: number, opacity: number][]): Picture {
  const stops = opacities.map(([at, opacity]) => ({ color, at, opacity }));
  return { gradient: { radial: true, stops }, anchor: 0.5, width: size, height: size };
}

/** A circle with a clean edge. */
export const disc = (size: number, color: string): Picture =>
  round(size, color, [
    [0.96, 1],
    [1, 0],
  ]);

/** A small circle, whose edge is soft enough not to flicker. */
export const dot = (size: number, color: string): Picture =>
  round(size, color, [
    [0.35, 1],
    [1, 0],
  ]);

/** Light that fades away from a bright centre. */
export const glow = (size: number, color: string): Picture =>
  round(size, color, [
    [0, 1],
    [0.2, 0.5],
    [0.5, 0.14],
    [0.75, 0.035],
    [1, 0],
  ]);

/** An upright bar whose sides are soft over some share of its width, so that it is not jagged when it leans. */
export const bar = (color: string, softness: number): Picture => ({
  gradient: {
    direction: 'right',
    stops: [
      { color, opacity: 0 },
      { color, at: softness },
      { color, at: 1 - softness },
      { color, opacity: 0 },
    ],
  },
});

/** A line that fades towards its top. */
export const streak = (width: number, height: number, color: string): Picture => ({
  gradient: [{ color, opacity: 0 }, color],
  width,
  height,
});
