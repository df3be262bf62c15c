import { inEvenSteps } from '../math/steps.js';
import type { Tag } from './sheet-schema.js';

/** An animation as a piece's or a tile's options of the same names. */
export interface SheetAnimation {
  /** The frames' names. A frame that lasts longer than others is repeated. */
  frames: string[];
  fps: number;
}

/** One showing of a frame. TexturePacker gives no durations. */
export interface Cel {
  name: string;
  seconds?: number;
}

/** The rate of frames that have no duration, which is the default of the `fps` option. */
const PLAIN_FPS = 12;

export function animationOf(cels: readonly Cel[]): SheetAnimation {
  const { steps, fps } = inEvenSteps(cels.map(({ name, seconds }) => ({ name, seconds: seconds || 1 / PLAIN_FPS })));
  return { frames: steps.map(({ name }) => name), fps };
}

/** One round of an Aseprite tag. A ping-pong shows the frames at its two ends once. */
export function celsOfTag({ from, to, direction }: Tag, all: readonly Cel[]): Cel[] {
  const cels = all.slice(from, to + 1);
  if (direction.endsWith('reverse')) cels.reverse();
  return direction.startsWith('pingpong') ? [...cels, ...cels.slice(1, -1).reverse()] : cels;
}
