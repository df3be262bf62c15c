import type { Engine } from '../../ecs/engine.js';
import type { OptionalSystem } from '../../ecs/phases.js';
import type { Picture } from '../../kinds/piece-options.js';
import { Images } from '../../layers/images.js';
import type { Layer } from '../../layers/layer.js';
import { Rows } from '../../math/lists.js';
import { repack } from '../../pieces/changes.js';
import { Pieces } from '../../pieces/pieces.js';
import type { Animation, Place } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import type { Frames } from '../../render/frames.js';
import { FRAME_NUDGE } from '../motion/frame-table.js';

const ENTITY = 0;
const BIRTH = 1;
const START = 2;

/**
 * One `frames` list, and the tile or the free pieces that show it, which run from their birth. Scenery runs on its
 * layer's clock, so that a place looks the same however one got there; the layer's motion sees to that.
 */
export class Clip implements Animation {
  private readonly rows = new Rows(3);
  private readonly pieces: Pieces;
  readonly fps: number;
  readonly loop: boolean;
  private playing = false;
  /** Nothing changes while the layer's age is from the first of these up to the second. */
  private updatedAt = 0;
  private due = 0;

  /** @param images indices into `frames` */
  constructor(
    private readonly engine: Engine,
    private readonly layer: Layer,
    private frames: Frames,
    public images: readonly number[],
    options: Pick<Picture, 'fps' | 'loop'>,
  ) {
    this.fps = options.fps;
    this.loop = options.loop;
    this.pieces = engine.use(Pieces);
  }

  /** @param piece 0 for the layer's tile */
  start(piece: number, place?: Place): void {
    const { rows } = this;
    if (!this.playing) this.engine.use(AnimationSystem).clips.push(this);
    this.playing = true;
    this.due = -Infinity;
    const row = rows.add();
    rows.values[row + ENTITY] = piece;
    rows.values[row + BIRTH] = piece && this.pieces.records.birth[piece];
    rows.values[row + START] = place ? this.layer.age - place.age : 0;
  }

  /** @returns false once none of its pieces is left */
  update(): boolean {
    const { layer, pieces, rows } = this;
    if (layer.removed) return false;
    if (layer.frames !== this.frames) this.followRebuild();
    else if (layer.age >= this.updatedAt && layer.age < this.due) return true;
    const { Sprite } = pieces.components;
    const { images, fps, loop } = this;
    const pool = pieces.pools.get(layer.entity);
    const mustPack = !pool?.motion?.plays(this);
    this.updatedAt = layer.age;
    this.due = layer.age + 1 / fps;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) {
      const eid = rows.values[row + ENTITY] | 0;
      if (eid !== 0 && pieces.records.birth[eid] !== rows.values[row + BIRTH]) {
        rows.remove(row);
        continue;
      }
      const start = rows.values[row + START];
      const tick = Math.max(0, Math.floor((layer.age - start) * fps + FRAME_NUDGE));
      const image = images[(loop ? tick % images.length : Math.min(tick, images.length - 1)) | 0];
      this.due = Math.min(this.due, start + (tick + 1 - 2 * FRAME_NUDGE) / fps);
      if (layer.tile) layer.tile.image = image;
      else if (Sprite.image[eid] !== image) {
        Sprite.image[eid] = image;
        if (mustPack) repack(pool as Pool, eid);
      }
    }
    this.playing = rows.end > 0;
    return this.playing;
  }

  /** Only free pieces outlive a change of their layer's config. They take their frames along. */
  private followRebuild(): void {
    const { layer, rows, frames, pieces } = this;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) {
      if (layer.tile || pieces.records.birth[rows.values[row + ENTITY]] !== rows.values[row + BIRTH]) rows.remove(row);
    }
    if (rows.end === 0) return;
    this.images = this.images.map((image) => layer.frames.add(frames.list[image]));
    this.frames = layer.frames;
    this.engine.use(Images).backend?.bind(layer.frames);
  }
}

/** Shows the current frame of every animated tile and free piece. */
class AnimationSystem implements OptionalSystem {
  readonly order = 0;
  readonly clips: Clip[] = [];

  constructor(engine: Engine) {
    engine.beforeRender.add(this);
  }

  run(): void {
    const { clips } = this;
    for (let i = clips.length - 1; i >= 0; i--) {
      if (clips[i].update()) continue;
      clips[i] = clips[clips.length - 1];
      clips.pop();
    }
  }
}
