import type { LayerConfig, PieceConfig, Size } from 'bitecs-parallax';
import { layers as presets } from 'bitecs-parallax/presets';
import type { LayerKind } from './layers.js';

const GLOW = { radial: true, stops: ['#ffffff', { color: '#ffffff', at: 0.35 }, { color: '#ffffff', opacity: 0 }] };

/** The kinds that "Add layer" offers. Each needs a starter in `newLayer`. Any other kind is added in the JSON. */
export const KIND_HELP = {
  tile: 'One image or gradient, repeated',
  strip: 'An endless row of pieces',
  scatter: 'An endless field of pieces',
  group: 'Pieces placed by hand',
  grid: 'Rows of cells, as in a tile map',
  emitter: 'Pieces that are born and move',
  weather: 'Rain, snow or dust that fills the view',
  terrain: 'Hills, peaks, dunes or a skyline, with no art',
  water: 'A lake that mirrors what is behind it',
} satisfies Partial<Record<LayerKind, string>>;

export type OfferedKind = keyof typeof KIND_HELP;

/** A starter layer of the given kind. It uses only colours and gradients, so it is visible without any image. */
export function newLayer(kind: OfferedKind, view: Size, isFirst: boolean): LayerConfig {
  const unit = Math.max(1, Math.round(view.height / 54));
  const dot = (from: number, to: number): PieceConfig => ({
    gradient: GLOW,
    width: unit,
    height: unit,
    scale: [from, to],
    anchor: 0.5,
  });
  const layers: Record<OfferedKind, LayerConfig> = {
    tile: isFirst
      ? { id: 'sky', gradient: ['#2b3a78', '#f2a17c'], factor: 0, extend: true }
      : {
          id: 'mist',
          gradient: [
            { color: '#ffffff', opacity: 0, at: 0.5 },
            { color: '#ffffff', opacity: 0.6 },
          ],
          factor: 0,
        },
    strip: {
      kind: 'strip',
      factor: 0.6,
      align: { y: 1 },
      gap: [unit, 6 * unit],
      pieces: [{ image: '#241f3d', width: [4 * unit, 9 * unit], height: [8 * unit, 24 * unit], anchor: { y: 1 } }],
    },
    scatter: { kind: 'scatter', factor: 0.1, spacing: 9 * unit, pieces: [dot(0.3, 0.8)] },
    group: {
      kind: 'group',
      factor: 0,
      align: { x: 0.5, y: 0.3 },
      pieces: [{ gradient: GLOW, width: 16 * unit, height: 16 * unit, anchor: 0.5 }],
    },
    grid: {
      kind: 'grid',
      spacing: 4 * unit,
      align: { y: 0.6 },
      period: { x: 32 * unit },
      cells: [
        [0, 1, 1],
        [1, 1, 1, 1],
      ],
      pieces: [{ image: '#241f3d', width: 4 * unit, height: 4 * unit }],
    },
    emitter: {
      kind: 'emitter',
      factor: 0.5,
      period: 0.04,
      lifetime: 6,
      fadeIn: 0.2,
      fadeOut: 1,
      warmUp: 6,
      followView: true,
      pieces: [{ ...dot(0.4, 1), velocity: { x: [-unit, unit], y: [3 * unit, 6 * unit] } }],
    },
    terrain: presets.hills({ height: [7 * unit, 15 * unit], wavelength: 64 * unit }),
    water: presets.lake({ ripple: { x: unit / 4, wavelength: unit, period: 2.5 } }),
    weather: {
      kind: 'weather',
      velocity: { x: -12 * unit },
      spacing: 5 * unit,
      nearness: [0.5, 1.5],
      pieces: [
        {
          image: '#ccddee',
          width: unit / 8,
          height: 2 * unit,
          opacity: [0.3, 0.7],
          velocity: { y: [70 * unit, 90 * unit] },
          orient: true,
        },
      ],
    },
  };
  return layers[kind];
}
