import type { LayerConfig } from '../../kinds/index.js';
import { depth, land, landscape, standing } from '../landscape.js';
import { layers } from '../layers.js';
import { glow, streak } from '../shapes.js';

const POOL = 95;

/** Rock that hangs from the top of the view. */
function roof(id: string, x: number, height: number[], wavelength: number, image: string): LayerConfig {
  return {
    id,
    kind: 'terrain',
    shape: 'peaks',
    flipY: true,
    factor: depth(x),
    height,
    wavelength,
    roughness: 0.9,
    image,
  };
}

const crystal = (color: string) => ({
  gradient: ['#ffffff', { color, at: 0.3 }, { color, opacity: 0.25 }],
  width: [4, 9],
  height: [14, 44],
  rotation: [-0.5, 0.5],
  pivot: { y: 1 },
});

export const cave = landscape(() => ({
  atmosphere: { haze: { color: '#2f9c9c', amount: 0.85 } },
  night: {
    atmosphere: { haze: { color: '#6a3cc8' }, light: '#8880c0' },
    layers: {
      depths: { gradient: ['#0c0624', '#40248c', '#0c0624'] },
      shafts: { opacity: 0 },
      glowworms: { opacity: 1 },
    },
  },
  layers: [
    { id: 'depths', gradient: ['#0f4854', '#7fe0cc', '#14606c'], factor: 0, extend: true, lit: 0 },
    roof('far roof', 0.12, [110, 290], 70, '#0c2c3c'),
    land('far floor', 0.12, POOL, {
      shape: 'peaks',
      height: [20, 170],
      wavelength: 95,
      roughness: 0.9,
      image: '#0c2c3c',
    }),
    {
      id: 'shafts',
      kind: 'strip',
      factor: depth(0.25),
      gap: [60, 380],
      blend: 'add',
      lit: 0,
      pieces: [
        {
          ...glow(1500, '#c8fff0'),
          width: [110, 220],
          y: 60,
          rotation: 0.3,
          opacity: 0.5,
          wave: { opacity: 0.12, period: [4, 7] },
        },
      ],
    },
    roof('roof', 0.4, [55, 220], 105, '#0a2030'),
    land('floor', 0.45, POOL, {
      shape: 'peaks',
      height: [2, 85],
      wavelength: 190,
      roughness: 0.9,
      image: '#0a2030',
      haze: 0.3,
    }),
    {
      id: 'crystals',
      kind: 'strip',
      on: 'floor',
      offset: { y: 6 },
      gap: [-3, 60],
      density: 0.6,
      lit: 0,
      pieces: ['#5ff0ff', '#ff7ae0'].map(crystal),
    },
    layers.stars({ id: 'glowworms', factor: depth(0.45), zoomFactor: 1, tint: '#8ff8ff', spacing: 60, opacity: 0.15 }),
    layers.lake({
      id: 'pool',
      ...standing(0.45, POOL),
      color: '#06303c',
      reflect: 0.65,
      haze: 0,
      ripple: { x: 1.5, wavelength: 8, period: 4 },
    }),
    {
      id: 'drips',
      kind: 'weather',
      factor: depth(0.8),
      spacing: 230,
      pieces: [{ ...streak(1.5, 14, '#bff'), velocity: { y: [260, 380] } }],
    },
    roof('near roof', 1, [14, 135], 150, '#030c14'),
    land('rocks', 1.1, 30, {
      shape: 'peaks',
      height: [0, 80],
      wavelength: 420,
      roughness: 1,
      image: '#030c14',
      offset: { y: 24 },
    }),
  ],
}));
