import { Clip } from '../effects/animation/animation.js';
import { addEmitter } from '../effects/emitter/system.js';
import { configureMotion } from '../motion/layer-motion.js';
import { giveWave } from '../motion/wave.js';
import { Grid } from '../placement/grid.js';
import type { Engine } from '../world/engine.js';
import { Equipment } from './equipment.js';
import { PieceLayers } from './piece-layers.js';

/** Gives a world the code for every kind of layer. */
export function equip(engine: Engine): Engine {
  engine.use(PieceLayers);
  engine.use(Equipment).kit ??= { Clip, Grid, giveWave, configureMotion, addEmitter };
  return engine;
}
