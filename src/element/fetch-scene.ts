import { ParallaxError, quote } from '../config/errors.js';
import { parseScene } from '../formats/scene/scene.js';
import type { SceneConfig } from '../scene/config/scene.js';

/** A page may have several scenes, so an error names the file. */
function sceneIn(bytes: ArrayBuffer, src: string): SceneConfig {
  try {
    return parseScene(bytes).scene;
  } catch (cause) {
    if (!(cause instanceof ParallaxError)) throw cause;
    throw new ParallaxError(cause.code, 'src', `in ${quote(src)}, ${cause.message}`, { cause, line: cause.line });
  }
}

/** Fetches a scene file, and gives it with the folder that its images' names count from. */
export async function fetchScene(src: string, signal: AbortSignal): Promise<{ scene: SceneConfig; baseUrl: string }> {
  const failure = (reason: string, cause?: unknown): ParallaxError =>
    new ParallaxError('load-failed', 'src', `${quote(src)} did not load (${reason}); check its URL.`, { cause });
  const response = await fetch(src, { signal }).catch((cause: Error) => {
    throw failure(location.protocol === 'file:' ? 'the page must be on a web server' : cause.message, cause);
  });
  if (!response.ok) throw failure(`the server answered ${response.status}`);
  // Servers of single-page apps answer for any missing file with their page.
  if (response.headers.get('content-type')?.includes('html')) throw failure('the server answered with a web page');
  const scene = sceneIn(await response.arrayBuffer(), src);
  return { scene, baseUrl: /^(data|blob):|^$/.test(response.url) ? '' : new URL('.', response.url).href };
}
