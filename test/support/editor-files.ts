import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { serveFiles } from '../../scripts/browser.js';
import { BLUE, GREEN, painted, RED } from './painted.js';

export const YELLOW = [255, 255, 0];

const cel = (filename, x, duration) => ({ filename, frame: { x, y: 10, w: 10, h: 10 }, duration });

/**
 * A sprite sheet. Its post is stored turned and trimmed: upright it is 20 x 40, with 10 clear rows, then 10 red and 20
 * green. Its tag shows a yellow frame, and then a blue one for twice as long.
 */
export const SHEET = {
  'props.json': JSON.stringify({
    frames: [
      cel('flap 0', 0, 100),
      cel('flap 1', 10, 200),
      {
        filename: 'post.png',
        frame: { x: 0, y: 0, w: 10, h: 30 },
        rotated: true,
        trimmed: true,
        spriteSourceSize: { x: 5, y: 10, w: 10, h: 30 },
        sourceSize: { w: 20, h: 40 },
      },
    ],
    meta: { image: 'props.png', frameTags: [{ name: 'flap', from: 0, to: 1 }], layers: [{ name: 'Layer 1' }] },
  }),
  'props.png': painted(30, 20, (x, y) => (y < 10 ? (x < 20 ? GREEN : RED) : x < 10 ? YELLOW : x < 20 && BLUE)),
};

/** Downloads an editor's zip, serves it from a folder of its own until the test ends, and gives the opened page. */
export async function exportedFrom({ page, button }, open) {
  await button('Export').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Download zip').click()]);
  await button('Close').click();
  const files = Object.entries(unzipSync(readFileSync(await download.path())));
  const site = await serveFiles(
    Object.fromEntries(files.map(([path, bytes]) => [`/any/folder/${path}`, Buffer.from(bytes)])),
  );
  onTestFinished(() => site.close());
  return open(site.url.replace('index.html', 'any/folder/index.html'), { width: 700, height: 300 });
}
