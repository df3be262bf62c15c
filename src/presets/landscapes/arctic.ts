import type { LayerConfig } from '../../kinds/index.js';
import { land, landscape, nightfall, nightSky, orb, sky, standing } from '../landscape.js';
import { layers } from '../layers.js';
import { glow } from '../shapes.js';

const SEA = 170;

/** Curtains of northern light, as many tall glows that rise and fall. */
function aurora(id: string, color: string, lift: number, factor: number): LayerConfig {
  const ray = { ...glow(360, color), width: [110, 150], y: [-22, 22], rotation: 0.16, opacity: [0.12, 0.4] };
  const wave = { y: [8, 26], opacity: 0.1, period: [4, 9] };
  return {
    id,
    kind: 'strip',
    ...standing(factor, lift),
    gap: [-108, -98],
    velocity: { x: 9 },
    blend: 'add',
    lit: 0,
    opacity: 0,
    pieces: [{ ...ray, wave }],
  };
}

export const arctic = landscape(() => ({
  atmosphere: { haze: { color: '#f0e4f4', amount: 0.55 } },
  night: {
    atmosphere: { haze: { color: '#70d8d0' }, light: '#44689c' },
    layers: {
      ...nightfall(['#020814', '#082438', '#145058']),
      moon: { opacity: 0 },
      aurora: { opacity: 1 },
      'high aurora': { opacity: 0.7 },
    },
  },
  layers: [
    sky(['#7c9cdc', '#cfc4ec', '#ffe0d0'], SEA),
    ...nightSky(0.2, 450),
    aurora('high aurora', '#a058ff', 470, 0.02),
    aurora('aurora', '#38ffa0', 375, 0.04),
    orb('sun', 0.3, SEA + 105, 46, '#fffaf0', '#ffe8d8'),
    land('range', 0.08, SEA, { shape: 'peaks', height: [10, 130], wavelength: 300, gradient: ['#ffffff', '#8898d8'] }),
    land('shelf', 0.2, SEA, {
      shape: 'blocks',
      height: [4, 44],
      wavelength: 560,
      roughness: 0.6,
      gradient: ['#c0f0ff', '#3c98d0'],
      crest: { image: '#ffffff', height: 4 },
      haze: 0.25,
    }),
    layers.lake({
      id: 'sea',
      ...standing(0.2, SEA),
      color: '#1c5088',
      reflect: 0.55,
      haze: 0.1,
      ripple: { x: 1.5, wavelength: 6, period: 4 },
    }),
    land('drifts', 0.6, 0, {
      shape: 'dunes',
      height: [45, 110],
      wavelength: 620,
      gradient: ['#ffffff', '#98b4e4'],
      haze: 0.1,
    }),
    land('snowfield', 1, 0, { height: [12, 62], wavelength: 800, gradient: ['#ffffff', '#b8d0f4'] }),
    layers.snow({ id: 'snow', lit: 0.4 }),
  ],
}));
