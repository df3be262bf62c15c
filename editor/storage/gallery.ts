import { fileNameOf } from '../../common/image-names.js';
import type { Game } from '../../examples/games/game.js';
import { passingStorms } from '../../examples/games/passing-storms.js';
import { runner } from '../../examples/games/runner.js';
import { splitStars } from '../../examples/games/split-stars.js';
import journeyScene from '../../examples/scenes/journey.json?raw';
import rainScene from '../../examples/scenes/rain.json?raw';
import runnerScene from '../../examples/scenes/runner.json?raw';
import starsScene from '../../examples/scenes/stars.json?raw';
import stormScene from '../../examples/scenes/storm.json?raw';
import valleyScene from '../../examples/scenes/valley.json?raw';
import { type Sketch, sketchOf } from '../editing/sketch.js';

export interface Example {
  sketch: Sketch;
  game?: Game;
  /** Help text for the user. Set only if the game controls the camera itself. */
  hint?: string;
}

export const EXAMPLES: Record<string, Example | undefined> = {
  valley: { sketch: sketchOf('Valley', valleyScene, 70), game: passingStorms },
  journey: { sketch: sketchOf('Three biomes', journeyScene, 220) },
  rain: { sketch: sketchOf('Rain to night', rainScene, 40) },
  storm: { sketch: sketchOf('Forest in a storm', stormScene, 30) },
  runner: {
    sketch: sketchOf('Runner', runnerScene, 0),
    game: runner,
    hint: 'Tap the picture, or press Space or ↑ on it, to jump. Coins stay collected, even after a reload.',
  },
  stars: {
    sketch: sketchOf('Split stars', starsScene, 0),
    game: splitStars,
    hint: 'Two cameras, a million px apart, in one world.',
  },
};

/** The examples' art, which is served beside the page. */
export const GALLERY_ART = Object.keys(import.meta.glob('../../examples/art/*.{svg,png}')).map(fileNameOf);
