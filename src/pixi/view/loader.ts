import { quote } from '../../config/errors.js';
import { type Checked, kindOf } from '../../kinds/index.js';
import type { Layer } from '../../layers/layer.js';
import { imagesOf } from '../../layers/picture-options.js';
import type { LayerChange } from '../../scene/patch-layer.js';
import type { DrawContext } from '../drawing/draw-context.js';
import type { NamedImage } from '../textures/textures.js';
import type { LoadOptions } from './load-options.js';

export class Loader {
  constructor(readonly context: DrawContext) {}

  async forScene(configs: readonly Checked[], { textures = {}, onProgress, signal }: LoadOptions): Promise<void> {
    for (const [image, texture] of Object.entries(textures)) this.context.textures.given.set(image, texture);
    await this.forConfigs(configs, (progress) => signal?.aborted || onProgress?.(progress));
  }

  async forConfigs(configs: readonly Checked[], onProgress?: (progress: number) => void): Promise<void> {
    const images = configs.flatMap((config, index) => imagesIn(config, `layers[${index}]`));
    await this.context.textures.load(images, onProgress);
  }

  async forChange({ config }: LayerChange): Promise<void> {
    if (config) await this.context.textures.load(imagesIn(config, 'patch'));
  }

  /** For layers that the world had before it had a view. */
  async forLayers(layers: readonly Layer[]): Promise<void> {
    const images = layers.flatMap(({ id, frames }) =>
      frames.list.map(({ image }) => [image, `layer ${quote(id)}`] as const),
    );
    await this.context.textures.load(images);
  }
}

function imagesIn(config: Checked, path: string): NamedImage[] {
  return kindOf(config)
    .pictures(config, path)
    .flatMap(([picture, where]) => imagesOf(picture, where));
}
