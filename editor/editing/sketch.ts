import type { ReadonlySignal } from '@preact/signals';
import type { Point, ScreenConfig } from 'bitecs-parallax';
import type { ImageStore } from '../images/store.js';

/**
 * A scene's text, plus the editor's own settings for it. This is a stored format: every later release must be able to
 * read what an earlier one wrote.
 */
export interface Sketch {
  title: string;
  text: string;
  /** The text before any edits. */
  original: string;
  /**
   * For a scene with no `screen`: the viewport's height in px. The width is `height * aspect`, or follows the page if
   * there is no `aspect`.
   */
  height?: number;
  aspect?: number;
  /** The camera's velocity, px/s. */
  travel: Point;
  /** The importer's warnings. */
  warnings: string[];
}

export const EMPTY_SCENE = '{\n  "version": 1,\n  "layers": []\n}\n';

export function sketchOf(title: string, text: string, x = 90): Sketch {
  return { title, text, original: text, travel: { x, y: 0 }, warnings: [] };
}

export function screenOf({ height, aspect }: Sketch): ScreenConfig | undefined {
  if (!height) return undefined;
  return aspect ? { width: height * aspect, height, fit: 'letterbox' } : { height };
}

/** Where sketches and their images are kept: in the browser, or in a project's folder. */
export interface SketchStorage {
  readonly images: ImageStore;
  /** The key of the sketch to start with. */
  readonly initialKey: string;
  load(key: string): Sketch;
  update(key: string, sketch: Sketch): void;
  /** Whether closing the page would lose something. */
  readonly isUnsaved: ReadonlySignal<boolean>;
}
