import { quote } from '../../config/errors.js';
import { type Checked, kindOf } from '../../kinds/index.js';
import type { Layer } from '../../layers/layer.js';
import { imagesOf } from '../../layers/picture-options.js';
import type { AcceptedScene } from '../../scene/config/accept.js';
import type { LayerChange } from '../../scene/patch-layer.js';
import type { DrawContext } from '../drawing/draw-context.js';
import type { TexturesByName } from '../textures/given.js';
import type { NamedImage } from '../textures/textures.js';
import type { LoadOptions } from './load-options.js';

export class Loader {
  /** For each name that a load brings a texture for, the end of the last such load. */
  private readonly offers = new Map<string, Promise<unknown>>();
  /** The end of the last load with sheets, which may bring a texture for any name. */
  private sheetsOffer: Promise<unknown> | undefined;

  constructor(readonly context: DrawContext) {}

  /** Notes that a load brings textures, so that later calls which name them wait for it and do not fetch them. */
  expect({ sheets = [] }: AcceptedScene, textures: TexturesByName, load: Promise<unknown>): void {
    const end = Promise.allSettled([load]);
    const after = (earlier: unknown): Promise<void> => Promise.all([earlier, end]).then(() => {});
    for (const image of Object.keys(textures)) this.offers.set(image, after(this.offers.get(image)));
    if (sheets.length > 0) this.sheetsOffer = after(this.sheetsOffer);
  }

  /** Resolves to the textures that come with the scene: the frames of its sheets, and over those the host's own. */
  async forScene({ layers, sheets = [] }: AcceptedScene, options: LoadOptions): Promise<TexturesByName> {
    const { onProgress, signal } = options;
    const { textures } = this.context;
    const images = layers.flatMap((config, index) => imagesIn(config, `layers[${index}]`));
    const offers = this.offersOf(images);
    // Each sheet is one step, and all other images together are the last.
    const report = (steps: number): unknown => signal?.aborted || onProgress?.(steps / (sheets.length + 1));
    const reader = sheets.length > 0 ? await import('../textures/sheets.js') : undefined;
    const offered = { ...(await reader?.loadSheets(sheets, textures, report, signal)), ...options.textures };
    if (offers.length > 0) await Promise.all(offers);
    if (!signal?.aborted && !textures.destroyed)
      await textures.load(images, (progress) => report(sheets.length + progress), offered);
    return offered;
  }

  async forImages(images: readonly NamedImage[]): Promise<void> {
    const offers = this.offersOf(images);
    if (offers.length > 0) await Promise.all(offers);
    await this.context.textures.load(images);
  }

  /** The ends of the loads so far that may bring these images. */
  private offersOf(images: readonly NamedImage[]): Promise<unknown>[] {
    return [this.sheetsOffer, ...images.map(([image]) => this.offers.get(image))].filter((end) => end !== undefined);
  }

  /** For the configs that a saved state gives to layers, one for each. */
  async forState(configs: readonly Checked[], layers: readonly Layer[]): Promise<void> {
    const images = configs.flatMap((config, index) => imagesIn(config, `layers[${index}]`, layers[index]));
    await this.context.textures.load(images);
  }

  async forChange(layer: Layer, { config }: LayerChange): Promise<void> {
    if (config) await this.context.textures.load(imagesIn(config, 'patch', layer));
  }

  /** For layers that the world had before it had a view. */
  async forLayers(layers: readonly Layer[]): Promise<void> {
    const images = layers.flatMap(({ id, frames }) =>
      frames.list.map(({ image }) => [image, `layer ${quote(id)}`] as const),
    );
    await this.context.textures.load(images);
  }
}

function imagesIn(config: Checked, path: string, layer?: Layer): NamedImage[] {
  return kindOf(config)
    .pictures(config, path)
    .flatMap(([picture, where]) => imagesOf(picture, where))
    .map(([image, where]) => [image, where, layer]);
}
