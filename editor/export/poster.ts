import { type SceneConfig, setMood } from 'bitecs-parallax';
import { mountParallax } from 'bitecs-parallax/pixi';
import { Application } from 'pixi.js';
import type { LoadedImages } from '../images/loaded-images.js';
import { loadImagesOf } from '../images/scene-images.js';

const SIZE = { width: 1280, height: 720 };
const QUALITY = 0.85;

/** Draws the first frame of an exported page as a JPEG. The preview may be elsewhere, or show only some layers. */
export async function posterOf(
  scene: SceneConfig,
  images: LoadedImages,
  mood: string | undefined,
): Promise<Uint8Array> {
  const app = new Application();
  await app.init({ ...SIZE, autoStart: false, useBackBuffer: true });
  try {
    const { shown } = await loadImagesOf(scene, images, () => {});
    // The preview has shown the scene's warnings already.
    const view = await mountParallax(app, shown, { onWarning: () => {} });
    if (mood !== undefined) setMood(view.world, mood);
    app.render();
    const file = await new Promise<Blob | null>((resolve) => app.canvas.toBlob(resolve, 'image/jpeg', QUALITY));
    if (!file) throw new Error('The poster could not be drawn; reload the page, and export again.');
    return new Uint8Array(await file.arrayBuffer());
  } finally {
    app.destroy();
  }
}
