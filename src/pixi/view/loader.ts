import { quote } from '../../config/errors.js';
import type { Checked, LiveOptions } from '../../config/layer-options.js';
import type { Engine } from '../../ecs/engine.js';
import type { Layer } from '../../layers/layer.js';
import { imagesOf, picturesOf } from '../../scene/config/scene.js';
import { Equipment, kitOf, needsKit } from '../../scene/equipment.js';
import type { LayerChange } from '../../scene/patch.js';
import type { DrawContext } from '../drawing/draw-context.js';
import type { NamedImage } from '../textures/textures.js';
import type { LoadOptions } from './load-options.js';

/** Fetches the images, and any code, that layers need before they can be built. */
export class Loader {
  constructor(
    private readonly engine: Engine,
    readonly context: DrawContext,
    private readonly savesFill: boolean,
  ) {}

  /** The images of a mount or a `load`. */
  async forScene(configs: readonly Checked[], { textures = {}, onProgress, signal }: LoadOptions): Promise<void> {
    for (const [image, texture] of Object.entries(textures)) this.context.textures.given.set(image, texture);
    await this.forConfigs(configs, (progress) => signal?.aborted || onProgress?.(progress));
  }

  async forConfigs(configs: readonly Checked[], onProgress?: (progress: number) => void): Promise<void> {
    const images = configs.flatMap((config, index) => imagesIn(config, `layers[${index}]`));
    await Promise.all([
      this.context.textures.load(images, onProgress),
      configs.some(usesFilters) && this.context.loadFilters(),
      configs.some(({ kind }) => kind !== 'tile') && this.loadPieces(),
      configs.some(needsKit) && this.loadKit(),
      configs.some(mayBeLarge) && this.loadSaver(),
    ]);
  }

  async forChange({ config, live }: LayerChange): Promise<void> {
    await Promise.all([
      config && this.context.textures.load(imagesIn(config, 'patch')),
      config && needsKit(config) && this.loadKit(),
      usesFilters(live) && this.context.loadFilters(),
    ]);
  }

  /** For layers that the world had before it had a view. */
  async forLayers(layers: readonly Layer[]): Promise<void> {
    const images = layers.flatMap(({ id, frames }) =>
      frames.list.map(({ image }) => [image, `layer ${quote(id)}`] as const),
    );
    await Promise.all([
      this.context.textures.load(images),
      layers.some(mayBeLarge) && this.loadSaver(),
      layers.some(({ style }) => style.filtered) && this.context.loadFilters(),
    ]);
  }

  private async loadSaver(): Promise<void> {
    const { context } = this;
    if (!this.savesFill || context.saver) return;
    const { FillSaver } = await import('../drawing/fill-saver.js');
    context.saver ??= new FillSaver(context);
  }

  private async loadPieces(): Promise<void> {
    const { engine } = this;
    if (engine.use(Equipment).pieceLayers) return;
    const { PieceLayers } = await import('../../scene/piece-layers.js');
    if (engine.entities.intact) engine.use(PieceLayers);
  }

  private async loadKit(): Promise<void> {
    const { engine } = this;
    if (kitOf(engine)) return;
    const { equip } = await import('../../scene/equip.js');
    if (engine.entities.intact) equip(engine);
  }
}

function imagesIn(config: Checked, path: string): NamedImage[] {
  return picturesOf(config, path).flatMap(([picture, where]) => imagesOf(picture, where));
}

function usesFilters({ blur = 0, grayscale = 0, wash }: Pick<LiveOptions, 'blur' | 'grayscale' | 'wash'>): boolean {
  return blur + grayscale + (wash?.amount ?? 0) > 0;
}

/** Its code is fetched beside the images, before their sizes are known. */
function mayBeLarge({ kind }: Pick<Layer, 'kind'>): boolean {
  return kind !== 'emitter';
}
