import type { Point, ScreenConfig } from 'bitecs-parallax';
import type { Game } from '../games/game.js';
import { nightfall } from '../games/nightfall.js';
import { runner } from '../games/runner.js';
import { splitStars } from '../games/split-stars.js';
import journeyScene from '../scenes/journey.json?raw';
import rainScene from '../scenes/rain.json?raw';
import runnerScene from '../scenes/runner.json?raw';
import starsScene from '../scenes/stars.json?raw';
import stormScene from '../scenes/storm.json?raw';
import valleyScene from '../scenes/valley.json?raw';

/** A scene as the playground keeps it. Plain data, so that it can be stored. */
export interface Sketch {
  title: string;
  text: string;
  /** The text before any edits. */
  original: string;
  /** For a scene with no `screen`: the viewport's height in px. Its width is that times `aspect`, or with none follows the page. */
  height: number;
  aspect?: number;
  /** The camera's velocity, px/s. */
  travel: Point;
  /** The importer's warnings. */
  warnings: string[];
  /** Images that an imported file named. Until they are dropped too, they get a stand-in rather than an error. */
  expected: string[];
}

export interface Example {
  sketch: Sketch;
  game?: Game;
  /** Given when the game steers the camera itself. */
  hint?: string;
}

function sketchOf(title: string, text: string, x = 0): Sketch {
  return { title, text, original: text, height: 540, travel: { x, y: 0 }, warnings: [], expected: [] };
}

export function screenOf({ height, aspect }: Sketch): ScreenConfig {
  return aspect ? { width: height * aspect, height, fit: 'letterbox' } : { height };
}

export const EXAMPLES: Record<string, Example> = {
  valley: { sketch: sketchOf('Valley', valleyScene, 70) },
  journey: { sketch: sketchOf('Three biomes', journeyScene, 220) },
  rain: { sketch: sketchOf('Rain to night', rainScene, 40), game: nightfall },
  storm: { sketch: sketchOf('Forest in a storm', stormScene, 30) },
  runner: {
    sketch: sketchOf('Runner', runnerScene),
    game: runner,
    hint: 'Tap the picture, or press Space or ↑ on it, to jump. Coins stay collected, even after a reload.',
  },
  stars: {
    sketch: { ...sketchOf('Split stars', starsScene), travel: { x: 0, y: -1 } },
    game: splitStars,
    hint: 'Two cameras, a million px apart, in one world.',
  },
};

/** The key of the sketch that dropped files make. */
export const OWN = 'own';
