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

/** A ball that is lit from the upper left. Its shadow is many faint discs, which all touch its lower right edge. */
function planet(x: number, y: number, size: number, color: string, air: string): PieceConfig[] {
  const shadow = Array.from({ length: 16 }, (_, n) => {
    const inset = 0.018 * n * size;
    return { ...disc(size - inset, '#080620'), x: x + 0.354 * inset, y: y + 0.354 * inset, opacity: 0.05 + 0.016 * n };
  });
  return [
    { ...glow(3 * size, air), x: x - 0.04 * size, y: y - 0.04 * size },
    { ...disc(size, color), x, y },
    ...shadow,
  ];
}

/** The far or the near half of a planet's ring. */
function ring(x: number, y: number, size: number, isNear: boolean): PieceConfig {
  const bands = [
    [0.6, 0],
    [0.62, 0.55],
    [0.76, 0.8],
    [0.78, 0.1],
    [0.81, 0.65],
    [0.96, 0.35],
    [1, 0],
  ];
  const edge = isNear ? 0 : 1;
  return {
    gradient: { radial: true, stops: bands.map(([at, opacity]) => ({ color: '#f8d8b8', at, opacity })) },
    region: { y: isNear ? 128 : 0, width: 256, height: 128 },
    ...{ x, y, width: size, height: size / 9, rotation: -0.3 },
    anchor: { x: 0.5, y: edge },
    pivot: { y: edge },
  };
}

export const space = landscape(() => ({
  night: {
    atmosphere: { light: '#7080d0' },
    layers: { sky: { gradient: ['#000004', '#03040f'] }, star: { opacity: 0 } },
  },
  layers: [
    { id: 'sky', gradient: ['#0a0626', '#060c24'], factor: 0, extend: true, lit: 0 },
    nebula('far nebula', 0.02, 6, '#2840b0', '#58d8f0'),
    layers.stars({ id: 'stars', spacing: 20 }),
    nebula('nebula', 0.05, 4.3, '#88208c', '#ff9a80'),
    {
      id: 'star',
      kind: 'group',
      factor: 0,
      align: { x: 0.2, y: 0.2 },
      lit: 0,
      blend: 'add',
      pieces: [glow(420, '#ffb880'), glow(110, '#ffffff'), dot(26, '#ffffff')],
    },
    {
      id: 'planets',
      kind: 'group',
      factor: 0.1,
      align: { x: 0.5, y: 0.5 },
      period: { x: 1900, y: 1700 },
      pieces: [
        ring(70, 70, 400, false),
        ...planet(70, 70, 180, '#ffb880', '#ff8860'),
        ring(70, 70, 400, true),
        ...planet(-150, -20, 40, '#d8e8ff', '#6088ff'),
        ...planet(1000, -110, 120, '#70e8d0', '#38c8c0'),
      ],
    },
    layers.dust({ id: 'dust', factor: 0.6, tint: '#a8c8ff', lit: 0 }),
  ],
}));
