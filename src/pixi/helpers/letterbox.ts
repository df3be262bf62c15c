import * as v from 'valibot';
import { parseArgument } from '../../config/parse.js';
import { flag, object, positive } from '../../config/values.js';
import { type ParallaxView, requireView } from '../view/view.js';

/** The options of `letterbox`. */
export interface LetterboxOptions {
  /** The virtual width, in px. Required. */
  width: number;
  /** The virtual height, in px. Required. */
  height: number;
  /** Scales by whole device pixels only, when there is room for that; for pixel art. Default false. */
  integer?: boolean;
}

const optionsSchema = object({ width: positive, height: positive, integer: v.optional(flag, false) });

/**
 * Gives a running view the `screen` option `{ width, height, integer, fit: 'letterbox' }`.
 * @returns a function that undoes it
 */
export function letterbox(view: ParallaxView, options: LetterboxOptions): () => void {
  const mounted = requireView(view);
  const config = { ...parseArgument(optionsSchema, options, 'options'), fit: 'letterbox' } as const;
  mounted.undoLetterbox?.();
  const before = mounted.screen.config;
  mounted.setScreen(config);
  mounted.undoLetterbox = mounted.onDestroy(() => {
    if (!mounted.destroyed && mounted.screen.config === config) mounted.setScreen(before);
  });
  return mounted.undoLetterbox;
}
