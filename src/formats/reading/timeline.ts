import type { Rect } from '../../math/geometry.js';
import { inEvenSteps } from '../../math/steps.js';
import type { PieceConfig } from '../../pieces/options.js';

export interface TimedFrame {
  image: string;
  region?: Rect;
  seconds: number;
}

export type FrameOptions = Pick<PieceConfig, 'image' | 'frames' | 'regions' | 'fps'>;

/**
 * Converts frames of different durations to one frame rate, by repeating the longer frames. Regions are kept only if
 * every frame has one.
 */
export function timelineOf(given: readonly TimedFrame[]): FrameOptions {
  const { steps, fps } = inEvenSteps(given);
  const regions = steps.every(({ region }) => region)
    ? steps.map(({ region }) => ({ ...(region as Rect) }))
    : undefined;
  if (regions && steps.every(({ image }) => image === steps[0].image)) return { image: steps[0].image, regions, fps };
  return { frames: steps.map(({ image }) => image), ...(regions && { regions }), fps };
}
