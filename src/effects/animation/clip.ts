import type { Frames } from '../../render/frames.js';

/** Added before rounding down, because a sum of time steps can fall just short of a frame's start. */
const FRAME_NUDGE = 1e-6;

/** One `frames` list. */
export class Clip {
  /** Set by the layer's animation: the clip's index in the shader's table plus 1, or 0 if it has none. */
  number = 0;

  /** @param images indices into `frames` */
  constructor(
    private frames: Frames,
    public images: readonly number[],
    readonly fps: number,
    readonly loop: boolean,
  ) {}

  imageAt(seconds: number): number {
    const { images } = this;
    const tick = Math.max(0, Math.floor(seconds * this.fps + FRAME_NUDGE));
    return images[(this.loop ? tick % images.length : Math.min(tick, images.length - 1)) | 0];
  }

  /** Moves the clip to a rebuilt layer's new frames, for a free piece that survives the rebuild. */
  moveTo(frames: Frames): void {
    this.images = this.images.map((image) => frames.add(this.frames.list[image]));
    this.frames = frames;
  }
}
