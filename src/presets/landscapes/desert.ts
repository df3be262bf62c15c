import { land, landscape, nightfall, nightSky, sky, standing } from '../landscape.js';
import { layers } from '../layers.js';
import { glow } from '../shapes.js';

const HORIZON = 215;
const SUN = 150;
/** These lose their colour by night, as orange under blue light would turn to mud. */
const DUNES = ['far dunes', 'dunes', 'near dunes', 'sand'];

export const desert = landscape(() => ({
  atmosphere: { haze: { color: '#ffd9a0', amount: 0.6 } },
  night: {
    atmosphere: { haze: { color: '#d0b0d0', amount: 0.6 }, light: '#545ca0' },
    layers: {
      ...nightfall(['#06061c', '#1c1c54', '#64488c']),
      glare: { opacity: 0 },
      mirage: { opacity: 0 },
      ...Object.fromEntries(DUNES.map((id) => [id, { grayscale: 0.85 }])),
    },
  },
  layers: [
    sky(['#e8874c', '#f8bc6c', '#fff0c0'], HORIZON),
    ...nightSky(0.72, 430),
    {
      id: 'glare',
      kind: 'group',
      ...standing(0, HORIZON + 95),
      align: { x: 0.5, y: 1 },
      lit: 0,
      pieces: [glow(800, '#fff8e0')],
    },
    {
      id: 'sun',
      gradient: {
        radial: true,
        stops: [
          { color: '#fffdf2', at: 0.84 },
          { color: '#fffdf2', at: 0.86, opacity: 0 },
        ],
      },
      fit: 'none',
      scale: SUN / 256,
      ripple: { x: 0.8, wavelength: 110, period: 1.4 },
      ...standing(0, HORIZON + 95 - SUN / 2),
      align: { x: 0.5, y: 1 },
      lit: 0,
    },
    land('mesas', 0.06, HORIZON, {
      shape: 'blocks',
      height: [0, 46],
      wavelength: 520,
      roughness: 0.9,
      image: '#c0603c',
    }),
    layers.lake({
      id: 'mirage',
      ...standing(0.06, HORIZON),
      color: '#ffe2a8',
      reflect: 0.75,
      ripple: { x: 6, wavelength: 5, period: 0.9 },
    }),
    land('far dunes', 0.16, 130, {
      shape: 'dunes',
      height: [25, 66],
      wavelength: 330,
      gradient: ['#d8783c', '#f8b868'],
    }),
    land('dunes', 0.4, 60, {
      shape: 'dunes',
      height: [45, 125],
      wavelength: 520,
      gradient: ['#c85c30', '#f8a858'],
      haze: 0.35,
    }),
    land('near dunes', 0.7, 20, {
      shape: 'dunes',
      height: [25, 115],
      wavelength: 700,
      gradient: ['#a8422a', '#e88840'],
      haze: 0.12,
    }),
    land('sand', 1.1, 0, { shape: 'dunes', height: [0, 80], wavelength: 950, gradient: ['#70281f', '#943c26'] }),
    layers.dust({ id: 'dust', velocity: { x: 90 } }),
  ],
}));
