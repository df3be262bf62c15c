import type { LayerConfig } from '../../kinds/index.js';
import { depth, land, landscape } from '../landscape.js';
import { layers } from '../layers.js';
import { bar, disc, glow } from '../shapes.js';

/** A bank, the trunks that grow from it past the top of any view, and their leaves along that top. */
function grove(name: string, x: number, lift: number, bark: string, leaves: string[]): LayerConfig[] {
  const size = 0.25 + x;
  const trunk = {
    ...bar(bark, 0.06 / size),
    width: [14 * size, 34 * size],
    height: 2400,
    rotation: [-0.035, 0.035],
    pivot: { y: 1 },
  };
  const bough = (color: string) => ({
    ...disc(26 * size + 8, color),
    scale: [0.5, 1.2],
    scaleX: [1.4, 2],
    rotation: [-0.9, 0.9],
  });
  const reach = 190 - 150 * x;
  return [
    {
      id: `${name} trunks`,
      kind: 'strip',
      on: `${name} bank`,
      offset: { y: 12 },
      gap: [25 * size, 260 * size * size],
      pieces: [trunk],
    },
    land(`${name} bank`, x, lift, {
      height: [10, 50],
      wavelength: 500,
      image: bark,
      crest: { image: leaves[0], height: 6 * size },
    }),
    {
      id: `${name} leaves`,
      kind: 'scatter',
      factor: depth(x),
      spacing: 17 * size + 6,
      bounds: { top: -900, bottom: reach },
      pieces: leaves.map(bough),
    },
  ];
}

export const woods = landscape(() => ({
  atmosphere: { haze: { color: '#ffdf9c', amount: 0.92 } },
  night: {
    atmosphere: { haze: { color: '#78c0f0' }, light: '#3c5890' },
    layers: {
      sky: { gradient: ['#0c1c48', '#386098', '#183468'] },
      sunbeams: { opacity: 0.15 },
      fireflies: { opacity: 1 },
    },
  },
  layers: [
    { id: 'sky', gradient: ['#f8c868', '#fff6d4', '#f8d890'], factor: 0, extend: true, lit: 0 },
    ...grove('far', 0.15, 130, '#6c3420', ['#d87820', '#e89828']),
    layers.fog({ id: 'mist', factor: depth(0.25), offset: { y: -40 }, tint: '#fff0c8' }),
    ...grove('middle', 0.45, 70, '#4c2018', ['#c84c18', '#e07820']),
    {
      id: 'sunbeams',
      kind: 'strip',
      factor: depth(0.5),
      gap: [20, 260],
      blend: 'add',
      lit: 0,
      pieces: [
        {
          ...glow(1600, '#ffe8b0'),
          width: [90, 200],
          y: 80,
          rotation: 0.45,
          opacity: 0.4,
          wave: { opacity: 0.1, period: [4, 7] },
        },
      ],
    },
    ...grove('near', 0.95, 0, '#24100e', ['#982c14', '#c04818', '#701c14']),
    layers.leaves({ id: 'leaves' }),
    layers.fireflies({ id: 'fireflies', opacity: 0 }),
  ],
}));
