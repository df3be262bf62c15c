import { Texture } from 'pixi.js';

export type TexturesByName = Readonly<Record<string, Texture>>;

export function alive(texture: unknown): Texture | undefined {
  return texture instanceof Texture && !texture.destroyed && !texture.source.destroyed ? texture : undefined;
}
