import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import gifenc from 'gifenc';
import { PNG } from 'pngjs';
import { createServer } from 'vite';
import { launchChromium, serveModule } from './browser.js';
import { exampleArt, samplesIn } from './doc-samples.js';
import type { Take } from './pictures-page.js';

/* Draws the docs' pictures with the engine: the editor, the valley scene, and the first page's from its own steps. */

const [browser, site] = await Promise.all([launchChromium(), serveModule('scripts/pictures-page.ts', exampleArt())]);
const page = await browser.newPage();
await page.goto(site.url);
mkdirSync('docs/pictures', { recursive: true });

async function film(take: Take): Promise<Buffer[]> {
  const urls = await page.evaluate<string[]>(`recordScene(${JSON.stringify(take)})`);
  return urls.map((url) => Buffer.from(url.split(',')[1], 'base64'));
}

async function drawSteps(): Promise<void> {
  const layers: unknown[] = [];
  const scene = { version: 1, screen: { height: 540 }, layers } as Take['scene'];
  const save = async (name: string, take: Omit<Take, 'scene'>): Promise<void> =>
    writeFileSync(`docs/pictures/${name}.png`, (await film({ scene, ...take }))[0]);
  for (const [index, code] of samplesIn('docs/first-scene.md', 'jsonc').entries()) {
    layers.push(JSON.parse(code));
    await save(`step-${index + 1}`, { width: 480, height: 270 });
  }
  await save('phone', { width: 125, height: 270, camera: { x: 900 } });
  await save('zoomed-out', { width: 480, height: 270, camera: { zoom: 0.5, y: 300 } });
}

const valley = JSON.parse(readFileSync('examples/scenes/valley.json', 'utf8'));

async function drawHours(): Promise<void> {
  const [width, height] = [480, 270];
  const hours = [['dawn'], ['day'], ['dusk'], ['night'], ['day', 'storm'], ['dusk', 'storm']];
  const sheet = new PNG({ width: 2 * width, height: 3 * height });
  for (const [n, moods] of hours.entries()) {
    const [png] = await film({ scene: valley, width, height, camera: { x: -300 }, moods, lead: 6 });
    PNG.bitblt(PNG.sync.read(png), sheet, 0, 0, width, height, (n % 2) * width, (n >> 1) * height);
  }
  writeFileSync('docs/pictures/hours.png', PNG.sync.write(sheet, { colorType: 2 }));
}

async function drawValley(): Promise<void> {
  const [width, height, dt] = [720, 270, 1 / 20];
  const pngs = await film({
    scene: valley,
    moods: ['dusk'],
    width,
    height,
    camera: { x: -1150, velocity: { x: 110 } },
    lead: 8,
    dt,
    frames: 50,
  });
  const frames = pngs.map((png) => new Uint8Array(PNG.sync.read(png).data));
  const palette = gifenc.quantize(frames[frames.length >> 1], 256);
  const gif = gifenc.GIFEncoder();
  frames.forEach((rgba, n) => {
    gif.writeFrame(gifenc.applyPalette(rgba, palette), width, height, {
      palette: n === 0 ? palette : undefined,
      delay: 1000 * dt,
    });
  });
  gif.finish();
  writeFileSync('docs/pictures/valley.gif', gif.bytes());
}

async function drawEditor(): Promise<void> {
  const server = await (await createServer({ logLevel: 'error', server: { host: '127.0.0.1', port: 0 } })).listen();
  const editor = await browser.newPage({ viewport: { width: 1440, height: 680 }, reducedMotion: 'reduce' });
  await editor.goto(server.resolvedUrls?.local[0] ?? '');
  await editor.getByRole('button', { name: /^tall pines/ }).click();
  await editor.getByRole('button', { name: 'Place and motion' }).click();
  await editor.waitForFunction(() => document.querySelector('#stage path')?.getAttribute('d'));
  // A software GPU's frame time would say nothing.
  await editor.screenshot({ path: 'docs/pictures/editor.png', style: '#stats { display: none }' });
  await server.close();
}

await drawEditor();
await drawSteps();
await drawHours();
await drawValley();
await browser.close();
site.close();
