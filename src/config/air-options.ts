import * as v from 'valibot';
import { gradientSchema } from './gradient-options.js';
import {
  color,
  fraction,
  type Input,
  list,
  name,
  nonNegative,
  number,
  type Output,
  object,
  onAxes,
  positive,
} from './values.js';
import { zoneSchema } from './zone-options.js';

/* A scene's atmosphere, moods and cycle. Nothing here is filled with a default, as a mood changes only what it names. */

const atmosphereEntries = {
  /** The colour of the air, which far layers fade into. Default none. */
  haze: v.optional(
    object({
      /** The colour, as 0xrrggbb or '#rrggbb'. Default white. */
      color: v.optional(color),
      /** How much of the colour the farthest layer takes, from 0 to 1. Default 0. */
      amount: v.optional(fraction),
    }),
  ),
  /** A colour that multiplies every layer that is `lit`, as 0xrrggbb or '#rrggbb'. Default white. */
  light: v.optional(color),
};

/** The haze and the light of a scene. */
export interface AtmosphereConfig extends Input<typeof atmosphereEntries> {}
export type AtmosphereOptions = Output<typeof atmosphereEntries>;
export const atmosphereSchema: v.GenericSchema<AtmosphereConfig, AtmosphereOptions> = object(atmosphereEntries);

const someAxes = v.optional(onAxes(number, v.optional(number)));

/** The options in a mood that only the kinds which list them in `moodOptions` can change. */
export const kindMoodEntries = {
  /** Water's colour in this mood, as 0xrrggbb or '#rrggbb'. Default unchanged. */
  color: v.optional(color),
  /** How much water mirrors in this mood, from 0 to 1. Default unchanged. */
  reflect: v.optional(fraction),
  /** Water's ripple in this mood, in layer px. Default unchanged. */
  ripple: v.optional(
    object({
      /** How far each row swings sideways, in layer px. Default unchanged. */
      x: v.optional(number),
      /** How far each column swings up and down, in layer px. Default unchanged. */
      y: v.optional(number),
      /** The distance from one crest to the next, in layer px. Default unchanged. */
      wavelength: v.optional(positive),
      /** Seconds for one swing there and back. Default unchanged. */
      period: v.optional(positive),
    }),
  ),
};

const moodLayerEntries = {
  /** The layer's opacity in this mood, from 0 to 1. Default unchanged. */
  opacity: v.optional(fraction),
  /** The layer's tint in this mood, as 0xrrggbb or '#rrggbb'. Default unchanged. */
  tint: v.optional(color),
  /** The colour that is mixed into the layer in this mood. Default unchanged. */
  wash: v.optional(
    object({
      /** The colour to mix in, as 0xrrggbb or '#rrggbb'. Default unchanged. */
      color: v.optional(color),
      /** How much of the colour to mix in, from 0 to 1. Default unchanged. */
      amount: v.optional(fraction),
    }),
  ),
  /** How much colour the layer loses in this mood, from 0 to 1. Default unchanged. */
  grayscale: v.optional(fraction),
  /** The layer's blur in this mood, in screen px. Default unchanged. */
  blur: v.optional(nonNegative),
  /** The layer's share of the haze in this mood, from 0 to 1. Default unchanged. */
  haze: v.optional(fraction),
  /** How far the light colours the layer in this mood, from 0 to 1. Default unchanged. */
  lit: v.optional(fraction),
  /** The share of the layer's pieces that show in this mood, from 0 to 1. Default unchanged. */
  density: v.optional(fraction),
  /** The layer's shift in this mood, in px. Default unchanged. */
  offset: someAxes,
  /** The layer's speed in this mood, in px/s. Default unchanged. */
  velocity: someAxes,
  /** A tile's speed in this mood, in tiles a second. Default unchanged. */
  tileVelocity: someAxes,
  /** Multiplies the pace of the layer's clock in this mood; 0 or more. Default unchanged. */
  timeScale: v.optional(nonNegative),
  /** The colours of a tile's gradient in this mood. They run the way that the tile's own do. Default unchanged. */
  gradient: v.optional(gradientSchema),
  ...kindMoodEntries,
};

/** The values that a mood gives one layer. */
export interface MoodLayerConfig extends Input<typeof moodLayerEntries> {}
export type MoodLayerOptions = Output<typeof moodLayerEntries>;
const moodLayerSchema: v.GenericSchema<MoodLayerConfig, MoodLayerOptions> = object(moodLayerEntries);

const moodEntries = {
  /** The haze and the light in this mood. Default unchanged. */
  atmosphere: v.optional(atmosphereSchema),
  /** Other values for layers, by their ids. Default none. */
  layers: v.optional(v.record(v.string(), moodLayerSchema, 'an object of options by layer id')),
  /** The mood has its full weight while the main camera is in this part of the world, in world px. Default none. */
  zone: v.optional(zoneSchema),
};

/** Another look for a scene, such as night or a storm. */
export interface MoodConfig extends Input<typeof moodEntries> {}
export type MoodOptions = Output<typeof moodEntries>;
const moodSchema: v.GenericSchema<MoodConfig, MoodOptions> = object(moodEntries);

const cycleEntries = {
  /** How long one round takes, in seconds. Required. */
  period: positive,
  /** The names of the moods, in order. Name one twice to hold it. Required. */
  moods: list(name) as v.GenericSchema<readonly string[]>,
};

/** Moods that follow each other, as the hours of a day do. */
export interface CycleConfig extends Input<typeof cycleEntries> {}
const cycleSchema: v.GenericSchema<CycleConfig> = object(cycleEntries);

export const airEntries = {
  /** The haze and the light, which act on each layer by its depth. Default none. */
  atmosphere: v.optional(atmosphereSchema),
  /** Other looks for the scene by name, such as night or a storm; see `setMood`. Default none. */
  moods: v.optional(v.record(v.string(), moodSchema, 'an object of moods by name')),
  /** Cross-fades through some moods as time passes, and comes round. Default none. */
  cycle: v.optional(cycleSchema),
};

export type AirOptions = Output<typeof airEntries>;
