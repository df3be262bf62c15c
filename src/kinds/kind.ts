import type * as v from 'valibot';
import type { Controller } from '../layers/controller.js';
import type { Picture } from '../layers/picture-options.js';
import type { Surface } from '../layers/surface.js';
import type { Edges } from '../math/geometry.js';
import type { Placement } from '../pieces/placement/placement.js';
import type { Template } from '../pieces/placement/template.js';
import type { LayerBuilder } from './builder.js';

/**
 * Everything that the engine knows about one kind of layer.
 * @typeParam Given the config as users write it
 * @typeParam Config the config once it is checked, with its defaults
 */
export interface LayerKind<Given, Config> {
  /** The value of `kind` in a config. */
  readonly name: string;
  /** Checks a config and fills in its defaults. */
  readonly options: v.GenericSchema<Given, Config> & { entries: v.ObjectEntries };
  /** The kind's own options that can change without the layer being rebuilt. */
  readonly liveOptions?: v.ObjectEntries;
  /** Which of `kindMoodEntries` a mood may give a layer of this kind. The kind mixes them itself, from `layer.mix.moods`. */
  readonly moodOptions?: readonly string[];
  /** The options of an entry of `pieces`, if the kind has pieces. */
  readonly pieceOptions?: v.ObjectEntries;
  /** True if other layers can stand `on` a layer of this kind. */
  readonly hasGround?: boolean;
  /** True if the kind uses no randomness, so that a new seed rebuilds only those of its layers that have `noise`. */
  readonly ignoresSeed?: boolean;
  /** Throws a ParallaxError if options that are each valid do not work together. */
  check?(config: Config, path: string): void;
  /** The parts of a config that name images, each with its path. The images are loaded before `build`. */
  pictures(config: Config, path: string): [Picture, string][];
  /** Makes what the layer shows. It may throw, and must change nothing in the world. */
  build(config: Config, builder: LayerBuilder): LayerContent;
}

/** What a layer shows: a `surface`, or pieces made from `templates`. */
export interface LayerContent {
  surface?: Surface;
  templates?: readonly Template[];
  /** Where the pieces stand. A layer without a placement has only free pieces. */
  placement?: Placement;
  /** The layer px that the view may not leave. */
  ends?: Partial<Edges>;
  /**
   * Called once the content is in the layer.
   * @param previous the layer's controller from before a rebuild. Return it to keep its progress
   */
  control?(previous: Controller | null): Controller;
}
