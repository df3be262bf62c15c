import type { Rect } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';

export interface TimedFrame {
  image: string;
  region?: Rect;
  seconds: number;
}

export type FrameOptions = Pick<PieceConfig, 'image' | 'frames' | 'regions' | 'fps'>;

const MAX_STEPS = 240;

/**
 * Converts frames of different durations to one frame rate, by repeating the longer frames. Regions are kept only if
 * every frame has one.
 */
export function timelineOf(given: readonly TimedFrame[]): FrameOptions {
  const shown = given.map((frame) => ({ ...frame, seconds: Math.max(1e-6, Math.min(frame.seconds, 1e9)) }));
  const step = stepOf(shown.map(({ seconds }) => seconds));
  const steps = shown.flatMap((frame) => Array<TimedFrame>(Math.max(1, Math.round(frame.seconds / step))).fill(frame));
  const regions = steps.every(({ region }) => region)
    ? steps.map(({ region }) => ({ ...(region as Rect) }))
    : undefined;
  const fps = Number((1 / step).toPrecision(12));
  if (regions && steps.every(({ image }) => image === steps[0].image)) return { image: steps[0].image, regions, fps };
  return { frames: steps.map(({ image }) => image), ...(regions && { regions }), fps };
}

/** The longest step that divides every duration. If that would need too many steps, the shortest step allowed. */
function stepOf(lengths: number[]): number {
  const total = lengths.reduce((sum, seconds) => sum + seconds, 0);
  const shortest = lengths.reduce((least, seconds) => Math.min(least, seconds), Infinity);
  const finest = total / Math.max(MAX_STEPS, lengths.length);
  for (let parts = 1; shortest / parts >= finest * 0.999; parts++) {
    const step = shortest / parts;
    if (lengths.every((seconds) => Math.abs(seconds / step - Math.round(seconds / step)) < 1e-4)) return step;
  }
  return finest;
}
