import { ImageSource, type Renderer, type Texture, type TextureSource } from 'pixi.js';
import { copyOf, hasPicture, isFixed, mayBeUploaded, pictureOf } from './resources.js';

/** Mipmapped copies of texture sources, which are the host's and so are never altered. */
export class Mipmaps {
  private readonly copies = new Map<TextureSource, [copy: TextureSource, release: () => void]>();

  constructor(private readonly renderer: Renderer) {}

  /**
   * Returns the texture's own source if it has mipmaps already, or if its pixels may exist only on the GPU.
   * @param mayUpload a copy is uploaded as it is made, so that it has the picture that the source would have then
   * @returns undefined if a copy is due, but may not be uploaded now
   */
  of(texture: Texture, mayUpload: boolean): TextureSource | undefined {
    const { source } = texture;
    const [known] = this.copies.get(source) ?? [];
    if (known) return known;
    if (!hasPicture(source) || isMipmapped(source)) return source;
    if (!mayUpload) return undefined;
    if (isFixed(texture)) return this.copy(source, () => source.resource);
    if (mayBeUploaded(this.renderer, source)) return source;
    // The copy has a canvas of its own, because the host may reuse this one before the copy is read or uploaded again.
    const snapshot = copyOf(pictureOf(source))?.picture as HTMLCanvasElement | undefined;
    return snapshot ? this.copy(source, () => repaint(snapshot, source), snapshot) : source;
  }

  /** @param refresh gives the copy's resource after the source has changed */
  private copy(source: TextureSource, refresh: () => HTMLCanvasElement, resource = source.resource): TextureSource {
    const { resolution, alphaMode, magFilter } = source;
    const filters = { magFilter, minFilter: 'linear', mipmapFilter: 'linear' } as const;
    const copy = new ImageSource({ resource, resolution, alphaMode, autoGenerateMipmaps: true, ...filters });
    const update = (): void => {
      if (!hasPicture(source)) return;
      copy.resource = refresh();
      copy.update();
    };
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
    this.renderer.texture.initSource(copy);
    return copy;
  }

  destroy(): void {
    for (const [, release] of [...this.copies.values()]) release();
  }
}

function repaint(canvas: HTMLCanvasElement, { resource, pixelWidth, pixelHeight }: TextureSource): HTMLCanvasElement {
  // Setting the size also clears the canvas.
  Object.assign(canvas, { width: pixelWidth, height: pixelHeight });
  canvas.getContext('2d')?.drawImage(resource, 0, 0, pixelWidth, pixelHeight);
  return canvas;
}

export function isMipmapped({ autoGenerateMipmaps, mipLevelCount }: TextureSource): boolean {
  return autoGenerateMipmaps || mipLevelCount > 1;
}
