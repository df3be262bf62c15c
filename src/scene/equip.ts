import { Clip } from '../effects/animation/animation.js';
import { addEmitter } from '../effects/emitter/system.js';
import { configureMotion } from '../motion/layer-motion.js';
import { giveWave } from '../motion/wave.js';
import { Grid } from '../placement/grid.js';
import type { Engine } from '../world/engine.js';
import { Equipment } from './motion-kit.js';

/** Gives a world the code of all that moves by itself, and of grids. */
export function equip(engine: Engine): Engine {
  engine.use(Equipment).kit ??= { Clip, Grid, giveWave, configureMotion, addEmitter };
  return engine;
}
