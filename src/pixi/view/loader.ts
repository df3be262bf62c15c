import { quote } from '../../config/errors.js';
import { type Checked, kindOf } from '../../kinds/index.js';
import type { Layer } from '../../layers/layer.js';
import { imagesOf } from '../../layers/picture-options.js';
import type { LayerChange } from '../../scene/patch-layer.js';
import type { DrawContext } from '../drawing/draw-context.js';
import type { TexturesByName } from '../textures/given.js';
import type { NamedImage } from '../textures/textures.js';
import type { LoadOptions } from './load-options.js';

export class Loader {
  /** For each name that a load brings a texture for, the end of the last such load. */
  private readonly offers = new Map<string, Promise<unknown>>();

  constructor(readonly context: DrawContext) {}

  /** Notes that a load brings textures, so that later calls which name them wait for it and do not fetch them. */
  expect(textures: TexturesByName, load: Promise<unknown>): void {
    const end = Promise.allSettled([load]);
    for (const image of Object.keys(textures))
      this.offers.set(
        image,
        Promise.all([this.offers.get(image), end]).then(() => {}),
      );
  }

  async forScene(configs: readonly Checked[], { textures, onProgress, signal }: LoadOptions): Promise<void> {
    const images = configs.flatMap((config, index) => imagesIn(config, `layers[${index}]`));
    await this.forImages(images, (progress) => signal?.aborted || onProgress?.(progress), textures);
  }

  async forImages(
    images: readonly NamedImage[],
    onProgress?: (progress: number) => void,
    offered?: TexturesByName,
  ): Promise<void> {
    const offers = images.flatMap(([image]) => this.offers.get(image) ?? []);
    if (offers.length > 0) await Promise.all(offers);
    await this.context.textures.load(images, onProgress, offered);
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
