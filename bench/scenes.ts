import type { LayerConfig, PieceConfig, SceneConfig, Size } from 'bitecs-parallax';

export const VIEWPORT = { width: 1920, height: 1080 };
/** Camera px a frame. */
export const SPEED = 10;
export const SEED = 7;
const LAYERS = 8;

export interface BenchScene {
  images: Record<string, Size>;
  layers: LayerConfig[];
  air?: Pick<SceneConfig, 'atmosphere' | 'moods' | 'cycle'>;
}

export const configOf = ({ layers, air }: BenchScene): SceneConfig => ({ version: 1, ...air, layers });

const factorOf = (layer: number): number => (layer + 1) / LAYERS;

/** Scatters of 2 x 2 px dots, about `pieces` of them in view. */
export function dense(pieces: number, extra: PieceConfig = {}): BenchScene {
  const spacing = Math.sqrt(((VIEWPORT.width + 2) * (VIEWPORT.height + 2) * LAYERS) / pieces);
  return {
    images: Object.fromEntries((extra.frames ?? ['dot']).map((name) => [name, { width: 2, height: 2 }])),
    layers: Array.from({ length: LAYERS }, (_, n) => ({
      kind: 'scatter',
      factor: factorOf(n),
      spacing,
      pieces: [{ image: 'dot', ...extra }],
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

export const SWAY = { rotation: 0.3, period: 2 };
export const RAIN = { count: 100_000, births: 900, speeds: [480, 720] };

/** Drops that fall through the view at their own speeds, 900 born a frame. The camera stands still. */
export function rain(): BenchScene {
  return {
    images: { drop: { width: 1, height: 4 } },
    layers: [
      {
        kind: 'emitter',
        period: 1 / 60,
        burst: RAIN.births,
        warmUp: 2.5,
        area: { y: -14, width: VIEWPORT.width, height: 10 },
        pieces: [{ image: 'drop', velocity: { y: RAIN.speeds } }],
      },
    ],
  };
}

/** The same drops as weather. */
export function weather(): BenchScene {
  const { images } = rain();
  const spacing = Math.sqrt((VIEWPORT.width * VIEWPORT.height) / RAIN.count);
  return { images, layers: [{ kind: 'weather', spacing, pieces: [{ image: 'drop', velocity: { y: RAIN.speeds } }] }] };
}

/** A gradient sky and four terrains, one of each shape. */
export function land(): BenchScene {
  const terrains = (['peaks', 'blocks', 'dunes', 'hills'] as const).map(
    (shape, n): LayerConfig => ({
      kind: 'terrain',
      shape,
      factor: (n + 1) / 4,
      align: { y: 1 },
      height: [480 - 140 * n, 760 - 170 * n],
      wavelength: 900,
      image: ['#89b', '#678', '#a85', '#253'][n],
    }),
  );
  return { images: {}, layers: [{ gradient: ['#49d', '#def'], factor: 0 }, ...terrains] };
}

/** Moves a stack into the upper two thirds of the view, and puts water below it or else leaves that bare. */
export function onShore(scene: BenchScene, hasWater: boolean): BenchScene {
  const shore = scene.layers.map((layer) => ({ ...layer, scale: 2 / 3 }));
  const water: LayerConfig = {
    kind: 'water',
    align: { y: 2 / 3 },
    color: '#246',
    reflect: 0.7,
    ripple: { x: 4, wavelength: 12 },
  };
  return { ...scene, layers: hasWater ? [...shore, water] : shore };
}

const ATMOSPHERE = { haze: { color: '#cde', amount: 0.7 }, light: '#fdb' };

export const hazed = (scene: BenchScene): BenchScene => ({ ...scene, air: { atmosphere: ATMOSPHERE } });

/** Gives some options to the layers at some indices. */
export function changed(scene: BenchScene, indices: number[], options: Pick<LayerConfig, 'wash' | 'blur'>): BenchScene {
  return { ...scene, layers: scene.layers.map((layer, n) => (indices.includes(n) ? { ...layer, ...options } : layer)) };
}

/**
 * Adds a gradient sky, and a night that changes the atmosphere, the sky, and the tint and wind of every layer.
 * @param isChanging if true, night comes and goes every four seconds; otherwise it is held half-way by a zone
 */
export function withNight(scene: BenchScene, isChanging: boolean): BenchScene {
  const layers = scene.layers.map((layer, n) => ({ ...layer, id: `layer${n}` }));
  const night = {
    atmosphere: { haze: { color: '#89c' }, light: '#35407a' },
    layers: {
      sky: { gradient: ['#012', '#124', '#235'] },
      ...Object.fromEntries(layers.map(({ id }) => [id, { tint: '#ccf', velocity: { x: -5 } }])),
    },
  };
  const zone = { top: VIEWPORT.height, fade: VIEWPORT.height };
  const moods: BenchScene['air'] = isChanging
    ? { moods: { day: {}, night }, cycle: { period: 8, moods: ['day', 'night'] } }
    : { moods: { night: { ...night, zone } } };
  const sky: LayerConfig = { id: 'sky', gradient: ['#49d', '#def'], factor: 0 };
  return { ...scene, layers: [sky, ...layers], air: { atmosphere: ATMOSPHERE, ...moods } };
}

/** Full-height layers, back to front, as art packs have them. */
export function stack(images: Record<string, Size>): BenchScene {
  const names = Object.keys(images);
  return { images, layers: names.map((image, n) => ({ image, fit: 'height', factor: (n + 1) / names.length })) };
}
