import { loadTextures } from 'pixi.js';

/** Answers a bitmap with a copy that is in ordinary memory. */
const WORKER = `onmessage = ({ data }) => {
  const canvas = new OffscreenCanvas(data.width, data.height);
  canvas.getContext('2d', { willReadFrequently: true }).drawImage(data, 0, 0);
  const copy = canvas.transferToImageBitmap();
  postMessage(copy, [copy]);
}`;

/**
 * Copies a canvas into a bitmap that is quick to read. The browser may keep a canvas on the GPU, where a read waits for
 * all the frames before it, so a worker does that waiting.
 * @returns null if there are no workers that can draw, or if the host has told pixi to use none
 */
export async function fetchFromGpu(picture: CanvasImageSource): Promise<ImageBitmap | null> {
  if (typeof Worker === 'undefined' || typeof OffscreenCanvas === 'undefined') return null;
  if (loadTextures.config?.preferWorkers === false) return null;
  const url = URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' }));
  let worker: Worker | undefined;
  try {
    const bitmap = await createImageBitmap(picture);
    return await new Promise((resolve) => {
      worker = new Worker(url);
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => {
        // The page reads the canvas itself instead.
        event.preventDefault();
        resolve(null);
      };
      worker.postMessage(bitmap, [bitmap]);
    });
  } catch {
    return null;
  } finally {
    worker?.terminate();
    URL.revokeObjectURL(url);
  }
}
