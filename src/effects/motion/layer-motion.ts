import { loadBox } from '../../components/pieces.js';
import type { Engine } from '../../ecs/engine.js';
import type { OptionalSystem } from '../../ecs/phases.js';
import type { Box } from '../../math/geometry.js';
import { repackAll } from '../../pieces/changes.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import type { Animation, Place, Template } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { FREE_RANK } from '../../pieces/records.js';
import { freePiecesOf } from '../../pieces/sharing.js';
import type { MotionProgram, QuadMotion } from '../../render/vertices/quad-motion.js';
import type { Quads } from '../../render/vertices/quads.js';
import { Wave } from '../wave/swing.js';
import { Course, type Flyer } from './flyer.js';
import { FrameTable } from './frame-table.js';
import { Movers } from './movers.js';
import { packMotion } from './pack-motion.js';
import { FRAME_TABLE, programFor, TICKS } from './program.js';
import { SceneryFrames } from './scenery-frames.js';

/** The layer's age is counted from an epoch at most this many seconds away, within which a phase is off by under 1e-4 turns. */
const EPOCH = 2 ** 19;

/** The waves, frames and flight of one layer's pieces. */
export class LayerMotion implements QuadMotion {
  program: MotionProgram;
  readonly movers: Movers;
  table: FrameTable;
  flyer: Flyer | null = null;
  waves = false;
  /** The most that a wave moves a piece, px. */
  sway = 0;
  epoch = 0;
  readonly wave = new Wave();
  readonly course = new Course();
  private scenery: SceneryFrames;

  constructor(readonly pool: Pool) {
    const { engine } = pool.pieces;
    const { movers } = engine.use(MotionSystem).add(this);
    this.movers = movers;
    this.scenery = new SceneryFrames(pool, movers);
    this.table = new FrameTable([], pool.layer.frames);
    this.program = programFor({ frames: 0, waves: false, flies: false });
    for (const { slots } of pool.panes) {
      for (const eid of slots.owners) {
        movers.reserve(eid);
        movers.waves[eid] = null;
        movers.clip[eid] = 0;
      }
    }
  }

  /** Takes on the layer's new templates, when only free pieces are left. */
  configure(templates: readonly Template[]): void {
    const { movers, pool } = this;
    const free = freePiecesOf(pool);
    this.scenery = new SceneryFrames(pool, movers);
    for (const eid of free) movers.clip[eid] = 0;
    this.table = new FrameTable(templates, pool.layer.frames);
    this.waves = free.some((eid) => movers.waves[eid] !== null);
    for (const template of templates) this.admit(template);
    this.chooseProgram();
  }

  /** Prepares for pieces of a template. */
  admit({ wave, sway }: Template): void {
    this.sway = Math.max(this.sway, sway);
    if (wave === null || this.waves) return;
    this.waves = true;
    this.chooseProgram();
  }

  chooseProgram(): void {
    const program = programFor({ frames: this.table.length, waves: this.waves, flies: this.flyer !== null });
    if (program.vertex !== this.program.vertex || program.vectors !== this.program.vectors) this.program = program;
    repackAll(this.pool);
  }

  start(eid: number, { template, seed, rank, age }: Place): void {
    const { movers, table, pool } = this;
    const clip = template.animation === null ? 0 : table.numberOf(template.animation);
    movers.reserve(eid);
    movers.waves[eid] = template.wave;
    movers.seed[eid] = seed;
    movers.born[eid] = rank === FREE_RANK ? pool.layer.age - age : 0;
    movers.clip[eid] = rank === FREE_RANK ? -clip | 0 : clip;
    if (clip === 0 || rank === FREE_RANK) return;
    pool.pieces.components.Sprite.image[eid] = table.current[clip];
    this.scenery.blocks.add(eid);
  }

  plays(animation: Animation): boolean {
    this.table.refresh();
    return this.table.words[this.table.numberOf(animation)] !== 0;
  }

  /** Keeps `Sprite.image` true for scenery. */
  update(): void {
    const { pool, table } = this;
    const { layer } = pool;
    if (Math.abs(layer.age - this.epoch) > EPOCH) {
      this.epoch = Math.floor(layer.age);
      repackAll(this.pool);
    }
    if (pool.placement === null || !table.advance(layer)) return;
    table.refresh();
    this.scenery.show(table.current, table.isUniform);
    for (let i = 0; i < pool.panes.length && !table.playsAll; i++) this.packFrames(pool.panes[i]);
  }

  /** For the animations that the shader cannot play. */
  private packFrames({ slots: { owners }, quads }: PanePieces): void {
    const { clip } = this.movers;
    for (let slot = 0; slot < owners.length; slot++) {
      const number = clip[owners[slot]];
      if (number > 0 && this.table.words[number] === 0) quads.stale.add(slot, slot + 1);
    }
  }

  pack(quads: Quads, owners: Int32Array, first: number, end: number): void {
    this.table.refresh();
    for (let slot = first; slot < end; slot++) packMotion(this, quads, owners[slot], slot);
  }

  writeUniforms(values: Float32Array, at: number): void {
    const { flyer, table } = this;
    const age = this.pool.layer.age - this.epoch;
    values[at] = Math.floor(age);
    values[at + 1] = age - Math.floor(age);
    if (table.length > 0) values.set(table.values, at + 4 * FRAME_TABLE);
    if (flyer === null) return;
    const { time, fadeIn, fadeOut } = flyer;
    values[at + 2] = Math.floor(time) % TICKS;
    values[at + 3] = time - Math.floor(time);
    // Each fade is `seconds * rate + floor`.
    values[at + 4] = fadeIn > 0 ? Math.min(1 / fadeIn, 1e6) : 0;
    values[at + 5] = fadeOut > 0 ? Math.min(1 / fadeOut, 1e6) : 0;
    values[at + 6] = fadeIn > 0 ? 0 : 1;
    values[at + 7] = fadeOut > 0 ? 0 : 1;
  }

  pose(eid: number, box: Box): number {
    const { pool, movers, wave, course, flyer } = this;
    const { Position, Sprite } = pool.pieces.components;
    loadBox(pool.pieces.components, eid, box);
    let opacity = Sprite.opacity[eid];
    if (movers.waves[eid] !== null) {
      wave.draw(movers.waves[eid], movers.seed[eid]);
      const swing = Math.sin(2 * Math.PI * ((((pool.layer.age - movers.born[eid]) / wave.period) % 1) + wave.phase));
      const scale = Math.max(0, Sprite.scale[eid] + wave.scale * swing);
      box.x = Position.x[eid] + wave.x * swing;
      box.y = Position.y[eid] + wave.y * swing;
      box.width = Sprite.width[eid] * scale;
      box.height = Sprite.height[eid] * scale;
      box.rotation += wave.rotation * swing;
      box.settle();
      opacity = Math.max(0, Math.min(opacity + wave.opacity * swing, 1));
    }
    if (flyer === null) return opacity;
    flyer.read(eid, course);
    const fade = (seconds: number, span: number): number => (seconds < span ? Math.max(0, seconds) / span || 0 : 1);
    return opacity * (flyer.fadeIn ? fade(course.age, flyer.fadeIn) : 1) * fade(course.left, flyer.fadeOut);
  }
}

class MotionSystem implements OptionalSystem {
  readonly order = 0;
  readonly movers = new Movers();

  private motions: readonly LayerMotion[] = [];

  constructor(engine: Engine) {
    engine.beforeRender.add(this);
  }

  add(motion: LayerMotion): this {
    this.motions = [...this.motions, motion];

    return this;
  }

  run(): void {
    const { motions } = this;
    for (let i = 0; i < motions.length; i++) {
      const { pool } = motions[i];
      if (pool.layer.removed || pool.motion !== motions[i]) this.drop(motions[i]);
      else motions[i].update();
    }
  }

  private drop(motion: LayerMotion): void {
    this.motions = this.motions.filter((other) => other !== motion);
  }
}

/** The pool's motion, made if it has none. */
export function motionOf(pool: Pool): LayerMotion {
  pool.motion ??= new LayerMotion(pool);
  return pool.motion as LayerMotion;
}

/** Gives a pool the motion that its new templates and remaining pieces need, which may be none. */
export function configureMotion(pool: Pool, templates: readonly Template[]): void {
  if (!pool.motion && !templates.some(({ wave, animation }) => wave || animation)) return;
  const motion = motionOf(pool);
  motion.configure(templates);
  if (!motion.waves && !motion.flyer && motion.table.clips.length === 0) pool.motion = null;
}
