import { Assets, ImageSource, Texture } from 'pixi.js';

/** Where pixi looked for the URLs that did not load. It goes on knowing them as aliases, which they are not. */
const failed = new Map<string, string | undefined>();

function isAlias(image: string): boolean {
  return (
    Assets.resolver.hasKey(image) && !(failed.has(image) && failed.get(image) === Assets.resolver.resolve(image).src)
  );
}

/** What an image goes by in pixi's Assets. */
export function assetKeyOf(image: string, baseUrl: string): string {
  const isAbsolute = /^([a-z][a-z\d+.-]*:|\/)/i.test(image);
  return isAbsolute || !baseUrl || isAlias(image) ? image : `${baseUrl.replace(/\/$/, '')}/${image}`;
}

/** Loads an alias, or the URL of anything that pixi or an `<img>` can show. */
export async function fetchTexture(key: string): Promise<Texture> {
  const alias = isAlias(key);
  // Pixi picks a parser by the file's ending. Its parser for GIFs makes an animation, not a texture.
  const { parsers } = Assets.loader;
  const isKnown = alias || (!/(\.|^data:image\/)gif\b/i.test(key) && parsers.some((parser) => parser.test?.(key)));
  // Older pixi knows its parsers by name.
  const forced = {
    src: key,
    ...(parsers.some(({ id }) => id) ? { parser: 'texture' } : { loadParser: 'loadTextures' }),
  };
  try {
    const texture: unknown = await Assets.load(isKnown ? key : forced);
    if (texture instanceof Texture) return texture;
    throw new Error(`${key} is not an image.`);
  } catch (error) {
    if (!alias) failed.set(key, Assets.resolver.resolve(key).src);
    const texture = !alias && (await fetchAsElement(key).catch(() => undefined));
    if (texture) return texture;
    throw error;
  }
}

/** For what only the browser can tell the type of, such as an SVG with no ending. */
async function fetchAsElement(key: string): Promise<Texture> {
  const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: Assets.resolver.resolve(key).src });
  await image.decode();
  // Another call may have been quicker.
  if (Assets.cache.has(key) && Assets.cache.get(key) instanceof Texture) return Assets.cache.get(key);
  const resource = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  resource.getContext('2d')?.drawImage(image, 0, 0, image.width, image.height);
  const texture = new Texture({ source: new ImageSource({ resource }) });
  if (Assets.cache.has(key)) Assets.cache.remove(key);
  Assets.cache.set(key, texture);
  return texture;
}
