import type { Engine } from '../ecs/engine.js';
import { Clip } from '../effects/animation/animation.js';
import { configureMotion } from '../effects/motion/layer-motion.js';
import { giveWave } from '../effects/wave/swing.js';
import { addEmitter } from '../kinds/emitter/system.js';
import { Grid } from '../kinds/grid/placement.js';
import { Equipment } from './equipment.js';
import { PieceLayers } from './piece-layers.js';

/** Gives a world the code for every kind of layer. */
export function equip(engine: Engine): Engine {
  engine.use(PieceLayers);
  engine.use(Equipment).kit ??= { Clip, Grid, giveWave, configureMotion, addEmitter };
  return engine;
}
