import { land, landscape, nightfall, nightSky, orb, sky, standing } from '../landscape.js';
import { layers } from '../layers.js';
import { bar } from '../shapes.js';

const SHORE = 150;

export const valley = landscape(() => ({
  atmosphere: { haze: { color: '#cfe6f7', amount: 0.62 } },
  night: {
    atmosphere: { haze: { color: '#8fa8e0' }, light: '#3f4f8c' },
    layers: { ...nightfall(['#040818', '#12235a', '#3c58a0']), clouds: { opacity: 0.45 }, fireflies: { opacity: 1 } },
  },
  layers: [
    sky(['#2878d8', '#6db8f0', '#e4f4f8'], SHORE),
    ...nightSky(0.3, 440),
    orb('sun', 0.74, 440, 56, '#fffbe8', '#fff0c4'),
    layers.clouds({ id: 'clouds' }),
    layers.mountains({ id: 'mountains', ...standing(0.08, SHORE), height: [60, 235], wavelength: 310, haze: 0.45 }),
    land('foothills', 0.18, SHORE, {
      shape: 'peaks',
      height: [35, 125],
      wavelength: 330,
      gradient: ['#245a8c', '#3d82a0'],
    }),
    layers.hills({ id: 'hills', ...standing(0.32, SHORE), height: [14, 72], wavelength: 480, haze: 0.3 }),
    layers.forest({
      id: 'forest',
      ...standing(0.45, SHORE),
      height: [3, 30],
      wavelength: 10,
      image: '#145046',
      haze: 0.15,
    }),
    layers.lake({ id: 'lake', ...standing(0.45, SHORE), haze: 0.15 }),
    land('bank', 1, 0, {
      height: [4, 58],
      wavelength: 760,
      gradient: ['#2f7d46', '#14452f'],
      crest: { image: '#6cbb52', height: 5 },
    }),
    {
      id: 'reeds',
      kind: 'strip',
      on: 'bank',
      offset: { y: 4 },
      gap: [-1, 9],
      density: 0.7,
      pieces: ['#2f7d46', '#4f9f4a'].map((color) => ({
        ...bar(color, 0.4),
        width: 3.2,
        height: [10, 30],
        rotation: [-0.2, 0.2],
        pivot: { y: 1 },
        wave: { rotation: 0.09, period: [2.5, 4] },
      })),
    },
    layers.fireflies({ id: 'fireflies', opacity: 0 }),
  ],
}));
