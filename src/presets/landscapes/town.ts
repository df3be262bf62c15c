import type { LayerConfig } from '../../kinds/index.js';
import { land, landscape, nightfall, nightSky, orb, sky, standing } from '../landscape.js';
import { layers } from '../layers.js';
import { glow } from '../shapes.js';

const KERB = 130;

/** The windows repeat after this many columns. */
const COLUMNS = 17;

/** Windows below the roofs at every `pitch` px, of which the density leaves some dark. */
function windows(on: string, pitch: number, floors: number): LayerConfig {
  const pieces = Array.from({ length: COLUMNS * floors }, (_, n) => ({
    image: n % 5 === 3 ? '#bfe4ff' : '#ffd98a',
    x: pitch * (n % COLUMNS),
    y: 1.4 * pitch * (Math.floor(n / COLUMNS) + 1.4),
    width: 0.42 * pitch,
    height: 0.62 * pitch,
    opacity: [0.45, 1],
  }));
  const period = { x: COLUMNS * pitch };
  return { id: `${on} windows`, kind: 'group', on, period, density: 0.22, opacity: 0.6, lit: 0, pieces };
}

const LIT = { opacity: 1, density: 0.42 };
const JOINT = '#0c1018';

export const town = landscape(() => ({
  atmosphere: { haze: { color: '#c4c8ea', amount: 0.8 } },
  night: {
    atmosphere: { haze: { color: '#e890e0' }, light: '#54488c' },
    layers: {
      ...nightfall(['#0a0820', '#2c1850', '#a03c78']),
      stars: { opacity: 0.3 },
      'towers windows': LIT,
      'houses windows': LIT,
      lamplight: { opacity: 1 },
    },
  },
  layers: [
    sky(['#4a68b0', '#a8b0dc', '#ffdcb8', '#ffc89c'], KERB),
    ...nightSky(0.78, 450),
    orb('sun', 0.3, 380, 50, '#fff4e4', '#ffe6cc'),
    layers.clouds({ id: 'clouds', tint: '#7c80b4', opacity: 0.7 }),
    land('skyline', 0.12, KERB, {
      shape: 'blocks',
      height: [110, 310],
      wavelength: 200,
      roughness: 0.8,
      image: '#4a58a0',
    }),
    land('towers', 0.3, KERB, { shape: 'blocks', height: [70, 250], wavelength: 290, image: '#34407c', haze: 0.35 }),
    windows('towers', 8, 18),
    land('houses', 0.5, KERB, {
      shape: 'blocks',
      height: [22, 115],
      wavelength: 400,
      roughness: 0.3,
      image: '#242850',
      haze: 0.06,
    }),
    windows('houses', 12, 5),
    {
      id: 'lamps',
      kind: 'group',
      ...standing(0.5, KERB),
      period: { x: 230 },
      haze: 0,
      pieces: [
        { image: JOINT, x: 100, width: 3, height: 74, anchor: { x: 0.5, y: 1 } },
        { image: JOINT, x: 100, y: -74, width: 14, height: 4, anchor: 0.5 },
      ],
    },
    {
      id: 'lamplight',
      kind: 'group',
      ...standing(0.5, KERB),
      period: { x: 230 },
      lit: 0,
      opacity: 0.2,
      blend: 'add',
      pieces: [120, 26].map((size) => ({ ...glow(size, '#ffc470'), x: 100, y: -70 })),
    },
    layers.lake({
      id: 'wet',
      ...standing(0.5, KERB),
      color: '#484c70',
      reflect: 0.58,
      haze: 0,
      ripple: { x: 2, wavelength: 4, period: 1.2 },
    }),
    {
      id: 'street',
      gradient: {
        direction: 'right',
        stops: [
          { color: JOINT, opacity: 0.6 },
          { color: JOINT, at: 0.03, opacity: 0.05 },
          { color: JOINT, at: 0.97, opacity: 0.2 },
          { color: JOINT, opacity: 0.6 },
        ],
      },
      repeat: 'x',
      fit: 'none',
      scale: { x: 0.3, y: KERB / 256 },
      rows: { from: 1, to: 3.5, perspective: true },
      ...standing(0.5),
      haze: 0,
    },
    { id: 'kerb', image: '#11141f', scale: { y: 4 }, ...standing(0.5, KERB - 3), haze: 0 },
    layers.rain({ id: 'rain', density: 0.7, opacity: 0.7, lit: 0.5 }),
  ],
}));
