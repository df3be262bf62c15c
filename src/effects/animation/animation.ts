import type { Layer } from '../../layers/layer.js';
import { Rows } from '../../math/lists.js';
import { FREE_RANK, touch } from '../../pieces/sharing.js';
import type { Animation } from '../../placement/template.js';
import type { Feature, State } from '../../world/engine.js';
import { useFeature } from '../../world/phases.js';

const ENTITY = 0;
const BIRTH = 1;
const START = 2;
/** Keeps a sum of time steps that falls a hair short of a frame's start from showing the frame before, in frames. */
const NUDGE = 1e-6;

/**
 * One `frames` list and the pieces that show it. Scenery runs on its layer's clock, so that a place looks the same
 * however one got there; emitted pieces and the host's own run from their birth.
 */
export class Clip implements Animation {
  private readonly pieces = new Rows(3);
  private playing = false;
  /** The layer's age at which the first of its pieces is due to change. */
  private due = 0;

  constructor(
    private readonly state: State,
    readonly layer: Layer,
    private readonly frames: readonly number[],
    private readonly fps: number,
    private readonly loop: boolean,
  ) {}

  /** @param piece 0 for the layer's tile */
  start(piece: number): void {
    const { state, pieces } = this;
    if (!this.playing) useFeature(state, AnimationSystem).clips.push(this);
    this.playing = true;
    this.due = -Infinity;
    const row = pieces.add();
    pieces.values[row + ENTITY] = piece;
    pieces.values[row + BIRTH] = piece && state.ledger.birth[piece];
    pieces.values[row + START] =
      piece !== 0 && state.ledger.rank[piece] === FREE_RANK ? this.layer.age - state.headStart : 0;
  }

  /** @returns false once none of its pieces is left */
  update(): boolean {
    const { state, layer, pieces, frames, fps } = this;
    if (layer.age < this.due) return !layer.removed;
    const { Sprite } = state.components;
    this.due = layer.age + 1 / fps;
    for (let row = pieces.end - pieces.stride; row >= 0; row -= pieces.stride) {
      const eid = pieces.values[row + ENTITY] | 0;
      if (eid !== 0 && state.ledger.birth[eid] !== pieces.values[row + BIRTH]) {
        pieces.remove(row);
        continue;
      }
      const start = pieces.values[row + START];
      const tick = Math.max(0, Math.floor((layer.age - start) * fps + NUDGE));
      const image = frames[(this.loop ? tick % frames.length : Math.min(tick, frames.length - 1)) | 0];
      this.due = Math.min(this.due, start + (tick + 1 - 2 * NUDGE) / fps);
      if (layer.tile) layer.tile.image = image;
      else if (Sprite.image[eid] !== image) {
        Sprite.image[eid] = image;
        touch(state, layer, eid);
      }
    }
    this.playing = pieces.end > 0 && !layer.removed;
    return this.playing;
  }
}

/** Shows the current frame of every animated piece and tile. */
class AnimationSystem implements Feature {
  static readonly phase = 'beforeRender';
  static readonly order = 0;
  readonly clips: Clip[] = [];

  run(): void {
    const { clips } = this;
    for (let i = clips.length - 1; i >= 0; i--) {
      if (clips[i].update()) continue;
      clips[i] = clips[clips.length - 1];
      clips.pop();
    }
  }
}
