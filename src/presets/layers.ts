import { badArgument } from '../config/errors.js';
import { type GivenConfig, patched } from '../config/given.js';
import type { ScatterLayerConfig } from '../kinds/scatter/options.js';
import type { TerrainLayerConfig } from '../kinds/terrain/options.js';
import type { TileLayerConfig } from '../kinds/tile/options.js';
import type { WaterLayerConfig } from '../kinds/water/options.js';
import type { WeatherLayerConfig } from '../kinds/weather/options.js';
import { disc, dot, glow, streak } from './shapes.js';

/** Makes a layer, with any of its options in place of the preset's. */
type Preset<Config> = (overrides?: Partial<Config>) => Config;

function preset<Config extends object>(config: Config): Preset<Config> {
  return (overrides = {}) => {
    if (typeof overrides !== 'object' || overrides === null || Array.isArray(overrides))
      throw badArgument('overrides', overrides, "an object of the layer's options");
    const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
    return structuredClone(patched(config as GivenConfig, given)) as Config;
  };
}

const clearTo = (color: string, from: number, to: number, opacity: number) => [
  { color, at: from, opacity: 0 },
  { color, at: to, opacity },
];

/** Ready-made layers that need no image file. Their sizes suit a view about 540 px high. */
export const layers = {
  /** Rolling green hills along the bottom. */
  hills: preset<TerrainLayerConfig>({
    kind: 'terrain',
    factor: { x: 0.5, y: 0.125 },
    align: { y: 1 },
    height: [70, 150],
    wavelength: 640,
    gradient: ['#5aa84f', '#1f6b4a'],
  }),
  /** A far range with snow on its summits. */
  mountains: preset<TerrainLayerConfig>({
    kind: 'terrain',
    shape: 'peaks',
    factor: { x: 0.1, y: 0.025 },
    align: { y: 1 },
    height: [190, 370],
    wavelength: 380,
    gradient: ['#ffffff', { color: '#eef4fc', at: 0.18 }, { color: '#4a6aa4', at: 0.32 }, '#34528c'],
  }),
  /** A line of conifers. */
  forest: preset<TerrainLayerConfig>({
    kind: 'terrain',
    shape: 'peaks',
    factor: { x: 0.7, y: 0.175 },
    align: { y: 1 },
    height: [30, 110],
    wavelength: 26,
    roughness: 1,
    image: '#123c36',
  }),
  /** Water in the lowest quarter of the view. */
  lake: preset<WaterLayerConfig>({
    kind: 'water',
    factor: { x: 0.6, y: 0.15 },
    align: { y: 0.75 },
    color: '#1c5c8c',
    reflect: 0.68,
    ripple: { x: 2.5, wavelength: 9, period: 2.5 },
  }),
  /** Drifting cloud over the whole view. It belongs just in front of the sky. */
  clouds: preset<TileLayerConfig>({
    noise: { octaves: 5, stops: clearTo('#ffffff', 0.52, 0.85, 0.9) },
    repeat: 'both',
    scale: { x: 6, y: 1.7 },
    factor: { x: 0.03, y: 0.01 },
    velocity: { x: -7 },
    haze: 0,
  }),
  /** Banks of mist that drift along the ground. */
  fog: preset<ScatterLayerConfig>({
    kind: 'scatter',
    factor: { x: 0.4, y: 0.1 },
    align: { y: 1 },
    velocity: { x: -10 },
    spacing: { x: 220, y: 90 },
    bounds: { top: -170, bottom: -80 },
    haze: 0,
    pieces: [{ ...glow(900, '#ffffff'), height: 170, scale: [0.7, 1.3], opacity: [0.25, 0.45] }],
  }),
  /** Stars that twinkle. They belong just in front of the sky. */
  stars: preset<WeatherLayerConfig>({
    kind: 'weather',
    factor: 0.01,
    zoomFactor: 0,
    lit: 0,
    spacing: 28,
    pieces: [
      {
        ...dot(2.6, '#ffffff'),
        weight: 14,
        scale: [0.6, 1.2],
        opacity: [0.3, 0.85],
        wave: { opacity: [0.1, 0.3], period: [1.5, 4] },
      },
      { ...glow(13, '#dfe9ff'), scale: [0.6, 1.2], wave: { scale: 0.2, period: [2, 4] } },
    ],
  }),
  /** Rain in a light wind. */
  rain: preset<WeatherLayerConfig>({
    kind: 'weather',
    spacing: 34,
    lit: 0.5,
    nearness: [0.5, 1.4],
    velocity: { x: -130 },
    pieces: [{ ...streak(1.4, 30, '#dbe8f5'), opacity: [0.25, 0.6], velocity: { y: [720, 900] }, orient: true }],
  }),
  /** Snow that sways as it falls. */
  snow: preset<WeatherLayerConfig>({
    kind: 'weather',
    spacing: 40,
    nearness: [0.35, 1.5],
    velocity: { x: -18 },
    pieces: [
      { ...dot(5.5, '#ffffff'), opacity: [0.6, 1], velocity: { y: [50, 80] }, wave: { x: [4, 14], period: [2.5, 5] } },
    ],
  }),
  /** Autumn leaves that tumble on the wind. */
  leaves: preset<WeatherLayerConfig>({
    kind: 'weather',
    spacing: 105,
    nearness: [0.5, 1.4],
    velocity: { x: -55 },
    pieces: ['#e0642a', '#f2a93b', '#b8392c'].map((color) => ({
      ...disc(12, color),
      height: [4, 7],
      spin: [-3, 3],
      velocity: { y: [35, 65] },
      wave: { x: [10, 26], period: [2, 4] },
    })),
  }),
  /** Sparks that rise and flicker. */
  embers: preset<WeatherLayerConfig>({
    kind: 'weather',
    spacing: 75,
    nearness: [0.4, 1.4],
    velocity: { x: 22 },
    blend: 'add',
    lit: 0,
    pieces: [
      {
        ...glow(14, '#ff9a3c'),
        opacity: 0.8,
        velocity: { y: [-90, -40] },
        wave: { x: [5, 18], opacity: 0.5, period: [1, 3] },
      },
    ],
  }),
  /** Lights that wander and blink above the ground. */
  fireflies: preset<ScatterLayerConfig>({
    kind: 'scatter',
    factor: { x: 1, y: 0.25 },
    align: { y: 1 },
    velocity: { x: 6 },
    spacing: { x: 110, y: 70 },
    bounds: { top: -170, bottom: -20 },
    blend: 'add',
    lit: 0,
    pieces: [
      {
        ...glow(20, '#e4ff7a'),
        scale: [0.6, 1.1],
        opacity: 0.6,
        wave: { x: [8, 22], y: [5, 14], opacity: 0.7, period: [2.5, 6] },
      },
    ],
  }),
  /** Specks that hang in the air. */
  dust: preset<WeatherLayerConfig>({
    kind: 'weather',
    spacing: 70,
    nearness: [0.4, 1.6],
    pieces: [
      {
        ...dot(3.5, '#fff1d0'),
        opacity: [0.2, 0.55],
        velocity: { x: [-9, 9], y: [-5, 7] },
        wave: { y: [2, 8], opacity: 0.2, period: [3, 7] },
      },
    ],
  }),
};
