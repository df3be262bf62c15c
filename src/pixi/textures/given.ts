import { Texture } from 'pixi.js';
import type { Layer } from '../../layers/layer.js';

export type TexturesByName = Readonly<Record<string, Texture>>;

/**
 * The textures that the host passed in by name. Two loads may give one name different textures, so a layer keeps those
 * of its own load, and whatever it has shown. Any other name means the texture that was given last.
 */
export class GivenTextures {
  private latest = new Map<string, Texture>();
  /** Null stands for an image that the layer took from pixi's Assets. */
  private readonly kept = new WeakMap<Layer, Map<string, Texture | null>>();

  /** Gives textures, and then spawns the layers that came with them. If that throws, they are taken back. */
  give(textures: TexturesByName, spawn: () => Layer[] = () => []): Layer[] {
    const before = this.latest;
    const entries = Object.entries(textures);
    this.latest = new Map([...before, ...entries]);
    try {
      const layers = spawn();
      for (const layer of layers) for (const [image, texture] of entries) this.keptBy(layer).set(image, texture);
      return layers;
    } catch (error) {
      this.latest = before;
      throw error;
    }
  }

  /** The given texture that a name means to a layer, if any. One that the host has destroyed gives way to the latest. */
  find(image: string, layer?: Layer): Texture | undefined {
    const kept = layer && this.kept.get(layer)?.get(image);
    return kept === null ? undefined : (alive(kept) ?? alive(this.latest.get(image)));
  }

  /** Fixes what a name now means to a layer, against later loads. */
  keep(image: string, layer: Layer): void {
    this.keptBy(layer).set(image, this.find(image, layer) ?? null);
  }

  private keptBy(layer: Layer): Map<string, Texture | null> {
    const kept = this.kept.get(layer) ?? new Map<string, Texture | null>();
    this.kept.set(layer, kept);
    return kept;
  }
}

export function alive(texture: unknown): Texture | undefined {
  return texture instanceof Texture && !texture.destroyed && !texture.source.destroyed ? texture : undefined;
}
