import {
  createParallaxWorld,
  defineImages,
  type LayerConfig,
  type Point,
  type ScreenConfig,
  type Size,
  spawnLayers,
  step,
  visiblePieces,
} from 'bitecs-parallax';
import { imageNamesIn } from '../../common/image-names.js';

/** Guesses the camera's velocity for an imported scene, whose file does not give one. */
export function travelFor(layers: readonly LayerConfig[]): Point {
  const isVertical = layers.filter((layer) => layer.kind === 'strip' && layer.axis === 'y').length > layers.length / 2;
  const isEndless = (layer: LayerConfig): boolean =>
    layer.kind === 'group' || layer.kind === 'grid'
      ? Boolean(layer.period)
      : !('repeat' in layer && layer.repeat === 'none');
  return isVertical ? { x: 0, y: -200 } : { x: layers.some(isEndless) ? 90 : 0, y: 0 };
}

/**
 * Guesses a `screen` for an imported scene that has none, from how far its pieces extend. Returns undefined if that is
 * not a plausible size for a screen.
 */
export async function screenFor(
  layers: readonly LayerConfig[],
  sizeOf: (name: string) => Promise<Size | undefined>,
): Promise<ScreenConfig | undefined> {
  const viewport = { width: 4096, height: 4096 };
  const world = createParallaxWorld({ viewport, maxPieces: 100_000, onWarning: () => {} });
  const isVertical = travelFor(layers).y !== 0;
  try {
    for (const name of imageNamesIn(JSON.stringify(layers)))
      defineImages(world, { [name]: (await sizeOf(name)) ?? { width: 1, height: 1 } });
    const isPlaced = (layer: LayerConfig): boolean =>
      !['emitter', 'weather', 'terrain', 'water'].includes(layer.kind ?? '') &&
      !('fit' in layer) &&
      !layer.align &&
      !('repeat' in layer && layer.repeat !== 'x' && layer.repeat !== 'none');
    spawnLayers(
      world,
      layers.filter(isPlaced).map(({ origin: _, ...layer }) => layer),
    );
    step(world, 0);
  } catch {
    // The preview will report the error.
    return undefined;
  }
  const reach = Math.floor(
    visiblePieces(world).reduce(
      (most, piece) => Math.max(most, isVertical ? piece.x + piece.width : piece.y + piece.height),
      0,
    ),
  );
  if (reach < 100 || reach > 2400) return undefined;
  return isVertical ? { width: reach, height: Math.round((reach * 16) / 9), fit: 'letterbox' } : { height: reach };
}
