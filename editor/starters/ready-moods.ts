import type { AtmosphereConfig, LayerConfig, MoodConfig } from 'bitecs-parallax';
import { layers as presets } from 'bitecs-parallax/presets';
import { depthOf } from '../editing/depth.js';
import type { Draft } from '../editing/draft.js';
import { drawOrderOf, freeId, idsOf, pinIds } from '../editing/layers.js';
import { addHourToCycle, isHour, moodNamesIn } from '../editing/moods.js';
import { addFitted, type Place, type Surroundings } from './fit-layer.js';

/* Moods that suit any art, because they work through the haze and the light. */

interface ReadyMood {
  atmosphere: AtmosphereConfig;
  /** The colours of the mood's button. An hour gives them to a sky that the light does not reach. */
  sky: string[];
  /** What is mixed into any other sky. The light alone would turn a green or a cream sky muddy. */
  skyWash?: { color: string; amount: number };
  /** Layers that are added to the scene, and show only in this mood. */
  brings?: [LayerConfig, Place][];
}

const OVERCAST = ['#2c3542', '#5a6676', '#8794a6'];

export const READY_MOODS = {
  dawn: {
    atmosphere: { haze: { color: '#ffd9d0' }, light: '#f5cfd4' },
    sky: ['#5b6fb5', '#e8a9b8', '#ffe0b0'],
    skyWash: { color: '#f4c4d4', amount: 0.5 },
  },
  dusk: {
    atmosphere: { haze: { color: '#ffb08a' }, light: '#e8a08c' },
    sky: ['#3a2f6e', '#c85f78', '#ffb070'],
    skyWash: { color: '#e090b0', amount: 0.6 },
  },
  night: {
    atmosphere: { haze: { color: '#6f8ce8', amount: 0.4 }, light: '#4c5e9c' },
    skyWash: { color: '#3c56b4', amount: 0.78 },
    sky: ['#040818', '#12235a', '#3c58a0'],
    brings: [[presets.stars({ id: 'night stars' }), 'far']],
  },
  // A storm leaves the light to the hour, so that it is darker by night.
  storm: {
    atmosphere: { haze: { color: '#566176', amount: 0.7 } },
    sky: OVERCAST,
    brings: [
      [{ id: 'overcast', gradient: OVERCAST, factor: 0, zoomFactor: 0, extend: true, opacity: 0.9 }, 'sky'],
      [presets.rain({ id: 'storm rain' }), 'front'],
    ],
  },
} satisfies Record<string, ReadyMood>;

export type ReadyMoodName = keyof typeof READY_MOODS;

/** Adds a ready-made mood, or an empty one if none is named, and returns its name in the scene. */
export function addMood(draft: Draft, ready: ReadyMoodName | undefined, surroundings: Surroundings): string {
  const name = freeId(ready ?? 'mood', moodNamesIn(draft));
  draft.set(['moods', name], ready ? configOf(draft, ready, surroundings) : {});
  if (isHour(name)) addHourToCycle(draft, name);
  return name;
}

function configOf(draft: Draft, name: ReadyMoodName, surroundings: Surroundings): MoodConfig {
  const { atmosphere, sky, skyWash, brings = [] }: ReadyMood = READY_MOODS[name];
  const layers: Record<string, NonNullable<MoodConfig['layers']>[string]> = {};
  pinIds(draft);
  const [back] = drawOrderOf(draft.layers);
  if (skyWash && back !== undefined && depthOf(draft.layers, back) === 0) {
    const isUnlit = 'gradient' in draft.layers[back] && draft.layers[back].lit === 0;
    layers[idsOf(draft.layers)[back]] = isUnlit ? { gradient: sky } : { wash: skyWash };
  }
  for (const [layer, place] of brings)
    layers[addFitted(draft, { ...layer, opacity: 0 }, place, surroundings)] = { opacity: layer.opacity ?? 1 };
  return { atmosphere, ...(Object.keys(layers).length > 0 && { layers }) };
}
