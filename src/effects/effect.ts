import type * as v from 'valibot';
import type { Template } from '../pieces/placement/template.js';
import type { Pool } from '../pieces/pool.js';
import type { ShaderPart } from '../render/shaders/part.js';
import type { Quads } from '../render/vertices/quads.js';

/** Something that changes how pieces look over time, as a function of their age and seed. A piece's options turn it on. */
export interface Effect<Entries extends v.ObjectEntries = v.ObjectEntries> {
  /** The options that it adds to every piece. */
  readonly options: Entries;
  isUsedBy(template: Template): boolean;
  /**
   * How far the effect can move any part of a piece from its rest pose, px. Pieces stay alive that far outside the
   * view.
   */
  reachOf?(template: Template): number;
  /** Starts the effect in a layer, the first time that one of the layer's templates uses it. */
  start(pool: Pool, templates: readonly Template[]): LayerEffect;
}

/** An effect at work in one layer. It finds a piece's template, seed and birth in `pool.pieces.origins`. */
export interface LayerEffect extends ShaderPart {
  readonly effect: Effect;
  /** Called for each piece that comes to life, before any hook. */
  spawned?(eid: number): void;
  /** Called by RenderSystem before it packs. */
  update?(): void;
  /** Writes the effect's attributes for all four vertices of a quad, starting at `quads.effectWords[at]`. */
  pack(quads: Quads, eid: number, quad: number, at: number): void;
  /** Applies the shader's effect to a pose on the CPU, for `visiblePieces`, picking and rays. */
  pose?(eid: number, pose: Pose): void;
}

/** A piece as it is drawn, in the units of Position and Sprite. */
export interface Pose {
  x: number;
  y: number;
  scale: number;
  rotation: number;
  opacity: number;
}
