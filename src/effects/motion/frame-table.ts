import type { Layer } from '../../layers/layer.js';
import type { Animation, Template } from '../../pieces/placement/template.js';
import type { Frame, Frames } from '../../render/frames.js';
import { MOST_FRAMES } from './program.js';

/** Keeps a sum of time steps that falls a hair short of a frame's start from showing the frame before, in frames. */
export const FRAME_NUDGE = 1e-6;

/** The animations of a layer's own templates, numbered from 1, and their frames as the shader reads them. */
export class FrameTable {
  readonly clips: readonly Animation[];
  /** How many frames the shader holds. */
  readonly length: number;
  /** By number: the image that scenery shows now, and the last word of `aClip`, which is 0 for one that the shader cannot play. */
  readonly current: Int32Array;
  readonly words: Int32Array;
  readonly values: Float32Array;
  private readonly numbers: Map<Animation, number>;
  private readonly starts: number[];
  playsAll = false;
  /** Whether all templates are animated, and in step. */
  readonly isUniform: boolean;
  private version = -1;

  constructor(
    templates: readonly Template[],
    private readonly frames: Frames,
  ) {
    this.clips = templates.flatMap(({ animation }) => animation ?? []);
    this.numbers = new Map(this.clips.map((clip, n) => [clip, n + 1]));
    const lists = new Map<string, number>();
    let length = 0;
    this.starts = this.clips.map(({ images }) => {
      const key = images.join();
      if (!lists.has(key) && length + images.length <= MOST_FRAMES) {
        lists.set(key, length);
        length += images.length;
      }
      return lists.get(key) ?? -1;
    });
    const keys = templates.map(({ animation: clip }) => clip && [clip.fps, clip.loop, clip.images].join());
    this.isUniform = new Set(keys).size === 1;
    this.length = length;
    this.current = Int32Array.from([0, ...this.clips.map(({ images }) => images[0])]);
    this.words = new Int32Array(this.current.length);
    this.values = new Float32Array(8 * length);
  }

  numberOf(clip: Animation): number {
    return clip === this.clips[0] ? 1 : (this.numbers.get(clip) ?? 0);
  }

  /** @returns whether any animation has gone on to another image */
  advance({ age }: Layer): boolean {
    const { clips, current } = this;
    let changed = false;
    for (let n = 0; n < clips.length; n++) {
      const { images, fps, loop } = clips[n];
      const tick = Math.floor(age * fps + FRAME_NUDGE);
      const image = images[(loop ? tick % images.length : Math.min(tick, images.length - 1)) | 0];
      changed ||= image !== current[n + 1];
      current[n + 1] = image;
    }
    return changed;
  }

  /** Catches up with where the renderer has the frames' texels. */
  refresh(): void {
    if (this.version !== this.frames.version) this.fill();
  }

  private fill(): void {
    this.version = this.frames.version;
    this.clips.forEach(({ images, loop }, n) => {
      const frames = images.map((image) => this.frames.list[image]);
      const start = this.starts[n];
      const plays = start >= 0 && shareOneQuad(frames);
      this.words[n + 1] = plays ? start | (images.length << 8) | (Number(loop) << 16) : 0;
      if (plays) this.values.set(frames.flatMap(entryOf), 8 * start);
    });
    this.playsAll = !this.words.includes(0, 1);
  }
}

/** Frames that an atlas has trimmed differently, or that take different draw calls, do not. */
function shareOneQuad(frames: readonly Frame[]): boolean {
  const keys = frames.map(({ textureSet, left, top, right, bottom }) => [textureSet, left, top, right, bottom].join());
  return new Set(keys).size === 1 && frames[0].textureSet >= 0 && new Set(frames).size > 1;
}

function entryOf({ texelMin, texelMax, corners, unit }: Frame): number[] {
  const bits = [0, 1, 2, 3].map((corner) => ((corners >> (2 * corner)) & 3) | (unit << 2));
  return [texelMin & 0xffff, texelMin >>> 16, texelMax & 0xffff, texelMax >>> 16, ...bits];
}
