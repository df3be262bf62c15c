import type { LayerConfig, Size } from 'bitecs-parallax';

export const VIEWPORT = { width: 1920, height: 1080 };
/** Camera px a frame. */
export const SPEED = 10;
export const SEED = 7;
const LAYERS = 8;

export interface BenchScene {
  images: Record<string, Size>;
  layers: LayerConfig[];
}

const factorOf = (layer: number): number => (layer + 1) / LAYERS;

/** Scatters of 2 x 2 px dots, about `pieces` of them in view. */
export function dense(pieces: number): BenchScene {
  const spacing = Math.sqrt(((VIEWPORT.width + 2) * (VIEWPORT.height + 2) * LAYERS) / pieces);
  return {
    images: { dot: { width: 2, height: 2 } },
    layers: Array.from({ length: LAYERS }, (_, n) => ({
      kind: 'scatter',
      factor: factorOf(n),
      spacing,
      pieces: ['dot'],
    })),
  };
}

/** Three tile layers and five strips of four images: about 100 pieces in view. */
export function typical(): BenchScene {
  const props = {
    pine: { width: 64, height: 160 },
    oak: { width: 120, height: 140 },
    bush: { width: 80, height: 48 },
    rock: { width: 56, height: 40 },
  };
  return {
    images: { ridge: { width: 512, height: 256 }, ...props },
    layers: Array.from({ length: LAYERS }, (_, n): LayerConfig => {
      const common = { factor: factorOf(n), offset: { y: 110 * n } };
      return n < 3
        ? { ...common, image: 'ridge' }
        : { ...common, kind: 'strip', gap: [0, 70], pieces: Object.keys(props) };
    }),
  };
}
