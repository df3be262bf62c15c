import type { LayerConfig } from '../../kinds/index.js';
import type { PieceConfig } from '../../pieces/options.js';
import { landscape } from '../landscape.js';
import { layers } from '../layers.js';
import { disc, dot, glow } from '../shapes.js';

function nebula(id: string, factor: number, scale: number, thin: string, thick: string): LayerConfig {
  const stops = [
    { color: thin, at: 0.4, opacity: 0 },
    { color: thin, at: 0.68, opacity: 0.45 },
    { color: thick, at: 1, opacity: 0.85 },
  ];
  return { id, noise: { octaves: 6, stops }, repeat: 'both', scale, factor, blend: 'screen' };
}

/** A ball that is lit from the upper left. */
function planet(x: number, y: number, size: number, lit: string, dark: string, air: string): PieceConfig[] {
  const light = { ...dot(0.8 * size, lit), x: x - 0.07 * size, y: y - 0.07 * size };
  const shade = [lit, { color: lit, at: 0.25 }, { color: dark, at: 0.96 }, { color: dark, opacity: 0 }];
  return [
    { ...glow(3 * size, air), x, y, opacity: 0.8 },
    { ...disc(size, dark), gradient: { radial: true, stops: shade }, x, y, tint: '#8890b8' },
    { ...light, ...glow(0.8 * size, lit), x: x - 0.14 * size, y: y - 0.14 * size, opacity: 0.9 },
  ];
}

export const space = landscape(() => ({
  night: {
    atmosphere: { light: '#5868b8' },
    layers: { sky: { gradient: ['#000004', '#03040f'] }, star: { opacity: 0 } },
  },
  layers: [
    { id: 'sky', gradient: ['#0a0626', '#060c24'], factor: 0, extend: true, lit: 0 },
    nebula('far nebula', 0.02, 6, '#2840b0', '#58d8f0'),
    layers.stars({ id: 'stars', spacing: 20 }),
    nebula('nebula', 0.05, 4.3, '#88208c', '#ff9a80'),
    { id: 'star', kind: 'group', factor: 0, align: { x: 0.2, y: 0.2 }, lit: 0, blend: 'add', pieces: [glow(420, '#ffb880'), glow(110, '#ffffff'), dot(26, '#ffffff')] },
    {
      id: 'planets',
      kind: 'group',
      factor: 0.1,
      align: { x: 0.5, y: 0.5 },
      period: { x: 1900, y: 1700 },
      pieces: [...planet(130, 90, 230, '#ffc890', '#401c40', '#ff8860'), ...planet(-130, 10, 44, '#d8e8ff', '#182448', '#6088ff'), ...planet(1000, -110, 120, '#90f0d8', '#0c2c48', '#38c8c0')],
    },
    layers.dust({ id: 'dust', factor: 0.6, tint: '#a8c8ff', lit: 0 }),
  ],
}));
