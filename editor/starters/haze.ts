import type { LayerConfig } from 'bitecs-parallax';
import * as v from 'valibot';
import { gradientSchema, placedStopsOf } from '../../src/config/gradient-options.js';
import { drawOrderOf } from '../editing/layers.js';
import type { LoadedImages } from '../images/loaded-images.js';
import { cssColorOf } from '../options/colors.js';

const AMOUNT = 0.45;
const CLEAR_DAY = 0xcfe6f7;
/** A sky's image is shrunk to this many rows, each of one colour. */
const ROWS = 8;

const lightnessOf = (rgb: number): number => (rgb >> 16) + ((rgb >> 8) & 0xff) + (rgb & 0xff);

async function colorsOf(sky: LayerConfig | undefined, images: LoadedImages): Promise<number[]> {
  if (sky && 'gradient' in sky) return placedStopsOf(v.parse(gradientSchema, sky.gradient)).map(({ color }) => color);
  const picture = sky && 'image' in sky && sky.image ? await images.load(sky.image) : undefined;
  const context = new OffscreenCanvas(1, ROWS).getContext('2d');
  if (!picture || !context) return [];
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture.canvas, 0, 0, 1, ROWS);
  const rows = new DataView(context.getImageData(0, 0, 1, ROWS).data.buffer);
  const rgbas = Array.from({ length: ROWS }, (_, n) => rows.getUint32(4 * n));
  return rgbas.filter((rgba) => (rgba & 0xff) > 128).map((rgba) => rgba >>> 8);
}

/** A haze in the lightest colour of the scene's sky, which is usually that of its horizon. */
export async function hazeFor(
  layers: readonly LayerConfig[],
  images: LoadedImages,
): Promise<{ color: string; amount: number }> {
  const sky = drawOrderOf(layers)
    .map((n) => layers[n])
    .find(({ visible }) => visible !== false);
  const [color = CLEAR_DAY] = (await colorsOf(sky, images)).sort((a, b) => lightnessOf(b) - lightnessOf(a));
  return { color: cssColorOf(color), amount: AMOUNT };
}
