import type { PanePieces } from '../../pieces/pane-pieces.js';
import type { Template } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { FREE_RANK } from '../../pieces/records.js';
import type { Quads } from '../../render/vertices/quads.js';
import type { Effect, LayerEffect } from '../effect.js';
import type { Clip } from './clip.js';
import { animationEntries } from './options.js';

/** Frame animation. `Sprite.image` is always the frame that shows. */
export const animation: Effect<typeof animationEntries> = {
  options: animationEntries,
  isUsedBy: (template) => template.clip !== null,
  start: (pool, templates) => new Animation(pool, templates),
};

/** The most clips per layer that the shader plays. Pieces with any further clip are repacked at each new frame. */
const MAX_CLIPS = 32;

// aClip is `number << 2 | corner`. A clip has two vectors: its current frame's texels, and its bits for each corner.
const VERTEX = `
  int clip = aClip >> 2;
  if (clip > 0) {
    texels = uClipFrames(2 * clip - 2);
    vec4 cornerBits = uClipFrames(2 * clip - 1);
    bits = int(cornerBits[aClip & 3]);
  }`;

/** All scenery with the same clip shows the same frame, so that frame is a uniform and no quad has to change. */
class Animation implements LayerEffect {
  readonly effect = animation;
  readonly attributes = { aClip: 1 };
  readonly uniforms: Record<string, number>;
  readonly vertex = VERTEX;
  /** The scenery's distinct clips, the image that each shows now, and whether the shader can play each. */
  private readonly clips: Clip[] = [];
  private readonly current: Int32Array;
  private isInShader: boolean[] = [];
  private framesVersion = -1;

  constructor(
    private readonly pool: Pool,
    templates: readonly Template[],
  ) {
    const numbers = new Map<string, number>();
    for (const { clip } of pool.placement ? templates : []) {
      if (!clip) continue;
      const key = [clip.fps, clip.loop, clip.images].join();
      clip.number = numbers.get(key) ?? this.clips.push(clip);
      numbers.set(key, clip.number);
    }
    this.current = new Int32Array(this.clips.length).fill(-1);
    this.uniforms = { uClipFrames: 2 * Math.max(1, Math.min(this.clips.length, MAX_CLIPS)) };
  }

  spawned(eid: number): void {
    const { components, origins } = this.pool.pieces;
    const clip = origins.template[eid]?.clip;
    if (clip) components.Sprite.image[eid] = clip.imageAt(this.pool.layer.age - origins.born[eid]);
  }

  update(): void {
    const { clips, current, pool } = this;
    let hasChanged = false;
    for (let n = 0; n < clips.length; n++) {
      const image = clips[n].imageAt(pool.layer.age);
      hasChanged ||= image !== current[n];
      current[n] = image;
    }
    for (let i = 0; hasChanged && i < pool.panes.length; i++) this.updateScenery(pool.panes[i]);
    if (pool.free.count > 0) this.updateFreePieces();
  }

  private updateScenery(pane: PanePieces): void {
    const { components, origins } = this.pool.pieces;
    const { image } = components.Sprite;
    const { owners } = pane.slots;
    const { current, playable } = this;
    const templates = origins.template;
    for (let slot = 0; slot < owners.length; slot++) {
      const eid = owners[slot];
      const clip = eid === 0 ? null : templates[eid]?.clip;
      if (!clip) continue;
      image[eid] = current[clip.number - 1];
      if (!playable[clip.number - 1]) pane.markStale(slot, slot + 1);
    }
  }

  /** A free piece's clip starts at its own birth, so the piece is repacked when its frame changes. */
  private updateFreePieces(): void {
    const { free, pieces } = this.pool;
    const { image } = pieces.components.Sprite;
    for (let i = 0; i < free.owners.length; i++) {
      const eid = free.owners[i];
      if (eid === 0) continue;
      const before = image[eid];
      this.spawned(eid);
      if (image[eid] !== before) free.touch(eid);
    }
  }

  /** For each clip, whether the shader can play it. */
  private get playable(): readonly boolean[] {
    if (this.framesVersion !== this.pool.layer.frames.version) this.findPlayable();
    return this.isInShader;
  }

  /**
   * The shader can play a clip only if all its frames fit the same quad. An atlas may have trimmed them differently.
   */
  private findPlayable(): void {
    const { list, version } = this.pool.layer.frames;
    this.framesVersion = version;
    this.isInShader = this.clips.map(({ images }, n) => {
      const frames = images.map((image) => list[image]);
      const shapes = frames.map(({ textureSet, left, top, right, bottom }) =>
        [textureSet, left, top, right, bottom].join(),
      );
      return n < MAX_CLIPS && new Set(shapes).size === 1 && frames[0].textureSet >= 0;
    });
  }

  pack({ effectWords, effectStride, components: { Sprite } }: Quads, eid: number, _quad: number, at: number): void {
    const { origins, records } = this.pool.pieces;
    const own = records.rank[eid] === FREE_RANK ? 0 : (origins.template[eid]?.clip?.number ?? 0);
    const number = own > 0 && this.playable[own - 1] ? own : 0;
    const flips = (Sprite.flipX[eid] === 0 ? 0 : 1) | (Sprite.flipY[eid] === 0 ? 0 : 2);
    for (let n = 0; n < 4; n++) effectWords[at + n * effectStride] = (number << 2) | (n ^ flips);
  }

  writeUniforms(values: Float32Array, start: number): void {
    const { clips, pool } = this;
    for (let n = 0, at = start; n < clips.length && n < MAX_CLIPS; n++, at += 8) {
      const image = this.current[n] < 0 ? clips[n].imageAt(pool.layer.age) : this.current[n];
      const { texelMin, texelMax, corners, unit } = pool.layer.frames.list[image];
      values[at] = texelMin & 0xffff;
      values[at + 1] = texelMin >>> 16;
      values[at + 2] = texelMax & 0xffff;
      values[at + 3] = texelMax >>> 16;
      for (let corner = 0; corner < 4; corner++)
        values[at + 4 + corner] = ((corners >> (2 * corner)) & 3) | (unit << 2);
    }
  }
}
