import { arctic } from './arctic.js';
import { cave } from './cave.js';
import { desert } from './desert.js';
import { space } from './space.js';
import { town } from './town.js';
import { valley } from './valley.js';
import { volcano } from './volcano.js';
import { woods } from './woods.js';

/** Whole scenes that need no image file and fill any screen. Each has the moods `day` and `night`. */
export const landscapes = {
  /** Snowy mountains and green hills above a lake. */
  valley,
  /** A skyline in the rain, over a wet street in perspective. */
  town,
  /** Dunes under a sun that shimmers, with a mirage. */
  desert,
  /** Hanging rock, glowing crystals and a still pool. */
  cave,
  /** Nebulae, stars and planets, with no ground. */
  space,
  /** Ice and snow, with northern lights by night. */
  arctic,
  /** Black crags, smoke and embers over a lake of lava. */
  volcano,
  /** Tall trunks in autumn mist, with falling leaves. */
  woods,
};
