import { land, landscape, sky, standing } from '../landscape.js';
import { layers } from '../layers.js';

const LAVA = 110;
const MOLTEN = [
  '#380a08',
  { color: '#a81c08', at: 0.42 },
  { color: '#ff7010', at: 0.6 },
  { color: '#ffe070', at: 0.85 },
];

export const volcano = landscape(() => ({
  atmosphere: { haze: { color: '#d8502c', amount: 0.7 } },
  night: {
    atmosphere: { haze: { color: '#c82c14' }, light: '#886070' },
    layers: { sky: { gradient: ['#050205', '#200810', '#8c2010'] }, smoke: { opacity: 1 } },
  },
  layers: [
    sky(['#38182c', '#b03c30', '#ffb050'], LAVA),
    layers.clouds({
      id: 'smoke',
      tint: '#24101c',
      opacity: 0.85,
      scale: { x: 4.5, y: 2.6 },
      velocity: { x: 14, y: -6 },
    }),
    land('cones', 0.08, LAVA, {
      shape: 'peaks',
      height: [50, 300],
      wavelength: 620,
      roughness: 0.15,
      gradient: ['#201018', '#682020'],
      haze: 0.5,
    }),
    land('crags', 0.25, LAVA, {
      shape: 'peaks',
      height: [20, 150],
      wavelength: 200,
      roughness: 1,
      gradient: ['#180c14', '#601c14'],
      haze: 0.25,
    }),
    land('shore', 0.45, LAVA, {
      shape: 'peaks',
      height: [2, 52],
      wavelength: 130,
      roughness: 1,
      image: '#140a10',
      haze: 0.06,
    }),
    {
      id: 'lava',
      noise: { octaves: 5, stops: MOLTEN },
      scale: { x: 1, y: LAVA / 256 },
      extend: { bottom: '#a81c08' },
      rows: { from: 1, to: 2.4, perspective: true },
      ripple: { x: 3, wavelength: 26, period: 3.5 },
      velocity: { x: -7 },
      ...standing(0.45),
      lit: 0,
    },
    layers.fog({ id: 'glare', ...standing(0.45), tint: '#ff6020', blend: 'add', opacity: 0.6, lit: 0 }),
    land('rocks', 1.15, -22, {
      shape: 'peaks',
      height: [0, 115],
      wavelength: 340,
      roughness: 1,
      image: '#0c060a',
      crest: { image: '#58180c', height: 2 },
    }),
    layers.embers({ id: 'embers' }),
  ],
}));
