import { ImageSource, type TextureSource } from 'pixi.js';

/** Mipmapped copies of texture sources, which are the host's and so are never altered. */
export class Mipmaps {
  private readonly copies = new Map<TextureSource, [copy: TextureSource, release: () => void]>();

  /** Returns the source itself if it has mipmaps already, or if its pixels exist only on the GPU. */
  of(source: TextureSource): TextureSource {
    if (source.uploadMethodId !== 'image' || isMipmapped(source)) return source;
    const [known] = this.copies.get(source) ?? [];
    if (known) return known;
    const { resource, resolution, alphaMode, magFilter } = source;
    const filters = { magFilter, minFilter: 'linear', mipmapFilter: 'linear' } as const;
    const copy = new ImageSource({ resource, resolution, alphaMode, autoGenerateMipmaps: true, ...filters });
    const update = (): void => copy.update();
    const restyle = (): void => {
      copy.style.magFilter = source.magFilter;
      copy.style.update();
    };
    const release = (): void => {
      source.off('update', update).off('resize', update).off('styleChange', restyle).off('destroy', release);
      this.copies.delete(source);
      copy.destroy();
    };
    source.on('update', update).on('resize', update).on('styleChange', restyle).on('destroy', release);
    this.copies.set(source, [copy, release]);
    return copy;
  }

  destroy(): void {
    for (const [, release] of [...this.copies.values()]) release();
  }
}

export function isMipmapped({ autoGenerateMipmaps, mipLevelCount }: TextureSource): boolean {
  return autoGenerateMipmaps || mipLevelCount > 1;
}
