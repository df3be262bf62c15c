import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { onTestFinished } from 'vitest';

/** A PNG that is solid from `top(x)` down, and clear above. */
export function ridgePng(width, height, top = () => 0, options = {}) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) image.data.set([40, 120, 60, i / width >= top(i % width) ? 255 : 0], 4 * i);
  return PNG.sync.write(image, options);
}

const wavy = (x) => Math.round(40 + 25 * Math.sin(x / 17));

/** Art of several PNG types. Browser tests get it under /png/. */
export const PNG_ART = {
  'hills.png': readFileSync('examples/art/hills.png'),
  'gaps.png': ridgePng(200, 90, (x) => (x % 100 < 25 ? 90 : wavy(x)), { colorType: 4 }),
  'fine@2x.png': ridgePng(321, 121, wavy),
  'solid.png': ridgePng(64, 30, wavy, { colorType: 2 }),
  'my tree.png': ridgePng(20, 50),
  'rock@3x.png': ridgePng(50, 40),
};

/** A folder with these files, which lasts until the test ends. */
export function tempFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), 'parallax-node-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}
