import { Assets, DOMAdapter, ImageSource, Texture, type TextureSource, VideoSource } from 'pixi.js';
import { isAnimatedGif } from './gif.js';

const GIF = /(\.|^data:image\/)gif\b/i;

/** The resolved URL of each image that failed to load. Pixi still lists these as aliases, though they are not. */
const failed = new Map<string, string | undefined>();

/** The sources that were loaded without pixi's loader. */
const fromElements = new WeakSet<TextureSource>();

/** The sources that hold the first frame of an animated GIF. */
export const stilledGifs = new WeakSet<TextureSource>();

/** True if a texture came from a file. Pixi's loader labels each of its textures with the file's URL. */
export function isLoaded(texture: Texture): boolean {
  const { source, label = '' } = texture;
  return (
    fromElements.has(source) || (source instanceof ImageSource && Object.hasOwn(Assets.loader.promiseCache, label))
  );
}

function isAlias(image: string): boolean {
  return (
    Assets.resolver.hasKey(image) && !(failed.has(image) && failed.get(image) === Assets.resolver.resolve(image).src)
  );
}

/** An image's key in pixi's Assets. */
export function assetKeyOf(image: string, baseUrl: string): string {
  const isAbsolute = /^([a-z][a-z\d+.-]*:|\/)/i.test(image);
  return isAbsolute || !baseUrl || isAlias(image) ? image : `${baseUrl.replace(/\/$/, '')}/${image}`;
}

/** Loads an alias, or the URL of anything that pixi or an `<img>` can show. */
export async function fetchTexture(key: string): Promise<Texture> {
  const wasLoaded = Assets.cache.has(key);
  const texture = await fetchWithPixi(key);
  // What the host has loaded stays as the host has it.
  if (wasLoaded) return texture;
  const { source } = texture;
  const { src = key, data } = Assets.resolver.resolve(key);
  // Pixi plays a video once. Scenery goes on, unless the host's alias says otherwise.
  if (source instanceof VideoSource) source.resource.loop = data?.loop ?? true;
  else if (GIF.test(src) && (await isAnimated(src))) stilledGifs.add(source);
  return texture;
}

/** Pixi does not keep a file's bytes, so this fetches them again. False if that fails, because the image has loaded. */
async function isAnimated(url: string): Promise<boolean> {
  try {
    const response = await DOMAdapter.get().fetch(url, { cache: 'force-cache' });
    return isAnimatedGif(new Uint8Array(await response.arrayBuffer()));
  } catch {
    return false;
  }
}

async function fetchWithPixi(key: string): Promise<Texture> {
  const alias = isAlias(key);
  // Pixi picks a parser by the file's extension. Its parser for GIFs makes an animation, not a texture.
  const { parsers } = Assets.loader;
  const isKnown = alias || (!GIF.test(key) && parsers.some((parser) => parser.test?.(key)));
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

/** Loads an image whose type only the browser can detect, such as an SVG with no file extension. */
async function fetchAsElement(key: string): Promise<Texture> {
  const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: Assets.resolver.resolve(key).src });
  await image.decode();
  // Another call may have loaded the image in the meantime.
  if (Assets.cache.has(key) && Assets.cache.get(key) instanceof Texture) return Assets.cache.get(key);
  const resource = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  resource.getContext('2d')?.drawImage(image, 0, 0, image.width, image.height);
  const texture = new Texture({ source: new ImageSource({ resource }) });
  fromElements.add(texture.source);
  if (Assets.cache.has(key)) Assets.cache.remove(key);
  Assets.cache.set(key, texture);
  return texture;
}
