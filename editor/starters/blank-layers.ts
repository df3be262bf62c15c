import type { LayerConfig, PieceConfig } from 'bitecs-parallax';
import { layers as presets } from 'bitecs-parallax/presets';
import type { LayerKind } from '../editing/layers.js';

const GLOW = { radial: true, stops: ['#ffffff', { color: '#ffffff', at: 0.35 }, { color: '#ffffff', opacity: 0 }] };

/** The kinds that "Add layer" offers. Each needs a starter in `blankLayer`. Any other kind is added in the JSON. */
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

/**
 * A starter layer of the given kind, sized for a view 540 px high as the presets are. It uses only colours and
 * gradients, so it is visible without any image.
 */
export function blankLayer(kind: OfferedKind, isFirst: boolean): LayerConfig {
  const dot = (from: number, to: number): PieceConfig => ({
    gradient: GLOW,
    width: 10,
    height: 10,
    scale: [from, to],
    anchor: 0.5,
  });
  const layers: Record<OfferedKind, LayerConfig> = {
    tile: isFirst
      ? { id: 'sky', gradient: ['#2b3a78', '#f2a17c'], factor: 0, zoomFactor: 0, extend: true }
      : {
          id: 'mist',
          gradient: [
            { color: '#ffffff', opacity: 0, at: 0.5 },
            { color: '#ffffff', opacity: 0.6 },
          ],
          factor: 0,
          zoomFactor: 0,
        },
    strip: {
      kind: 'strip',
      factor: 0.6,
      align: { y: 1 },
      gap: [10, 60],
      pieces: [{ image: '#241f3d', width: [40, 90], height: [80, 240], anchor: { y: 1 } }],
    },
    scatter: { kind: 'scatter', factor: 0.1, spacing: 90, pieces: [dot(0.3, 0.8)] },
    group: {
      kind: 'group',
      factor: 0,
      align: { x: 0.5, y: 0.3 },
      pieces: [{ gradient: GLOW, width: 160, height: 160, anchor: 0.5 }],
    },
    grid: {
      kind: 'grid',
      spacing: 40,
      align: { y: 0.6 },
      period: { x: 320 },
      cells: [
        [0, 1, 1],
        [1, 1, 1, 1],
      ],
      pieces: [{ image: '#241f3d', width: 40, height: 40 }],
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
      pieces: [{ ...dot(0.4, 1), velocity: { x: [-10, 10], y: [30, 60] } }],
    },
    terrain: presets.hills(),
    water: presets.lake(),
    weather: {
      kind: 'weather',
      velocity: { x: -120 },
      spacing: 50,
      nearness: [0.5, 1.5],
      pieces: [
        {
          image: '#ccddee',
          width: 1.25,
          height: 20,
          opacity: [0.3, 0.7],
          velocity: { y: [700, 900] },
          orient: true,
        },
      ],
    },
  };
  return layers[kind];
}
