import type { Layer } from './layer.js';

/**
 * The images that come with a load by name: the host's textures, and the frames of sheets. Two loads may give one name
 * different images, so a layer keeps those of its own load, and whatever it has shown. Any other name means the image
 * that was given last.
 */
export class GivenImages<T> {
  private latest = new Map<string, T>();
  /** Null stands for an image that the layer took from elsewhere, such as pixi's Assets. */
  private readonly kept = new WeakMap<Layer, Map<string, T | null>>();

  /** @param usable returns undefined for an image that can no longer be shown */
  constructor(private readonly usable = (image: T | undefined): T | undefined => image) {}

  get names(): Iterable<string> {
    return this.latest.keys();
  }

  /** Gives images, and then spawns the layers that came with them. If that throws, they are taken back. */
  give(images: Readonly<Record<string, T>>, spawn: () => Layer[] = () => []): Layer[] {
    const before = this.latest;
    const entries = Object.entries(images);
    this.latest = new Map([...before, ...entries]);
    try {
      const layers = spawn();
      for (const layer of layers) for (const [name, image] of entries) this.keptBy(layer).set(name, image);
      return layers;
    } catch (error) {
      this.latest = before;
      throw error;
    }
  }

  /** The given image that a name means to a layer, if any. One that the host has destroyed gives way to the latest. */
  find(name: string, layer?: Layer): T | undefined {
    const kept = layer && this.kept.get(layer)?.get(name);
    return kept === null ? undefined : (this.usable(kept) ?? this.usable(this.latest.get(name)));
  }

  /** Fixes what a name now means to a layer, against later loads. */
  keep(name: string, layer: Layer): void {
    this.keptBy(layer).set(name, this.find(name, layer) ?? null);
  }

  private keptBy(layer: Layer): Map<string, T | null> {
    const kept = this.kept.get(layer) ?? new Map<string, T | null>();
    this.kept.set(layer, kept);
    return kept;
  }
}
