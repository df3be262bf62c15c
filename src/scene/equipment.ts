import type { Checked } from '../config/layer-options.js';
import type { Engine } from '../ecs/engine.js';
import type { Clip } from '../effects/animation/animation.js';
import type { configureMotion } from '../effects/motion/layer-motion.js';
import type { giveWave } from '../effects/wave/swing.js';
import type { addEmitter } from '../kinds/emitter/system.js';
import type { Grid } from '../kinds/grid/placement.js';
import type { PieceLayers } from './piece-layers.js';

/** The code of all that moves by itself, and of grids. */
export interface MotionKit {
  Clip: typeof Clip;
  Grid: typeof Grid;
  giveWave: typeof giveWave;
  configureMotion: typeof configureMotion;
  addEmitter: typeof addEmitter;
}

/** Code that is handed to a world rather than imported, so that the pixi entry can fetch it only for scenes that need it. */
export class Equipment {
  pieceLayers: PieceLayers | undefined;
  kit: MotionKit | undefined;
}

/** For a world that is known to have it. */
export function kitOf(engine: Engine): MotionKit {
  return engine.use(Equipment).kit as MotionKit;
}

/** Likewise. */
export function pieceLayersOf(engine: Engine): PieceLayers {
  return engine.use(Equipment).pieceLayers as PieceLayers;
}

export function needsKit(config: Checked): boolean {
  if (config.kind === 'tile') return Boolean(config.frames ?? config.regions);
  if (config.kind === 'emitter' || config.kind === 'grid') return true;
  return config.pieces.some(({ frames, regions, wave }) => frames || regions || wave);
}
